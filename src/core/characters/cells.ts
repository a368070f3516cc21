import { sequenceOf, type Characters } from '../blocks/characters';
import { decodeRow } from '../blocks/compact-rows';
import { InputError } from '../errors';
import { MAX_DENSE_CELLS } from '../limits';
import { formatCount } from '../phrases';
import { distinctColumns } from './condense';

/** How many columns of a compact matrix are decoded at a time. */
const COLUMN_BLOCK = 512;

/** The states that a cell may stand for: none for a gap or a missing cell. */
export function statesOf({ symbols, ambiguities }: Characters, cell: number): readonly number[] {
  return cell < symbols.length ? [cell] : (ambiguities[cell - symbols.length] ?? []);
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

/**
 * Returns a function that gives what `read` makes of a site's cells. Alike sites of a compact matrix are read once, so
 * the result must depend on the cells alone, and must not hold the column.
 */
export function perColumn<Value>(characters: Characters, read: (column: Uint8Array) => Value): (site: number) => Value {
  const distinct = distinctColumns(characters);
  const columnAt = columnReader(distinct?.columns ?? characters);
  if (!distinct) return (site) => read(columnAt(site));
  let values: Value[] | undefined;
  return (site) => (values ??= Array.from(distinct.sizes, (_, at) => read(columnAt(at))))[distinct.columnOf[site]];
}

export function cellAt(characters: Characters, taxon: number, site: number): number {
  const { matrix, siteCount } = characters;
  return 'form' in matrix ? sequenceOf(characters, taxon, site, site + 1)[0] : matrix[taxon * siteCount + site];
}

/** Refuses compact cells that are too many to be held at a byte each. `purpose` begins a sentence. */
export function requireExpandable({ matrix, siteCount, taxa }: Characters, purpose: string): void {
  const cellCount = taxa.labels.length * siteCount;
  if (!('form' in matrix) || cellCount <= MAX_DENSE_CELLS) return;
  throw new InputError(
    `${purpose} needs all ${formatCount(cellCount)} cells (taxa times sites) at once, and the limit is ` +
      `${formatCount(MAX_DENSE_CELLS)}. Leave out some taxa or sites.`,
  );
}

/** A byte for each cell, for work that cannot do with a row or a column at a time. */
export function denseMatrixOf(characters: Characters, purpose: string): Uint8Array {
  const { matrix, siteCount, taxa } = characters;
  if (!('form' in matrix)) return matrix;
  requireExpandable(characters, purpose);
  const dense = new Uint8Array(taxa.labels.length * siteCount);
  taxa.labels.forEach((_, taxon) =>
    decodeRow(matrix, taxon, 0, dense.subarray(taxon * siteCount, (taxon + 1) * siteCount)),
  );
  return dense;
}

/** `denseMatrixOf`, row by row. */
export function denseRowsOf(characters: Characters, purpose: string): Uint8Array[] {
  const dense = { ...characters, matrix: denseMatrixOf(characters, purpose) };
  return characters.taxa.labels.map((_, taxon) => sequenceOf(dense, taxon));
}
