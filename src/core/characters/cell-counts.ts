// How often each cell value occurs, and where.
import { sequenceOf, type Characters } from '../blocks/characters';
import type { TwoBitCells } from '../blocks/compact-cells';
import { popcount } from '../blocks/taxon-bits';
import { condensed } from './condense';

/** A taxon's bits, 16 sites to a word. */
export function wordsOfRow({ bits, rowBytes }: TwoBitCells, taxon: number): Int32Array {
  const row = bits.subarray(taxon * rowBytes, (taxon + 1) * rowBytes);
  const aligned = row.byteOffset % 4 === 0 ? row : new Uint8Array(row);
  return new Int32Array(aligned.buffer, aligned.byteOffset, rowBytes / 4);
}

function countCodes(words: Int32Array, counts: Float64Array): void {
  let [lows, highs, both] = [0, 0, 0];
  for (let at = 0; at < words.length; at += 2) {
    const low = (words[at] & 0x55555555) | ((words[at + 1] & 0x55555555) << 1);
    const high = ((words[at] >>> 1) & 0x55555555) | (words[at + 1] & ~0x55555555);
    lows += popcount(low);
    highs += popcount(high);
    both += popcount(low & high);
  }
  counts[1] += lows - both;
  counts[2] += highs - both;
  counts[3] += both;
}

function countTwoBit({ taxa, siteCount }: Characters, matrix: TwoBitCells): Float64Array {
  const { bits, rowBytes, codes, runs } = matrix;
  const [totals, ofCodes] = [new Float64Array(256), new Float64Array(4)];
  taxa.labels.forEach((_, taxon) => countCodes(wordsOfRow(matrix, taxon), ofCodes));
  ofCodes[0] = taxa.labels.length * siteCount - ofCodes[1] - ofCodes[2] - ofCodes[3];
  for (let taxon = 0; taxon < taxa.labels.length; taxon++) {
    for (let run = runs.offsets[taxon]; run < runs.offsets[taxon + 1]; run++) {
      totals[runs.cells[run]] += runs.lengths[run];
      for (let site = runs.starts[run], end = site + runs.lengths[run]; site < end; site++)
        ofCodes[(bits[taxon * rowBytes + (site >> 2)] >> (2 * (site & 3))) & 3]--;
    }
  }
  ofCodes.forEach((count, code) => (totals[codes[code]] += count));
  return totals;
}

function addRow(row: Uint8Array, weights: Float64Array | undefined, totals: Float64Array): void {
  if (weights) for (let site = 0; site < row.length; site++) totals[row[site]] += weights[site];
  else for (let site = 0; site < row.length; site++) totals[row[site]]++;
}

function sumRows(characters: Characters): Float64Array {
  const totals = new Float64Array(256);
  characters.taxa.labels.forEach((_, taxon) => addRow(sequenceOf(characters, taxon), characters.siteWeights, totals));
  return totals;
}

/** Blocks never change, and a bootstrap's replicates share one matrix. */
const counted = new WeakMap<Characters['matrix'], Float64Array>();

/** For each of the 256 cell values, the number of cells that hold it. */
export function cellCounts(characters: Characters): Float64Array {
  const { matrix } = characters;
  const counts =
    counted.get(matrix) ??
    ('bits' in matrix
      ? countTwoBit(characters, matrix)
      : sumRows(condensed({ ...characters, siteWeights: undefined })));
  counted.set(matrix, counts);
  return counts.slice();
}

/** For each of the 256 cell values, the summed site weight of the cells that hold it. */
export function cellTotals(characters: Characters): Float64Array {
  return characters.siteWeights ? sumRows(condensed(characters)) : cellCounts(characters);
}

/** The sites, ascending, at which some taxon has a cell of this kind. */
export function sitesWith(characters: Characters, isOfKind: (cell: number) => boolean): Int32Array {
  const { matrix, siteCount, taxa } = characters;
  const wanted = Uint8Array.from(cellCounts(characters), (count, cell) => +(count > 0 && isOfKind(cell)));
  if (!wanted.includes(1)) return new Int32Array(0);
  const found = new Uint8Array(siteCount);
  if ('form' in matrix && !('bits' in matrix ? matrix.codes : matrix.reference).some((cell) => wanted[cell])) {
    const { offsets, starts, lengths, cells } = matrix.runs;
    for (let run = 0; run < offsets[taxa.labels.length]; run++)
      if (wanted[cells[run]]) found.fill(1, starts[run], starts[run] + lengths[run]);
  } else {
    for (let taxon = 0; taxon < taxa.labels.length; taxon++) {
      const row = sequenceOf(characters, taxon);
      for (let site = 0; site < siteCount; site++) found[site] |= wanted[row[site]];
    }
  }
  const sites: number[] = [];
  for (let site = 0; site < siteCount; site++) if (found[site]) sites.push(site);
  return Int32Array.from(sites);
}
