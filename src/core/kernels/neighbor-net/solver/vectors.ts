// Small operations on vectors. Portable.

export function dot(x: Float64Array, y: Float64Array): number {
  let sum: number = 0;
  for (let i = 0, length = x.length; i < length; i++) sum += x[i] * y[i];
  return sum;
}

/** The largest absolute value, or 0 for no values. NaN if there is one. */
export function maxNorm(values: Float64Array): number {
  let largest: number = 0;
  for (let i = 0, length = values.length; i < length; i++) {
    if (!(Math.abs(values[i]) <= largest)) largest = Math.max(largest, Math.abs(values[i]));
  }
  return largest;
}
