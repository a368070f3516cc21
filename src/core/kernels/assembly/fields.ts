// Finds the tabs of a line, 64 bytes at a time. Its twin, which says what it gives, is in core/formats/vcf/fields.ts.
import type { Int32Array } from './arrays';

const TAB: u8 = 9;

/** A bit for each of 16 bytes that is a control character or, being negative, no ASCII. */
function stopsAt(address: usize): u64 {
  return u64(i8x16.bitmask(i8x16.lt_s(v128.load(address), i8x16.splat(32))));
}

export function findFields(text: Int32Array, from: i32, starts: Int32Array, heads: Int32Array): i32 {
  const base = text.addressOf(0);
  const most = heads.length;
  let count = 0;
  for (let block = base + usize(from); ; block += 64) {
    let stops =
      stopsAt(block) | (stopsAt(block + 16) << 16) | (stopsAt(block + 32) << 32) | (stopsAt(block + 48) << 48);
    for (; stops != 0; stops &= stops - 1) {
      const at = block + usize(ctz(stops));
      starts[count] = i32(at - base) + 1;
      if (load<u8>(at) != TAB || count == most) return count;
      heads[count++] = load<i32>(at, 1);
    }
  }
  return unreachable();
}
