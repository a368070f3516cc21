import * as Y from 'yjs';
import { chunksIn } from '../../collab/assets';
import { countStructs, dropPending, straddles } from '../../collab/internals';
import type { RoomStore, StoredUpdate } from '../storage/room-store';
import { structsOf } from './update-checks';

/** A log is compacted once it costs more to load than its snapshot. An entry costs about as much as this many bytes. */
const ENTRY_COST = 1000;
const LEAST_COMPACTED_COST = 250 * ENTRY_COST;
/** In memory, a stored byte of text may take two, and each item is an object. */
const [MEMORY_PER_BYTE, MEMORY_PER_STRUCT, MEMORY_PER_ROOM] = [2, 400, 20_000];
/** Loading holds the stored bytes too. */
const LOADING_MEMORY_PER_BYTE = 3;

export type Outcome =
  | { readonly fault: 'malformed' | 'roomTooLarge' }
  /** `changes` are what was new. `whole` is false if a part was left out, since it rests on edits unknown here. */
  | { readonly fault?: undefined; readonly changes: readonly Uint8Array[]; readonly whole: boolean };

/** A room's Yjs document and its log on disk. One call must end before the next begins. */
export class StoredDocument {
  private doc = new Y.Doc();
  private keys: string[] = [];
  private snapshotBytes = 0;
  /** Stored and unsaved updates together, which is no less than the document's size. */
  private bytes = 0;
  private unsaved: Uint8Array[] = [];

  constructor(
    private readonly store: RoomStore,
    private readonly room: string,
    private readonly mostBytes: number,
  ) {}

  /** No less than its whole state takes as a message. */
  get storedBytes(): number {
    return this.bytes;
  }

  /** An estimate. */
  get memoryBytes(): number {
    return MEMORY_PER_ROOM + this.bytes * MEMORY_PER_BYTE + countStructs(this.doc) * MEMORY_PER_STRUCT;
  }

  wantedChunks(): Set<string> {
    return new Set(chunksIn(this.doc).keys());
  }

  /** Returns to what is on disk. `admit` is told the memory that this will take, and may throw. */
  async load(admit?: (memoryBytes: number) => void): Promise<void> {
    const stored = await this.store.read(this.room);
    admit?.(MEMORY_PER_ROOM + lengthOf(stored.map(({ update }) => update)) * LOADING_MEMORY_PER_BYTE);
    const doc = new Y.Doc();
    doc.transact(() => stored.forEach(({ update }) => Y.applyUpdate(doc, update)));
    this.doc = doc;
    this.startLog(stored);
  }

  stateVector(): Uint8Array {
    return Y.encodeStateVector(this.doc);
  }

  stateSince(stateVector: Uint8Array): Uint8Array {
    return Y.encodeStateAsUpdate(this.doc, stateVector);
  }

  /** An update with a fault leaves no trace. */
  async apply(update: Uint8Array): Promise<Outcome> {
    const structs = structsOf(update);
    if (!structs) return { fault: 'malformed' };
    const outcome = this.integrate(update, structs);
    if (!outcome.fault) this.keep(outcome.changes);
    else {
      // Yjs cannot take back an update, or the half of one that it applied before it threw.
      const { unsaved } = this;
      await this.load();
      for (const earlier of unsaved) Y.applyUpdate(this.doc, earlier);
      this.keep(unsaved);
    }
    return outcome;
  }

  /** Puts on disk what has been applied. If this throws, `load` must follow. */
  async save(): Promise<void> {
    if (this.unsaved.length === 0) return;
    const logCost = this.bytes - this.snapshotBytes + (this.keys.length + this.unsaved.length) * ENTRY_COST;
    if (logCost > Math.max(this.snapshotBytes, LEAST_COMPACTED_COST) || this.bytes > this.mostBytes)
      return this.writeSnapshot();
    const stored = await this.store.append(this.room, this.unsaved, { after: this.keys.at(-1) });
    for (const { key } of stored) this.keys.push(key);
    this.unsaved = [];
  }

  async compact(): Promise<void> {
    if (this.keys.length > 1) await this.writeSnapshot();
  }

  private async writeSnapshot(): Promise<void> {
    const snapshot = Y.encodeStateAsUpdate(this.doc);
    this.startLog(await this.store.append(this.room, [snapshot], { after: this.keys.at(-1), replace: this.keys }));
  }

  private startLog(stored: readonly StoredUpdate[]): void {
    this.keys = stored.map(({ key }) => key);
    this.snapshotBytes = stored[0]?.update.length ?? 0;
    this.bytes = lengthOf(stored.map(({ update }) => update));
    this.unsaved = [];
  }

  private keep(changes: readonly Uint8Array[]): void {
    for (const change of changes) this.unsaved.push(change);
    this.bytes += lengthOf(changes);
  }

  private integrate(update: Uint8Array, structs: readonly Y.AbstractStruct[]): Outcome {
    const { doc } = this;
    const changes: Uint8Array[] = [];
    const collect = (change: Uint8Array): number => changes.push(change);
    doc.on('update', collect);
    try {
      Y.applyUpdate(doc, update);
      if (structs.some((struct) => straddles(doc, struct))) return { fault: 'malformed' };
      // Yjs would hold such a part unchecked, and a fault in it would then strike the client whose edit releases it.
      const whole = !dropPending(doc);
      const mayBeTooLarge = changes.length > 0 && this.bytes + lengthOf(changes) > this.mostBytes;
      if (mayBeTooLarge && Y.encodeStateAsUpdate(doc).length > Math.max(this.mostBytes, this.snapshotBytes))
        return { fault: 'roomTooLarge' };
      return { changes, whole };
    } catch {
      return { fault: 'malformed' };
    } finally {
      doc.off('update', collect);
    }
  }
}

const lengthOf = (updates: readonly Uint8Array[]): number => updates.reduce((sum, { length }) => sum + length, 0);
