// Cuts a stream of bytes into lines, without making texts of them.

export const NEWLINE = 10;
const RETURN = 13;
/** Twice a row of the largest matrix with the longest numbers. */
const LONGEST_LINE = 2 ** 20;

/** The line lies in `bytes` from 0 to `length`, where a NEWLINE follows. The next line overwrites it. */
export interface ByteLine {
  readonly bytes: Uint8Array;
  readonly length: number;
  /** From 1. */
  readonly number: number;
}

/** Hands over each line until `take` refuses one, or one is too long. Says whether all were taken. */
export async function takeLines(
  chunks: AsyncIterable<Uint8Array>,
  take: (line: ByteLine) => boolean,
): Promise<boolean> {
  const bytes = new Uint8Array(LONGEST_LINE + 1);
  let [length, number, afterReturn] = [0, 1, false];
  const endLine = (): boolean => {
    bytes[length] = NEWLINE;
    const line = { bytes, length, number: number++ };
    length = 0;
    return take(line);
  };
  for await (const chunk of chunks) {
    const find = (mark: number, from: number): number => {
      const at = chunk.indexOf(mark, from);
      return at < 0 ? chunk.length : at;
    };
    for (let start = 0, newline = -1, carriage = -1; start < chunk.length;) {
      if (afterReturn && chunk[start] === NEWLINE) start++;
      if (newline < start) newline = find(NEWLINE, start);
      if (carriage < start) carriage = find(RETURN, start);
      const end = Math.min(newline, carriage);
      if (length + end - start > LONGEST_LINE) return false;
      bytes.set(chunk.subarray(start, end), length);
      length += end - start;
      afterReturn = end < chunk.length && end === carriage;
      if (end < chunk.length && !endLine()) return false;
      start = end + 1;
    }
  }
  return endLine();
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Bytes that are no UTF-8 become U+FFFD. */
export const textOf = ({ bytes, length }: ByteLine, from = 0, to = length): string =>
  decoder.decode(bytes.subarray(from, Math.min(to, length)));

/** Whether decoding a whole file would leave this text as it is, and it has no white space but blanks and tabs. */
export const isPlainText = (text: string): boolean => !/(?![ \t])[\s\p{Cc}\ufffd]/u.test(text);

export const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

/** The first place from `at` on that holds no blank or tab. */
export function afterBlanks({ bytes }: ByteLine, at: number): number {
  while (isBlank(bytes[at])) at++;
  return at;
}
