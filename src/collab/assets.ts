// The assets that a document names. What it names must be kept, and what no document names may go.
import * as Y from 'yjs';
import { chunkBytesSchema, hashSchema } from '../graph/workflow/schema';

function fieldOf(entry: unknown, key: string): unknown {
  if (entry instanceof Y.Map) return entry.get(key);
  return typeof entry === 'object' && entry !== null ? (entry as Record<string, unknown>)[key] : undefined;
}

function valuesOf(entry: unknown): unknown[] {
  if (entry instanceof Y.Map) return [...entry.values()];
  if (entry instanceof Y.Array) return entry.toArray();
  const isPlain =
    Array.isArray(entry) || (entry instanceof Object && Object.getPrototypeOf(entry) === Object.prototype);
  return isPlain ? Object.values(entry) : [];
}

/** Those of its files, then those of its versions, as they are stored. It reads no text, so it is cheap. */
function assetsIn(doc: Y.Doc): unknown[] {
  const earlier = [...doc.getMap('versions').values()].flatMap((version) => valuesOf(fieldOf(version, 'files')));
  return [...doc.getMap('files').values(), ...earlier].map((file) => fieldOf(file, 'asset'));
}

/**
 * The hash of every chunk that a document refers to, in its versions too, with the bytes that it is said to have. An asset
 * that fails its schema counts too: a later release may read it, and a deleted chunk never comes back.
 */
export function chunksIn(doc: Y.Doc): Map<string, number> {
  const chunks = new Map<string, number>();
  for (const chunk of assetsIn(doc).flatMap((asset) => valuesOf(fieldOf(asset, 'chunks')))) {
    const hash = hashSchema.safeParse(fieldOf(chunk, 'hash') ?? chunk).data;
    const bytes = chunkBytesSchema.safeParse(fieldOf(chunk, 'bytes')).data;
    if (hash) chunks.set(hash, bytes ?? chunks.get(hash) ?? 0);
  }
  return chunks;
}
