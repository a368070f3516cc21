// `splitloom run --merge`: a bootstrap takes its replicates from files.
import { defer, of } from 'rxjs';
import { InputError, toFailure } from '../../core/errors';
import { listNames } from '../../core/phrases';
import type { Sample } from '../../core/support/sample';
import type { Job } from '../../graph/engine/job';
import { VERSION } from '../../graph/version';
import { readText } from '../files';
import type { BootstrapRunner } from '../runner';
import { fingerprintOf, readPart, type Part } from './part-file';

/** The samples of parts that hold each of the job's replicates exactly once. */
export function samplesFor(job: Job, parts: readonly Part[]): Sample[] {
  // This comes first, since a release that adds an option to a step changes the fingerprint.
  const older = parts.find(({ release }) => release !== VERSION);
  if (older) throw new InputError(`${older.path} is from Splitloom ${older.release}. Merge it with that version.`);
  const fingerprint = fingerprintOf(job);
  const foreign = parts.filter((part) => part.fingerprint !== fingerprint).map(({ path }) => path);
  if (foreign.length > 0)
    throw new InputError(`The replicates in ${listNames(foreign)} are of other data, other steps or another seed.`);

  const runs = job.values.Runs as number;
  const ordered = parts.toSorted((a, b) => a.sample.first - b.sample.first);
  const missing: string[] = [];
  let next = 1;
  ordered.forEach(({ path, sample: { first, last } }, index) => {
    if (first < next) throw new InputError(`Replicate ${first} is in both ${ordered[index - 1].path} and ${path}.`);
    if (last > runs) throw new InputError(`${path} goes up to replicate ${last}, but Bootstrap has Runs=${runs}.`);
    if (first > next) missing.push(`${next}-${first - 1}`);
    next = last + 1;
  });
  if (next <= runs) missing.push(`${next}-${runs}`);
  if (missing.length > 0) throw new InputError(`Of Runs=${runs}, no file has the replicates ${listNames(missing)}.`);
  return ordered.map(({ sample }) => sample);
}

export async function mergerOf(paths: readonly string[]): Promise<BootstrapRunner> {
  const parts: Part[] = [];
  for (const path of paths) parts.push(readPart(path, await readText(path)));
  return (job, pool) =>
    defer(() => {
      try {
        return pool.call('finishBatches', { job, parts: samplesFor(job, parts) });
      } catch (error) {
        return of({ status: 'failed', ...toFailure(error) } as const);
      }
    });
}
