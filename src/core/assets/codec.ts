// A chunk is one piece of content, after a byte that says whether it is deflated. This form is stored.
import { deflateSync, inflateSync } from 'fflate';
import { InputError } from '../errors';
import type { Task } from '../task';
import { MAX_CHUNKS, type Asset, type ChunkRef, type ChunkStore, type Content } from './asset';
import { sha256Of } from './hash';
import { contentFrom } from './outline';
import { bytesOf, digestOfHashes, PIECE_BYTES, piecesOf } from './pieces';

const [PLAIN, DEFLATED] = [0, 1];
const FAST = { level: 1 } as const;
const [SAMPLES, SAMPLE_BYTES] = [4, 1 << 14];
/** Deflate is slowest where it gains least, so it must save a fifth. */
const WORTHWHILE = 0.8;
const MOST_EXPANSION = 1032;

function compresses(piece: Uint8Array): boolean {
  if (piece.length <= SAMPLES * SAMPLE_BYTES) return true;
  let size = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const start = Math.floor((i * piece.length) / SAMPLES);
    size += deflateSync(piece.subarray(start, start + SAMPLE_BYTES), FAST).length;
  }
  return size < WORTHWHILE * SAMPLES * SAMPLE_BYTES;
}

function chunkOf(piece: Uint8Array): Uint8Array {
  const deflated = compresses(piece) ? deflateSync(piece, FAST) : piece;
  const body = deflated.length < piece.length ? deflated : piece;
  const chunk = new Uint8Array(1 + body.length);
  chunk[0] = body === piece ? PLAIN : DEFLATED;
  chunk.set(body, 1);
  return chunk;
}

/** Hands each chunk to the store as it is made. */
export async function writeChunks(content: Content, store: Pick<ChunkStore, 'put'>, task?: Task): Promise<ChunkRef[]> {
  const refs: ChunkRef[] = [];
  for (const { piece, done } of piecesOf(content)) {
    if (refs.length === MAX_CHUNKS) throw new InputError('These data are too large to store.');
    const chunk = chunkOf(piece);
    const ref = { hash: await sha256Of(chunk), bytes: chunk.length };
    refs.push(ref);
    await store.put(ref.hash, chunk);
    task?.progress(done);
  }
  return refs;
}

export const damaged = (name: string): InputError =>
  new InputError(`The stored data of ${name} are damaged. Open the original file again.`);

type Chunks = Pick<ChunkStore, 'get'>;

export async function checkedChunk(name: string, { hash, bytes }: ChunkRef, store: Chunks): Promise<Uint8Array> {
  const chunk = await store.get(hash);
  if (!chunk) throw new InputError(`The data of ${name} are not here in full. Open the original file again.`);
  if (chunk.length !== bytes || (await sha256Of(chunk)) !== hash) throw damaged(name);
  return chunk;
}

/** The content, if it has the asset's digest. It holds one piece at a time beside the content. */
export async function readChunks(name: string, asset: Asset, store: Chunks, task?: Task): Promise<Content> {
  const { chunks, digest } = asset;
  if (chunks.length > MAX_CHUNKS) throw damaged(name);
  const room = chunks.reduce((sum, { bytes }) => sum + Math.min(PIECE_BYTES, bytes * MOST_EXPANSION), 0);
  const out = new Uint8Array(Math.min(room, PIECE_BYTES) + 1);
  const hashes: string[] = [];
  let rest: Uint8Array = new Uint8Array();

  function unlessDamaged<Value>(make: () => Value): Value {
    try {
      return make();
    } catch (error) {
      throw /allocation failed|out of memory/i.test(String(error)) ? error : damaged(name);
    }
  }
  async function nextPiece(): Promise<Uint8Array> {
    if (hashes.length === chunks.length) throw damaged(name);
    const chunk = await checkedChunk(name, chunks[hashes.length], store);
    if (chunk[0] !== PLAIN && chunk[0] !== DEFLATED) throw damaged(name);
    // fflate never writes past `out`.
    const piece = chunk[0] === PLAIN ? chunk.subarray(1) : unlessDamaged(() => inflateSync(chunk.subarray(1), { out }));
    if (piece.length > PIECE_BYTES) throw damaged(name);
    hashes.push(await sha256Of(piece));
    task?.progress(hashes.length / chunks.length, `Loading ${name}`);
    return piece;
  }
  async function fill(target: Uint8Array): Promise<Uint8Array> {
    for (let filled = 0; filled < target.length;) {
      if (rest.length === 0) rest = await nextPiece();
      const slice = rest.subarray(0, target.length - filled);
      target.set(slice, filled);
      [filled, rest] = [filled + slice.length, rest.subarray(slice.length)];
    }
    return target;
  }

  const [length] = new Uint32Array((await fill(new Uint8Array(4))).buffer);
  if (length > room) throw damaged(name);
  const outline = await fill(new Uint8Array(length));
  const { content, arrays } = unlessDamaged(() => contentFrom(new TextDecoder().decode(outline), room - length));
  for (const array of arrays) await fill(bytesOf(array));
  if (rest.length > 0 || hashes.length < chunks.length || (await digestOfHashes(hashes)) !== digest)
    throw damaged(name);
  return content;
}
