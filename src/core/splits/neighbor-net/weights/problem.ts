// The problem that all solvers here share: minimise Σ w·(d − A·x)² over the pairs of places, subject to x ≥ 0.
// An arc's slope is its entry of AᵀW(d − A·x). By the Karush–Kuhn–Tucker conditions x is the optimum exactly if no slope
// is positive, and that of every positive arc is 0.
import { newTriangle, pathLengths, scatter, sumOverSeparated, type Triangle, type WeightedArcs } from '../arcs';
import { NormalMatrix, UnweightedMatrix } from '../../../kernels/neighbor-net/frontal/normal-matrix';

export interface Problem {
  readonly n: number;
  /** Scaled so that the largest is 1. A function writes them where they are needed, which spares a copy of many. */
  readonly distances: Triangle | ((out: Triangle) => Triangle);
  /** The weight w of each pair, the inverse of its variance. Absent where all are equal. */
  readonly precisions?: Triangle;
}

/** AᵀWA, for intervals that count from gap 0. */
export function normalMatrixOf({ n, precisions }: Problem): NormalMatrix {
  return precisions ? new NormalMatrix(sumOverSeparated(precisions, n, newTriangle(n)), n) : new UnweightedMatrix(n);
}

export function sumOfSquaresAt({ n, distances: given, precisions }: Problem, x: WeightedArcs): number {
  const distances = typeof given === 'function' ? given(newTriangle(n)) : given;
  const weights = scatter(x, newTriangle(n));
  const paths = pathLengths(weights, n, weights);
  let sum = 0;
  for (let pair = 0; pair < paths.length; pair++) {
    const residual = distances[pair] - paths[pair];
    sum += residual * residual * (precisions ? precisions[pair] : 1);
  }
  return sum;
}
