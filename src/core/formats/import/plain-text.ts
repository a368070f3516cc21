import { newMachine, type Calls } from '../../kernels/machine';

/** Stays in the processor's nearest cache. */
const STEP = 2 ** 14;

const isPlainByte = (byte: number): boolean => byte < 0x80 && (byte > 0x1a || (byte >= 9 && byte <= 13));

/** Four bytes at a time: adding 0x80 − n to a byte of ASCII sets its top bit if it is at least n. */
function isPlain(bytes: Uint8Array): boolean {
  const start = -bytes.byteOffset & 3;
  if (bytes.length < start + 4) return bytes.every(isPlainByte);
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + start, (bytes.length - start) >> 2);
  let odd = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    odd |= word | ~(word + 0x77777777) | ((word + 0x72727272) & ~(word + 0x65656565));
  }
  const ends = [...bytes.subarray(0, start), ...bytes.subarray(start + 4 * words.length)];
  return (odd & 0x80808080) === 0 && ends.every(isPlainByte);
}

type Kernel = Calls<{ isPlainText(text: Int32Array, length: number): boolean }>;

/** Tells whether bytes are ASCII without control characters other than white space. */
export function plainTextTest(): (bytes: Uint8Array) => boolean {
  const machine = newMachine();
  if (!machine) return isPlain;
  const { isPlainText } = machine.call as unknown as Kernel;
  const held = machine.call.newInts(STEP / 4);
  const { buffer, byteOffset } = machine.ints(held);
  const text = new Uint8Array(buffer, byteOffset, STEP);
  return (bytes) => {
    const end = bytes.length - (bytes.length % 16);
    for (let start = 0; start < end; start += STEP) {
      const step = bytes.subarray(start, Math.min(end, start + STEP));
      text.set(step);
      if (!isPlainText(held, step.length)) return false;
    }
    return isPlain(bytes.subarray(end));
  };
}
