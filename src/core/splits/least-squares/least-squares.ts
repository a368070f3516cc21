// Ordinary least-squares weights, none negative, for any splits (Winkworth et al. 2005). O(mn² + m²n/32 + m³).
import type { Distances } from '../../blocks/distances';
import type { Splits } from '../../blocks/splits';
import { complement, membersOf, popcount, sizeOf, type TaxonBits } from '../../blocks/taxon-bits';
import { negligible, scaleOf, warnOfLostPrecision } from '../../distances/scale';
import { InputError } from '../../errors';
import { MAX_LEAST_SQUARES_SPLITS } from '../../limits';
import { countOf, formatCount } from '../../phrases';
import { subtask, type Task } from '../../task';
import { sidesOf } from '../compatibility';
import { keepSplits } from '../filters/keep';
import { fitOf, splitDistances } from '../fit';
import { matchingDistances } from '../matching-distances';
import { improveBesideOutliers, type Weights } from './beside-outliers';
import { nnls } from './nnls';

export function leastSquaresSplits(splits: Splits, given: Distances, task: Task): Splits {
  const count = splits.weights.length;
  if (count > MAX_LEAST_SQUARES_SPLITS) {
    const threshold = splits.weights.toSorted()[count - MAX_LEAST_SQUARES_SPLITS - 1];
    throw new InputError(
      `Least squares takes at most ${formatCount(MAX_LEAST_SQUARES_SPLITS)} splits, and there are ${formatCount(count)}. Add a WeightFilter before it.`,
      {
        remedies: [
          {
            label: 'Leave out the lightest splits',
            action: 'insert',
            method: 'WeightFilter',
            params: { Threshold: threshold },
          },
        ],
      },
    );
  }
  const distances = matchingDistances(given, splits.taxa);
  const sides = sidesOf(splits);
  const gram = sharedPairs(sides, splits.taxa.labels.length);
  let dependent = 0;
  const fit = (values: Float64Array): Weights => {
    const part = subtask(task, values === distances.values ? 0 : 1, 1);
    const right = Float64Array.from(sides, (side, done) => {
      part.progress((0.1 * done) / count);
      return sumAcross(side, { ...distances, values });
    });
    const found = nnls(gram, right, splits.weights, subtask(part, 0.1, 1));
    dependent = found.dependent;
    return new Map(found.solution.entries());
  };
  const inOrder = (weights: Weights): Float64Array => splits.weights.map((_, split) => weights.get(split) ?? 0);
  const scale = scaleOf(distances.values);
  const { weights, resolution } = improveBesideOutliers(fit(distances.values), scale, {
    distances: () => distances.values,
    fit,
    pathsOf: (heavy) => splitDistances({ ...splits, weights: inOrder(heavy) }),
  });
  warnOfLostPrecision(distances, scale, resolution, task);
  const solution = inOrder(weights);
  if (dependent > 0) {
    task.warn(
      `The distances may not determine the weights: ${countOf(dependent, 'split')} can be written in terms of the others, so other weights may fit equally well.`,
    );
  }
  const noise = Math.max(resolution, negligible(scale, 0));
  const kept = [...solution.keys()].filter((split) => solution[split] > noise);
  // The old intervals were for the old weights.
  const { intervals, ...selected } = keepSplits(splits, kept, 'whose best weight is 0', task);
  const fitted = { ...selected, weights: Float64Array.from(kept, (split) => solution[split]) };
  return { ...fitted, fit: fitOf(fitted, distances), leastSquares: true };
}

function sumAcross(side: TaxonBits, { taxa, values }: Distances): number {
  const n = taxa.labels.length;
  const others = membersOf(complement(side, n));
  let sum = 0;
  for (const a of membersOf(side)) sum += others.reduce((row, b) => row + values[a * n + b], 0);
  return sum;
}

/** For each two splits, the number of pairs of taxa that both separate. */
function sharedPairs(sides: readonly TaxonBits[], n: number): Float64Array[] {
  const sizes = sides.map(sizeOf);
  const gram = sides.map(() => new Float64Array(sides.length));
  sides.forEach((side, i) => {
    for (let j = 0; j <= i; j++) {
      let both = 0;
      for (let word = 0; word < side.length; word++) both += popcount(side[word] & sides[j][word]);
      gram[i][j] = gram[j][i] = both * (n - sizes[i] - sizes[j] + both) + (sizes[i] - both) * (sizes[j] - both);
    }
  });
  return gram;
}
