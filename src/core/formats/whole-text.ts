import { InputError } from '../errors';

/** The longest string that Node and Chromium hold. */
const LONGEST_TEXT = 2 ** 29 - 24;

/** What a writer gives, as one text. The text of a matrix can be many times its size, so this stops at the limit. */
export function wholeText(chunks: Iterable<string>, most = LONGEST_TEXT): string {
  const pieces: string[] = [];
  let length = 0;
  for (const chunk of chunks) {
    if ((length += chunk.length) > most) {
      throw new InputError(
        `The text would be longer than ${Math.floor(most / 1e6)} MB, which is the limit. Write it to a file with the command line, or leave out the distances.`,
      );
    }
    pieces.push(chunk);
  }
  return pieces.join('');
}
