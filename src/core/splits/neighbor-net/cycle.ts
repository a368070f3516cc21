// NeighborNet's circular ordering (Bryant and Moulton 2004), put together from the joins of the agglomeration kernel.
import { negligible, scaleOf, type Scale } from '../../distances/scale';
import { onMachine } from '../../kernels/machine';
import { cellsNeeded } from '../../kernels/neighbor-net/end-distances';
import type { Task } from '../../task';
import { identityCycle, startingAt } from '../cycle/arcs';
import { arcBetween } from './arcs';

/** As a share of the ordinary distances. */
const TIE_TOLERANCE = 1e-11;

/** Writes the lower triangle of the n × n matrix, with its rows and columns in the given order. */
function writeLowerTriangle(values: Float64Array, order: Int32Array, out: Float64Array): void {
  const n = order.length;
  const isInOrder = order.every((taxon, i) => taxon === i);
  for (let i = 1, start = 0; i < n; start += i++) {
    if (isInOrder) out.set(values.subarray(i * n, i * n + i), start);
    else for (let j = 0, row = order[i] * n; j < i; j++) out[start + j] = values[row + order[j]];
  }
}

function agglomerate(values: Float64Array, order: Int32Array, scale: Scale, task: Task): Int32Array {
  const n = order.length;
  const tolerance = negligible(scale, TIE_TOLERANCE) || TIE_TOLERANCE;
  return onMachine(({ call, doubles, ints }) => {
    const [distances, joins] = [call.newDoubles(cellsNeeded(n)), call.newInts(4 * (n - 1))];
    writeLowerTriangle(values, order, doubles(distances));
    const agglomeration = call.newAgglomeration(n, distances, joins, tolerance);
    for (let count = n; count > 1; count--) {
      task.progress(1 - (count / n) ** 2);
      call.joinClosest(agglomeration);
    }
    return ints(joins).slice();
  });
}

/** The rows along the last join's path. */
function pathOf(joins: Int32Array, n: number): Int32Array {
  // The sum of a row's neighbours, less the one before it, is the one after it.
  const neighbours = new Int32Array(n);
  for (let at = 0; at < joins.length; at += 4) {
    neighbours[joins[at + 1]] += joins[at + 2];
    neighbours[joins[at + 2]] += joins[at + 1];
  }
  const path = new Int32Array(n);
  path[0] = joins[joins.length - 4];
  for (let place = 1; place < n; place++) path[place] = neighbours[path[place - 1]] - (place > 1 ? path[place - 2] : 0);
  return path;
}

export interface Ordering {
  readonly cycle: Int32Array;
  /** The clusters made on the way, as arcs. They form a tree that holds much of the signal. */
  readonly clusters: readonly number[];
}

/** The cycle of the taxa when the rows of the n × n matrix are read in the given order. It starts at `order[0]`. */
export function orderTaxa(values: Float64Array, order: Int32Array, task: Task, scale = scaleOf(values)): Ordering {
  const n = order.length;
  if (n <= 3) return { cycle: order, clusters: [] };
  const joins = agglomerate(values, order, scale, task);
  const path = pathOf(joins, n);
  const placeOf = new Int32Array(n);
  path.forEach((row, place) => (placeOf[row] = place));
  const gapBefore = (place: number): number => (place - placeOf[0] + n) % n;
  const clusters = Array.from({ length: n - 2 }, (_, join) => {
    const one = placeOf[joins[4 * join]];
    const other = placeOf[joins[4 * join + 3]];
    return arcBetween(gapBefore(Math.min(one, other)), gapBefore(Math.max(one, other) + 1), n);
  });
  const taxa = path.map((row) => order[row]);
  return { cycle: startingAt(taxa, order[0]), clusters };
}

/** The taxa of an n × n matrix of distances in NeighborNet's circular order, starting at taxon 0. */
export function neighborNetCycle(values: Float64Array, n: number, task: Task): Int32Array {
  return orderTaxa(values, identityCycle(n), task).cycle;
}
