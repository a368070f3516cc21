// All that can be called on a Machine. WebAssembly exports only functions, so methods get one each. Portable.
import { Agglomeration } from './neighbor-net/agglomeration';
import { ArcPicker } from './neighbor-net/solver/arc-picker';
import { Dual } from './neighbor-net/solver/dual';
import { NormalProduct } from './neighbor-net/solver/normal-product';
import { PeakFinder } from './neighbor-net/solver/peaks';
import { Subspace } from './neighbor-net/solver/subspace';
import { exactWeights } from './neighbor-net/triangle';
import type { int } from './twins/portable';

export { mark, release } from './twins/heap';

export function newDoubles(length: int): Float64Array {
  return new Float64Array(length);
}

export function newInts(length: int): Int32Array {
  return new Int32Array(length);
}

export function newAgglomeration(n: int, cells: Float64Array, joins: Int32Array, tolerance: number): Agglomeration {
  return new Agglomeration(n, cells, joins, tolerance);
}

export function joinClosest(agglomeration: Agglomeration): void {
  agglomeration.joinClosest();
}

export function newSubspace(n: int, distances: Float64Array, precisions: Float64Array): Subspace {
  return new Subspace(n, distances, precisions);
}

export function useSimilarWeights(subspace: Subspace, origin: int, divisions: Int32Array, sums: Float64Array): void {
  subspace.useSimilarWeights(origin, divisions, sums);
}

export function toleranceOf(subspace: Subspace): number {
  return subspace.tolerance;
}

export function writeExactWeights(subspace: Subspace, out: Float64Array): void {
  exactWeights(subspace.distances, subspace.n, out);
}

export function writeRightSide(subspace: Subspace, arcs: Int32Array, out: Float64Array): void {
  subspace.rightSide.write(arcs, out);
}

export function costOf(subspace: Subspace, arcs: Int32Array): number {
  return subspace.plan(arcs).cost;
}

export function aim(subspace: Subspace, slack: number): void {
  subspace.aim(slack);
}

export function solveArcs(
  subspace: Subspace,
  arcs: Int32Array,
  rightSide: Float64Array,
  weights: Float64Array,
): number {
  return subspace.solve(arcs, rightSide, weights);
}

export function newPicker(subspace: Subspace, arcs: Int32Array, out: Float64Array): ArcPicker {
  return new ArcPicker(arcs, subspace.n, out);
}

export function newPeakFinder(subspace: Subspace, peaks: Int32Array, slopes: Float64Array): PeakFinder {
  return new PeakFinder(subspace.n, subspace.tolerance, peaks, slopes);
}

/** Returns the number of peaks. */
export function findSlopes(
  subspace: Subspace,
  arcs: Int32Array,
  weights: Float64Array,
  own: ArcPicker,
  watched: ArcPicker,
  peaks: PeakFinder,
  isRough: int,
): int {
  const product = new NormalProduct(subspace.n, subspace.precisions, arcs);
  const margins = isRough
    ? product.roughMargins(subspace.rightSide.margins, weights)
    : product.residualMargins(subspace.distances, weights);
  product.showSlopes(subspace.distances, weights, margins, own, watched, peaks);
  return peaks.finish();
}

export function newDual(subspace: Subspace): Dual {
  return new Dual(subspace.n, subspace.distances, subspace.precisions);
}

export function iterateDual(dual: Dual): number {
  return dual.iterate();
}

export function weightsOfDual(dual: Dual): Float64Array {
  return dual.freeWeights();
}
