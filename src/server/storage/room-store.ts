// Keys: `room/<id>` holds the tokens' hashes as JSON, and `update/<id>/<number>-<random>` a Yjs update.
// An update's key is never used twice, since a write that was reported as failed may yet appear after reopening.
import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { ROLES, type Role } from '../../collab/protocol';
import { hashToken, matchesHash, newToken } from '../tokens';
import { ChunkFiles } from './chunk-files';
import { Database, type Change, type StorageError } from './database';
import { hashesSchema, withToken, type Hashes } from './hashes';

export interface StoredUpdate {
  readonly key: string;
  readonly update: Uint8Array;
}

interface StoreEvents {
  failed: [StorageError];
  /** The store is open again, and may differ from what was last read of it. */
  recovered: [];
  /** The token of this role is no longer valid, or without a role, the room is gone. */
  revoked: [room: string, role?: Role];
  /** A chunk of this room no longer matched its hash. */
  damaged: [room: string];
}

const ROOM = 'room/';
const updatesOf = (room: string): string => `update/${room}/`;
const NUMBER_DIGITS = 12;
const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [500, 30_000];
const NO_HASH = hashToken(newToken());

/** Rooms on disk. Their hashes are also in memory, so that a check takes the same time for a room that does not exist. */
export class RoomStore extends EventEmitter<StoreEvents> {
  /** Why nothing can be written, if so. */
  failure?: StorageError;
  readonly chunks: ChunkFiles;
  private readonly database: Database;
  private hashes?: Map<string, Hashes>;
  private readonly removals = new Map<string, Promise<unknown>>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private retry?: NodeJS.Timeout;
  private closed = false;

  constructor(readonly folder: string) {
    super();
    this.database = new Database(folder, (failure) => this.fail(failure));
    this.chunks = new ChunkFiles(folder, (room) => this.emit('damaged', room));
  }

  get isOpen(): boolean {
    return this.hashes !== undefined;
  }

  get count(): number {
    return this.hashes?.size ?? 0;
  }

  async open(): Promise<void> {
    await this.database.open();
    const records = await this.database.entries(ROOM);
    const parse = (value: Uint8Array): Hashes => hashesSchema.parse(JSON.parse(new TextDecoder().decode(value)));
    const hashes = new Map(records.map(([key, value]) => [key.slice(ROOM.length), parse(value)]));
    // Not on reopening, when uploads may be under way.
    if (!this.isOpen) await this.chunks.open((room) => hashes.has(room));
    this.hashes = hashes;
    this.failure = undefined;
  }

  /** Notes a failure, and tries to open again until that works, unless the folder is another process's. */
  fail(failure: StorageError): void {
    this.failure = failure;
    this.emit('failed', failure);
    if (!failure.locked) this.reopenAfter(FIRST_RETRY_MS);
  }

  rooms(): string[] {
    return [...(this.hashes?.keys() ?? [])];
  }

  hashesOf(room: string): Hashes | undefined {
    return this.hashes?.get(room);
  }

  roleOf(room: string, token: string): Role | undefined {
    const hashes = this.hashesOf(room);
    return ROLES.filter((role) => matchesHash(token, hashes?.[role] ?? NO_HASH))[0];
  }

  /** False if the room exists, which is then left as it is. */
  create(room: string, hashes: Hashes, updates: readonly Uint8Array[] = []): Promise<boolean> {
    return this.inTurn(async () => {
      if (this.hashesOf(room)) return false;
      await this.putHashes(room, hashes, keyed(room, updates).map(put));
      return true;
    });
  }

  /** Gives the new token, or nothing if the room is gone or has another owner by now. The operator needs no `ownerToken`. */
  replaceToken(room: string, role: Role, ownerToken?: string): Promise<string | undefined> {
    return this.inTurn(async () => {
      const hashes = this.hashesOf(room);
      if (!hashes || (ownerToken !== undefined && !matchesHash(ownerToken, hashes.owner))) return undefined;
      const token = newToken();
      await this.putHashes(room, withToken(hashes, role, token, ownerToken));
      this.emit('revoked', room, role);
      return token;
    });
  }

  async remove(room: string): Promise<void> {
    const removal = this.inTurn(async () => {
      await this.database.settled();
      await this.database.write([ROOM + room, ...(await this.database.keys(updatesOf(room)))].map(del));
      this.hashes?.delete(room);
      this.emit('revoked', room);
    });
    const ended = this.lastTurn;
    this.removals.set(room, ended);
    await removal.finally(() => this.removals.get(room) === ended && this.removals.delete(room));
    await this.chunks.removeRoom(room);
    await this.database.purge(updatesOf(room));
  }

  async read(room: string): Promise<StoredUpdate[]> {
    return (await this.database.entries(updatesOf(room))).map(([key, update]) => ({ key, update }));
  }

  /** Stores updates behind the key `after`, and in the same step removes the keys that they replace. */
  async append(
    room: string,
    updates: readonly Uint8Array[],
    { after, replace = [] }: { after?: string; replace?: readonly string[] },
  ): Promise<StoredUpdate[]> {
    // An update written during a removal would outlive its room.
    while (this.removals.has(room)) await this.removals.get(room);
    if (this.failure) throw this.failure;
    if (!this.hashesOf(room)) throw new Error('The room was deleted.');
    const stored = keyed(room, updates, after);
    await this.database.write([...stored.map(put), ...replace.map(del)]);
    return stored;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.chunks.settled();
    await this.inTurn(() => this.database.close());
  }

  private async putHashes(room: string, hashes: Hashes, others: readonly Change[] = []): Promise<void> {
    const value = Buffer.from(JSON.stringify(hashes));
    await this.database.write([{ type: 'put', key: ROOM + room, value }, ...others]);
    this.hashes?.set(room, hashes);
  }

  /** Changes to the list of rooms run one at a time, since each reads before it writes. */
  private inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const result = this.lastTurn.then(action);
    this.lastTurn = result.catch(() => undefined);
    return result;
  }

  private reopenAfter(delayMs: number): void {
    if (this.closed) return;
    const reopen = async (): Promise<void> => {
      await this.open();
      this.emit('recovered');
    };
    const tryAgain = (): void => this.reopenAfter(Math.min(2 * delayMs, LONGEST_RETRY_MS));
    this.retry = setTimeout(() => void this.inTurn(reopen).catch(tryAgain), delayMs).unref();
  }
}

const put = ({ key, update }: StoredUpdate): Change => ({ type: 'put', key, value: update });
const del = (key: string): Change => ({ type: 'del', key });

function keyed(room: string, updates: readonly Uint8Array[], after?: string): StoredUpdate[] {
  const prefix = updatesOf(room);
  const first = after === undefined ? 0 : parseInt(after.slice(prefix.length), 10) + 1;
  const suffix = randomBytes(6).toString('hex');
  return updates.map((update, index) => ({
    key: `${prefix}${String(first + index).padStart(NUMBER_DIGITS, '0')}-${suffix}`,
    update,
  }));
}
