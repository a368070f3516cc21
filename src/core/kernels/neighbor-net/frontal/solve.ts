// Forward and backward substitution with a multifrontal factor. Each reads the factor once. Portable.
import { subtractMultiple } from '../../twins/vectors';
import type { Factor } from './factor';

/** Solves with L in place, and returns for each region what is left of the right side on its outside. */
function forward(factor: Factor, x: Float64Array, local: Float64Array): Float64Array {
  const fronts = factor.fronts;
  const columns = factor.columns;
  const leftChild = fronts.hierarchy.leftChild;
  const outside = new Float64Array(leftChild.length);
  for (let region = 0; region < leftChild.length; region++) {
    const left: number = leftChild[region] < 0 ? 0 : outside[leftChild[region]];
    const right: number = leftChild[region] < 0 ? 0 : outside[region - 1];
    const first = fronts.firstRow[region];
    const size = fronts.sizeOf(region);
    const count = fronts.countOf(region);
    for (let i = 0; i < size; i++) local[i] = factor.toLeft[first + i] * left + factor.toRight[first + i] * right;
    for (let i = 0, column = factor.firstEntry[region]; i < count; i++, column += size) {
      const step = factor.rows[first + i];
      const value = (x[step] + local[i]) / columns[column + i];
      x[step] = value;
      subtractMultiple(local, i + 1, size, value, columns, column);
    }
    for (let i = count; i < size - 1; i++) x[factor.rows[first + i]] += local[i];
    outside[region] = local[size - 1];
  }
  return outside;
}

/** Solves with Lᵀ in place. From the root down, `outside` turns from the right side into the solution, as x does. */
function backward(factor: Factor, x: Float64Array, outside: Float64Array, local: Float64Array): void {
  const fronts = factor.fronts;
  const columns = factor.columns;
  const links = factor.links;
  const leftChild = fronts.hierarchy.leftChild;
  outside[outside.length - 1] = 0;
  for (let region = leftChild.length - 1; region >= 0; region--) {
    const first = fronts.firstRow[region];
    const size = fronts.sizeOf(region);
    const count = fronts.countOf(region);
    let left: number = 0;
    let right: number = 0;
    for (let i = size - 1; i >= 0; i--) {
      let value = i === size - 1 ? outside[region] : x[factor.rows[first + i]];
      if (i < count) {
        const column = factor.firstEntry[region] + i * size;
        for (let j = size - 1; j > i; j--) value -= columns[column + j] * local[j];
        value /= columns[column + i];
        x[factor.rows[first + i]] = value;
      }
      local[i] = value;
      left += factor.toLeft[first + i] * value;
      right += factor.toRight[first + i] * value;
    }
    if (leftChild[region] < 0) continue;
    const onLeft = outside[leftChild[region]];
    const onRight = outside[region - 1];
    outside[leftChild[region]] = left + links[3 * region] * onLeft + links[3 * region + 1] * onRight;
    outside[region - 1] = right + links[3 * region + 1] * onLeft + links[3 * region + 2] * onRight;
  }
}

/** The x that the normal matrix maps to `rightSide`. Both are in the order of the arcs that the fronts were planned for. */
export function solve(factor: Factor, rightSide: Float64Array): Float64Array {
  const order = factor.fronts.order;
  const x = new Float64Array(order.length);
  // The values on the rows of one front.
  const local = new Float64Array(order.length + 1);
  for (let step = 0; step < order.length; step++) x[step] = rightSide[order[step]];
  backward(factor, x, forward(factor, x, local), local);
  const solution = new Float64Array(order.length);
  for (let step = 0; step < order.length; step++) solution[order[step]] = x[step];
  return solution;
}
