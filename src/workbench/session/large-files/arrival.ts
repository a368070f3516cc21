// A source waits for the chunks of its file, and says meanwhile where they are.
import { distinctUntilChanged, map, of, switchMap, takeWhile, type Observable } from 'rxjs';
import type { ChunkState } from '../../../collab/chunks/chunk-sync';
import type { ChunkRef } from '../../../core/assets/asset';
import type { TextFile } from '../../../core/formats/data-file';
import type { JobRunner } from '../../../graph/engine/engine';
import type { Failed, Running } from '../../../graph/engine/state';

const STAGES = {
  moving: 'Downloading',
  awaited: 'Waiting for the upload',
  offline: 'Waiting for the server',
  delayed: 'Waiting for the server',
} as const;

/** Nothing once the file is on this device. */
function absenceOf({ name, asset }: TextFile, state: ChunkState): Running | Failed | undefined {
  const { here, trouble, download } = state;
  const absent = asset?.chunks.filter(({ hash }) => !here.get(hash)) ?? [];
  if (!asset || absent.length === 0) return undefined;
  if (trouble) return { status: 'failed', message: `${name} is not on this device. ${trouble}` };
  if (absent.some(({ hash }) => !here.has(hash))) return { status: 'running', progress: 0, stage: 'Loading' };
  if (!download)
    return { status: 'failed', message: `The data of ${name} are not in this browser. Choose that file again.` };
  if (download.state === 'refused')
    return { status: 'failed', message: `${name} could not be downloaded. ${download.message}` };
  // The transfer knows of a chunk that is half here, but it also counts other files.
  const sum = (chunks: readonly ChunkRef[]): number => chunks.reduce((total, { bytes }) => total + bytes, 0);
  const total = sum(asset.chunks);
  const left = download.total > 0 ? Math.min(sum(absent), download.total - download.done) : sum(absent);
  return { status: 'running', progress: 1 - left / total, stage: STAGES[download.state] };
}

export function afterArrival(chunks$: Observable<ChunkState>, run: JobRunner): JobRunner {
  return (job) => {
    const { file } = job;
    if (!file?.asset) return run(job);
    return chunks$.pipe(
      map((state) => absenceOf(file, state)),
      distinctUntilChanged((a, b) => JSON.stringify(a) === JSON.stringify(b)),
      takeWhile((absence) => absence !== undefined, true),
      switchMap((absence) => (absence ? of(absence) : run(job))),
    );
  };
}
