// An alignment as bit planes, so that one machine word compares 32 sites. Sites of equal weight are packed together,
// which makes a weighted count a few plain ones, and sites of weight 0 cost nothing.
import { MISSING, sequenceOf, type Characters } from '../../blocks/characters';
import { popcount } from '../../blocks/taxon-bits';
import { condensed } from '../../characters/condense';
import { twoBitPacker } from './two-bit-planes';

/** The words `from` up to `to` hold sites of this weight. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface BitPlanes {
  readonly planeCount: number;
  readonly runs: readonly Run[];
  /** For each taxon, `row[word * planeCount + plane]`. */
  readonly rows: readonly Int32Array[];
}

/** Whether a cell sets a plane's bit. MISSING never does. */
export type Plane = (cell: number) => boolean;

export function packPlanes(whole: Characters, planes: readonly Plane[]): BitPlanes {
  const characters = condensed(whole);
  const { matrix, siteCount, taxa } = characters;
  const { runs, sites } = runsByWeight(characters);
  const wordCount = runs.at(-1)?.to ?? 0;
  const pack =
    'bits' in matrix
      ? twoBitPacker(matrix, siteCount, planes.map(membersOf), sites)
      : bytePacker(characters, planes, wordCount, sites);
  const words = wordCount * planes.length;
  const packed = new Int32Array(taxa.labels.length * words);
  const rows = taxa.labels.map((_, taxon) => packed.subarray(taxon * words, (taxon + 1) * words));
  rows.forEach((row, taxon) => pack(taxon, row));
  return { planeCount: planes.length, runs, rows };
}

const membersOf = (has: Plane): Uint8Array => new Uint8Array(256).map((_, cell) => +(cell < MISSING && has(cell)));

function bytePacker(
  characters: Characters,
  planes: readonly Plane[],
  wordCount: number,
  sites?: Int32Array,
): (taxon: number, row: Int32Array) => void {
  const cells = new Uint8Array(32 * wordCount).fill(MISSING);
  const tables: Int32Array[] = [];
  for (let first = 0; first < planes.length; first += 4) tables.push(spreadTable(planes.slice(first, first + 4)));
  return (taxon, row) => {
    const sequence = sequenceOf(characters, taxon);
    if (sites) gather(sequence, sites, cells);
    else cells.set(sequence);
    tables.forEach((table, index) => packFour(cells, table, row, 4 * index, planes.length));
  };
}

/** The weight of the sites where taxon i has plane `first` and taxon j has plane `second`. */
export function overlap(planes: BitPlanes, i: number, first: number, j: number, second: number): number {
  const { planeCount, runs, rows } = planes;
  const a = rows[i];
  const b = rows[j];
  let total = 0;
  for (const { from, to, weight } of runs) {
    let count = 0;
    for (let at = from * planeCount, end = to * planeCount; at < end; at += planeCount) {
      count += popcount(a[at + first] & b[at + second]);
    }
    total += weight * count;
  }
  return total;
}

/** `sites` gives each bit's site, or -1 where a run's last word has room. Without it, sites stay where they are. */
function runsByWeight({ siteCount, siteWeights }: Characters): { runs: Run[]; sites?: Int32Array } {
  if (!siteWeights) return { runs: [{ from: 0, to: Math.ceil(siteCount / 32), weight: 1 }] };
  const sitesByWeight = new Map<number, number[]>();
  for (let site = 0; site < siteWeights.length; site++) {
    const weight = siteWeights[site];
    if (!(weight > 0)) continue;
    const alike = sitesByWeight.get(weight);
    if (alike) alike.push(site);
    else sitesByWeight.set(weight, [site]);
  }
  const runs: Run[] = [];
  for (const [weight, alike] of sitesByWeight) {
    const from = runs.at(-1)?.to ?? 0;
    runs.push({ from, to: from + Math.ceil(alike.length / 32), weight });
  }
  const sites = new Int32Array(32 * (runs.at(-1)?.to ?? 0)).fill(-1);
  for (const { from, weight } of runs) sites.set(sitesByWeight.get(weight) ?? [], 32 * from);
  return { runs, sites };
}

function gather(sequence: Uint8Array, sites: Int32Array, cells: Uint8Array): void {
  for (let bit = 0; bit < sites.length; bit++) if (sites[bit] >= 0) cells[bit] = sequence[sites[bit]];
}

/** For each cell, a byte for each of up to four planes, holding 0 or 1. */
function spreadTable(planes: readonly Plane[]): Int32Array {
  const table = new Int32Array(256);
  planes.forEach((has, plane) => {
    for (let cell = 0; cell < MISSING; cell++) if (has(cell)) table[cell] |= 1 << (8 * plane);
  });
  return table;
}

function packFour(cells: Uint8Array, table: Int32Array, row: Int32Array, first: number, planeCount: number): void {
  const width = Math.min(4, planeCount - first);
  for (let start = 0, at = first; start < cells.length; start += 32, at += planeCount) {
    const a = packEight(cells, table, start);
    const b = packEight(cells, table, start + 8);
    const c = packEight(cells, table, start + 16);
    const d = packEight(cells, table, start + 24);
    for (let plane = 0, shift = 0; plane < width; plane++, shift += 8) {
      row[at + plane] =
        ((a >>> shift) & 255) | (((b >>> shift) & 255) << 8) | (((c >>> shift) & 255) << 16) | ((d >>> shift) << 24);
    }
  }
}

/** A byte for each plane. */
function packEight(cells: Uint8Array, table: Int32Array, start: number): number {
  let bytes = 0;
  for (let bit = 0; bit < 8; bit++) bytes |= table[cells[start + bit]] << bit;
  return bytes;
}
