// Runs jobs on a pool, and divides those that are worth it among the cores.
import { combineLatest, filter, of, switchMap, takeWhile, type Observable } from 'rxjs';
import type { Registry } from '../../kit/registry';
import { wholeRange } from './bootstrap/replicates';
import { drawReplicates } from './bootstrap/spread';
import type { JobRunner } from './engine';
import type { Job } from './job-parts';
import type { WorkerPool } from './pool';
import type { EngineServices } from './services';
import type { Done, Failed, Running } from './state';

type Pool = Pick<WorkerPool<EngineServices>, 'call'>;

export interface SpreadOptions {
  /** How many workers one job may have. */
  readonly lanes: number;
  /** Whether anyone watches the support of a bootstrap accumulate. */
  readonly preview: boolean;
}

export function spreadOver(registry: Registry, pool: Pool, options: SpreadOptions): JobRunner {
  return (job) => {
    if (job.rerun) {
      return drawReplicates(pool, job, wholeRange(job), options).pipe(
        switchMap((state) =>
          state.status === 'drawn'
            ? pool.call('finishBatches', { job, samples: state.samples }).pipe(filter(isOver))
            : of(state),
        ),
      );
    }
    return options.lanes > 1 && isLongDistance(registry, job)
      ? inShares(pool, job, options.lanes)
      : pool.call('runJob', job);
  };
}

const isOver = (state: Running | Done | Failed): state is Done | Failed => state.status !== 'running';

/** Comparisons of two bases, which take about 0.4 s: twice what it costs to start a worker. */
const WORTH_SHARING = 2e10;

function isLongDistance(registry: Registry, { method, inputs }: Job): boolean {
  return (registry.knownMethod(method).workOfPairs?.(inputs) ?? 0) >= WORTH_SHARING;
}

function inShares(pool: Pool, job: Job, count: number): Observable<Running | Done | Failed> {
  const calls = Array.from({ length: count }, (_, index) => pool.call('runShare', { job, share: { index, count } }));
  return combineLatest(calls).pipe(
    switchMap((states) => {
      const failed = states.find((state) => state.status === 'failed');
      if (failed) return of(failed);
      if (states.some(({ status }) => status === 'running')) {
        const done = states.reduce((sum, state) => sum + (state.status === 'running' ? state.progress : 1), 0);
        return of<Running>({ status: 'running', progress: done / count });
      }
      const shares = states.flatMap((state) => (state.status === 'done' ? [state.value] : []));
      return pool.call('finishShares', { job, shares }).pipe(filter(isOver));
    }),
    takeWhile(({ status }) => status === 'running', true),
  );
}
