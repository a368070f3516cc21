// A worker takes longer to start than a small analysis takes to compute, so small jobs are first tried on this thread.
import { defer, of, startWith, switchMap } from 'rxjs';
import { attempt } from '../../graph/engine/attempt';
import { approximateBytes } from '../../graph/engine/cache';
import type { JobRunner } from '../../graph/engine/engine';
import type { Job } from '../../graph/engine/job';
import { engineServices } from '../../graph/engine/services';
import type { Done, Failed, Running } from '../../graph/engine/state';
import type { Registry } from '../../kit/registry';

/** The distances of about 500 taxa. */
const MOST_BYTES = 2 ** 21;
/** For all jobs together. Meanwhile this thread shows no progress, and the other cores rest. */
const ALLOWANCE_MS = 400;

const STARTED: Running = { status: 'running', progress: 0 };

/** A job that outlasts the allowance is dropped at its next report of progress, and `runner` starts it anew. */
export function withSmallJobsHere(registry: Registry, runner: JobRunner, allowance = ALLOWANCE_MS): JobRunner {
  let left = allowance;
  // A plug-in may never report progress.
  const isSmall = ({ method, rerun, file, inputs }: Job): boolean =>
    !rerun && !file && !registry.knownMethod(method).plugin && approximateBytes(inputs) <= MOST_BYTES;

  const tryHere = async (job: Job): Promise<Done | Failed | undefined> => {
    let last = performance.now();
    let isDropped = false;
    const charge = (): void => {
      const now = performance.now();
      left -= now - last;
      last = now;
    };
    const outcome = await attempt(
      (task) => engineServices(registry).runJob(job, task),
      () => {
        charge();
        isDropped ||= left <= 0;
        if (isDropped) throw new Error('The job has outlasted its allowance.');
      },
    );
    charge();
    return isDropped ? undefined : outcome;
  };

  return (job) =>
    left > 0 && isSmall(job)
      ? defer(() => tryHere(job)).pipe(
          switchMap((outcome) => (outcome ? of(outcome) : runner(job))),
          startWith(STARTED),
        )
      : runner(job);
}
