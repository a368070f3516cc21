// The bytes that a packer takes. Nearly all are plain ASCII, and pass without being decoded.
import type { Task } from '../../task';
import { inSteps, joinBytes, STEP, type PeekedBytes } from './bytes';
import { decodeText, utf16Of } from './decode';
import { plainTextTest } from './plain-text';

const [NEWLINE, RETURN] = [10, 13];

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

  const isPlain = plainTextTest();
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
