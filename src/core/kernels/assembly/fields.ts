// Finds the tabs of a line, 64 bytes at a time, and its genotypes. The twins, which say what they give, are in core/formats/vcf/fields.ts.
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
    for (; stops !== 0; stops &= stops - 1) {
      const at = block + usize(ctz(stops));
      starts[count] = i32(at - base) + 1;
      if (load<u8>(at) !== TAB || count === most) return count;
      heads[count++] = load<i32>(at, 1);
    }
  }
  return unreachable();
}

/** `byFirstPair` holds numbers of 16 bits, and `bySecondPair` bytes. */
export function numberGenotypes(
  heads: Int32Array,
  byFirstPair: Int32Array,
  bySecondPair: Int32Array,
  alleleBits: Int32Array,
  calls: Int32Array,
): i32 {
  const count = calls.length;
  const first = heads.length - count;
  let alleles = 0;
  for (let sample = 0; sample < count; sample++) {
    const head = u32(heads[first + sample]);
    const call =
      i32(load<u16>(byFirstPair.addressOf(0) + 2 * (head & 0xffff))) +
      i32(load<u8>(bySecondPair.addressOf(0) + (head >>> 16)));
    calls[sample] = call;
    alleles |= alleleBits[call];
  }
  return alleles;
}
