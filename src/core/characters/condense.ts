// An alignment of close relatives has few distinct columns: between two ends of runs, sites with the same reference
// cell are alike. Finding them costs O(sites + runs), once for each matrix, and looks at no constant cell.
import type { Characters } from '../blocks/characters';
import type { DifferingCells } from '../blocks/compact-cells';
import { cellsAtSites } from './select-cells';

interface Classes {
  /** For each site, its column in `matrix`. Columns are in the order of their first sites. */
  readonly columnOf: Int32Array;
  /** How many sites each column stands for. */
  readonly sizes: Float64Array;
  readonly matrix: Characters['matrix'];
}

/** Blocks never change, and a bootstrap's replicates share one matrix. Null where too few sites are alike. */
const known = new WeakMap<DifferingCells, Classes | null>();

function findClasses(characters: Characters, { reference, runs }: DifferingCells): Classes | null {
  const { siteCount } = characters;
  const isEdge = new Uint8Array(siteCount + 1);
  // At first, by how many the runs that cover a site exceed those that cover the site before.
  const columnOf = new Int32Array(siteCount + 1);
  for (let run = 0; run < runs.offsets[runs.offsets.length - 1]; run++) {
    const start = runs.starts[run];
    const end = start + runs.lengths[run];
    isEdge[start] = isEdge[end] = 1;
    columnOf[start]++;
    columnOf[end]--;
  }
  const firstSites: number[] = [];
  // By reference cell, the last column under some run; and from 256 on, the one column under none.
  const latest = new Int32Array(512).fill(-1);
  for (let site = 0, covering = 0, sinceEdge = 0; site < siteCount; site++) {
    if (isEdge[site]) sinceEdge = firstSites.length;
    covering += columnOf[site];
    const key = reference[site] + (covering > 0 ? 0 : 256);
    if (latest[key] < (covering > 0 ? sinceEdge : 0)) latest[key] = firstSites.push(site) - 1;
    columnOf[site] = latest[key];
    if (2 * firstSites.length > siteCount) return null;
  }
  const sizes = new Float64Array(firstSites.length);
  for (let site = 0; site < siteCount; site++) sizes[columnOf[site]]++;
  return { columnOf, sizes, matrix: cellsAtSites(characters, Int32Array.from(firstSites)) };
}

/** One column for each class of alike sites, without weights, and the class of each site. */
export function distinctColumns(characters: Characters): (Classes & { readonly columns: Characters }) | undefined {
  const { matrix, taxa, datatype, symbols, ambiguities } = characters;
  if (!('form' in matrix) || matrix.form !== 'differences') return undefined;
  if (!known.has(matrix)) known.set(matrix, findClasses(characters, matrix));
  const classes = known.get(matrix);
  if (!classes) return undefined;
  const alphabet = { datatype, symbols, ambiguities };
  const siteCount = classes.sizes.length;
  return { ...classes, columns: { type: 'characters', taxa, ...alphabet, siteCount, matrix: classes.matrix } };
}

/** Whether sums of site weights are exact, and so the same in any order. */
export function hasWholeWeights({ siteWeights }: Characters): boolean {
  if (!siteWeights) return true;
  for (let site = 0; site < siteWeights.length; site++)
    if ((siteWeights[site] & 0xfffff) !== siteWeights[site]) return false;
  return true;
}

/** Characters on which every weighted count of sites gives the very same number, with as few columns as come cheaply. */
export function condensed(characters: Characters): Characters {
  const distinct = distinctColumns(characters);
  if (!distinct || !hasWholeWeights(characters)) return characters;
  const { columns, columnOf, sizes } = distinct;
  const { siteWeights } = characters;
  if (!siteWeights) return { ...columns, siteWeights: sizes };
  const sums = new Float64Array(sizes.length);
  for (let site = 0; site < siteWeights.length; site++) sums[columnOf[site]] += siteWeights[site];
  return { ...columns, siteWeights: sums };
}
