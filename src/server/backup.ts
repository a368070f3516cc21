import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../core/errors';
import { askServer, isLocked, requireRooms } from './contact';
import { backupStream, readBackup } from './storage/backup-file';
import { RoomStore } from './storage/room-store';

export const BACKUP_ROUTE = 'api/backup';

/** Returns the number of rooms. The file appears only once it has been read back whole. */
export async function backUp(folder: string, path: string): Promise<number> {
  requireRooms(folder);
  if (existsSync(path)) throw new InputError(`${path} exists already. Choose another name.`);
  const store = new RoomStore(folder);
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(await sourceOf(store), createWriteStream(partial, { mode: 0o600 }));
    const file = await open(partial, 'r+');
    await file.sync().finally(() => file.close());
    const count = await countRooms(partial);
    await rename(partial, path);
    return count;
  } catch (error) {
    throw new InputError(`Cannot back up ${folder} to ${path}: ${(error as Error).message}`);
  } finally {
    await rm(partial, { force: true });
    await store.close();
  }
}

async function sourceOf(store: RoomStore): Promise<Readable> {
  try {
    await store.open();
    return backupStream(store);
  } catch (error) {
    if (!isLocked(error)) throw error;
  }
  return askServer(store.folder, 'GET', BACKUP_ROUTE);
}

/** Adds the backup's rooms. One that the folder has already is kept as it is. A damaged backup changes nothing. */
export async function restore(folder: string, path: string): Promise<{ restored: number; kept: number }> {
  const count = await countRooms(path).catch((error: Error) => {
    throw new InputError(`Cannot read ${path} as a backup: ${error.message}. Nothing was changed.`);
  });
  const store = new RoomStore(folder);
  try {
    await store.open();
    let restored = 0;
    for await (const { room, hashes, updates, chunks } of readBackup(path)) {
      if (store.hashesOf(room)) continue;
      // The room comes last, so that a restore which is cut short leaves none without its chunks.
      for await (const { hash, bytes } of chunks) await store.chunks.put(room, { hash, bytes: bytes.length }, [bytes]);
      if (await store.create(room, hashes, updates)) restored++;
    }
    return { restored, kept: count - restored };
  } catch (error) {
    const cause = isLocked(error) ? 'a server is using it. Stop that first.' : (error as Error).message;
    throw new InputError(`Cannot restore into ${folder}: ${cause}`);
  } finally {
    await store.close();
  }
}

async function countRooms(path: string): Promise<number> {
  const rooms = new Set<string>();
  for await (const { room } of readBackup(path)) rooms.add(room);
  return rooms.size;
}
