// Least squares on a given set of arcs, whatever the signs. With equal weights one frontal factorisation solves it. With
// other weights conjugate gradients do, preconditioned by the factorisation for similar, hierarchical ones. Where so many
// arcs cross that a factorisation is dear, the preconditioner is a local inverse. Portable.
import { mark, release } from '../../twins/heap';
import { toReal, type int } from '../../twins/portable';
import { factorise, type Factor } from '../frontal/factor';
import { planFronts, type Fronts } from '../frontal/fronts';
import { dissect, Hierarchy } from '../frontal/hierarchy';
import { NormalMatrix, UnweightedMatrix } from '../frontal/normal-matrix';
import { solve } from '../frontal/solve';
import { sumOverSeparated, type Triangle } from '../triangle';
import { LocalInverse } from './local-inverse';
import { NormalProduct } from './normal-product';
import { RightSide } from './right-side';
import { dot, maxNorm } from './vectors';

/** Slopes below this share of the largest slope at x = 0 are rounding. */
const SLOPE_TOLERANCE = 1e-13;
const MOST_ITERATIONS = 3000;

/** Whether a factorisation costs more than building the local inverse and iterating with it. */
export function isDense(cost: number, arcCount: int, n: int): boolean {
  return cost > 50 * toReal(n * n) + 6000 * toReal(arcCount);
}

function precondition(factor: Factor | null, inverse: LocalInverse | null, residual: Float64Array): Float64Array {
  if (factor) return solve(factor, residual);
  return inverse ? inverse.times(residual) : residual;
}

export class Subspace {
  /** Slopes up to this size count as 0. */
  readonly tolerance: number;
  readonly rightSide: RightSide;
  /** What is factorised, and the hierarchy that it needs, if any. */
  private matrix: NormalMatrix;
  private hierarchy: Hierarchy | null = null;
  private slack: number = 0;
  /** The excess sum of squares that an iterative solve may leave. Negative until the first such solve sets it. */
  private goal: number = -1;

  /** `precisions` is empty where all pairs weigh the same. */
  constructor(
    readonly n: int,
    readonly distances: Triangle,
    readonly precisions: Triangle,
  ) {
    const rightSide = new RightSide(n, distances, precisions);
    this.rightSide = rightSide;
    this.tolerance = SLOPE_TOLERANCE * rightSide.largest();
    this.matrix = new UnweightedMatrix(n);
  }

  /** Takes the result of `hierarchicalWeights`: the gap that divides each region, and the weight that each arc separates. */
  useSimilarWeights(origin: int, divisions: Int32Array, separated: Triangle): void {
    const hierarchy = new Hierarchy(this.n, origin, divisions.length);
    for (let region = divisions.length - 1; region >= 0; region--) hierarchy.divide(region, divisions[region]);
    this.hierarchy = hierarchy;
    this.matrix = new NormalMatrix(separated, this.n);
  }

  plan(arcs: Int32Array): Fronts {
    const hierarchy = this.hierarchy;
    return planFronts(arcs, hierarchy ? hierarchy : dissect(arcs, this.n));
  }

  /** From now on an iterative solve may leave this share of the error that the next one starts with. */
  aim(slack: number): void {
    this.slack = slack;
    this.goal = -1;
  }

  /** Replaces the weights, at which an iterative solve begins, by the solution. Returns the cost of the plan. */
  solve(arcs: Int32Array, rightSide: Float64Array, weights: Float64Array): number {
    const fronts = this.plan(arcs);
    if (isDense(fronts.cost, arcs.length, this.n)) {
      const separated = this.precisions.slice();
      if (separated.length > 0) sumOverSeparated(separated, this.n, separated);
      const inverse = new LocalInverse(new NormalMatrix(separated, this.n), arcs, this.n);
      this.conjugateGradients(arcs, rightSide, weights, null, inverse);
    } else if (this.hierarchy) {
      this.conjugateGradients(arcs, rightSide, weights, factorise(fronts, this.matrix), null);
    } else {
      const solution = solve(factorise(fronts, this.matrix), rightSide);
      for (let i = 0; i < arcs.length; i++) weights[i] = solution[i];
    }
    return fronts.cost;
  }

  private conjugateGradients(
    arcs: Int32Array,
    rightSide: Float64Array,
    x: Float64Array,
    factor: Factor | null,
    inverse: LocalInverse | null,
  ): void {
    const count = x.length;
    const product = new NormalProduct(this.n, this.precisions, arcs);
    const residual = product.times(x);
    for (let i = 0; i < count; i++) residual[i] = rightSide[i] - residual[i];
    const direction = new Float64Array(count);
    const marked = mark();
    let previous: number = Infinity;
    for (let iteration = 0; iteration < MOST_ITERATIONS && maxNorm(residual) > this.tolerance / 4; iteration++) {
      const preconditioned = precondition(factor, inverse, residual);
      const error = dot(residual, preconditioned);
      if (this.goal < 0) this.goal = this.slack * this.slack * Math.max(0, error);
      if (!(error > this.goal)) break;
      const kept = error / previous;
      for (let i = 0; i < count; i++) direction[i] = preconditioned[i] + kept * direction[i];
      const image = product.times(direction);
      const step = error / dot(direction, image);
      for (let i = 0; i < count; i++) {
        x[i] += step * direction[i];
        residual[i] -= step * image[i];
      }
      previous = error;
      release(marked);
    }
  }
}
