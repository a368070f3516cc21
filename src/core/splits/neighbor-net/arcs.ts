// Sets of arcs: the splits of a cycle, numbered as in kernels/neighbor-net/triangle.ts.
import { firstGapOf, newTriangle, rowStart, type Triangle } from '../../kernels/neighbor-net/triangle';

export {
  arcBetween,
  exactWeights,
  newTriangle,
  pairsFromSums,
  pathLengths,
  rowStart,
  sumOverSeparated,
  type Triangle,
} from '../../kernels/neighbor-net/triangle';

/** Some arcs, by their index in a `Triangle`, with their weights. */
export interface WeightedArcs {
  readonly arcs: Int32Array;
  readonly weights: Float64Array;
}

/** The gaps a < b of an arc. */
export function gapsOf(arc: number, n: number): [number, number] {
  const a = firstGapOf(arc, n);
  return [a, arc - rowStart(a, n)];
}

/** The upper triangle of an n × n matrix whose rows and columns are put in the order of the cycle, in a unit. */
export function inCycleOrder(
  matrix: Float64Array,
  cycle: Int32Array,
  pairs = newTriangle(cycle.length),
  unit = 1,
): Triangle {
  const n = cycle.length;
  for (let i = 0, pair = 0; i < n; i++) {
    for (let j = i + 1, row = cycle[i] * n; j < n; j++) pairs[pair++] = matrix[row + cycle[j]] / unit;
  }
  return pairs;
}

/** Writes the weights of some arcs into `out`, and 0 for all others. */
export function scatter({ arcs, weights }: WeightedArcs, out: Triangle): Triangle {
  out.fill(0);
  for (let i = 0; i < arcs.length; i++) out[arcs[i]] = weights[i];
  return out;
}

/** The arcs whose weight is above `floor`. */
export function arcsAbove(weights: Triangle, floor: number): WeightedArcs {
  const arcs: number[] = [];
  for (let arc = 0; arc < weights.length; arc++) if (weights[arc] > floor) arcs.push(arc);
  return { arcs: Int32Array.from(arcs), weights: Float64Array.from(arcs, (arc) => weights[arc]) };
}
