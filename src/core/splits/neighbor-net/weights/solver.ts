// The steps that the search for the weights is made of, run on a machine that holds the problem.
import { holdDoubles, holdInts, type Held, type Machine } from '../../../kernels/machine';
import type { Task } from '../../../task';
import { arcsAbove, type Triangle, type WeightedArcs } from '../arcs';
import { hierarchicalWeights } from './linkage';
import { isDense, type Subspace } from '../../../kernels/neighbor-net/solver/subspace';
import { hasExactWeightBelow } from '../../../kernels/neighbor-net/triangle';
import type { Problem } from './problem';

/** What rounding can make of a weight of 0 in the closed form. */
const CLOSED_FORM_ROUNDING = 1e-14;
/** The dual iteration ends when this many steps have not halved the error. */
const PATIENCE = 250;
/** In its weights, as a share of the largest distance. */
const DUAL_ROUNDING = 1e-15;

/** The slopes at some weights. */
export interface Slopes {
  /** Of the arcs that have those weights. */
  readonly own: Float64Array;
  readonly watched: Float64Array;
  /** Other arcs that are worth adding, the best first. */
  readonly peaks: Int32Array;
  readonly ofPeaks: Float64Array;
}

export class Solver {
  /** Slopes up to this size count as 0. */
  readonly tolerance: number;
  private readonly subspace: Held<Subspace>;
  private readonly distances: Held<Triangle>;
  private readonly costs = new WeakMap<Int32Array, number>();

  /** `onSolve` is told of each solve, for progress. */
  constructor(
    private readonly machine: Machine,
    readonly problem: Problem,
    private readonly onSolve: () => void,
  ) {
    const { n, distances, precisions } = problem;
    const { call } = machine;
    this.distances = call.newDoubles((n * (n - 1)) / 2);
    if (typeof distances === 'function') distances(machine.doubles(this.distances));
    else machine.doubles(this.distances).set(distances);
    this.subspace = call.newSubspace(n, this.distances, holdDoubles(machine, precisions ?? []));
    this.tolerance = call.toleranceOf(this.subspace);
    if (!precisions || n < 3) return;
    const { hierarchy, divisions, separated } = hierarchicalWeights(precisions, n);
    call.useSimilarWeights(
      this.subspace,
      hierarchy.origin,
      holdInts(machine, divisions),
      holdDoubles(machine, separated),
    );
  }

  /** The weights that fit exactly, if none of them is negative. */
  closedForm(): WeightedArcs | undefined {
    const { call, doubles } = this.machine;
    if (hasExactWeightBelow(doubles(this.distances), this.problem.n, -CLOSED_FORM_ROUNDING)) return undefined;
    const marked = call.mark();
    const held = call.newDoubles(doubles(this.distances).length);
    call.writeExactWeights(this.subspace, held);
    const weights = doubles(held);
    const isNegative = weights.subarray(0, this.problem.n - 1).some((weight) => weight < -CLOSED_FORM_ROUNDING);
    const exact = isNegative ? undefined : arcsAbove(weights, CLOSED_FORM_ROUNDING);
    call.release(marked);
    return exact;
  }

  /** About the number of multiplications in a factorisation of these arcs. */
  costOf(arcs: Int32Array): number {
    const cost = this.costs.get(arcs) ?? this.withArcs(arcs, (held) => this.machine.call.costOf(this.subspace, held));
    this.costs.set(arcs, cost);
    return cost;
  }

  isDense(arcs: Int32Array): boolean {
    return isDense(this.costOf(arcs), arcs.length, this.problem.n);
  }

  /** From now on an iterative solve may leave this share of the error that the next one starts with. */
  aim(slack: number): void {
    this.machine.call.aim(this.subspace, slack);
  }

  /** AᵀW·d for these arcs. It takes a pass over all pairs. */
  rightSideOf(arcs: Int32Array): Float64Array {
    const { call, doubles } = this.machine;
    return this.withArcs(arcs, (held) => {
      const rightSide = call.newDoubles(arcs.length);
      call.writeRightSide(this.subspace, held, rightSide);
      return doubles(rightSide).slice();
    });
  }

  /** The least-squares weights of the arcs, whatever their signs. An iterative solve begins at the given ones. */
  solve({ arcs, weights }: WeightedArcs, rightSide: Float64Array): Float64Array {
    const { machine } = this;
    this.onSolve();
    return this.withArcs(arcs, (held) => {
      const solution = holdDoubles(machine, weights);
      this.costs.set(arcs, machine.call.solveArcs(this.subspace, held, holdDoubles(machine, rightSide), solution));
      return machine.doubles(solution).slice();
    });
  }

  /** The peaks in about half the time, with more rounding. For equal precisions. */
  roughPeaksAt(fit: WeightedArcs): Int32Array {
    return this.slopesAt(fit, undefined, true).peaks;
  }

  slopesAt({ arcs, weights }: WeightedArcs, watchedArcs: Int32Array = new Int32Array(0), isRough = false): Slopes {
    const { machine, subspace } = this;
    const { call, doubles, ints } = machine;
    const most = Math.max(2 * this.problem.n, arcs.length);
    return this.withArcs(arcs, (held) => {
      const own = call.newDoubles(arcs.length);
      const watched = call.newDoubles(watchedArcs.length);
      const ofPeaks = call.newDoubles(most);
      const peaks = call.newInts(most);
      const count = call.findSlopes(
        subspace,
        held,
        holdDoubles(machine, weights),
        call.newPicker(subspace, held, own),
        call.newPicker(subspace, holdInts(machine, watchedArcs), watched),
        call.newPeakFinder(subspace, peaks, ofPeaks),
        Number(isRough),
      );
      return {
        own: doubles(own).slice(),
        watched: doubles(watched).slice(),
        peaks: ints(peaks).slice(0, count),
        ofPeaks: doubles(ofPeaks).slice(0, count),
      };
    });
  }

  /** Positive weights that are optimal if the dual iteration converged, and otherwise a good start. */
  dualWeights(task: Task): WeightedArcs {
    const { call, doubles } = this.machine;
    const marked = call.mark();
    const dual = call.newDual(this.subspace);
    for (let iteration = 0, lastHalved = 0, toBeat = Infinity; ; iteration++) {
      task.progress(iteration / (iteration + 4 * PATIENCE));
      const error = call.iterateDual(dual);
      if (error < toBeat) [toBeat, lastHalved] = [error / 2, iteration];
      if (!(error > DUAL_ROUNDING && iteration - lastHalved < PATIENCE)) break;
    }
    const weights = arcsAbove(doubles(call.weightsOfDual(dual)), 0);
    call.release(marked);
    return weights;
  }

  /** Frees afterwards all that the work allocated. */
  private withArcs<Result>(arcs: Int32Array, work: (arcs: Held<Int32Array>) => Result): Result {
    const marked = this.machine.call.mark();
    const result = work(holdInts(this.machine, arcs));
    this.machine.call.release(marked);
    return result;
  }
}
