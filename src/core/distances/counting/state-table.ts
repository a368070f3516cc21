// The table of a pair's states against each other. Bit planes cost states² / 32 a site, so they serve up to four states.
import type { Characters } from '../../blocks/characters';
import { denseRowsOf } from '../../characters/cells';
import { condensed } from '../../characters/condense';
import { packPlanes, type Plane } from './bit-planes';
import { overlaps, pairCounter } from './pair-counts';

/**
 * Returns a function that gives, at `a * states + b`, the weight of the sites where taxon i has state a and taxon j
 * state b. Each call overwrites the table of the last.
 */
export function stateTables(characters: Characters): (i: number, j: number) => Float64Array {
  const { symbols } = characters;
  const states = symbols.length;
  if (states <= 4) {
    const planes = symbols.map(
      (_, state): Plane =>
        (cell) =>
          cell === state,
    );
    const statePairs = symbols.flatMap((_, a) => symbols.map((_, b) => [a, b] as const));
    return pairCounter(() => packPlanes(characters, planes), overlaps(statePairs));
  }
  const table = new Float64Array(states * states);
  const counted = condensed(characters);
  const { siteWeights, siteCount } = counted;
  const rows = denseRowsOf(counted, 'Comparing more than four states');
  return (i, j) => {
    const first = rows[i];
    const second = rows[j];
    table.fill(0);
    for (let site = 0; site < siteCount; site++) {
      const a = first[site];
      const b = second[site];
      if (a < states && b < states) table[a * states + b] += siteWeights ? siteWeights[site] : 1;
    }
    return table;
  };
}
