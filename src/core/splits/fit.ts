// Path lengths in a set of splits, and how well they fit given distances.
//
// In a circular order of the taxa a split cuts an even number of gaps, and its metric is an alternating sum of the arcs
// between them. So after reading the sides, the cost is O(n²) plus the square of each split's number of gaps:
// O(n² + k) for k arcs of the cycle or splits of a tree.
import type { Distances } from '../blocks/distances';
import { smallerSideOf, type Fit, type Splits } from '../blocks/splits';
import { hasTaxon, membersOf, sizeOf, type TaxonBits } from '../blocks/taxon-bits';
import { checkTaxonCount, matrices } from '../memory';
import { arcBetween, newTriangle, pathLengths, rowStart, type Triangle } from './neighbor-net/arcs';

/** An order in which compatible splits are arcs: taxa sorted by the sides that hold them, the largest side first. */
function nestedOrder(sides: readonly TaxonBits[], n: number): Int32Array {
  const order = Int32Array.from({ length: n }, (_, taxon) => taxon);
  const inside = new Int32Array(n);
  const bySize = sides.map((side) => ({ side, size: sizeOf(side) })).sort((a, b) => a.size - b.size);
  for (const { side, size } of bySize) {
    if (size < 2) continue;
    for (let place = 0, held = 0; place < n; place++) {
      if (hasTaxon(side, order[place])) inside[held++] = order[place];
      else order[place - held] = order[place];
    }
    order.set(inside.subarray(0, size), n - size);
  }
  return order;
}

/** Room for a path between each two taxa, in a work that takes `matrixCount` matrices in all. */
function newPaths({ taxa: { labels } }: Splits, matrixCount: number): Triangle {
  checkTaxonCount('Measuring the paths along the splits', matrices(matrixCount), labels.length, 'splits');
  return newTriangle(labels.length);
}

function pathsInOrder(splits: Splits, weights = newPaths(splits, 0.5)): { order: Int32Array; paths: Triangle } {
  const n = splits.taxa.labels.length;
  const sides = Array.from(splits.weights, (_, split) => smallerSideOf(splits, split));
  const order = splits.cycle ?? nestedOrder(sides, n);
  const placeOf = new Int32Array(n);
  order.forEach((taxon, place) => (placeOf[taxon] = place));

  sides.forEach((side, split) => {
    const opening: number[] = [];
    const closing: number[] = [];
    for (const taxon of membersOf(side)) {
      const place = placeOf[taxon];
      const next = place === n - 1 ? 0 : place + 1;
      if (!hasTaxon(side, order[place === 0 ? n - 1 : place - 1])) opening.push(place);
      if (!hasTaxon(side, order[next])) closing.push(next);
    }
    const weight = splits.weights[split];
    for (let i = 0; i < opening.length; i++) {
      for (const gap of closing) weights[arcBetween(opening[i], gap, n)] += weight;
      for (let j = 0; j < i; j++) {
        weights[arcBetween(opening[i], opening[j], n)] -= weight;
        weights[arcBetween(closing[i], closing[j], n)] -= weight;
      }
    }
  });
  return { order, paths: pathLengths(weights, n, weights) };
}

/** For each two taxa the total weight of the splits between them, laid out like `Distances.values`. */
export function splitDistances(splits: Splits): Float64Array {
  const { order, paths } = pathsInOrder(splits, newPaths(splits, 1.5));
  const n = order.length;
  const values = new Float64Array(n * n);
  for (let i = 0, pair = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      values[order[i] * n + order[j]] = values[order[j] * n + order[i]] = Math.max(0, paths[pair++]);
    }
  }
  return values;
}

/** The two taxa that lie farthest apart, the lesser first; of equal pairs, the first. Both are 0 if no path has a length. */
export function farthestPair(splits: Splits): { from: number; to: number; distance: number } {
  const { order, paths } = pathsInOrder(splits);
  const n = order.length;
  let [distance, best] = [0, 0];
  for (let i = 0, pair = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++, pair++) {
      if (!(paths[pair] >= distance)) continue;
      const rank = Math.min(order[i], order[j]) * n + Math.max(order[i], order[j]);
      if (paths[pair] > distance || rank < best) best = rank;
      distance = paths[pair];
    }
  }
  return { from: Math.floor(best / n), to: best % n, distance };
}

/** Adds a row's distances and their squares to `sums`, and then its residuals and their squares. */
function addRow(values: Float64Array, order: Int32Array, paths: Triangle, i: number, sums: Float64Array): void {
  const n = order.length;
  let total = sums[0];
  let totalSquares = sums[1];
  let error = sums[2];
  let errorSquares = sums[3];
  for (let j = i + 1, row = order[i] * n, pairs = rowStart(i, n); j < n; j++) {
    const distance = values[row + order[j]];
    const residual = distance - paths[pairs + j];
    total += distance;
    totalSquares += distance * distance;
    error += Math.abs(residual);
    errorSquares += residual * residual;
  }
  sums[0] = total;
  sums[1] = totalSquares;
  sums[2] = error;
  sums[3] = errorSquares;
}

/** Both blocks have the same taxa. Distances that are all 0 fit 100 if the paths are too, and otherwise 0. */
export function fitOf(splits: Splits, { values }: Distances, zeros?: Triangle): Fit {
  const { order, paths } = pathsInOrder(splits, zeros);
  const sums = new Float64Array(4);
  for (let i = 0; i < order.length - 1; i++) addRow(values, order, paths, i, sums);
  const [total, totalSquares, error, errorSquares] = sums;
  if (total === 0) return error === 0 ? { fit: 100, lsFit: 100 } : { fit: 0, lsFit: 0 };
  return { fit: 100 * (1 - error / total), lsFit: 100 * (1 - errorSquares / totalSquares) };
}
