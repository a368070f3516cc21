// A saved analysis ends with its chunks, each on a line of JSON, so that no string has to hold them all.
import { fromBase64, toBase64 } from './base64';

const [OPENING, CLOSING] = ['  "chunks": {', '  }'];
const ENTRY = /^ {4}"([0-9a-f]{64})": "/;

/** The last field of an object, without a comma before it. */
export function* chunkLines(chunks: Readonly<Record<string, Uint8Array>>): Generator<string> {
  yield `\n${OPENING}`;
  for (const [i, [hash, bytes]] of Object.entries(chunks).entries())
    yield `${i > 0 ? ',' : ''}\n    "${hash}": "${toBase64(bytes)}"`;
  yield `\n${CLOSING}`;
}

/**
 * Moves the chunks of a text into `found` as it passes, and leaves empty strings in their place. Any that are laid
 * out in another way stay in the text, where the reader of JSON finds them.
 */
export async function* withoutChunks(
  pieces: AsyncIterable<string>,
  found: Record<string, Uint8Array>,
): AsyncGenerator<string> {
  let isInside = false;
  function take(line: string): string {
    const entry = isInside ? ENTRY.exec(line) : null;
    if (!entry) {
      isInside = line === OPENING || (isInside && line === '');
      return line;
    }
    const ending = line.endsWith('",') ? '",' : '"';
    const bytes = line.endsWith(ending) && fromBase64(line.slice(entry[0].length, -ending.length));
    if (!bytes || bytes.length === 0) return line;
    found[entry[1]] = bytes;
    // A new string, since a slice would keep the whole line alive.
    return `    ${JSON.stringify(entry[1])}: "${ending}`;
  }
  for await (const piece of pieces)
    yield isInside || piece.includes(OPENING) ? piece.split('\n').map(take).join('\n') : piece;
}
