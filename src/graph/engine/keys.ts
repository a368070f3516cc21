import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { TextFile } from '../../core/formats/data-file';

/** A cryptographic hash, because a collision would show one analysis's result as another's. */
export function keyOf(value: unknown): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(value))));
}

const SLICE = 1 << 20;
const fileKeys = new WeakMap<TextFile, string>();

function* hashing(file: TextFile): Generator<void> {
  if (file.asset) fileKeys.set(file, keyOf([file.name, file.asset.packing, file.asset.digest]));
  if (fileKeys.has(file)) return;
  const hash = sha256.create().update(utf8ToBytes(JSON.stringify(file.name)));
  for (let start = 0, end; start < file.text.length; start = end) {
    // Half of a surrogate pair would be encoded as U+FFFD, whatever the character was.
    end = start + SLICE + ((file.text.codePointAt(start + SLICE - 1) ?? 0) > 0xffff ? 1 : 0);
    if (file.text.length > SLICE) yield;
    hash.update(utf8ToBytes(file.text.slice(start, end)));
  }
  fileKeys.set(file, bytesToHex(hash.digest()));
}

export function keyOfFile(file: TextFile): string {
  Array.from(hashing(file));
  return fileKeys.get(file) as string;
}

/** Hashes large files in short tasks, so that a page answers meanwhile and `keyOfFile` then costs nothing. */
export async function hashAhead(files: readonly TextFile[]): Promise<void> {
  for (const steps of files.map(hashing))
    while (!steps.next().done) await new Promise((resolve) => setTimeout(resolve));
}
