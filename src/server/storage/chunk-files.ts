// A chunk is the file `chunks/<room>/<hash>`, so rooms share nothing. It gets that name only once it is whole, checked and
// on disk. Its time of modification is when it was last known to be wanted.
import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { chunkHashSchema, roomIdSchema } from '../../collab/protocol';
import type { ChunkRef } from '../../core/assets/asset';
import { StorageError } from './database';

type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface StoredChunk extends ChunkRef {
  readonly wantedAt: number;
}

/** A file takes a block of the disk, however short it is. */
export const diskBytesOf = (bytes: number): number => Math.max(bytes, 4096);

export class ChunkFiles {
  totalBytes = 0;
  private readonly roomBytes = new Map<string, number>();
  private readonly turns = new Map<string, Promise<unknown>>();
  private readonly folder: string;
  private readonly incoming: string;

  constructor(
    dataFolder: string,
    private readonly onDamage: (room: string) => void,
  ) {
    this.folder = join(dataFolder, 'chunks');
    this.incoming = join(this.folder, 'incoming');
  }

  /** Clears what a crash left of uploads and deleted rooms. Only the process that holds the database may call it. */
  async open(isRoom: (room: string) => boolean): Promise<void> {
    await onDisk(async () => {
      await rm(this.incoming, { recursive: true, force: true });
      for (const room of (await unlessAbsent(readdir(this.folder))) ?? []) {
        if (!roomIdSchema.safeParse(room).success) continue;
        if (!isRoom(room)) await this.removeRoom(room);
        else {
          const bytes = (await this.list(room)).reduce((sum, chunk) => sum + diskBytesOf(chunk.bytes), 0);
          this.count(room, bytes - this.bytesOf(room));
        }
      }
    });
  }

  rooms(): string[] {
    return [...this.roomBytes.keys()];
  }

  bytesOf(room: string): number {
    return this.roomBytes.get(room) ?? 0;
  }

  list(room: string): Promise<StoredChunk[]> {
    return onDisk(async () => {
      const chunks: StoredChunk[] = [];
      for (const hash of (await unlessAbsent(readdir(join(this.folder, room)))) ?? []) {
        const chunk = chunkHashSchema.safeParse(hash).success && (await this.find(room, hash));
        if (chunk) chunks.push(chunk);
      }
      return chunks;
    });
  }

  /** With `renew`, those that are there count as wanted now. */
  missing(room: string, hashes: Iterable<string>, { renew }: { renew: boolean }): Promise<string[]> {
    return this.inTurn(room, async () => {
      const [missing, now] = [[] as string[], new Date()];
      for (const hash of hashes) {
        if (!(await this.find(room, hash))) missing.push(hash);
        else if (renew) await utimes(this.pathOf(room, hash), now, now);
      }
      return missing;
    });
  }

  /** On disk when it resolves to `stored`. `isAllowed` is asked at the last moment, since an upload takes a while. */
  async put(
    room: string,
    chunk: ChunkRef,
    pieces: Pieces,
    isAllowed = (): boolean => true,
  ): Promise<'stored' | 'damaged' | 'refused'> {
    const draft = join(this.incoming, randomUUID());
    try {
      if (!(await this.writeDraft(draft, chunk, pieces))) return 'damaged';
      return await this.inTurn(room, async () => {
        if (!isAllowed()) return 'refused';
        const folder = join(this.folder, room);
        await mkdir(folder, { recursive: true, mode: 0o700 });
        const earlier = await this.find(room, chunk.hash);
        await rename(draft, this.pathOf(room, chunk.hash));
        this.count(room, diskBytesOf(chunk.bytes) - (earlier ? diskBytesOf(earlier.bytes) : 0));
        for (const each of [folder, this.folder, join(this.folder, '..')]) await syncFolder(each);
        return 'stored';
      });
    } finally {
      await rm(draft, { force: true }).catch(() => undefined);
    }
  }

  /** Where a sound chunk is. One that the disk has damaged is dropped, so that whoever has it sends it again. */
  locate(room: string, hash: string): Promise<{ path: string; bytes: number } | undefined> {
    return this.inTurn(room, async () => {
      const [chunk, path, digest] = [await this.find(room, hash), this.pathOf(room, hash), createHash('sha256')];
      if (!chunk) return undefined;
      for await (const piece of createReadStream(path)) digest.update(piece as Buffer);
      if (digest.digest('hex') === hash) return { path, bytes: chunk.bytes };
      await this.drop(room, chunk);
      this.onDamage(room);
      return undefined;
    });
  }

  /** Renews the chunks that are `wanted`, and drops those of the others that were last wanted before `moment`. */
  collect(room: string, wanted: ReadonlySet<string>, moment: number): Promise<void> {
    return this.inTurn(room, async () => {
      const now = new Date();
      for (const chunk of await this.list(room)) {
        if (wanted.has(chunk.hash)) await utimes(this.pathOf(room, chunk.hash), now, now);
        else if (chunk.wantedAt < moment) await this.drop(room, chunk);
      }
    });
  }

  removeRoom(room: string): Promise<void> {
    return this.inTurn(room, async () => {
      await rm(join(this.folder, room), { recursive: true, force: true });
      this.count(room, -this.bytesOf(room));
    });
  }

  async settled(): Promise<void> {
    await Promise.all(this.turns.values());
  }

  /** False if the pieces are not that chunk. An error of theirs is passed on as it is. */
  private async writeDraft(path: string, { hash, bytes }: ChunkRef, pieces: Pieces): Promise<boolean> {
    await onDisk(() => mkdir(this.incoming, { recursive: true, mode: 0o700 }));
    const [file, digest] = [await onDisk(() => open(path, 'wx', 0o600)), createHash('sha256')];
    try {
      let length = 0;
      for await (const piece of pieces) {
        if ((length += piece.length) > bytes) return false;
        digest.update(piece);
        await onDisk(() => file.appendFile(piece));
      }
      if (length !== bytes || digest.digest('hex') !== hash) return false;
      await onDisk(() => file.sync());
      return true;
    } finally {
      await onDisk(() => file.close());
    }
  }

  private pathOf(room: string, hash: string): string {
    return join(this.folder, room, hash);
  }

  private async find(room: string, hash: string): Promise<StoredChunk | undefined> {
    const stats = await unlessAbsent(stat(this.pathOf(room, hash)));
    return stats && { hash, bytes: stats.size, wantedAt: stats.mtimeMs };
  }

  private async drop(room: string, { hash, bytes }: ChunkRef): Promise<void> {
    await rm(this.pathOf(room, hash));
    this.count(room, -diskBytesOf(bytes));
  }

  private count(room: string, change: number): void {
    const bytes = this.bytesOf(room) + change;
    this.totalBytes += change;
    if (bytes > 0) this.roomBytes.set(room, bytes);
    else this.roomBytes.delete(room);
  }

  /** One at a time in each room, so that nobody is told of a chunk that is being dropped, or is not yet durable. */
  private inTurn<Result>(room: string, action: () => Promise<Result>): Promise<Result> {
    const result = (this.turns.get(room) ?? Promise.resolve()).then(() => onDisk(action));
    const leave = (): boolean => this.turns.get(room) === turn && this.turns.delete(room);
    const turn: Promise<unknown> = result.then(leave, leave);
    this.turns.set(room, turn);
    return result;
  }
}

function onDisk<Result>(action: () => Promise<Result>): Promise<Result> {
  return action().catch((error: unknown) => {
    throw new StorageError(error);
  });
}

export function unlessAbsent<Result>(result: Promise<Result>): Promise<Result | undefined> {
  return result.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}

/** Makes a new name durable. Windows cannot open a folder, and journals names itself. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
