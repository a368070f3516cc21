// The bytes that a packer takes. Nearly all are plain ASCII, and pass without being decoded.
import type { Task } from '../../task';
import { inSteps, joinBytes, STEP, type PeekedBytes } from './bytes';
import { decodeText, utf16Of } from './decode';

const [NEWLINE, RETURN] = [10, 13];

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

/** The text that `decodeText` gives, but for its line ends, as UTF-8. */
export async function* asUtf8(name: string, bytes: PeekedBytes, task: Task): AsyncGenerator<Uint8Array> {
  let hasWarned = false;
  function warn(message: string): void {
    if (!hasWarned) task.warn(message);
    hasWarned = true;
  }
  async function* recoded(source: PeekedBytes): AsyncGenerator<Uint8Array> {
    for await (const piece of decodeText(name, source, { ...task, warn })) yield new TextEncoder().encode(piece);
  }
  if (utf16Of(bytes.head)) return yield* recoded(bytes);

  const stretch = (part: Uint8Array): PeekedBytes => ({ head: new Uint8Array(), chunks: inSteps(part) });
  let pending: Uint8Array = new Uint8Array();
  for await (const whole of bytes.chunks) {
    for await (const step of inSteps(whole)) {
      const chunk = pending.length > 0 ? joinBytes([pending, step]) : step;
      if (isPlain(chunk)) {
        pending = new Uint8Array();
        yield chunk;
        continue;
      }
      // Encodings are told line by line, and no cut may part a character or a \r\n.
      let end = chunk.lastIndexOf(NEWLINE) + 1;
      if (end === 0 && chunk.length > STEP)
        end = chunk.findLastIndex((byte) => byte < 0x80 && byte !== RETURN) + 1 || chunk.length;
      yield* recoded(stretch(chunk.subarray(0, end)));
      pending = chunk.subarray(end);
    }
  }
  yield* recoded(stretch(pending));
}
