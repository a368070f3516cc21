// Runs jobs on a pool, and divides those that are worth it among the cores.
import { combineLatest, filter, of, switchMap, takeWhile, type Observable } from 'rxjs';
import { toFailure } from '../../core/errors';
import { MOST_STEP_BYTES } from '../../core/limits';
import { checkRoomFor, memoryNeedOf } from '../../kit/memory';
import type { Registry } from '../../kit/registry';
import type { JobRunner } from './engine';
import { collects, type Job } from './job-parts';
import type { WorkerPool } from './pool';
import type { gather } from './series/batches';
import { collect } from './series/collect';
import { KeptParts } from './series/kept-parts';
import type { EngineServices } from './services';
import type { Done, Failed, Running } from './state';

type Pool = Pick<WorkerPool<EngineServices>, 'call'>;

export interface SpreadOptions {
  /** How many workers one job may have. */
  readonly lanes: number;
  /** Whether anyone watches a collector's result grow, such as the support of a bootstrap. */
  readonly preview: boolean;
  /** Stands in for running the members of a collector. */
  readonly gather?: typeof gather;
}

export function spreadOver(registry: Registry, pool: Pool, options: SpreadOptions): JobRunner {
  const memory = new KeptParts();
  return (job) => {
    try {
      checkRoomFor(registry.knownMethod(job.method), job.inputs, job.values);
    } catch (error) {
      return of<Failed>({ status: 'failed', ...toFailure(error) });
    }
    if (collects(job)) {
      const lanes = Math.min(options.lanes, membersAtOnce(registry, job.rerun));
      return collect(pool, job, { ...options, lanes, memory });
    }
    return options.lanes > 1 && isLongDistance(registry, job)
      ? inShares(pool, job, options.lanes)
      : pool.call('runJob', job);
  };
}

/** As many as have room together in the memory of one step, and at least one. */
export function membersAtOnce(registry: Registry, { given, chains }: NonNullable<Job['rerun']>): number {
  const taxonCount = Math.max(0, ...given.map(({ taxa }) => taxa.labels.length));
  const needs = chains[0].steps.map(
    ({ method, values }) => memoryNeedOf(registry.knownMethod(method), values)?.(taxonCount) ?? 0,
  );
  return Math.max(1, Math.floor(MOST_STEP_BYTES / needs.reduce((sum, need) => sum + need, 1)));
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
