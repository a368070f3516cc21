// Counts the sites at which two sequences differ, in O(sites · log states / 32) for a pair.
import { GAP, type Characters } from '../../blocks/characters';
import { popcount } from '../../blocks/taxon-bits';
import * as StrictMath from '../../strict-math';
import { packPlanes, type BitPlanes, type Plane } from './bit-planes';
import { pairCounter, rowCounter, type Counting } from './pair-counts';

/** Sums of site weights, over the sites where both sequences have one state. */
export interface Differences {
  compared: number;
  different: number;
}

/** Plane 0 marks the cells that have one state, and the others spell that state in binary. */
export function statePlanes(characters: Characters, gapIsState = false): BitPlanes {
  const stateCount = characters.symbols.length;
  const known: Plane = (cell) => cell < stateCount || (gapIsState && cell === GAP);
  const digits = Math.max(2, Math.ceil(StrictMath.log2(stateCount + (gapIsState ? 1 : 0))));
  const digitPlanes = Array.from({ length: digits }, (_, digit): Plane => {
    return (cell) => known(cell) && ((Math.min(cell, stateCount) >> digit) & 1) === 1;
  });
  return packPlanes(characters, [known, ...digitPlanes]);
}

export function countDifferences({ planeCount, runs, rows }: BitPlanes, i: number, j: number): Differences {
  const a = rows[i];
  const b = rows[j];
  const sums = { compared: 0, different: 0 };
  for (const { from, to, weight } of runs) {
    let compared = 0;
    let different = 0;
    for (let at = from * planeCount, end = to * planeCount; at < end; at += planeCount) {
      const both = a[at] & b[at];
      let unequal = (a[at + 1] ^ b[at + 1]) | (a[at + 2] ^ b[at + 2]);
      for (let plane = 3; plane < planeCount; plane++) unequal |= a[at + plane] ^ b[at + plane];
      compared += popcount(both);
      different += popcount(unequal & both);
    }
    sums.compared += weight * compared;
    sums.different += weight * different;
  }
  return sums;
}

const DIFFERENCES: Counting = {
  width: 2,
  twin(planes, i, j, out) {
    const { compared, different } = countDifferences(planes, i, j);
    out[0] = compared;
    out[1] = different;
  },
  kernel: (kernels, counts, groups) => kernels.countDifferences(counts, groups),
};

/** Returns a function that gives, for each taxon after i, the sites compared and then those that differ. */
export function differenceRows(characters: Characters, gapIsState: boolean): (i: number) => Float64Array {
  return rowCounter(() => statePlanes(characters, gapIsState), DIFFERENCES);
}

/** Returns `countDifferences` for the pairs of an alignment, taken row by row. */
export function differenceCounter(characters: Characters, gapIsState: boolean): (i: number, j: number) => Differences {
  const count = pairCounter(() => statePlanes(characters, gapIsState), DIFFERENCES);
  return (i, j) => {
    const sums = count(i, j);
    return { compared: sums[0], different: sums[1] };
  };
}

/** Returns a function that gives the share of a pair's compared sites that differ. It costs nothing until it is called. */
export function observedDifference(characters: Characters): (i: number, j: number) => number {
  let planes: BitPlanes | undefined;
  return (i, j) => {
    const { compared, different } = countDifferences((planes ??= statePlanes(characters)), i, j);
    return different / compared;
  };
}
