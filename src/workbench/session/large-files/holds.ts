// When the page holds chunks, and when it clears away those that nothing needs.
import type * as Y from 'yjs';
import { chunksNamedBy } from '../../../collab/chunks/chunk-sync';
import type { Holder } from '../../../collab/chunks/chunk-database';
import type { Lease } from '../../../collab/chunks/keeper';
import { hasChunkDatabase } from '../../../collab/database';
import { codeFor } from '../../../core/errors';
import type { TextFile } from '../../../core/formats/data-file';
import type * as Device from './device';

export const loadChunks = (): Promise<typeof Device> => codeFor('large files', () => import('./device'));

export const hashesIn = (files: readonly (TextFile | undefined)[]): string[] =>
  files.flatMap((file) => file?.asset?.chunks.map(({ hash }) => hash) ?? []);

/** A sweep that fails deletes nothing, and the next one makes up for it. */
export async function sweepChunks(options?: { all: boolean }): Promise<void> {
  try {
    if (await hasChunkDatabase()) await (await loadChunks()).keeper.sweep(options);
  } catch {
    return;
  }
}

/** Holds every chunk that a document names from now on, since an undo may name it again. Gives the function that ends that. */
export function holdChunksOf(id: string, doc: Y.Doc): () => Promise<void> {
  let lease: Lease | undefined;
  let work = Promise.resolve();
  const named = new Set<string>();
  const hold = async (): Promise<void> => {
    const [{ keeper }, hashes] = [await loadChunks(), [...named]];
    await keeper.database.hold((lease ??= await keeper.lease(id)).holder, hashes);
    await keeper.takeOver(hashes);
  };
  const subscription = chunksNamedBy(doc).subscribe((chunks) => {
    for (const { hash } of chunks) named.add(hash);
    // If it fails, the lease of the opened file stays in its place.
    if (chunks.length > 0) work = work.then(hold).catch(() => undefined);
  });
  return async () => {
    subscription.unsubscribe();
    await work;
    await lease?.end();
    if (lease) await sweepChunks();
  };
}

/** A worker that was stopped may write for this long. */
const STOPPING_MS = 1000;

/** Lets a worker store chunks that no analysis names yet. Those of the files that it gives stay until one does. */
export async function whileOpening<Result>(
  open: (holder: Holder) => Promise<Result>,
  filesIn: (result: Result) => readonly (TextFile | undefined)[],
): Promise<Result> {
  const { keeper } = await loadChunks();
  const lease = await keeper.lease();
  let hashes: string[] = [];
  try {
    const result = await open(lease.holder);
    hashes = hashesIn(filesIn(result));
    return result;
  } finally {
    if (hashes.length > 0) keeper.handOver(lease, hashes);
    else setTimeout(() => void lease.end().then(() => sweepChunks()), STOPPING_MS);
  }
}

/** For copied nodes. Without the hold they can still be pasted for as long as their analysis has the file. */
export function holdCopied(files: readonly TextFile[]): void {
  const hashes = hashesIn(files);
  if (hashes.length > 0)
    loadChunks()
      .then(({ keeper }) => keeper.holdCopied(hashes))
      .catch(() => undefined);
}
