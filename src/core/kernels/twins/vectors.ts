// The inner loops that have a SIMD form. Each entry goes through the same operations in the same order there.
import type { int } from './portable';

/** Takes from a row of a square matrix, from its diagonal on, each of the first `depth` rows times its entry above that. */
export function subtractEarlierRows(matrix: Float64Array, size: int, row: int, depth: int): void {
  const target = row * size;
  let other = 0;
  for (const pairsEnd = (depth & ~1) * size; other < pairsEnd; other += 2 * size) {
    const first = matrix[other + row];
    const second = matrix[other + size + row];
    for (let j = row; j < size; j++)
      matrix[target + j] = matrix[target + j] - first * matrix[other + j] - second * matrix[other + size + j];
  }
  if (depth & 1) for (let j = row; j < size; j++) matrix[target + j] -= matrix[other + row] * matrix[other + j];
}

/** Sets `out[start + j]` to a·x[j] + b·y[j], for j from `from` up to `to`. */
export function combine(
  out: Float64Array,
  start: int,
  from: int,
  to: int,
  a: number,
  x: Float64Array,
  b: number,
  y: Float64Array,
): void {
  for (let j = from; j < to; j++) out[start + j] = a * x[j] + b * y[j];
}

/** The least `values[start + j] − offsets[j]` for j below `count`, and never −0. */
export function leastDifference(values: Float64Array, start: int, offsets: Float64Array, count: int): number {
  let least = Infinity;
  for (let j = 0; j < count; j++) {
    const difference = values[start + j] - offsets[j];
    if (difference < least) least = difference;
  }
  return least + 0;
}

/** `NormalMatrix.addRow` where all pairs weigh 1. */
export function addPlainEntries(
  n: int,
  a: int,
  b: int,
  from: Int32Array,
  to: Int32Array,
  first: int,
  end: int,
  out: Float64Array,
  start: int,
): void {
  for (let i = first; i < end; i++) {
    const size = to[i] - from[i];
    const shared = Math.max(0, Math.min(b, to[i]) - Math.max(a, from[i]));
    out[start + i] += shared * (2 * (shared - size) + n - 2 * (b - a)) + (b - a) * size;
  }
}

export function copyRange(source: Float64Array, from: int, count: int, out: Float64Array, start: int): void {
  for (let i = 0; i < count; i++) out[start + i] = source[from + i];
}

/** Takes `factor` times `values[start + j]` from `out[j]`, for j from `from` up to `to`. */
export function subtractMultiple(
  out: Float64Array,
  from: int,
  to: int,
  factor: number,
  values: Float64Array,
  start: int,
): void {
  for (let j = from; j < to; j++) out[j] -= values[start + j] * factor;
}

/** The first index from `from` on whose value is above `floor` and below neither neighbour, or else `to`. Reads from `from − 1` to `to`. */
export function nextCrest(values: Float64Array, from: int, to: int, floor: number): int {
  let at = from;
  while (at < to && !(values[at] > floor && values[at] >= values[at - 1] && values[at] >= values[at + 1])) at++;
  return at;
}

export function clear(values: Float64Array, count: int): void {
  values.fill(0, 0, count);
}
