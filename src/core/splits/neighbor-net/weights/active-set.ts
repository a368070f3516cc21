// Non-negative least squares by growing the set of positive arcs, after Lawson and Hanson (1974) but many at a time.
// Each round computes all slopes in O(n²), adds their peaks, and solves and drops until no weight is negative. A round
// counts only if it improves the fit, so the search ends. Alone it takes 10 to 25 rounds of about five solves, and
// after `approach` one or two.
import type { WeightedArcs } from '../arcs';
import { isDense } from '../../../kernels/neighbor-net/solver/subspace';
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

const MOST_ROUNDS_APPROACHING = 20;
const FEW_PEAKS = 2;
const MOST_ROUNDS = 500;
/** Within this many tolerances of the optimum, rounding may be all that is left, so only a few more rounds are tried. */
const NEARLY = 1e4;
const MOST_ROUNDS_NEARLY = 12;

/** Writes how much of the way to the target each weight can go before it reaches 0. Returns how many do reach it. */
function writeRoom(weights: Float64Array, target: Float64Array, room: Float64Array): number {
  let blocking = 0;
  for (let i = 0; i < room.length; i++) {
    const blocks = !(target[i] > 0);
    room[i] = blocks ? weights[i] / (weights[i] - target[i]) || 0 : Infinity;
    if (blocks) blocking++;
  }
  return blocking;
}

function advance(weights: Float64Array, target: Float64Array, step: number): void {
  for (let i = 0; i < weights.length; i++) weights[i] = Math.max(0, weights[i] + step * (target[i] - weights[i]));
}

/** Moves the arcs that have more room than `step` to the front, and returns their number. */
function keepWithRoom(
  arcs: Int32Array,
  weights: Float64Array,
  rightSide: Float64Array,
  room: Float64Array,
  step: number,
): number {
  let kept = 0;
  for (let i = 0; i < arcs.length; i++) {
    if (!(room[i] > step)) continue;
    arcs[kept] = arcs[i];
    weights[kept] = weights[i];
    rightSide[kept++] = rightSide[i];
  }
  return kept;
}

function stepFor(boldness: number, room: Float64Array, blocking: number): number {
  if (boldness === 1) return 1;
  const sorted = room.toSorted();
  return sorted[sorted[0] === 0 ? 0 : Math.floor(boldness * (blocking - 1))];
}

/** From weights that are not negative to a least-squares fit of some of their arcs in which all are positive. */
export function descend(solver: Solver, start: WeightedArcs, { boldness, slack }: Tactic): WeightedArcs {
  // Dropping arcs spoils the fit for a moment, so all solves are measured against what the first one had to gain.
  solver.aim(slack);
  const rightSide = solver.rightSideOf(start.arcs);
  const room = new Float64Array(start.arcs.length);
  const movedArcs = start.arcs.slice();
  const movedWeights = start.weights.slice();
  for (let count = room.length; ;) {
    const arcs = movedArcs.subarray(0, count);
    const weights = movedWeights.subarray(0, count);
    const ownRoom = room.subarray(0, count);
    const target = solver.solve({ arcs, weights }, rightSide.subarray(0, count));
    const blocking = writeRoom(weights, target, ownRoom);
    if (blocking === 0) return { arcs, weights: target };
    const step = stepFor(boldness, ownRoom, blocking);
    advance(weights, target, step);
    count = keepWithRoom(arcs, weights, rightSide, ownRoom, step);
  }
}

/** The current arcs, and at weight 0 as many of the peaks as keep a solve near its present `cost`. */
function widened(solver: Solver, current: WeightedArcs, peaks: Int32Array, cost: number): WeightedArcs {
  const { n } = solver.problem;
  let arcs = new Int32Array(current.arcs.length + peaks.length);
  arcs.set(current.arcs);
  arcs.set(peaks, current.arcs.length);
  if (!isDense(cost, current.arcs.length, n)) {
    const budget = 2 * cost + 4 * n * n;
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
 * Comes close to the optimum in half the solves that the search would take, for equal precisions. A round drops the
 * negative weights only once, and goes on from a fit that still has some. Nothing makes that end, so the rounds are few.
 */
export function approach(solver: Solver, start: Int32Array): Int32Array {
  let arcs = start;
  for (let round = 0; round < MOST_ROUNDS_APPROACHING && !solver.isDense(arcs); round++) {
    const rightSide = solver.rightSideOf(arcs);
    let fit: WeightedArcs = { arcs, weights: solver.solve(atZero(arcs), rightSide) };
    const first = positivePart(fit, rightSide);
    if (first.arcs.length < arcs.length)
      fit = { ...first, weights: solver.solve(first, rightSide.subarray(0, first.arcs.length)) };
    const peaks = solver.roughPeaksAt(fit);
    arcs = widened(solver, positivePart(fit, rightSide), peaks, solver.costOf(fit.arcs)).arcs;
    if (peaks.length <= FEW_PEAKS) break;
  }
  return arcs;
}

export const atZero = (arcs: Int32Array): WeightedArcs => ({ arcs, weights: new Float64Array(arcs.length) });

/** It moves the entries of `rightSide` along. */
function positivePart(fit: WeightedArcs, rightSide: Float64Array): WeightedArcs {
  const arcs = fit.arcs.slice();
  const weights = fit.weights.slice();
  const count = keepWithRoom(arcs, weights, rightSide, fit.weights, 0);
  return { arcs: arcs.subarray(0, count), weights: weights.subarray(0, count) };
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

    const trial = widened(solver, current, peaks, solver.costOf(current.arcs));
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
