// Its twin is in core/formats/import/plain-text.ts.
import type { Int32Array } from './arrays';

/** Whether the first `length` bytes, a multiple of 16, are ASCII without control characters other than white space. */
export function isPlainText(text: Int32Array, length: i32): bool {
  let odd = i8x16.splat(0);
  for (let at = text.addressOf(0), end = at + usize(length); at < end; at += 16) {
    const bytes = v128.load(at);
    const isBlank = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(9)), i8x16.splat(5));
    odd = v128.or(odd, v128.andnot(i8x16.lt_s(bytes, i8x16.splat(0x1b)), isBlank));
  }
  return !v128.any_true(odd);
}
