// The linear map A from the weights of all splits of a cycle to path lengths, and its transpose, each in O(n²). Portable.
//
// Taxa stand at the places 0 … n − 1 of the cycle, and gap g lies just before place g. The arc (a, b), a < b, is the
// split that cuts the gaps a and b: it holds the places a … b − 1. There are as many arcs as pairs of places, and a
// value for each of either is kept in a `Triangle`.
import { toInt, toReal, type int } from '../twins/portable';

/** The entry (a, b), a < b, is at `rowStart(a, n) + b`. */
export type Triangle = Float64Array;

export function newTriangle(n: int): Triangle {
  return new Float64Array((n * (n - 1)) >> 1);
}

export function rowStart(a: int, n: int): int {
  return ((a * (2 * n - a - 3)) >> 1) - 1;
}

/** The index of the arc between two different gaps, given in either order. */
export function arcBetween(gap: int, other: int, n: int): int {
  return gap < other ? rowStart(gap, n) + other : rowStart(other, n) + gap;
}

/** The lesser of an arc's two gaps. */
export function firstGapOf(arc: int, n: int): int {
  const odd = toReal(2 * n - 1);
  return toInt((odd - Math.sqrt(odd * odd - 8 * toReal(arc))) / 2);
}

/** For each place, the sum over the entries that it takes part in. */
function marginsOf(triangle: Triangle, n: int): Float64Array {
  const margins = new Float64Array(n);
  for (let i = 0, entry = 0; i < n; i++) {
    let sum: number = 0;
    for (let j = i + 1; j < n; j++, entry++) {
      sum += triangle[entry];
      margins[j] += triangle[entry];
    }
    margins[i] += sum;
  }
  return margins;
}

/** A·x: for each pair of places, the total weight of the arcs that separate them. `out` may be `weights`. */
export function pathLengths(weights: Triangle, n: int, out: Triangle): Triangle {
  const atGap = marginsOf(weights, n);
  // A step across gap j adds the arcs that end there, less twice those whose other gap was crossed before.
  const crossed = new Float64Array(n);
  for (let i = n - 2; i >= 0; i--) {
    let length: number = 0;
    for (let j = i + 1, entry = rowStart(i, n) + j; j < n; j++, entry++) {
      length += atGap[j] - 2 * crossed[j];
      crossed[j] += weights[entry];
      out[entry] = length;
    }
  }
  return out;
}

/** Aᵀ·y: for each arc, the sum over the pairs of places that it separates. `out` may be `pairs`. */
export function sumOverSeparated(pairs: Triangle, n: int, out: Triangle): Triangle {
  const atPlace = marginsOf(pairs, n);
  const shorter = new Float64Array(n);
  for (let a = n - 2; a >= 0; a--) {
    let leaving = atPlace[a];
    for (let b = a + 1, entry = rowStart(a, n) + b; b < n; b++, entry++) {
      const sum = shorter[b] + leaving;
      shorter[b] = sum;
      leaving -= 2 * pairs[entry];
      out[entry] = sum;
    }
  }
  return out;
}

/** A⁻¹·d (Chepoi and Fichet 1998): the weights, of either sign, whose path lengths are exactly `pairs`. */
export function exactWeights(pairs: Triangle, n: int, out: Triangle): Triangle {
  for (let b = 1; b < n; b++) {
    const toLast = pairs[rowStart(b - 1, n) + n - 1] - (b < n - 1 ? pairs[rowStart(b, n) + n - 1] : 0);
    out[b - 1] = (toLast + pairs[b - 1] - (b > 1 ? pairs[b - 2] : 0)) / 2;
  }
  for (let a = 1; a < n - 1; a++) {
    const row = rowStart(a, n);
    const above = rowStart(a - 1, n);
    for (let b = a + 1, before = pairs[above + a]; b < n; b++) {
      const difference = pairs[above + b] - pairs[row + b];
      out[row + b] = (before - difference) / 2;
      before = difference;
    }
  }
  return out;
}

/** Whether one of the `exactWeights` of the arcs that do not start at gap 0 is below `floor`. It stores none. */
export function hasExactWeightBelow(pairs: Triangle, n: int, floor: number): boolean {
  for (let a = 1; a < n - 1; a++) {
    const row = rowStart(a, n);
    const above = rowStart(a - 1, n);
    for (let b = a + 1, before = pairs[above + a]; b < n; b++) {
      const difference = pairs[above + b] - pairs[row + b];
      if ((before - difference) / 2 < floor) return true;
      before = difference;
    }
  }
  return false;
}

/** A⁻ᵀ·y: the values for the pairs whose `sumOverSeparated` is `sums`. */
export function pairsFromSums(sums: Triangle, n: int, out: Triangle): Triangle {
  for (let i = 0; i < n - 1; i++) {
    const row = rowStart(i, n);
    const below = rowStart(i + 1, n);
    let before = sums[row + i + 1];
    for (let j = i + 1; j < n - 1; j++) {
      const difference = sums[row + j + 1] - sums[below + j + 1];
      out[row + j] = (before - difference) / 2;
      before = difference;
    }
    out[row + n - 1] = (before - (i > 0 ? sums[i - 1] : 0) + sums[i]) / 2;
  }
  return out;
}
