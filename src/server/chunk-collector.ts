// Drops the chunks that nothing in their room refers to. It waits first, since an upload may precede its edit, and undo
// or a coauthor who was offline may bring a reference back.
import type { Limits } from '../collab/protocol';
import { StorageError } from './storage/database';
import type { RoomStore } from './storage/room-store';
import type { Hub, Timing } from './sync/hub';

const DAY_MS = 86_400_000;

export class ChunkCollector {
  private timer?: NodeJS.Timeout;
  private sweeping?: Promise<void>;
  private stopped = false;

  constructor(
    private readonly store: RoomStore,
    private readonly hub: Hub,
    private readonly limits: Limits,
    private readonly timing: Timing,
    private readonly warn: (message: string) => void,
  ) {}

  /** Sweeps at once too, since a server on a laptop may never run for long. */
  start(): void {
    this.sweeping = this.sweep().then(() => {
      if (!this.stopped) this.timer = setTimeout(() => this.start(), this.timing.sweepMs).unref();
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.sweeping;
  }

  /** For a room that has no space left, where a new file matters more than one that might come back. */
  makeSpace(room: string): Promise<void> {
    return this.collect(room, this.timing.shortGraceMs, this.timing.shortGraceMs);
  }

  private async sweep(): Promise<void> {
    // Wanted chunks are renewed about daily, which the added day makes up for.
    const graceMs = (this.limits.unusedAssetDays + 1) * DAY_MS;
    for (const room of this.store.chunks.rooms()) {
      if (this.stopped) return;
      await this.collect(room, DAY_MS - this.timing.sweepMs, graceMs).catch((error: Error) => {
        const kind = error instanceof StorageError ? '' : ', which is a bug';
        this.warn(`Unused data of room ${room} could not be dropped${kind}: ${error.message}`);
      });
    }
  }

  /** The room is loaded only if one of its chunks has not been wanted for `staleMs`. */
  private async collect(room: string, staleMs: number, graceMs: number): Promise<void> {
    const { chunks } = this.store;
    if (!(await chunks.list(room)).some(({ wantedAt }) => wantedAt < Date.now() - staleMs)) return;
    const wanted = await this.hub.chunksWantedIn(room);
    // While edits cannot be saved, the document may lack references.
    if (wanted && !this.store.failure) await chunks.collect(room, wanted, Date.now() - graceMs);
  }
}
