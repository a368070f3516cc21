// The assets that a document names. What it names must be kept, and what no document names may go.
import * as Y from 'yjs';
import type { Asset } from '../core/assets/asset';
import { assetSchema } from '../graph/workflow/schema';

function fieldOf(entry: unknown, key: string): unknown {
  if (entry instanceof Y.Map) return entry.get(key);
  return typeof entry === 'object' && entry !== null ? (entry as Record<string, unknown>)[key] : undefined;
}

/** Those of its files, then those of its versions. It reads no text, so it is cheap. */
function assetsIn(doc: Y.Doc): Asset[] {
  const earlier = [...doc.getMap('versions').values()].flatMap((version) =>
    Object.values(fieldOf(version, 'files') ?? {}),
  );
  return [...doc.getMap('files').values(), ...earlier].flatMap(
    (file) => assetSchema.safeParse(fieldOf(file, 'asset')).data ?? [],
  );
}

/** The hash of every chunk that a document refers to, in its versions too, with the bytes that it is said to have. */
export function chunksIn(doc: Y.Doc): Map<string, number> {
  return new Map(assetsIn(doc).flatMap(({ chunks }) => chunks.map(({ hash, bytes }) => [hash, bytes] as const)));
}
