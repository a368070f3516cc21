// The matrix of a distance that is estimated pair by pair. Every method from characters to distances ends here.
import type { Distances } from '../blocks/distances';
import type { Taxa } from '../blocks/taxa';
import { InputError, type Remedy } from '../errors';
import { countOf, listNames } from '../phrases';
import type { Task } from '../task';
import { rawEstimates, type OfPair, type Pairwise } from './shares';

/** What an estimator returns for a pair that has no site to compare. */
export const NO_OVERLAP = NaN;
/** What it returns for a pair too different for its model. */
export const SATURATED = Infinity;

/**
 * Estimates each pair, and puts a stand-in, with a warning, where that gives no number. From `shares` that other threads
 * have estimated, the result, warnings and errors are exactly those of a single run.
 */
export function pairMatrix(pairwise: Pairwise, task: Task, shares?: readonly Float64Array[]): Distances {
  const { taxa, observed = (): number => 0, finish = (distances): Distances => distances } = pairwise;
  const n = taxa.labels.length;
  const values = rawEstimates(pairwise, task, shares);
  const disjoint: number[] = [];
  const saturated: number[] = [];
  let largest = 0;
  for (let i = 0; i < n; i++) largest = Math.max(largest, mirrorRow(values, n, i, saturated, disjoint));
  if (saturated.length > 0) replaceSaturated(taxa, values, saturated, largest, observed, task);
  if (disjoint.length > 0) replaceDisjoint(taxa, values, disjoint, largest, task);
  return finish({ type: 'distances', taxa, values });
}

/** Copies a row's estimates below the diagonal, lists those that are no distance, and returns the largest of the others. */
function mirrorRow(values: Float64Array, n: number, i: number, saturated: number[], disjoint: number[]): number {
  let largest = 0;
  for (let j = i + 1; j < n; j++) {
    // Rounding can leave -0 or a tiny negative number.
    const distance = values[i * n + j] <= 0 ? 0 : values[i * n + j];
    values[i * n + j] = values[j * n + i] = distance;
    if (distance <= largest) continue;
    if (distance < SATURATED) largest = distance;
    else (distance === SATURATED ? saturated : disjoint).push(i * n + j);
  }
  return largest;
}

export function leaveOut(labels: readonly string[]): Remedy {
  return {
    label: `Leave out ${listNames(labels)}`,
    action: 'insert',
    method: 'TaxaFilter',
    params: { Exclude: labels },
  };
}

function replaceSaturated(
  taxa: Taxa,
  values: Float64Array,
  pairs: number[],
  largest: number,
  observed: OfPair,
  task: Task,
): void {
  const problem = `${describePairs(pairs, 'is', 'are')} too different for this model to give a distance`;
  if (largest === 0) {
    throw new InputError(`${problem}, and no other pair gives a scale: ${namePairs(taxa, pairs)}.`, {
      remedies: [{ label: 'Use uncorrected distances', action: 'replace', method: 'UncorrectedP' }],
    });
  }
  const n = taxa.labels.length;
  for (const pair of pairs) setPair(values, n, pair, Math.max(2 * largest, observed(Math.floor(pair / n), pair % n)));
  const raised = pairs.some((pair) => values[pair] > 2 * largest);
  const share = pairs.length / ((n * (n - 1)) / 2);
  const verdict =
    share > 0.1 ? ` That is ${Math.round(100 * share)}% of all pairs, so what follows is largely guesswork.` : '';
  const standIn =
    `Twice the largest other distance, ${(2 * largest).toPrecision(4)}, stands in for the distance` +
    (raised ? ', or the proportion of differing sites where that is more.' : '.');
  task.warn(`${problem} (saturated): ${namePairs(taxa, pairs)}. ${standIn}${verdict}`);
}

function replaceDisjoint(taxa: Taxa, values: Float64Array, pairs: number[], largest: number, task: Task): void {
  const n = taxa.labels.length;
  const isolated = taxa.labels.filter((_, i) =>
    values.subarray(i * n, (i + 1) * n).every((value, j) => j === i || Number.isNaN(value)),
  );
  if (isolated.length === n) throw new InputError(`${listNames(isolated)} have no site in common to compare.`);
  if (isolated.length > 0) {
    const names = listNames(isolated);
    throw new InputError(`No distance can be given for ${names}: there is no site in common with any other taxon.`, {
      remedies: [leaveOut(isolated)],
    });
  }
  // All are estimated before any is stored, so that the order of the taxa does not matter.
  const estimates = pairs.map((pair) => {
    const [first, second] = [pair - (pair % n), (pair % n) * n];
    let least = Infinity;
    for (let k = 0; k < n; k++) {
      const larger = Math.max(values[first + k], values[second + k]);
      if (larger < least) least = larger;
    }
    return least === Infinity ? largest : least;
  });
  pairs.forEach((pair, index) => setPair(values, n, pair, estimates[index]));
  task.warn(
    `${describePairs(pairs, 'has', 'have')} no site in common: ${namePairs(taxa, pairs)}. In place of the distance ` +
      'stands a rough guess from the taxon closest to both (or the largest distance, if none links them).',
  );
}

function setPair(values: Float64Array, n: number, pair: number, distance: number): void {
  values[pair] = values[(pair % n) * n + Math.floor(pair / n)] = distance;
}

function describePairs(pairs: readonly number[], singular: string, plural: string): string {
  return `${countOf(pairs.length, 'pair')} of taxa ${pairs.length === 1 ? singular : plural}`;
}

function namePairs({ labels }: Taxa, pairs: readonly number[]): string {
  const n = labels.length;
  const names = pairs.slice(0, 6).map((pair) => `${labels[Math.floor(pair / n)]} – ${labels[pair % n]}`);
  return listNames(names, 6, pairs.length);
}
