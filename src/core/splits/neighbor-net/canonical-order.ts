import type { Distances } from '../../blocks/distances';
import { scaleOf } from '../../distances/scale';

/** Distances are summed as whole numbers of these steps, so that neither their order nor their unit changes a sum. */
const STEPS = 2 ** 30;

/** An order that does not depend on that of the rows: by total distance to the others, greatest first, and then by name. */
export function canonicalOrder({ taxa: { labels }, values }: Distances, scale = scaleOf(values)): Int32Array {
  const n = labels.length;
  const ordinary = scale.ordinary || 1;
  const totals = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) totals[i] += Math.round(Math.min(values[i * n + j] / ordinary, 2) * STEPS);
  }
  return Int32Array.from(labels.keys()).sort((i, j) => totals[j] - totals[i] || (labels[i] < labels[j] ? -1 : 1));
}
