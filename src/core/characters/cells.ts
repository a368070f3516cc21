import { sequenceOf, type Characters } from '../blocks/characters';
import { decodeRow } from '../blocks/compact-rows';
import { InputError } from '../errors';
import { MAX_DENSE_CELLS } from '../limits';
import { formatCount } from '../phrases';

/** How many columns of a compact matrix are decoded at a time. */
const COLUMN_BLOCK = 512;

/** The states that a cell may stand for: none for a gap or a missing cell. */
export function statesOf({ symbols, ambiguities }: Characters, cell: number): readonly number[] {
  return cell < symbols.length ? [cell] : (ambiguities[cell - symbols.length] ?? []);
}

/** For each of the 256 cell values, the summed site weight of the cells that hold it. */
export function cellTotals(characters: Characters): Float64Array {
  const { siteWeights, siteCount, taxa } = characters;
  const totals = new Float64Array(256);
  for (let taxon = 0; taxon < taxa.labels.length; taxon++) {
    const sequence = sequenceOf(characters, taxon);
    for (let site = 0; site < siteCount; site++) totals[sequence[site]] += siteWeights ? siteWeights[site] : 1;
  }
  return totals;
}

/** For each of the 256 cell values, the number of cells that hold it. */
export function cellCounts(characters: Characters): Float64Array {
  return cellTotals({ ...characters, siteWeights: undefined });
}

/** Each site's position in the source alignment, from 1. */
export function sourcePositions({ siteNumbers, siteCount }: Characters): Int32Array {
  return siteNumbers ?? new Int32Array(siteCount).map((_, site) => site + 1);
}

/** Returns a function that copies out the cells of one site. Each call overwrites those of the last. */
export function columnReader({ matrix, siteCount, taxa }: Characters): (site: number) => Uint8Array {
  const column = new Uint8Array(taxa.labels.length);
  if (!('form' in matrix)) {
    return (site) => {
      for (let taxon = 0; taxon < column.length; taxon++) column[taxon] = matrix[taxon * siteCount + site];
      return column;
    };
  }
  const width = Math.min(COLUMN_BLOCK, siteCount);
  const block = new Uint8Array(column.length * width);
  const rows = taxa.labels.map((_, taxon) => block.subarray(taxon * width, (taxon + 1) * width));
  let first = -width;
  return (site) => {
    if (site < first || site >= first + width) {
      first = Math.min(site - (site % width), siteCount - width);
      rows.forEach((row, taxon) => decodeRow(matrix, taxon, first, row));
    }
    for (let taxon = 0, at = site - first; taxon < column.length; taxon++, at += width) column[taxon] = block[at];
    return column;
  };
}

export function cellAt(characters: Characters, taxon: number, site: number): number {
  const { matrix, siteCount } = characters;
  return 'form' in matrix ? sequenceOf(characters, taxon, site, site + 1)[0] : matrix[taxon * siteCount + site];
}

/** A byte for each cell, for work that cannot do with a row or a column at a time. `purpose` begins a sentence. */
export function denseMatrixOf({ matrix, siteCount, taxa }: Characters, purpose: string): Uint8Array {
  if (!('form' in matrix)) return matrix;
  const cellCount = taxa.labels.length * siteCount;
  if (cellCount > MAX_DENSE_CELLS) {
    throw new InputError(
      `${purpose} needs all ${formatCount(cellCount)} cells (taxa times sites) at once, and the limit is ` +
        `${formatCount(MAX_DENSE_CELLS)}. Leave out some taxa or sites.`,
    );
  }
  const dense = new Uint8Array(cellCount);
  taxa.labels.forEach((_, taxon) =>
    decodeRow(matrix, taxon, 0, dense.subarray(taxon * siteCount, (taxon + 1) * siteCount)),
  );
  return dense;
}
