// Backward elimination of splits by Akaike's criterion, AIC = N·ln(sum of squares / N) + 2k for N pairs and k splits.
//
// Removing arc j and refitting raises the sum of squares by x(j)² / C(j, j), where C is the inverse of the normal matrix.
// The cheapest removal never makes another weight negative: that weight would pass 0 on the way, at a lower cost.
// C is built and updated by changes of rank one, in O(k³) time and k²/2 numbers.
import * as StrictMath from '../../../strict-math';
import type { Task } from '../../../task';
import type { WeightedArcs } from '../arcs';
import { Intervals } from '../../../kernels/neighbor-net/frontal/hierarchy';
import { normalMatrixOf, sumOfSquaresAt, type Problem } from './problem';

/** Where row i starts in a lower triangle with its diagonal. */
const rowOf = (i: number): number => (i * (i + 1)) >> 1;
const at = (i: number, j: number): number => (i > j ? rowOf(i) + j : rowOf(j) + i);

/** Adds `scale` · v·vᵀ to the leading rows. */
function addOuterProduct(matrix: Float64Array, v: Float64Array, scale: number): void {
  for (let i = 0; i < v.length; i++) {
    for (let j = 0, row = rowOf(i), factor = scale * v[i]; j <= i; j++) matrix[row + j] += factor * v[j];
  }
}

/** The inverse of the normal matrix, grown by one arc at a time. */
function inverseOf(problem: Problem, arcs: Int32Array, onRow: (rows: number) => void): Float64Array {
  const matrix = normalMatrixOf(problem);
  const { from, to } = new Intervals(arcs, problem.n, 0);
  const inverse = new Float64Array(rowOf(arcs.length));
  for (let next = 0; next < arcs.length; next++) {
    onRow(next);
    const column = new Float64Array(next + 1).map((_, i) => matrix.entry(from[i], to[i], from[next], to[next]));
    const regression = new Float64Array(next + 1);
    for (let i = 0; i < next; i++) {
      const row = rowOf(i);
      const own = column[i];
      let sum = inverse[row + i] * own;
      for (let j = 0; j < i; j++) {
        sum += inverse[row + j] * column[j];
        regression[j] += inverse[row + j] * own;
      }
      regression[i] = sum;
    }
    regression[next] = -1;
    const unexplained = regression.reduce((sum, coefficient, i) => sum - coefficient * column[i], 0);
    addOuterProduct(inverse, regression, 1 / unexplained);
  }
  return inverse;
}

/** From a least-squares fit, removes the arc that matters least for as long as that lowers the AIC. */
export function eliminateByAic(problem: Problem, optimum: WeightedArcs, task: Task): WeightedArcs {
  const [arcs, weights] = [optimum.arcs.slice(), optimum.weights.slice()];
  const done = (rows: number): number => StrictMath.pow(rows / (arcs.length || 1), 3);
  const inverse = inverseOf(problem, arcs, (rows) => task.progress(0.7 * done(rows)));
  const affordableShare = StrictMath.expm1(2 / ((problem.n * (problem.n - 1)) / 2));
  let sumOfSquares = sumOfSquaresAt(problem, optimum);
  let count = arcs.length;
  for (;;) {
    task.progress(1 - 0.3 * done(count));
    let [weakest, rise] = [-1, affordableShare * sumOfSquares];
    for (let i = 0; i < count; i++) {
      const cost = (weights[i] * weights[i]) / inverse[at(i, i)];
      if (cost < rise) [weakest, rise] = [i, cost];
    }
    if (weakest < 0) return { arcs: arcs.slice(0, count), weights: weights.slice(0, count) };

    sumOfSquares += rise;
    const column = new Float64Array(count).map((_, i) => inverse[at(i, weakest)]);
    const shift = weights[weakest] / column[weakest];
    for (let i = 0; i < count; i++) weights[i] = Math.max(0, weights[i] - shift * column[i]);
    addOuterProduct(inverse, column, -1 / column[weakest]);
    // The last arc takes the free place.
    count--;
    for (let i = 0; i < count; i++) inverse[at(i, weakest)] = inverse[at(i === weakest ? count : i, count)];
    [arcs[weakest], weights[weakest]] = [arcs[count], weights[count]];
  }
}
