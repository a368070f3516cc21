// Zobrist hashing: a side's hash is the sum of its taxa's, in three lanes of 24 bits. Documents store these keys, so
// the recipe must never change. Cost: O(splits × taxa / 8).
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { smallerSideOf, type Splits } from '../../core/blocks/splits';
import { membersOf, wordsFor } from '../../core/blocks/taxon-bits';
import { memoised } from './memo';

const LANES = [0, 1, 2];
const MASK = 0xffffff;

/** For each split 15 characters that depend only on the names on its two sides. */
export const splitKeys: (splits: Splits) => readonly string[] = memoised((splits: Splits) => {
  const digests = splits.taxa.labels.map((name) => sha256(utf8ToBytes(name)));
  const lanes = LANES.map((lane) => {
    const hashes = digests.map((bytes) => (bytes[3 * lane] << 16) | (bytes[3 * lane + 1] << 8) | bytes[3 * lane + 2]);
    return { total: hashes.reduce((sum, hash) => (sum + hash) & MASK, 0), sums: sideSums(splits, hashes) };
  });
  return Array.from(splits.weights, (_, split) => {
    let [key, mirrored] = ['', ''];
    for (const { total, sums } of lanes) {
      // Adding the total ties the key to the taxa of the other side too.
      key += digits(total + sums[split]);
      mirrored += digits(2 * total - sums[split]);
    }
    return key < mirrored ? key : mirrored;
  });
});

export const splitsByKey: (splits: Splits) => ReadonlyMap<string, number> = memoised(
  (splits: Splits) => new Map(splitKeys(splits).map((key, split) => [key, split])),
);

function digits(hash: number): string {
  return (hash & MASK).toString(36).padStart(5, '0');
}

function sideSums({ sides, weights }: Splits, hashes: readonly number[]): Int32Array {
  const words = wordsFor(hashes.length);
  const byteSums = new Int32Array(words * 1024);
  for (let byte = 0; byte < 4 * words; byte++) {
    for (let bits = 1; bits < 256; bits++) {
      const lowest = hashes[8 * byte + 31 - Math.clz32(bits & -bits)] ?? 0;
      byteSums[256 * byte + bits] = byteSums[256 * byte + (bits & (bits - 1))] + lowest;
    }
  }
  const sums = new Int32Array(weights.length);
  for (let split = 0; split < sums.length; split++) {
    let sum = 0;
    for (let i = 0; i < words; i++) {
      const word = sides[split * words + i] | 0;
      if (word === 0) continue;
      const at = 1024 * i;
      sum += byteSums[at + (word & 255)] + byteSums[at + 256 + ((word >>> 8) & 255)];
      sum = (sum + byteSums[at + 512 + ((word >>> 16) & 255)] + byteSums[at + 768 + (word >>> 24)]) & MASK;
    }
    sums[split] = sum;
  }
  return sums;
}

export function smallerSideNames(splits: Splits, split: number): string[] {
  return membersOf(smallerSideOf(splits, split)).map((taxon) => splits.taxa.labels[taxon]);
}
