import type { ChunkStore } from '../src/core/assets/asset';

export function memoryStore(chunks = new Map<string, Uint8Array>()): ChunkStore & { chunks: typeof chunks } {
  return {
    chunks,
    get: async (hash) => chunks.get(hash),
    put: async (hash, bytes) => void chunks.set(hash, bytes),
    missing: async (hashes) => hashes.filter((hash) => !chunks.has(hash)),
  };
}
