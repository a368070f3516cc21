// Moves chunks between a ChunkStore and a room. Each attempt begins by asking what is still lacking, so a transfer resumes
// after a cut, or a reload, with the loss of one chunk at most.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ChunkRef, ChunkStore } from '../../core/assets/asset';
import { ChunkRequests, Outage, TransferRefusal, type RoomAddress } from './chunk-requests';

export { TransferRefusal, type RoomAddress };

export interface TransferProgress {
  /** In bytes, with what was there already. It falls back when a chunk is cut off. */
  readonly done: number;
  readonly total: number;
  /**
   * `offline`: the server cannot be reached. `delayed`: it is busy or cannot save, as `message` says.
   * `awaited`: the room lacks chunks, which whoever added the file has yet to upload. The transfer goes on after each.
   */
  readonly state: 'moving' | 'offline' | 'delayed' | 'awaited';
  readonly message?: string;
}

export interface TransferOptions {
  /** The transfer then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: TransferProgress) => void;
  /** The first wait before another attempt. It doubles, up to 16 times this. */
  readonly retryMs?: number;
}

/** A chunk that arrives wrong this often is not the line's fault. */
const MOST_DAMAGES = 3;

/**
 * Resolves once the room has on disk all of `chunks` that `store` has, to those that neither has. It outlasts any outage,
 * and rejects with a TransferRefusal where trying again cannot help.
 */
export function uploadChunks(
  room: RoomAddress,
  store: ChunkStore,
  chunks: readonly ChunkRef[],
  options: TransferOptions = {},
): Promise<ChunkRef[]> {
  const transfer = new Transfer(room, chunks, options);
  return transfer.persist(async () => {
    const lacking = transfer.named(await transfer.requests.missing(transfer.hashes));
    const nowhere: ChunkRef[] = [];
    transfer.count(lacking);
    transfer.report('moving');
    for (const chunk of lacking) {
      const bytes = await store.get(chunk.hash);
      if (!bytes) nowhere.push(chunk);
      else if (await transfer.requests.put(chunk.hash, bytes)) transfer.finish(chunk);
      else transfer.failDamaged(chunk);
    }
    return nowhere;
  });
}

/**
 * Resolves once `store` has all of `chunks`, each checked against its hash. It outlasts any outage, waits for chunks that
 * the room lacks, and rejects with a TransferRefusal where trying again cannot help, or with the store's own error.
 */
export async function downloadChunks(
  room: RoomAddress,
  store: ChunkStore,
  chunks: readonly ChunkRef[],
  options: TransferOptions = {},
): Promise<void> {
  const transfer = new Transfer(room, chunks, options);
  await transfer.persist(async () => {
    const wanted = await store.missing(transfer.hashes);
    transfer.count(transfer.named(wanted));
    const awaited = new Set(await transfer.requests.missing(wanted));
    const ready = transfer.named(wanted.filter((hash) => !awaited.has(hash)));
    if (ready.length > 0 || awaited.size === 0) transfer.report('moving');
    for (const chunk of ready) {
      const bytes = await transfer.requests.get(chunk, (arrived) => transfer.report('moving', { arrived }));
      if (!bytes || (await hashOf(bytes)) !== chunk.hash) return transfer.failDamaged(chunk);
      await store.put(chunk.hash, bytes);
      transfer.finish(chunk);
    }
    if (awaited.size > 0) throw new Outage('awaited');
  });
}

class Transfer {
  readonly requests: ChunkRequests;
  readonly hashes: readonly string[];
  private readonly chunks: readonly ChunkRef[];
  private readonly total: number;
  private readonly damages = new Map<string, number>();
  private done = 0;
  private failures = 0;

  constructor(
    room: RoomAddress,
    chunks: readonly ChunkRef[],
    private readonly options: TransferOptions,
  ) {
    this.requests = new ChunkRequests(room, options.signal);
    this.chunks = [...new Map(chunks.map((chunk) => [chunk.hash, chunk])).values()];
    this.hashes = this.chunks.map(({ hash }) => hash);
    this.total = bytesOf(this.chunks);
  }

  named(hashes: readonly string[]): ChunkRef[] {
    const names = new Set(hashes);
    return this.chunks.filter(({ hash }) => names.has(hash));
  }

  count(left: readonly ChunkRef[]): void {
    this.done = this.total - bytesOf(left);
  }

  finish({ bytes }: ChunkRef): void {
    this.done += bytes;
    this.failures = 0;
    this.report('moving');
  }

  failDamaged({ hash }: ChunkRef): never {
    const times = (this.damages.get(hash) ?? 0) + 1;
    this.damages.set(hash, times);
    if (times < MOST_DAMAGES) throw new Outage('delayed', 'A part of the data arrived damaged.');
    throw new TransferRefusal('damaged', 'A part of the data is damaged. Open the original file again.');
  }

  report(state: TransferProgress['state'], { arrived = 0, message = '' } = {}): void {
    this.options.onProgress?.({ done: this.done + arrived, total: this.total, state, ...(message && { message }) });
  }

  async persist<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const { signal, retryMs = 300 } = this.options;
    for (;;) {
      try {
        signal?.throwIfAborted();
        return await attempt();
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof Outage)) throw error;
        this.report(error.state, { message: error.message });
      }
      await pause(retryMs * 2 ** Math.min(this.failures++, 4), signal);
    }
  }
}

const bytesOf = (chunks: readonly ChunkRef[]): number => chunks.reduce((sum, { bytes }) => sum + bytes, 0);

/** A page without TLS has no `crypto.subtle`. */
async function hashOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const subtle = globalThis.crypto.subtle as SubtleCrypto | undefined;
  return bytesToHex(subtle ? new Uint8Array(await subtle.digest('SHA-256', bytes)) : sha256(bytes));
}

/** Ends early if aborted. */
function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', end);
  });
}
