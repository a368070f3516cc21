// A large file on its way between a document, a store of chunks and a reader. The codec loads on use.
import { TEXT_PACKING, type ChunkStore } from '../assets/asset';
import type * as Codec from '../assets/codec';
import { codeFor } from '../errors';
import type { Task } from '../task';
import type { TextFile } from './data-file';
import { loadPacker } from './packers';

const codec = (): Promise<typeof Codec> => codeFor('large files', () => import('../assets/codec'));

const heldOr = ({ held }: TextFile, store?: ChunkStore): Pick<ChunkStore, 'get'> => ({
  get: async (hash) => held?.chunks?.[hash] ?? store?.get(hash),
});

/** Puts a file's chunks into the store, and gives the file as a document keeps it. A text stays as it is. */
export async function storeAsset(file: TextFile, store: ChunkStore, task?: Task): Promise<TextFile> {
  const { name, text, asset, held } = file;
  if (!asset || !held) return file;
  const { checkedChunk, writeChunks } = await codec();
  if (asset.chunks.length === 0 && held.content !== undefined)
    return { name, text, asset: { ...asset, chunks: await writeChunks(held.content, store, task) } };
  for (const [i, ref] of asset.chunks.entries()) {
    await store.put(ref.hash, await checkedChunk(name, ref, heldOr(file, store)));
    task?.progress((i + 1) / asset.chunks.length);
  }
  return { name, text, asset };
}

/** The file as `Readers.read` takes it on this thread. It is the same object, if that lacks nothing. */
export async function loadAsset(file: TextFile, store?: ChunkStore, task?: Task): Promise<TextFile> {
  const { name, asset, held } = file;
  if (!asset) return file;
  if (asset.packing !== TEXT_PACKING) await loadPacker(asset.packing, name);
  if (asset.fault || held?.content !== undefined) return file;
  const content = await (await codec()).readChunks(name, asset, heldOr(file, store), task);
  return { ...file, held: { ...held, content } };
}

/** The file with all its chunks and without its content, as a saved analysis holds it. */
export async function withChunks(file: TextFile, store?: ChunkStore, task?: Task): Promise<TextFile> {
  if (!file.asset) return file;
  const chunks: Record<string, Uint8Array> = {};
  const gathering: ChunkStore = {
    get: async (hash) => store?.get(hash),
    put: async (hash, bytes) => void (chunks[hash] = bytes),
    missing: async (hashes) => hashes.filter((hash) => !chunks[hash]),
  };
  return { ...(await storeAsset({ held: {}, ...file }, gathering, task)), held: { chunks } };
}
