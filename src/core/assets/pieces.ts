// Content is one run of bytes: the length of its outline (four bytes), the outline, and its arrays, all little-endian.
// That run is cut into pieces. The digest is the hash of the pieces' hashes. Origins rest on it, so it must not change.
import type { Content, Numbers } from './asset';
import { sha256Of } from './hash';
import { outlineOf } from './outline';

/** Of all pieces but the last. With a byte before it, a piece fits a chunk. */
export const PIECE_BYTES = 4_000_000;

export const bytesOf = ({ buffer, byteOffset, byteLength }: Numbers): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Each piece is valid until the next is taken. `done` is the share of the content up to its end. */
export function* piecesOf(content: Content): Generator<{ piece: Uint8Array; done: number }> {
  const { json, arrays } = outlineOf(content);
  const outline = new TextEncoder().encode(json);
  const parts = [Uint32Array.of(outline.length), outline, ...arrays].map(bytesOf);
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  const buffer = new Uint8Array(Math.min(total, PIECE_BYTES));
  let [filled, passed] = [0, 0];
  for (const part of parts) {
    for (let start = 0; start < part.length;) {
      const slice = part.subarray(start, start + buffer.length - filled);
      buffer.set(slice, filled);
      [start, filled, passed] = [start + slice.length, filled + slice.length, passed + slice.length];
      if (filled < buffer.length && passed < total) continue;
      yield { piece: buffer.subarray(0, filled), done: passed / total };
      filled = 0;
    }
  }
}

export const digestOfHashes = (hashes: readonly string[]): Promise<string> =>
  sha256Of(new TextEncoder().encode(hashes.join('')));

export async function digestOf(content: Content): Promise<string> {
  const hashes: string[] = [];
  for (const { piece } of piecesOf(content)) hashes.push(await sha256Of(piece));
  return digestOfHashes(hashes);
}
