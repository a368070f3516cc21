// The closest tree (Hendy 1991): the compatible splits with the greatest sum of squared weights, so that the weights
// left out are least in Euclidean length. Exact: O(nm) for circular splits, and otherwise by branch and bound.
import type { Splits } from '../../blocks/splits';
import { InputError } from '../../errors';
import { MAX_SEARCH_SPLITS } from '../../limits';
import { checkTaxonCount, matrices } from '../../memory';
import { countOf } from '../../phrases';
import type { Task } from '../../task';
import { sidesOf } from '../compatibility';
import { arcsOf } from '../cycle/arcs';
import { findCycle, isCircular } from '../cycle/find-cycle';
import { ConflictIndex } from './conflict-index';
import { admitGreedily } from './greedy';
import { heaviestIndependentSet } from './independent-set';

const MAX_SEARCH_STEPS = 1e9;

export function closestTree(splits: Splits, task?: Task): number[] {
  const squares = splits.weights.map((weight) => weight * weight);
  const best = new Set(
    isCircular(splits) ? heaviestArcs(splits, squares, findCycle(splits)) : searchSplits(splits, squares, task),
  );
  // Splits of weight 0 gain nothing, but there is no cause to drop those that fit.
  const priority = squares.map((_, split) => (best.has(split) ? 1 : 0));
  return admitGreedily(sidesOf(splits), priority, splits.taxa.labels.length, (rivals) => rivals.length === 0);
}

function heaviestArcs(splits: Splits, gains: Float64Array, cycle: Int32Array): number[] {
  const n = cycle.length;
  checkTaxonCount('The search', matrices(1.5), n, 'splits');
  const { first, last } = arcsOf(splits, cycle);
  const endingAt = Array.from(cycle, (): number[] => []);
  last.forEach((place, split) => endingAt[place].push(split));
  // Within the places i to j: the best gain, and the start of the longest shorter arc to j that it uses (0 for none).
  const best = new Float64Array(n * n);
  const cut = new Int32Array(n * n);
  for (let i = n - 1; i > 0; i--) {
    for (let j = i; j < n; j++) {
      let [gain, own] = [best[i * n + j - 1], 0];
      for (const split of endingAt[j]) {
        const k = first[split];
        if (k === i) own += gains[split];
        if (k <= i || best[i * n + k - 1] + best[k * n + j] <= gain) continue;
        gain = best[i * n + k - 1] + best[k * n + j];
        cut[i * n + j] = k;
      }
      best[i * n + j] = gain + own;
    }
  }
  const chosen: number[] = [];
  const ranges = [[1, n - 1]];
  for (const [i, j] of ranges) {
    if (j < i) continue;
    chosen.push(...endingAt[j].filter((split) => first[split] === i));
    const k = cut[i * n + j];
    if (k > 0) ranges.push([i, k - 1], [k, j]);
    else ranges.push([i, j - 1]);
  }
  return chosen;
}

function searchSplits(splits: Splits, gains: Float64Array, task?: Task): number[] {
  const best =
    gains.length <= MAX_SEARCH_SPLITS && heaviestIndependentSet(conflictGraph(splits), gains, MAX_SEARCH_STEPS, task);
  if (best) return best;
  const median = splits.weights.toSorted()[Math.max(gains.length >> 1, gains.length - MAX_SEARCH_SPLITS)];
  throw new InputError(
    `These ${countOf(gains.length, 'split')} conflict too much for an exact search for the closest tree. GreedyCompatible comes close, or a WeightFilter can thin them first.`,
    {
      remedies: [
        { label: 'Use GreedyCompatible', action: 'replace', method: 'GreedyCompatible' },
        {
          label: 'Leave out the lighter splits',
          action: 'insert',
          method: 'WeightFilter',
          params: { Threshold: median },
        },
      ],
    },
  );
}

function conflictGraph(splits: Splits): number[][] {
  const index = new ConflictIndex(splits.taxa.labels.length);
  const sides = sidesOf(splits);
  for (const side of sides) index.add(side);
  return sides.map((side) => index.rivalsOf(side));
}
