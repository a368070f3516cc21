// Hands the members of a series to the workers in batches. They are short, so that other nodes get their turn, and a
// cancelled job frees its workers soon.
import { defer, EMPTY, expand, filter, map, merge, startWith, takeWhile, type Observable } from 'rxjs';
import { countOf, formatCount } from '../../../core/phrases';
import type { CollectorJob } from '../job-parts';
import type { WorkerPool } from '../pool';
import type { EngineServices } from '../services';
import type { Failed, Running } from '../state';
import type { KeptParts, Part } from './kept-parts';

const BATCH_MS = 200;

/** Members count from 1, and both ends are included. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

export const wholeRange = ({ rerun }: CollectorJob): Range => ({ first: 1, last: rerun.series.members.length });

/** `parts` are those of the members that are done, from the first up to one that is not. */
export type Gathering = (Running | { readonly status: 'gathered' }) & { readonly parts: readonly unknown[] };

/** The job for some of its members. */
export function within(job: CollectorJob, { first, last }: Range): CollectorJob {
  const { series, chains, given } = job.rerun;
  const members = series.members.slice(first - 1, last);
  return {
    ...job,
    rerun: {
      given,
      series: { ...series, members },
      chains: chains.length > 1 ? chains.slice(first - 1, last) : chains,
    },
  };
}

/** The ranges that none of the parts covers. */
function rangesBetween(parts: readonly Part[], { first, last }: Range): Range[] {
  const starts = [first, ...parts.map((part) => part.last + 1)];
  const ends = [...parts.map((part) => part.first - 1), last];
  return starts.map((start, place) => ({ first: start, last: ends[place] })).filter((gap) => gap.first <= gap.last);
}

const sizeOf = (ranges: readonly Range[]): number => ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);

/** Every batch as it is done, from `lanes` workers that each take the next when they are free. */
function batchesOf(
  pool: Pick<WorkerPool<EngineServices>, 'call'>,
  job: CollectorJob,
  ranges: readonly Range[],
  lanes: number,
): Observable<(Part & { status: 'done'; milliseconds: number }) | Failed> {
  return defer(() => {
    const left = [...ranges];
    const take = (wanted: number): ReturnType<typeof batchesOf> => {
      // Smaller towards the end, so that the workers finish together.
      const size = Math.max(1, Math.min(Math.round(wanted), Math.ceil(sizeOf(left) / (2 * lanes))));
      const next = left.shift();
      if (!next) return EMPTY;
      const range = { first: next.first, last: Math.min(next.last, next.first + size - 1) };
      if (range.last < next.last) left.unshift({ first: range.last + 1, last: next.last });
      return pool.call('runBatch', within(job, range), { inBackground: true }).pipe(
        filter((state) => state.status !== 'running'),
        map((outcome) => (outcome.status === 'failed' ? outcome : { status: 'done', ...range, ...outcome.value })),
      );
    };
    return merge(...Array.from({ length: lanes }, () => take(1))).pipe(
      expand((batch) =>
        batch.status === 'failed' ? EMPTY : take((sizeOf([batch]) * BATCH_MS) / Math.max(1, batch.milliseconds)),
      ),
    );
  });
}

/** Progress, and then what the collector keeps of the range. Only the members that `memory` lacks are computed. */
export function gather(
  pool: Pick<WorkerPool<EngineServices>, 'call'>,
  job: CollectorJob,
  range: Range,
  { lanes, memory }: { readonly lanes: number; readonly memory?: KeptParts },
): Observable<Gathering | Failed> {
  return defer(() => {
    const known = memory?.recall(job, range) ?? [];
    const byFirst = new Map(known.map((part) => [part.first, part]));
    const parts: unknown[] = [];
    let [next, done] = [range.first, sizeOf(known)];
    const report = (): Gathering => {
      for (let part; (part = byFirst.get(next)); next = part.last + 1) parts.push(part.kept);
      if (next > range.last) return { status: 'gathered', parts };
      const asked = sizeOf([range]);
      const stage = `${formatCount(done)} of ${countOf(asked, job.rerun.series.noun)}`;
      return { status: 'running', progress: done / asked, stage, parts: [...parts] };
    };
    return batchesOf(pool, job, rangesBetween(known, range), lanes).pipe(
      map((batch) => {
        if (batch.status === 'failed') return batch;
        memory?.remember(job, batch);
        byFirst.set(batch.first, batch);
        done += sizeOf([batch]);
        return report();
      }),
      startWith(report()),
      takeWhile(({ status }) => status === 'running', true),
    );
  });
}
