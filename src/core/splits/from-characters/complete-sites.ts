import { GAP, type Characters } from '../../blocks/characters';
import { perColumn, statesOf } from '../../characters/cells';
import type { SiteTally } from '../../characters/site-tally';
import type { Task } from '../../task';

/** The class of each state. An ambiguous cell can be used if all its states are of one class. */
export type Recoding = (state: number) => number;

export const AS_THEY_ARE: Recoding = (state) => state;
/** Purines against pyrimidines, with bases in the order A, C, G, T. */
export const AG_VS_CT: Recoding = (base) => base & 1;

const UNCERTAIN = GAP - 1;

/**
 * Visits each site of some weight at which every taxon has one class, with those classes, and tallies the others.
 * Alike sites may be given the same array, which stays as it is.
 */
export function forEachCompleteSite(
  characters: Characters,
  recoding: Recoding,
  skipped: SiteTally,
  task: Task,
  visit: (site: number, classes: Uint8Array, isConstant: boolean) => void,
): void {
  const { siteCount, siteWeights, datatype } = characters;
  const classOf = new Uint8Array(256).map((_, cell) => {
    const classes = [...new Set(statesOf(characters, cell).map(recoding))];
    return classes.length === 1 ? classes[0] : classes.length === 0 ? GAP : UNCERTAIN;
  });
  const constants: { classes: Uint8Array; isConstant: boolean }[] = [];
  const readingAt = perColumn(characters, (column) => {
    let isConstant = true;
    for (let taxon = 0; taxon < column.length; taxon++)
      if ((column[taxon] = classOf[column[taxon]]) !== column[0]) isConstant = false;
    if (column.includes(GAP)) return 'with gaps or missing data';
    if (column.includes(UNCERTAIN)) return datatype === 'snp' ? 'with heterozygotes' : 'with ambiguous states';
    if (!isConstant) return { classes: column.slice(), isConstant };
    return (constants[column[0]] ??= { classes: column.slice(), isConstant });
  });
  for (let site = 0; site < siteCount; site++) {
    if (site % 256 === 0) task.progress(site / siteCount);
    if (siteWeights?.[site] === 0) continue;
    const reading = readingAt(site);
    if (typeof reading === 'string') skipped.add(reading);
    else visit(site, reading.classes, reading.isConstant);
  }
}
