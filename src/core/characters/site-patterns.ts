import { GAP, MISSING, type Characters } from '../blocks/characters';
import { perColumn, statesOf } from './cells';

/** What the cells of one site have in common. Gaps and missing cells are no states. */
export interface SitePattern {
  /** How many taxa have a gap or a missing cell. */
  readonly unknown: number;
  readonly constant: boolean;
  /** Whether at least two states each occur in at least two taxa. */
  readonly informative: boolean;
}

/**
 * An ambiguous cell may be any of its states, so it makes a site vary only if no state fits all cells, and never makes
 * it informative. A heterozygote in SNP data does have both of its alleles. With `gapIsState`, a gap beside a state
 * makes a site vary.
 */
export function sitePatterns(characters: Characters, gapIsState = false): (site: number) => SitePattern {
  const { symbols, ambiguities, datatype } = characters;
  const counts = new Int32Array(256);
  const carriers = new Int32Array(symbols.length);
  return perColumn(characters, (column) => {
    counts.fill(0);
    for (let taxon = 0; taxon < column.length; taxon++) counts[column[taxon]]++;
    carriers.fill(0);
    for (let cell = 0; cell < symbols.length + ambiguities.length; cell++) {
      if (counts[cell] > 0) for (const state of statesOf(characters, cell)) carriers[state] += counts[cell];
    }
    const unknown = counts[GAP] + counts[MISSING];
    const certain = datatype === 'snp' ? carriers : counts.subarray(0, symbols.length);
    const statesInAtLeast = (taxa: number): number => certain.reduce((sum, count) => sum + (count >= taxa ? 1 : 0), 0);
    const oneState = statesInAtLeast(1) <= 1 && carriers.includes(column.length - unknown);
    return {
      unknown,
      constant: unknown === column.length || (oneState && !(gapIsState && counts[GAP] > 0)),
      informative: statesInAtLeast(2) >= 2,
    };
  });
}
