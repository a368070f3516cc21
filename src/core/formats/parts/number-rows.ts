// Spells the rows of a matrix. Distances repeat, and copying the bytes of a number is many times faster than spelling it.

/** The longest text of a double, such as -0.0000012345678901234567, in whole words of 8 bytes. */
const SLOT_BYTES = 32;
const MOST_SLOTS = 2 ** 17;
const BLANK = 32;

/** Gives a function that joins the texts of up to `n` numbers by blanks. `spell` must give ASCII. */
export function rowSpeller(n: number, spell: (value: number) => string): (values: Float64Array) => string {
  let bits = 4;
  while (1 << bits < Math.min(n * n, MOST_SLOTS)) bits++;
  // A slot has the last number that was hashed to it. NaN equals nothing, and so marks an empty one.
  const numbers = new Float64Array(1 << bits).fill(NaN);
  const lengths = new Uint8Array(1 << bits);
  const texts = new DataView(new ArrayBuffer(SLOT_BYTES << bits));
  const row = new DataView(new ArrayBuffer((n + 1) * SLOT_BYTES));
  const decoder = new TextDecoder();
  return (values) => {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    let end = 0;
    for (let i = 0; i < values.length; i++) {
      const slot = Math.imul(words[2 * i] ^ Math.imul(words[2 * i + 1], 0x85ebca6b), 0x9e3779b1) >>> (32 - bits);
      const start = slot * SLOT_BYTES;
      if (numbers[slot] !== values[i]) {
        const text = spell((numbers[slot] = values[i]));
        for (let at = 0; at < text.length; at++) texts.setUint8(start + at, text.charCodeAt(at));
        lengths[slot] = text.length;
      }
      const length = lengths[slot];
      for (let at = 0; at < length; at += 4) row.setInt32(end + at, texts.getInt32(start + at, true), true);
      row.setUint8(end + length, BLANK);
      end += length + 1;
    }
    return decoder.decode(new Uint8Array(row.buffer, 0, Math.max(0, end - 1)));
  };
}
