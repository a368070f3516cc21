// A worker's way to this browser's chunks. Its code loads with the first large file.
import type { ChunkDatabase, Holder } from '../../../collab/chunks/chunk-database';
import type { ChunkStore } from '../../../core/assets/asset';
import { codeFor } from '../../../core/errors';

let database: ChunkDatabase | undefined;

/** What it writes is held by `holder`, until an analysis names it. */
export function chunkStore(holder?: Holder): ChunkStore {
  const open = async (): Promise<ChunkDatabase> => {
    const code = await codeFor('large files', () => import('../../../collab/chunks/chunk-database'));
    return (database ??= new code.ChunkDatabase());
  };
  return {
    get: async (hash) => (await open()).get(hash),
    put: async (hash, bytes) => (await open()).put(hash, bytes, holder),
    missing: async (hashes) => (holder ? (await open()).hold(holder, hashes) : (await open()).missing(hashes)),
  };
}
