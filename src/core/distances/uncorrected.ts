// Observed differences between sequences, in O(taxa² · sites / 32).
import type { Characters } from '../blocks/characters';
import * as StrictMath from '../strict-math';
import type { Task } from '../task';
import { ambiguityCounter, warnOfIgnoredAmbiguity, type AmbiguityRule } from './ambiguity';
import { differenceCounter, differenceRows } from './counting/differences';
import { NO_OVERLAP, SATURATED } from './pair-matrix';
import type { Pairwise } from './shares';

export interface Comparing {
  readonly ambiguity: AmbiguityRule;
  /** Otherwise a gap is missing data. */
  readonly gapIsState: boolean;
}

type DistanceOf = (different: number, compared: number) => number;

const shareOf: DistanceOf = (different, compared) => different / compared;
const numberOf: DistanceOf = (different) => different;
const poisson: DistanceOf = (different, compared) =>
  different < compared ? -StrictMath.log1p(-different / compared) : SATURATED;

/** The share of the compared sites that differ, or without `normalize` their number. */
export function uncorrectedP(
  characters: Characters,
  options: Comparing & { readonly normalize: boolean },
  task: Task,
): Pairwise {
  return fromDifferences(characters, options, task, options.normalize ? shareOf : numberOf);
}

/** The Poisson correction, −ln(1 − p). */
export function logHamming(characters: Characters, options: Comparing, task: Task): Pairwise {
  return fromDifferences(characters, options, task, poisson);
}

function writeRow(counts: Float64Array, distanceOf: DistanceOf, out: Float64Array, start: number): void {
  for (let at = 0, pair = start; at < counts.length; at += 2)
    out[pair++] = counts[at] > 0 ? distanceOf(counts[at + 1], counts[at]) : NO_OVERLAP;
}

function fromDifferences(
  characters: Characters,
  { ambiguity, gapIsState }: Comparing,
  task: Task,
  distanceOf: DistanceOf,
): Pairwise {
  const count = differenceCounter(characters, gapIsState);
  const addAmbiguous = ambiguity === 'Ignore' ? undefined : ambiguityCounter(characters, ambiguity, gapIsState);
  if (!addAmbiguous) warnOfIgnoredAmbiguity(characters, task);
  const estimate = (i: number, j: number): number => {
    const sums = count(i, j);
    addAmbiguous?.(i, j, sums);
    return sums.compared > 0 ? distanceOf(sums.different, sums.compared) : NO_OVERLAP;
  };
  const countRow = differenceRows(characters, gapIsState);
  const row = (i: number, out: Float64Array, start: number): void => writeRow(countRow(i), distanceOf, out, start);
  // A pair is saturated here only if it differs at every site.
  return {
    taxa: characters.taxa,
    estimate: addAmbiguous ? estimate : Object.assign(estimate, { row }),
    observed: () => 1,
  };
}
