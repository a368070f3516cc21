// One track as a lane or as a row of a heat map. Where it has no value nothing is drawn, and a zero is a line or a tint.
import type { Track } from '../../../core/blocks/tracks';
import * as StrictMath from '../../../core/strict-math';
import type { Path } from '../../../kit/shapes';
import type { ViewContext } from '../../../kit/view';
import { mixed } from '../../styling/colors';
import { line } from '../axes';
import type { Column, MemberAxis, Span } from './member-axis';

export interface Band {
  readonly top: number;
  readonly bottom: number;
}

interface Filled extends Column {
  readonly low: number;
  readonly high: number;
  readonly mean: number;
}

const SHADES = 12;
const ROUNDING = 1e-9;

export const box = (left: number, right: number, { top, bottom }: Band, fill: string): Path => ({
  kind: 'path',
  points: [left, top, right, top, right, bottom, left, bottom],
  closed: true,
  fill,
});

/** As they are drawn: the smallest p is the highest peak. */
export const heightsOf = ({ values, isProbability }: Track): Float64Array =>
  isProbability ? values.map((p) => -StrictMath.log(Math.max(p, Number.MIN_VALUE)) / Math.LN10) : values;

/** It rises from zero, where other figures are drawn between their extremes. */
export const hasPeaks = ({ split, isProbability }: Track): boolean => split !== undefined || isProbability === true;

function summaryOf(values: Float64Array, { first, last }: Span): Pick<Filled, 'low' | 'high' | 'mean'> | undefined {
  let [low, high, sum, count] = [Infinity, -Infinity, 0, 0];
  for (const value of values.subarray(first, last + 1)) {
    if (Number.isNaN(value)) continue;
    [low, high, sum, count] = [Math.min(low, value), Math.max(high, value), sum + value, count + 1];
  }
  return count > 0 ? { low, high, mean: sum / count } : undefined;
}

/** The columns that have values, in runs without a gap. */
function runsOf(values: Float64Array, { columns }: MemberAxis): Filled[][] {
  const runs: Filled[][] = [];
  let reached = -Infinity;
  for (const column of columns) {
    const summary = summaryOf(values, column);
    if (!summary) continue;
    if (column.left - reached > 0.01) runs.push([]);
    runs[runs.length - 1].push({ ...column, ...summary });
    reached = column.right;
  }
  return runs;
}

/** The least and the greatest height of a lane. Nothing if it has no value. */
export function rangeOf(track: Track, span: Span): readonly [number, number] | undefined {
  const summary = summaryOf(heightsOf(track), span);
  if (!summary) return undefined;
  const [low, high] = [hasPeaks(track) ? 0 : summary.low, summary.high];
  // A lane is stretched to its extremes, which would make peaks of rounding errors.
  if (high - low > ROUNDING * Math.max(Math.abs(high), track.split ? 0 : 1)) return [low, high];
  return [low, low];
}

/** A tint behind a lane, wherever it has values. */
export function groundShapes(track: Track, axis: MemberAxis, band: Band, colors: ViewContext['colors']): Path[] {
  const [tint, { top, bottom }] = [mixed(colors.background, colors.grid, 0.5), band];
  return runsOf(track.values, axis).map((run) =>
    box(run[0].left, run[run.length - 1].right, { top: top - 1, bottom: bottom + 1 }, tint),
  );
}

/** A column of several members reaches the most extreme of them, so that no peak is lost. */
export function laneShapes(track: Track, axis: MemberAxis, { top, bottom }: Band, color: string): Path[] {
  const [low, high] = rangeOf(track, axis) ?? [0, 0];
  const level = hasPeaks(track) ? bottom : (top + bottom) / 2;
  const yOf = (value: number): number =>
    high > low ? bottom - ((bottom - top) * (value - low)) / (high - low) : level;
  const runs = runsOf(heightsOf(track), axis);
  if (hasPeaks(track)) {
    return runs.flatMap((run): Path[] => {
      const [{ left }, { right }] = [run[0], run[run.length - 1]];
      const outline = run.flatMap((column) => [column.left, yOf(column.high), column.right, yOf(column.high)]);
      return [
        { kind: 'path', points: [left, bottom, ...outline, right, bottom], closed: true, fill: color },
        line([left, bottom, right, bottom], color),
      ];
    });
  }
  // A line between genes or methods would show a trend that is not there.
  const joined = axis.chromosomes.length > 0 ? runs : runs.flat().map((column) => [column]);
  const pen = { width: axis.chromosomes.length > 0 ? 1 : 2 };
  const cornersOf = (column: Filled): number[] => [column.left, yOf(column.low), column.right, yOf(column.high)];
  return joined.map((run) => line(run.flatMap(cornersOf), color, pen));
}

/** The weight that has the full colour. A few outliers must not make all else pale. */
export function fullWeight(tracks: readonly Track[], { first, last }: Span): number {
  const weights = Float64Array.from(
    tracks.flatMap(({ values }) => [...values.subarray(first, last + 1).filter((weight) => weight > 0)]),
  ).sort();
  return weights.at(Math.ceil(0.98 * (weights.length - 1))) ?? 0;
}

export function shadeOf(share: number, { grid, accent }: ViewContext['colors']): string {
  return mixed(grid, accent, Math.round(SHADES * Math.min(1, share || 0)) / SHADES);
}

/** A column of several members has their mean. */
export function heatShapes(track: Track, axis: MemberAxis, band: Band, full: number, context: ViewContext): Path[] {
  return runsOf(track.values, axis).flatMap((run) => {
    const shades = run.map(({ mean }) => shadeOf(mean / full, context.colors));
    const starts = [...run.keys()].filter((at) => shades[at] !== shades[at - 1]);
    const end = run[run.length - 1].right;
    // Each reaches under the next, or the background would show between them.
    return starts.map((at, place) =>
      box(run[at].left, Math.min(end, (run.at(starts[place + 1] ?? Infinity)?.left ?? end) + 1), band, shades[at]),
    );
  });
}
