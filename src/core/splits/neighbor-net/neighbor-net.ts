// NeighborNet (Bryant and Moulton 2004): a circular order of the taxa, and least-squares weights for its splits.
import type { Distances } from '../../blocks/distances';
import { splitsFrom, type Splits } from '../../blocks/splits';
import { bitsOf } from '../../blocks/taxon-bits';
import { NEIGHBOR_NET_THRESHOLD } from '../../choices';
import {
  describeOutliers,
  isDwarfed,
  negligible,
  neighborDistance,
  scaleOf,
  warnOfLostPrecision,
  type Scale,
} from '../../distances/scale';
import { InputError } from '../../errors';
import { onMachine } from '../../kernels/machine';
import { MOST_SPLITS_FOR_AIC } from '../../limits';
import { countOf, formatCount, toDigits } from '../../phrases';
import { subtask, type Task } from '../../task';
import { identityCycle, startingAt } from '../cycle/arcs';
import { fitOf } from '../fit';
import { improveBesideOutliers, type Weights } from '../least-squares/beside-outliers';
import { gapsOf, inCycleOrder, newTriangle, pathLengths, scatter, type WeightedArcs } from './arcs';
import { canonicalOrder } from './canonical-order';
import { orderTaxa, type Ordering } from './cycle';
import { checkVarianceModel, precisionsOf, type VarianceModel } from './precisions';
import { maxNorm } from '../../kernels/neighbor-net/solver/vectors';
import { eliminateByAic } from './weights/aic';
import { circularWeights, refit } from './weights/circular-weights';
import type { Problem } from './weights/problem';

export interface NeighborNetOptions {
  readonly variance?: VarianceModel;
  readonly minimizeAic?: boolean;
  /** Splits lighter than this share of the largest distance, outliers aside, are left out. */
  readonly threshold?: number;
  /** Whether to read the taxa in an order that follows from the distances, instead of that of the input. */
  readonly canonical?: boolean;
}

/** Left-out splits that together weigh less than this share of the largest distance change no picture. */
const NEGLIGIBLE_WEIGHT = 1e-3;

function withLeastAic(problem: Problem, optimum: WeightedArcs, task: Task): WeightedArcs {
  if (optimum.arcs.length > MOST_SPLITS_FOR_AIC) {
    throw new InputError(
      `Minimize_AIC takes up to ${formatCount(MOST_SPLITS_FOR_AIC)} splits, and this network has ` +
        `${formatCount(optimum.arcs.length)}. Use fewer taxa, or turn it off and add a WeightFilter.`,
      {
        remedies: [
          { label: 'Turn off Minimize_AIC', action: 'set', params: { Minimize_AIC: false } },
          { label: 'Choose fewer taxa', action: 'insert', method: 'TaxaFilter' },
        ],
      },
    );
  }
  const reduced = eliminateByAic(problem, optimum, task);
  return reduced.arcs.length < optimum.arcs.length ? refit(problem, reduced) : optimum;
}

function arcsOf(weights: Weights, unit = 1): WeightedArcs {
  return { arcs: Int32Array.from(weights.keys()), weights: Float64Array.from(weights.values(), (own) => own / unit) };
}

function weightsOf({ arcs, weights }: WeightedArcs, unit: number): Weights {
  return new Map(Array.from(arcs, (arc, i) => [arc, weights[i] * unit]));
}

function fitWeights(
  distances: Distances,
  scale: Scale,
  { cycle, clusters }: Ordering,
  { variance = 'OrdinaryLeastSquares', minimizeAic }: NeighborNetOptions,
  task: Task,
): WeightedArcs & { optimal: boolean } {
  const n = cycle.length;
  const precisions = precisionsOf(distances, cycle, variance, task);
  const unit = scale.largest || 1;
  const problem: Problem = { n, distances: (out) => inCycleOrder(distances.values, cycle, out, unit), precisions };
  const share = minimizeAic ? 0.2 : 1;
  let optimal = true;
  const fit = (posed: Problem, ownUnit: number): Weights => {
    const optimum = circularWeights(
      posed,
      clusters,
      subtask(task, posed === problem ? 0 : share, share, 'Weighing the splits'),
    );
    optimal &&= optimum.optimal;
    return weightsOf(optimum, ownUnit);
  };
  const { weights, resolution } = improveBesideOutliers(fit(problem, unit), scale, {
    distances: () => inCycleOrder(distances.values, cycle),
    fit(rest) {
      const restUnit = maxNorm(rest) || 1;
      return fit({ ...problem, distances: rest.map((distance) => distance / restUnit) }, restUnit);
    },
    pathsOf: (heavy) => pathLengths(scatter(arcsOf(heavy), newTriangle(n)), n, newTriangle(n)),
  });
  warnOfLostPrecision(distances, scale, resolution, task);
  if (!optimal) {
    task.warn(
      `The search for the best weights stopped short, with ${countOf(weights.size, 'split')}. ` +
        'They fit the distances a little worse than is possible.',
    );
  }
  if (!minimizeAic) return { ...arcsOf(weights), optimal };
  const chosen = withLeastAic(problem, arcsOf(weights, unit), subtask(task, share, 1, 'Removing weak splits'));
  return { ...arcsOf(weightsOf(chosen, unit)), optimal };
}

export function neighborNet(distances: Distances, task: Task, options: NeighborNetOptions = {}): Splits {
  const { taxa, values } = distances;
  const n = taxa.labels.length;
  const { variance = 'OrdinaryLeastSquares', threshold = NEIGHBOR_NET_THRESHOLD } = options;
  checkVarianceModel(distances, variance);
  const scale = scaleOf(values);
  if (isDwarfed(scale)) {
    task.warn(
      `${describeOutliers(distances, scale)} The large ones dominate the drawing and the fit, which says little of the rest.`,
    );
  }
  const order = options.canonical ? canonicalOrder(distances, scale) : identityCycle(n);
  const ordering = orderTaxa(values, order, subtask(task, 0, 0.25, 'Ordering the taxa'), scale);
  const { cycle } = ordering;
  const { arcs, weights, optimal } = fitWeights(distances, scale, ordering, options, subtask(task, 0.25, 0.98));

  const least = negligible(scale, threshold);
  const kept = [...arcs.keys()].filter((i) => weights[i] >= least).sort((i, j) => arcs[i] - arcs[j]);
  const lost = weights.reduce((sum, weight) => (weight < least ? sum + weight : sum), 0);
  // Many tight groups far apart have no outliers, and yet all that lies within them may be lighter than the threshold.
  const isLoss =
    lost > NEGLIGIBLE_WEIGHT * scale.ordinary || (lost > negligible(scale, 0) && lost > neighborDistance(distances));
  if (isLoss) {
    const reason = least > threshold * scale.ordinary ? 'Rounding' : 'Threshold';
    const share = `${threshold} of the largest distance${scale.ordinary < scale.largest ? ' that is no outlier' : ''}`;
    task.warn(
      `${reason} left out ${countOf(arcs.length - kept.length, 'split')} lighter than ` +
        `${toDigits(least, 3)}${reason === 'Threshold' ? ` (${share})` : ''}, with a total weight of ${toDigits(lost, 3)}.`,
    );
  }
  const splits = splitsFrom(
    taxa,
    kept.map((i) => ({ side: bitsOf(cycle.subarray(...gapsOf(arcs[i], n)), n), weight: weights[i] })),
    { cycle: startingAt(cycle, 0), leastSquares: optimal && !isLoss },
  );
  // The machine's memory is free again, and the paths need as much.
  const fit = onMachine(({ call, doubles }) => fitOf(splits, distances, doubles(call.newDoubles((n * (n - 1)) / 2))));
  task.progress(1);
  return { ...splits, fit };
}
