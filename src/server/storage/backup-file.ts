// A backup is gzip of frames, each a 32-bit big-endian length and that many bytes. The first frame is SIGNATURE. Each
// room is a JSON frame `{ room, hashes, updates }`, that number of frames of Yjs updates, two frames for each chunk (its
// hash and its bytes), and an empty frame. One more empty frame ends the backup. Version 1 has nothing after a room's updates.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod/mini';
import { roomIdSchema } from '../../collab/protocol';
import { unlessAbsent } from './chunk-files';
import { hashesSchema, type Hashes } from './hashes';
import type { RoomStore } from './room-store';

const SIGNATURE = 'Splitloom backup 2';
const SIGNATURE_WITHOUT_CHUNKS = 'Splitloom backup 1';
const LENGTH_BYTES = 4;

const headingSchema = z.object({ room: roomIdSchema, hashes: hashesSchema, updates: z.int().check(z.nonnegative()) });

export interface BackedUpRoom {
  readonly room: string;
  readonly hashes: Hashes;
  readonly updates: readonly Uint8Array[];
  /** One at a time, and only until the next room is asked for. */
  readonly chunks: AsyncIterable<{ hash: string; bytes: Uint8Array }>;
}

// A pipeline's error also reaches whoever reads its last stream.
const ignore = (): void => undefined;

/** Each room is as it was at one moment, also while it is being edited. */
export function backupStream(store: RoomStore): Readable {
  return pipeline(Readable.from(framesOf(store), { objectMode: false }), createGzip({ level: 1 }), ignore);
}

async function* framesOf(store: RoomStore): AsyncGenerator<Uint8Array> {
  yield* frame(Buffer.from(SIGNATURE));
  for (const room of store.rooms()) {
    const stored = await store.read(room);
    const hashes = store.hashesOf(room);
    if (!hashes) continue;
    yield* frame(Buffer.from(JSON.stringify({ room, hashes, updates: stored.length })));
    for (const { update } of stored) yield* frame(update);
    // After the document, since a chunk outlives the last reference to it.
    for (const { hash } of await store.chunks.list(room)) {
      const file = await store.chunks.locate(room, hash);
      const bytes = file && (await unlessAbsent(readFile(file.path)));
      if (bytes) yield* [...frame(Buffer.from(hash)), ...frame(bytes)];
    }
    yield* frame(Buffer.alloc(0));
  }
  yield* frame(Buffer.alloc(0));
}

function frame(bytes: Uint8Array): Uint8Array[] {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(bytes.length);
  return [length, bytes];
}

/** Throws if the file is damaged, though perhaps only after its last room: gzip's checksum comes at the end. */
export async function* readBackup(path: string): AsyncGenerator<BackedUpRoom> {
  const frames = splitFrames(pipeline(createReadStream(path), createGunzip(), ignore));
  const next = async (): Promise<Buffer> => {
    const { done, value } = await frames.next();
    if (done) throw new Error('it ends too early');
    return value;
  };
  let inChunks = false;
  async function* chunks(): BackedUpRoom['chunks'] {
    while (inChunks) {
      const hash = String(await next());
      inChunks = hash !== '';
      if (!inChunks) return;
      const bytes = await next();
      if (createHash('sha256').update(bytes).digest('hex') !== hash) throw new Error('a chunk does not match its hash');
      yield { hash, bytes };
    }
  }
  try {
    const signature = String(await next());
    if (signature !== SIGNATURE && signature !== SIGNATURE_WITHOUT_CHUNKS)
      throw new Error('it is not a backup that this version can read');
    for (let heading = await next(); heading.length > 0; heading = await next()) {
      const { room, hashes, updates: count } = headingSchema.parse(JSON.parse(String(heading)));
      const updates: Uint8Array[] = [];
      while (updates.length < count) updates.push(await next());
      inChunks = signature === SIGNATURE;
      yield { room, hashes, updates, chunks: chunks() };
      for await (const skipped of chunks()) void skipped;
    }
    if (!(await frames.next()).done) throw new Error('it goes on after its end');
  } finally {
    await frames.return();
  }
}

async function* splitFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let [held, heldBytes, wanted, inFrame] = [[] as Buffer[], 0, LENGTH_BYTES, false];
  for await (const chunk of chunks) {
    held.push(chunk);
    heldBytes += chunk.length;
    while (heldBytes >= wanted) {
      const all = held.length === 1 ? held[0] : Buffer.concat(held);
      const part = all.subarray(0, wanted);
      [held, heldBytes] = [[all.subarray(wanted)], heldBytes - wanted];
      if (inFrame) yield part;
      wanted = inFrame ? LENGTH_BYTES : part.readUInt32BE();
      inFrame = !inFrame;
    }
  }
}
