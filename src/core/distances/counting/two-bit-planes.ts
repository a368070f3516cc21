// Bit planes straight from two-bit cells, 32 sites at a time. Counts do not depend on the order of the sites within a
// word, so those of two words of cells are interleaved.
import type { TwoBitCells } from '../../blocks/compact-cells';
import { wordsOfRow } from '../../characters/cell-counts';

const EVEN = 0x55555555;

/** The low and the high bit of the code of each site, in the order of the planes. */
interface Halves {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

function splitInPlace(words: Int32Array, { low, high }: Halves): void {
  for (let word = 0; word < low.length; word++) {
    const first = words[2 * word];
    const second = words[2 * word + 1];
    low[word] = (first & EVEN) | ((second & EVEN) << 1);
    high[word] = ((first >>> 1) & EVEN) | (second & ~EVEN);
  }
}

/** Where `splitInPlace` puts what stands at this place of the cells. */
const bitOf = (place: number): number => 1 << (2 * (place & 15) + ((place >> 4) & 1));

/** A place without a site reads any. */
function gatherCodes(words: Int32Array, sites: Int32Array, out: Int32Array): Int32Array {
  for (let word = 0, at = 0; word < out.length; word++) {
    let codes = 0;
    for (let shift = 0; shift < 32; shift += 2, at++) {
      const site = sites[at] & ~(sites[at] >> 31);
      codes |= ((words[site >> 4] >>> (2 * site)) & 3) << shift;
    }
    out[word] = codes;
  }
  return out;
}

/** `masks` are, for each code, all bits or none. */
function writePlane({ low, high }: Halves, used: Int32Array, masks: Int32Array, row: Int32Array, step: number): void {
  const [a, b, c, d] = masks;
  for (let word = 0, at = 0; word < low.length; word++, at += step) {
    const ifClear = a ^ ((a ^ b) & low[word]);
    const ifSet = c ^ ((c ^ d) & low[word]);
    row[at] = (ifClear ^ ((ifClear ^ ifSet) & high[word])) & used[word];
  }
}

/**
 * Returns a function that writes a taxon's row of planes. `members` has, for each plane, 1 at the cells that set it.
 * `sites` gives each place's site or -1; without it, sites stay where they are.
 */
export function twoBitPacker(
  matrix: TwoBitCells,
  siteCount: number,
  members: readonly Uint8Array[],
  sites?: Int32Array,
): (taxon: number, row: Int32Array) => void {
  const wordCount = Math.ceil((sites?.length ?? siteCount) / 32);
  const used = new Int32Array(wordCount);
  const placeOf = new Int32Array(siteCount).fill(-1);
  for (let place = 0; place < (sites?.length ?? siteCount); place++) {
    const site = sites ? sites[place] : place;
    if (site < 0) continue;
    used[place >> 5] |= bitOf(place);
    placeOf[site] = place;
  }
  const halves = { low: new Int32Array(wordCount), high: new Int32Array(wordCount) };
  const gathered = new Int32Array(2 * wordCount);
  const masks = members.map((has) => Int32Array.from(matrix.codes, (cell) => -has[cell]));
  const { offsets, starts, lengths, cells } = matrix.runs;
  const planeCount = members.length;
  return (taxon, row) => {
    const words = wordsOfRow(matrix, taxon);
    splitInPlace(sites ? gatherCodes(words, sites, gathered) : words, halves);
    masks.forEach((mask, plane) => writePlane(halves, used, mask, row.subarray(plane), planeCount));
    for (let run = offsets[taxon]; run < offsets[taxon + 1]; run++) {
      for (let site = starts[run], end = site + lengths[run]; site < end; site++) {
        if (placeOf[site] < 0) continue;
        const bit = bitOf(placeOf[site]);
        for (let plane = 0, at = (placeOf[site] >> 5) * planeCount; plane < planeCount; plane++, at++)
          row[at] = members[plane][cells[run]] ? row[at] | bit : row[at] & ~bit;
      }
    }
  };
}
