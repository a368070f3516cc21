// Divides the pairs of taxa among threads. A share is a run of rows of the upper triangle: its estimates, row by row, and
// then its variances if there are any.
import type { Distances } from '../blocks/distances';
import type { Taxa } from '../blocks/taxa';
import type { Task } from '../task';

export type OfPair = (i: number, j: number) => number;

export interface Estimator extends OfPair {
  /** A quicker way to the same estimates of i with all later taxa, which it writes from `start` on. */
  readonly row?: (i: number, out: Float64Array, start: number) => void;
}

/** A distance, as what is known before any pair has been looked at. */
export interface Pairwise {
  readonly taxa: Taxa;
  /** Asked for each pair i < j, row by row. NaN means that they have no site to compare, and Infinity saturation. */
  readonly estimate: Estimator;
  /** The least that a saturated pair may get, or an unrelated sequence among close relatives would pass for one of them. */
  readonly observed?: OfPair;
  /** An n × n matrix that `estimate` fills on the side. */
  readonly variances?: Float64Array;
  /** The last word on the whole matrix. */
  finish?(distances: Distances): Distances;
}

/** One of `count` parts of about equal work, numbered from 0. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

const pairsBefore = (row: number, n: number): number => (row * (2 * n - row - 1)) / 2;

function rowsOf({ index, count }: Share, n: number): { from: number; to: number; pairs: number } {
  const [from, to] = [index, index + 1].map((part) => {
    let row = 0;
    while (row < n && pairsBefore(row, n) * count < pairsBefore(n, n) * part) row++;
    return row;
  });
  return { from, to, pairs: pairsBefore(to, n) - pairsBefore(from, n) };
}

function estimateRow(estimate: Estimator, i: number, n: number, out: Float64Array, start: number): void {
  if (estimate.row) estimate.row(i, out, start);
  else for (let j = i + 1, at = start; j < n; j++) out[at++] = estimate(i, j);
}

export function estimateShare({ taxa, estimate, variances }: Pairwise, share: Share, task: Task): Float64Array {
  const n = taxa.labels.length;
  const { from, to, pairs } = rowsOf(share, n);
  const values = new Float64Array(variances ? 2 * pairs : pairs);
  for (let i = from, at = 0; i < to; i++, at += n - i) {
    task.progress(at / pairs);
    estimateRow(estimate, i, n, values, at);
    if (variances) values.set(variances.subarray(i * n + i + 1, (i + 1) * n), pairs + at);
  }
  return values;
}

function merge(shares: readonly Float64Array[], n: number, values: Float64Array, variances?: Float64Array): void {
  shares.forEach((share, index) => {
    const { from, to, pairs } = rowsOf({ index, count: shares.length }, n);
    if (share.length !== (variances ? 2 * pairs : pairs)) throw new Error(`Share ${index} is of other distances.`);
    for (let i = from, at = 0; i < to; i++, at += n - i) {
      values.set(share.subarray(at, at + n - i - 1), i * n + i + 1);
      if (!variances) continue;
      for (let j = i + 1; j < n; j++) variances[i * n + j] = variances[j * n + i] = share[pairs + at + j - i - 1];
    }
  });
}

/** An n × n matrix with the estimates above its diagonal. Given all their shares, it estimates no pair itself. */
export function rawEstimates(
  { taxa, estimate, variances }: Pairwise,
  task: Task,
  shares?: readonly Float64Array[],
): Float64Array {
  const n = taxa.labels.length;
  const values = new Float64Array(n * n);
  if (shares) {
    merge(shares, n, values, variances);
    return values;
  }
  for (let i = 0; i < n; i++) {
    task.progress(pairsBefore(i, n) / (pairsBefore(n, n) || 1));
    estimateRow(estimate, i, n, values, i * n + i + 1);
  }
  return values;
}
