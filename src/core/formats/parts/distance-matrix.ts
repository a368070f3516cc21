import type { Distances } from '../../blocks/distances';
import type { Taxa } from '../../blocks/taxa';
import { negligible, scaleOf } from '../../distances/scale';
import { InputError, type TextLocation } from '../../errors';
import { countOf, listNames } from '../../phrases';
import * as StrictMath from '../../strict-math';
import type { Task } from '../../task';

export interface ReadMatrix {
  readonly taxa: Taxa;
  /** `values[i * n + j]`, NaN where the file gives no value, as in the other half of a triangle. It becomes the block's. */
  readonly values: Float64Array;
  /** Where the file has, or should have, the entry of row i and column j. */
  readonly locate: (i: number, j: number) => TextLocation;
}

/** Below this share of the ordinary distances, a value is the noise of floating-point arithmetic. */
const NOISE = 1e-9;
/** An estimate such as Fst falls below 0 by chance: by the first of these in any table, and by the second among larger values. */
const [BARELY_NEGATIVE, SLIGHTLY_NEGATIVE] = [0.02, 0.1];

/** Completes a matrix from either half. Refuses one that is not a table of distances, naming the first pair at fault. */
export function checkedDistances({ taxa, values, locate }: ReadMatrix, task: Task): Distances {
  const { labels } = taxa;
  const n = labels.length;
  const scale = scaleOf(values);
  const noise = negligible(scale, NOISE);
  const floor = -Math.max(noise, BARELY_NEGATIVE, Math.min(SLIGHTLY_NEGATIVE, scale.largest));
  const refuse = (message: string, i: number, j: number): never => {
    throw new InputError(message, { location: locate(i, j) });
  };
  const pair = (i: number, j: number): string => `${labels[Math.min(i, j)]} and ${labels[Math.max(i, j)]}`;
  const entry = (i: number, j: number): number => {
    const value = values[i * n + j];
    if (value === Infinity) refuse(`The distance between ${pair(i, j)} is infinite.`, i, j);
    if (value < floor) {
      refuse(`The distance between ${pair(i, j)} is negative (${value}). If it is an estimate near 0, write 0.`, i, j);
    }
    return Math.max(value, 0);
  };
  const averaged: string[] = [];
  const raised: string[] = [];
  let [averagedCount, raisedCount, lowest] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    const own = values[i * n + i];
    if (Math.abs(own) > noise) {
      refuse(`The distance of ${labels[i]} to itself is ${own}, not 0. Are these similarities?`, i, i);
    }
    values[i * n + i] = 0;
    for (let j = firstDoubtful(values, n, i, 0); j < i; j = firstDoubtful(values, n, i, j + 1)) {
      const lower = entry(i, j);
      const upper = entry(j, i);
      const least = Math.min(values[i * n + j] || 0, values[j * n + i] || 0);
      if (least < -noise && raisedCount++ < 3) raised.push(`(${pair(i, j)})`);
      lowest = Math.min(lowest, least);
      let value = Number.isNaN(lower) ? upper : lower;
      if (Number.isNaN(value)) {
        refuse(`The distance between ${pair(i, j)} is undefined. Give it a value, or remove one of the two.`, i, j);
      }
      if (Math.abs(lower - upper) > noise) {
        if (!differByRounding(lower, upper)) {
          const values = `${labels[j]} to ${labels[i]} is ${upper}, but ${labels[i]} to ${labels[j]} is ${lower}`;
          refuse(`The matrix is not symmetric: ${values}.`, i, j);
        }
        value = (lower + upper) / 2;
        if (averagedCount++ < 3) averaged.push(`(${pair(i, j)})`);
      }
      values[i * n + j] = values[j * n + i] = value;
    }
  }
  if (raisedCount > 0) {
    task.warn(
      `Set ${countOf(raisedCount, 'slightly negative distance')} to 0 (the lowest was ${lowest}): ` +
        `${listNames(raised, 3, raisedCount)}.`,
    );
  }
  if (averagedCount > 0) {
    task.warn(
      `The two halves of the matrix differ in the last digit for ${countOf(averagedCount, 'pair')}, ` +
        `so their mean is used: ${listNames(averaged, 3, averagedCount)}.`,
    );
  }
  return { type: 'distances', taxa, values };
}

/** Completes the pairs (i, j), from `j` on, up to the first that is not plainly a distance, given once or twice alike. */
function firstDoubtful(values: Float64Array, n: number, i: number, j: number): number {
  for (; j < i; j++) {
    const lower = values[i * n + j];
    const upper = values[j * n + i];
    const value = Number.isNaN(lower) ? upper : lower;
    if (!(value > 0 && value < Infinity)) break;
    if (lower === upper) continue;
    if (!Number.isNaN(lower - upper)) break;
    values[i * n + j] = values[j * n + i] = value;
  }
  return j;
}

/** By one unit in the last decimal place of the shorter, and by at most 1 %: so 3 and 4, or 0.1 and 0.2, do not. */
function differByRounding(a: number, b: number): boolean {
  const lastPlace = (value: number): number => {
    const [digits, exponent] = value.toExponential().split('e');
    return StrictMath.pow(10, Number(exponent) - Math.max(digits.length - 2, 0));
  };
  if (Number.isInteger(a) && Number.isInteger(b)) return false;
  const unit = Math.max(lastPlace(a), lastPlace(b), 1e-6 * a);
  return Math.abs(a - b) <= Math.min(1.001 * unit, 0.01 * Math.max(a, b));
}
