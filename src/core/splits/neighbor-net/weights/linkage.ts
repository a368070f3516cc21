// Pair weights that the frontal solver can factorise exactly, close to given ones: neighbours on the cycle are clustered
// by average linkage, and all pairs that part in one region get the geometric mean of their weights. O(n²).
import { arcBetween, newTriangle, rowStart, sumOverSeparated, type Triangle } from '../arcs';
import { Hierarchy } from '../../../kernels/neighbor-net/frontal/hierarchy';
import { NormalMatrix } from '../../../kernels/neighbor-net/frontal/normal-matrix';

export interface HierarchicalWeights {
  readonly hierarchy: Hierarchy;
  /** For each region, the gap that divides it. */
  readonly divisions: Int32Array;
  /** The weight that each arc separates, and the normal matrix, for gaps that count from the hierarchy's origin. */
  readonly separated: Triangle;
  readonly matrix: NormalMatrix;
}

/**
 * A double's exponent with its fraction read linearly. Unlike Math.log2, which it follows to within 0.09, it is the same
 * in every browser.
 */
function roughLogs(values: Triangle): Triangle {
  const bits = new DataView(new ArrayBuffer(8));
  return values.map((value) => {
    bits.setFloat64(0, value);
    return bits.getUint32(0) / 2 ** 20;
  });
}

function roughPower(log: number): number {
  const bits = new DataView(new ArrayBuffer(8));
  bits.setUint32(0, log * 2 ** 20);
  return bits.getFloat64(0);
}

/** For each gap, at which step it is closed and the weight of the pairs that this joins. One gap stays open. */
function closeGaps(precisions: Triangle, n: number): { origin: number; stepOf: Int32Array; weightAt: Float64Array } {
  const logs = roughLogs(precisions);
  sumOverSeparated(logs, n, logs);
  const separated = (a: number, b: number): number => (a === b ? 0 : logs[arcBetween(a, b, n)]);
  const before = Int32Array.from({ length: n }, (_, gap) => (gap + n - 1) % n);
  const after = Int32Array.from({ length: n }, (_, gap) => (gap + 1) % n);
  const meanAcross = (gap: number): number => {
    const [a, b] = [before[gap], after[gap]];
    const pairs = ((gap - a + n) % n) * ((b - gap + n) % n);
    return (separated(a, gap) + separated(gap, b) - separated(a, b)) / (2 * pairs);
  };

  const means = Float64Array.from({ length: n }, (_, gap) => meanAcross(gap));
  const [stepOf, weightAt] = [new Int32Array(n), new Float64Array(n)];
  let origin = 0;
  for (let step = 1; step < n; step++) {
    let gap = origin;
    for (let other = 0; other < n; other++) if (means[other] > means[gap]) gap = other;
    stepOf[gap] = step;
    weightAt[gap] = roughPower(means[gap]);
    means[gap] = -Infinity;
    after[before[gap]] = origin = after[gap];
    before[after[gap]] = before[gap];
    for (const neighbour of [before[gap], after[gap]]) means[neighbour] = meanAcross(neighbour);
  }
  return { origin, stepOf, weightAt };
}

export function hierarchicalWeights(precisions: Triangle, n: number): HierarchicalWeights {
  const { origin, stepOf, weightAt } = closeGaps(precisions, n);
  const weights = newTriangle(n);
  const hierarchy = new Hierarchy(n, origin, 2 * n - 1);
  const divisions = new Int32Array(2 * n - 1);
  for (let region = 2 * n - 2; region >= 0; region--) {
    const [from, to] = [hierarchy.from[region], hierarchy.to[region]];
    let last = from + 1;
    for (let gap = last; gap < to; gap++) if (stepOf[(gap + origin) % n] > stepOf[(last + origin) % n]) last = gap;
    const weight = weightAt[(last + origin) % n];
    for (let i = from; i < last; i++) weights.fill(weight, rowStart(i, n) + last, rowStart(i, n) + to);
    hierarchy.divide(region, (divisions[region] = last));
  }
  const separated = sumOverSeparated(weights, n, weights);
  return { hierarchy, divisions, separated, matrix: new NormalMatrix(separated, n) };
}
