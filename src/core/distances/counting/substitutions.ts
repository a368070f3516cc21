// Sorts the differences of two nucleotide sequences by kind. With A, C, G, T as 00, 01, 10, 11, a transversion changes
// the low bit and a transition the high bit alone. O(sites / 32) for a pair.
import type { Characters } from '../../blocks/characters';
import { popcount } from '../../blocks/taxon-bits';
import type { BitPlanes } from './bit-planes';
import { statePlanes } from './differences';
import { pairCounter } from './pair-counts';

/** Sums of site weights, over the sites where both sequences have one base. */
export interface Substitutions {
  compared: number;
  transitions: number;
  transversions: number;
  /** The transitions between C and T; 0 unless counted `inDetail`. */
  pyrimidineTransitions: number;
  /** The transversions A–T and C–G; 0 unless counted `inDetail`. */
  complementary: number;
}

/** `planes` are the `statePlanes` of DNA or RNA. */
export function countSubstitutions({ runs, rows }: BitPlanes, i: number, j: number, inDetail: boolean): Substitutions {
  const a = rows[i];
  const b = rows[j];
  const sums = { compared: 0, transitions: 0, transversions: 0, pyrimidineTransitions: 0, complementary: 0 };
  for (const { from, to, weight } of runs) {
    let compared = 0;
    let transitions = 0;
    let transversions = 0;
    let pyrimidineTransitions = 0;
    let complementary = 0;
    for (let at = 3 * from, end = 3 * to; at < end; at += 3) {
      const both = a[at] & b[at];
      const low = (a[at + 1] ^ b[at + 1]) & both;
      const high = (a[at + 2] ^ b[at + 2]) & both;
      compared += popcount(both);
      transversions += popcount(low);
      transitions += popcount(high & ~low);
    }
    // A loop of its own, because a branch in the one above slows every model by a quarter.
    for (let at = 3 * from, end = inDetail ? 3 * to : at; at < end; at += 3) {
      const low = a[at + 1] ^ b[at + 1];
      const high = (a[at + 2] ^ b[at + 2]) & a[at] & b[at];
      pyrimidineTransitions += popcount(high & ~low & a[at + 1]);
      complementary += popcount(high & low);
    }
    sums.compared += weight * compared;
    sums.transitions += weight * transitions;
    sums.transversions += weight * transversions;
    sums.pyrimidineTransitions += weight * pyrimidineTransitions;
    sums.complementary += weight * complementary;
  }
  return sums;
}

/** Returns `countSubstitutions` for the pairs of an alignment, taken row by row. */
export function substitutionCounter(
  characters: Characters,
  inDetail: boolean,
): (i: number, j: number) => Substitutions {
  return changeCounter(() => statePlanes(characters), inDetail);
}

/** The same for any three planes: the cells that are known, and a low and a high bit. */
export function changeCounter(pack: () => BitPlanes, inDetail: boolean): (i: number, j: number) => Substitutions {
  const count = pairCounter(pack, {
    width: 5,
    twin(planes, i, j, out) {
      const sums = countSubstitutions(planes, i, j, inDetail);
      out[0] = sums.compared;
      out[1] = sums.transitions;
      out[2] = sums.transversions;
      out[3] = sums.pyrimidineTransitions;
      out[4] = sums.complementary;
    },
    kernel(kernels, counts, groups) {
      kernels.countSubstitutions(counts, groups, 0);
      if (inDetail) kernels.countSubstitutions(counts, groups, 1);
    },
  });
  return (i, j) => {
    const sums = count(i, j);
    return {
      compared: sums[0],
      transitions: sums[1],
      transversions: sums[2],
      pyrimidineTransitions: sums[3],
      complementary: sums[4],
    };
  };
}
