// The sites of an alignment that support a split. Cost: O(taxa × sites).
import { sequenceOf, type Characters } from '../blocks/characters';
import { perColumn } from '../characters/cells';
import { selectSites } from '../characters/select-sites';

/** Sites by their numbers in the source alignment, from 1. */
export interface SupportingSites {
  /** Every taxon of one side has one state, and every taxon of the other side another. */
  readonly exact: readonly number[];
  /** No state is on both sides, but a side has several, or some taxa have a gap or an unknown or ambiguous state. */
  readonly partial: readonly number[];
}

type Sides = readonly [readonly number[], readonly number[]];

/** So many taxa of each side rule out most sites, which spares reading the other rows there. */
const SCREENED = 12;

/** The sites at which the first taxa of the two sides share none of the first eight states. */
function candidates(characters: Characters, sides: Sides): number[] {
  const { siteCount, symbols } = characters;
  const bitOf = new Uint8Array(256).map((_, cell) => (cell < Math.min(8, symbols.length) ? 1 << cell : 0));
  const [one, other] = sides.map((taxa) => {
    const seen = new Uint8Array(siteCount);
    for (const taxon of taxa.slice(0, SCREENED)) {
      const row = sequenceOf(characters, taxon);
      for (let site = 0; site < siteCount; site++) seen[site] |= bitOf[row[site]];
    }
    return seen;
  });
  const sites: number[] = [];
  for (let site = 0; site < siteCount; site++) if ((one[site] & other[site]) === 0) sites.push(site);
  return sites;
}

/** `sides` holds rows of the matrix. A site needs a known state on each side. */
export function supportingSites(whole: Characters, sides: Sides): SupportingSites {
  const characters = selectSites(whole, candidates(whole, sides));
  const { siteCount, symbols, siteNumbers } = characters;
  const sideOfState = new Int8Array(symbols.length);
  const supportAt = perColumn(characters, (column) => {
    sideOfState.fill(-1);
    let isExact = true;
    for (let side = 0; side < 2; side++) {
      let stateCount = 0;
      for (const taxon of sides[side]) {
        const state = column[taxon];
        if (state >= symbols.length) isExact = false;
        else if (sideOfState[state] < 0) [sideOfState[state], stateCount] = [side, stateCount + 1];
        else if (sideOfState[state] !== side) return undefined;
      }
      if (stateCount === 0) return undefined;
      if (stateCount > 1) isExact = false;
    }
    return isExact ? 'exact' : 'partial';
  });
  const found = { exact: [] as number[], partial: [] as number[] };
  for (let site = 0; site < siteCount; site++) {
    const support = supportAt(site);
    if (support) found[support].push(siteNumbers?.[site] ?? site + 1);
  }
  return found;
}
