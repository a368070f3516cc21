// The SIMD forms of twins/vectors.ts. A lane does for its entry exactly what the twin does.
import type { Float64Array, Int32Array } from './arrays';

export function subtractEarlierRows(matrix: Float64Array, size: i32, row: i32, depth: i32): void {
  const stride = usize(size) << 3;
  const first = matrix.addressOf(row);
  const end = first + usize(depth) * stride;
  const target = matrix.addressOf(row * size + row);
  const length = usize(size - row) << 3;
  let at: usize = 0;
  for (; at + 64 <= length; at += 64) {
    let sum0 = v128.load(target + at);
    let sum1 = v128.load(target + at, 16);
    let sum2 = v128.load(target + at, 32);
    let sum3 = v128.load(target + at, 48);
    for (let other = first; other < end; other += stride) {
      const factor = v128.load64_splat(other);
      sum0 = f64x2.sub(sum0, f64x2.mul(factor, v128.load(other + at)));
      sum1 = f64x2.sub(sum1, f64x2.mul(factor, v128.load(other + at, 16)));
      sum2 = f64x2.sub(sum2, f64x2.mul(factor, v128.load(other + at, 32)));
      sum3 = f64x2.sub(sum3, f64x2.mul(factor, v128.load(other + at, 48)));
    }
    v128.store(target + at, sum0);
    v128.store(target + at, sum1, 16);
    v128.store(target + at, sum2, 32);
    v128.store(target + at, sum3, 48);
  }
  for (; at + 16 <= length; at += 16) {
    let sum = v128.load(target + at);
    for (let other = first; other < end; other += stride)
      sum = f64x2.sub(sum, f64x2.mul(v128.load64_splat(other), v128.load(other + at)));
    v128.store(target + at, sum);
  }
  if (at < length) {
    let sum = load<f64>(target + at);
    for (let other = first; other < end; other += stride) sum -= load<f64>(other) * load<f64>(other + at);
    store<f64>(target + at, sum);
  }
}

export function combine(
  out: Float64Array,
  start: i32,
  from: i32,
  to: i32,
  a: f64,
  x: Float64Array,
  b: f64,
  y: Float64Array,
): void {
  const ofX = f64x2.splat(a);
  const ofY = f64x2.splat(b);
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const sum = f64x2.add(f64x2.mul(ofX, v128.load(x.addressOf(j))), f64x2.mul(ofY, v128.load(y.addressOf(j))));
    v128.store(out.addressOf(start + j), sum);
  }
  if (j < to) out[start + j] = a * x[j] + b * y[j];
}

export function leastDifference(values: Float64Array, start: i32, offsets: Float64Array, count: i32): f64 {
  let low = f64x2.splat(Infinity);
  let high = low;
  let j = 0;
  for (; j + 4 <= count; j += 4) {
    const value = values.addressOf(start + j);
    const offset = offsets.addressOf(j);
    low = f64x2.pmin(low, f64x2.sub(v128.load(value), v128.load(offset)));
    high = f64x2.pmin(high, f64x2.sub(v128.load(value, 16), v128.load(offset, 16)));
  }
  low = f64x2.pmin(low, high);
  let least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  for (; j < count; j++) {
    const difference = values[start + j] - offsets[j];
    if (difference < least) least = difference;
  }
  return least === 0 ? 0 : least;
}

export function addPlainEntries(
  n: i32,
  a: i32,
  b: i32,
  from: Int32Array,
  to: Int32Array,
  first: i32,
  end: i32,
  out: Float64Array,
  start: i32,
): void {
  const rest = n - 2 * (b - a);
  let i = first;
  for (; i + 2 <= end; i += 2) {
    const low = v128.load64_zero(from.addressOf(i));
    const high = v128.load64_zero(to.addressOf(i));
    const size = i32x4.sub(high, low);
    const overlap = i32x4.sub(i32x4.min_s(i32x4.splat(b), high), i32x4.max_s(i32x4.splat(a), low));
    const shared = i32x4.max_s(i32x4.splat(0), overlap);
    const factor = i32x4.add(i32x4.shl(i32x4.sub(shared, size), 1), i32x4.splat(rest));
    const entries = i32x4.add(i32x4.mul(shared, factor), i32x4.mul(i32x4.splat(b - a), size));
    const at = out.addressOf(start + i);
    v128.store(at, f64x2.add(v128.load(at), f64x2.convert_low_i32x4_s(entries)));
  }
  if (i < end) {
    const size = to[i] - from[i];
    const shared = max(0, min(b, to[i]) - max(a, from[i]));
    out[start + i] += f64(shared * (2 * (shared - size) + rest) + (b - a) * size);
  }
}

export function copyRange(source: Float64Array, from: i32, count: i32, out: Float64Array, start: i32): void {
  let i = 0;
  for (; i + 2 <= count; i += 2) v128.store(out.addressOf(start + i), v128.load(source.addressOf(from + i)));
  if (i < count) out[start + i] = source[from + i];
}

export function subtractMultiple(
  out: Float64Array,
  from: i32,
  to: i32,
  factor: f64,
  values: Float64Array,
  start: i32,
): void {
  const both = f64x2.splat(factor);
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const at = out.addressOf(j);
    v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(v128.load(values.addressOf(start + j)), both)));
  }
  if (j < to) out[j] -= values[start + j] * factor;
}

export function nextCrest(values: Float64Array, from: i32, to: i32, floor: f64): i32 {
  const least = f64x2.splat(floor);
  let at = from;
  for (; at + 4 <= to; at += 4) {
    const before = values.addressOf(at - 1);
    const low = v128.load(before, 8);
    const middle = v128.load(before, 16);
    const high = v128.load(before, 24);
    const ofLow = v128.and(f64x2.gt(low, least), v128.and(f64x2.ge(low, v128.load(before)), f64x2.ge(low, middle)));
    const ofHigh = v128.and(
      f64x2.gt(high, least),
      v128.and(f64x2.ge(high, middle), f64x2.ge(high, v128.load(before, 32))),
    );
    const found = i64x2.bitmask(ofLow) | (i64x2.bitmask(ofHigh) << 2);
    if (found !== 0) return at + ctz(found);
  }
  while (at < to && !(values[at] > floor && values[at] >= values[at - 1] && values[at] >= values[at + 1])) at++;
  return at;
}

export function clear(values: Float64Array, count: i32): void {
  memory.fill(values.addressOf(0), 0, usize(count) << 3);
}
