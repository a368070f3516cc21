// The size against which a distance or a weight counts as small. It is not the largest value, which one outlier can
// raise until all the others look like rounding. O(values), and a sort where there are outliers.
import type { Distances } from '../blocks/distances';
import { listNames, toDigits } from '../phrases';
import type { Task } from '../task';

export interface Scale {
  readonly largest: number;
  /** The largest value that is no outlier. */
  readonly ordinary: number;
}

/** An outlier is more than this many times the lower quartile of the positive values. */
const OUTLYING = 1000;
/** What rounding leaves of a sum or difference of a few values, as a share of the largest. */
const LAST_DIGITS = 8 * Number.EPSILON;

function rangeOf(values: Float64Array): { least: number; largest: number; count: number } {
  let least = Infinity;
  let largest = 0;
  let count = 0;
  for (let i = 0, { length } = values; i < length; i++) {
    const value = values[i];
    if (!(value > 0 && value < Infinity)) continue;
    count++;
    if (value > largest) largest = value;
    if (value < least) least = value;
  }
  return { least, largest, count };
}

function countBelow(values: Float64Array, limit: number): number {
  let count = 0;
  for (let i = 0, { length } = values; i < length; i++) if (values[i] < limit && values[i] > 0) count++;
  return count;
}

/** Values that are not positive and finite do not count. Without any, both sizes are 0. */
export function scaleOf(values: Float64Array): Scale {
  const { least, largest, count } = rangeOf(values);
  const limit = largest / OUTLYING;
  const small = least < limit ? countBelow(values, limit) : 0;
  if (4 * small <= count) return { largest, ordinary: largest };

  const sorted = new Float64Array(small);
  for (let i = 0, at = 0; at < small; i++) if (values[i] > 0 && values[i] < limit) sorted[at++] = values[i];
  const most = OUTLYING * sorted.sort()[Math.floor(count / 4)];
  let ordinary = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > ordinary && values[i] <= most) ordinary = values[i];
  return { largest, ordinary };
}

/** This share of the ordinary values, or what rounding leaves of the largest if that is more. */
export function negligible({ largest, ordinary }: Scale, share: number): number {
  return Math.max(share * ordinary, LAST_DIGITS * largest);
}

/** The median, over the taxa, of the distance to the nearest taxon that differs. */
export function neighborDistance({ taxa, values }: Distances): number {
  const n = taxa.labels.length;
  const nearest = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let least = Infinity;
    for (let at = i * n, end = at + n; at < end; at++) if (values[at] < least && values[at] > 0) least = values[at];
    nearest[i] = least;
  }
  return nearest.sort()[n >> 1];
}

/** The start of a warning. The outliers are the taxa that lie far from most others, or else the farthest pair. */
export function describeOutliers({ taxa: { labels }, values }: Distances, { largest, ordinary }: Scale): string {
  const n = labels.length;
  const far = labels.filter(
    (_, taxon) => 2 * values.subarray(taxon * n, (taxon + 1) * n).filter((value) => value > ordinary).length > n,
  );
  const pair = values.indexOf(largest);
  const where =
    far.length > 0 && 2 * far.length < n
      ? `from ${listNames(far)} to the other taxa`
      : `between groups of taxa, such as those of ${labels[Math.floor(pair / n)]} and ${labels[pair % n]},`;
  return `The distances ${where} reach ${toDigits(largest, 3)}, and the rest only ${toDigits(ordinary, 3)}.`;
}

/** Whether the outliers stand so far apart that a drawing shows little else. */
export function isDwarfed({ largest, ordinary }: Scale): boolean {
  return largest > 100 * ordinary;
}

/** Warns if the errors of a method, or those of the distances' last digits, are large enough to matter. */
export function warnOfLostPrecision(distances: Distances, scale: Scale, error: number, task?: Task): void {
  const resolution = Math.max(error, LAST_DIGITS * scale.largest);
  const loss = `rounding hides lengths below about ${toDigits(resolution, 1)}, so splits may be missing or wrong`;
  if (resolution > 1e-5 * scale.ordinary) {
    task?.warn(
      `${describeOutliers(distances, scale)} Beside these, ${loss}. Exclude the distant taxa, or check their distances.`,
    );
    return;
  }
  // Many tight groups far apart have no outliers. Neighbours that differ only in the last digits are identical.
  const near = neighborDistance(distances);
  if (near < 100 * resolution && near > LAST_DIGITS * scale.largest) {
    task?.warn(
      `Most taxa lie within ${toDigits(near, 3)} of another, but the distances reach ${toDigits(scale.largest, 3)}. Beside these, ${loss}. Analyse each group of close taxa by itself.`,
    );
  }
}

/** Sums and differences of a few of these distances that lie within this of 0 are rounding error. */
export function roundingTolerance(distances: Distances, task?: Task): number {
  const scale = scaleOf(distances.values);
  const tolerance = negligible(scale, 1e-12);
  warnOfLostPrecision(distances, scale, tolerance, task);
  return tolerance;
}
