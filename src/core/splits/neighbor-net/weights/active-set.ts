// Non-negative least squares by growing the set of positive arcs, after Lawson and Hanson (1974) but many at a time.
// Each round computes all slopes in O(n²), adds their peaks, and solves and drops until no weight is negative. A round
// counts only if it improves the fit, so the search ends. It usually takes 10 to 25 rounds of about five solves.
import type { WeightedArcs } from '../arcs';
import { maxNorm } from '../../../kernels/neighbor-net/solver/vectors';
import type { Solver } from './solver';

/** The share of the negative weights to drop at once, and the share of the error that an iterative solve may leave. */
export interface Tactic {
  readonly boldness: number;
  readonly slack: number;
}

/** Lawson and Hanson's own step, which cannot fail but is slow. */
export const CAUTIOUS: Tactic = { boldness: 0, slack: 0 };
export const BOLD: Tactic = { boldness: 1, slack: 0.05 };
const TACTICS: readonly Tactic[] = [BOLD, { boldness: 0.5, slack: 0.01 }, { boldness: 0.1, slack: 1e-4 }, CAUTIOUS];

const MOST_ROUNDS = 500;
/** Within this many tolerances of the optimum, rounding may be all that is left, so only a few more rounds are tried. */
const NEARLY = 1e4;
const MOST_ROUNDS_NEARLY = 12;

/** From weights that are not negative to a least-squares fit of some of their arcs in which all are positive. */
export function descend(solver: Solver, start: WeightedArcs, { boldness, slack }: Tactic): WeightedArcs {
  // Dropping arcs spoils the fit for a moment, so all solves are measured against what the first one had to gain.
  solver.aim(slack);
  const rightSide = solver.rightSideOf(start.arcs);
  for (let { arcs, weights } = start; ;) {
    const target = solver.solve({ arcs, weights }, rightSide.subarray(0, arcs.length));
    // How much of the way to the target each weight can go before it reaches 0.
    const room = new Float64Array(arcs.length).fill(Infinity);
    const blocking: number[] = [];
    for (let i = 0; i < arcs.length; i++) {
      if (!(target[i] > 0)) blocking.push((room[i] = weights[i] / (weights[i] - target[i]) || 0));
    }
    if (blocking.length === 0) return { arcs, weights: target };

    const sorted = new Float64Array(blocking).sort();
    const step = boldness === 1 ? 1 : sorted[sorted[0] === 0 ? 0 : Math.floor(boldness * (sorted.length - 1))];
    const [keptArcs, keptWeights] = [new Int32Array(arcs.length), new Float64Array(arcs.length)];
    let kept = 0;
    for (let i = 0; i < arcs.length; i++) {
      if (room[i] <= step) continue;
      keptArcs[kept] = arcs[i];
      rightSide[kept] = rightSide[i];
      keptWeights[kept++] = Math.max(0, weights[i] + step * (target[i] - weights[i]));
    }
    [arcs, weights] = [keptArcs.subarray(0, kept), keptWeights.subarray(0, kept)];
  }
}

/** The current arcs, and at weight 0 as many of the peaks as keep a solve about as cheap as it is now. */
function widened(solver: Solver, current: WeightedArcs, peaks: Int32Array): WeightedArcs {
  const { n } = solver.problem;
  let arcs = new Int32Array(current.arcs.length + peaks.length);
  arcs.set(current.arcs);
  arcs.set(peaks, current.arcs.length);
  if (!solver.isDense(current.arcs)) {
    const budget = 2 * solver.costOf(current.arcs) + 4 * n * n;
    for (let added = peaks.length; added > 1 && solver.costOf(arcs) > budget;) {
      added = Math.floor(0.6 * added);
      arcs = arcs.subarray(0, current.arcs.length + added);
    }
  }
  const weights = new Float64Array(arcs.length);
  weights.set(current.weights);
  return { arcs, weights };
}

/**
 * How much lower the sum of squares is at `after`, whose arcs are among those of `before` and in their order. The mean
 * of the slopes of `before`'s arcs at both ends gives it exactly, where the difference of two sums of squares would be
 * lost in rounding.
 */
function gain(
  before: WeightedArcs,
  slopesBefore: Float64Array,
  after: WeightedArcs,
  slopesAfter: Float64Array,
): number {
  let sum = 0;
  for (let i = 0, j = 0; i < before.arcs.length; i++) {
    const weight = j < after.arcs.length && after.arcs[j] === before.arcs[i] ? after.weights[j++] : 0;
    sum += (weight - before.weights[i]) * (slopesBefore[i] + slopesAfter[i]);
  }
  return sum;
}

export interface Search extends WeightedArcs {
  /** Whether the weights meet the conditions of the optimum, to within rounding. */
  readonly optimal: boolean;
}

/** Improves positive weights until they are optimal, rounding stops it, or `giveUp` says so of the arcs reached. */
export function searchActiveSet(
  solver: Solver,
  start: WeightedArcs,
  giveUp: (arcs: Int32Array) => boolean = () => false,
): Search {
  let slopes = solver.slopesAt(start);
  for (let current = start, round = 0, roundsNearly = 0; ; round++) {
    const { own, peaks, ofPeaks } = slopes;
    const violation = Math.max(maxNorm(own), maxNorm(ofPeaks)) / solver.tolerance;
    const reached = { ...current, optimal: violation <= NEARLY };
    if (reached.optimal && (violation <= 1 || ++roundsNearly > MOST_ROUNDS_NEARLY)) return reached;
    if (round === MOST_ROUNDS || giveUp(current.arcs)) return reached;

    const trial = widened(solver, current, peaks);
    const trialSlopes = new Float64Array(trial.arcs.length);
    trialSlopes.set(own);
    trialSlopes.set(ofPeaks.subarray(0, trial.arcs.length - own.length), own.length);
    let next: WeightedArcs | undefined;
    for (const tactic of TACTICS) {
      const candidate = descend(solver, trial, tactic);
      slopes = solver.slopesAt(candidate, trial.arcs);
      if (gain(trial, trialSlopes, candidate, slopes.watched) > 0) next = candidate;
      if (next) break;
    }
    if (!next) return reached;
    current = next;
  }
}
