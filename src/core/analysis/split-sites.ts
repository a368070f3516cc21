// The sites of an alignment that support a split. Cost: O(taxa × sites).
import type { Characters } from '../blocks/characters';
import { columnReader } from '../characters/cells';

/** Sites by their numbers in the source alignment, from 1. */
export interface SupportingSites {
  /** Every taxon of one side has one state, and every taxon of the other side another. */
  readonly exact: readonly number[];
  /** No state is on both sides, but a side has several, or some taxa have a gap or an unknown or ambiguous state. */
  readonly partial: readonly number[];
}

/** `sides` holds rows of the matrix. A site needs a known state on each side. */
export function supportingSites(
  characters: Characters,
  sides: readonly [readonly number[], readonly number[]],
): SupportingSites {
  const { siteCount, symbols, siteNumbers } = characters;
  const columnAt = columnReader(characters);
  const found = { exact: [] as number[], partial: [] as number[] };
  const sideOfState = new Int8Array(symbols.length);
  for (let site = 0; site < siteCount; site++) {
    const column = columnAt(site);
    sideOfState.fill(-1);
    const stateCounts = [0, 0];
    let complete = true;
    const apart = sides.every((taxa, side) =>
      taxa.every((taxon) => {
        const state = column[taxon];
        if (state >= symbols.length) complete = false;
        else if (sideOfState[state] < 0) [sideOfState[state], stateCounts[side]] = [side, stateCounts[side] + 1];
        return state >= symbols.length || sideOfState[state] === side;
      }),
    );
    if (!apart || stateCounts.includes(0)) continue;
    const isExact = complete && stateCounts.every((count) => count === 1);
    found[isExact ? 'exact' : 'partial'].push(siteNumbers?.[site] ?? site + 1);
  }
  return found;
}
