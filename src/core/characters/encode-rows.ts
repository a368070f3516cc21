// Makes compact cells from rows that come one at a time, so that they are never all held at a byte for each cell.
import type { CellRuns, CompactCells } from '../blocks/compact-cells';
import { rowBytesFor } from './select-cells';

/** The form, and what its rows are told against. */
export type Pattern =
  | { readonly form: 'two-bit'; readonly codes: Uint8Array }
  | { readonly form: 'differences'; readonly reference: Uint8Array };

/** The stretches of one cell value among the sites that are odd. */
function runsIn(row: Uint8Array, isOdd: (site: number) => boolean): Omit<CellRuns, 'offsets'> {
  const [starts, lengths]: number[][] = [[], []];
  for (let site = 0; site < row.length; site++) {
    if (!isOdd(site)) continue;
    const start = site;
    while (site + 1 < row.length && row[site + 1] === row[start] && isOdd(site + 1)) site++;
    starts.push(start);
    lengths.push(site + 1 - start);
  }
  const cells = Uint8Array.from(starts, (start) => row[start]);
  return { starts: Int32Array.from(starts), lengths: Int32Array.from(lengths), cells };
}

function joined(rows: readonly Omit<CellRuns, 'offsets'>[]): CellRuns {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach(({ cells }, taxon) => (offsets[taxon + 1] = offsets[taxon] + cells.length));
  const count = offsets[rows.length];
  const runs = { starts: new Int32Array(count), lengths: new Int32Array(count), cells: new Uint8Array(count) };
  for (const key of ['starts', 'lengths', 'cells'] as const)
    rows.forEach((row, taxon) => runs[key].set(row[key], offsets[taxon]));
  return { offsets, ...runs };
}

export function encodeRows(
  pattern: Pattern,
  taxonCount: number,
  siteCount: number,
  rowOf: (taxon: number) => Uint8Array,
): CompactCells {
  const ofEachRow = (encode: (row: Uint8Array, taxon: number) => Omit<CellRuns, 'offsets'>): CellRuns =>
    joined(Array.from({ length: taxonCount }, (_, taxon) => encode(rowOf(taxon), taxon)));
  if (pattern.form === 'differences') {
    const { form, reference } = pattern;
    return { form, reference, runs: ofEachRow((row) => runsIn(row, (site) => row[site] !== reference[site])) };
  }
  const { form, codes } = pattern;
  const codeOf = Int8Array.from({ length: 256 }, (_, cell) => codes.indexOf(cell));
  const rowBytes = rowBytesFor(siteCount);
  const bits = new Uint8Array(taxonCount * rowBytes);
  const runs = ofEachRow((row, taxon) => {
    for (let site = 0; site < siteCount; site++)
      bits[taxon * rowBytes + (site >> 2)] |= (codeOf[row[site]] & 3) << (2 * (site & 3));
    return runsIn(row, (site) => codeOf[row[site]] < 0);
  });
  return { form, codes, rowBytes, bits, runs };
}
