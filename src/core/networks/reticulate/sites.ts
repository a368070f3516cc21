// The two-state sites of an alignment, each as one mutation on a split. O(taxa · sites).
import { selectTaxa, type Characters } from '../../blocks/characters';
import { sideOf, splitsFrom, type Splits } from '../../blocks/splits';
import type { Taxa } from '../../blocks/taxa';
import { addTaxon, bitsKey, wordsFor, type TaxonBits } from '../../blocks/taxon-bits';
import { sourcePositions } from '../../characters/cells';
import { siteNameOf } from '../../characters/site-labels';
import { SiteTally } from '../../characters/site-tally';
import { InputError } from '../../errors';
import { countOf, listNames } from '../../phrases';
import { AS_THEY_ARE, forEachCompleteSite } from '../../splits/from-characters/complete-sites';
import type { Task } from '../../task';

export interface Site {
  /** In the source alignment, from 1. */
  readonly position: number;
  readonly name: string;
  readonly weight: number;
  /** The taxa that differ from taxon 0. */
  readonly side: TaxonBits;
  /** The state of taxon 0, and that of `side`. */
  readonly states: readonly [string, string];
}

/** The rows of `taxa`, which a filter between the characters and the splits may have made fewer. */
function rowsOf(characters: Characters, taxa: Taxa): Characters {
  const rows = new Map(characters.taxa.labels.map((label, row) => [label, row]));
  const absent = taxa.labels.filter((label) => !rows.has(label));
  if (absent.length > 0) {
    throw new InputError(`The characters lack ${countOf(absent.length, 'taxon')} of the splits: ${listNames(absent)}.`);
  }
  const kept = taxa.labels.map((label) => rows.get(label) ?? 0);
  return selectTaxa(characters, kept, taxa);
}

/** In the order of their positions. */
export function twoStateSites(characters: Characters, taxa: Taxa, task: Task): Site[] {
  const { symbols, siteWeights, siteCount } = characters;
  const positions = sourcePositions(characters);
  const skipped = new SiteTally();
  const sites: Site[] = [];
  forEachCompleteSite(rowsOf(characters, taxa), AS_THEY_ARE, skipped, task, (site, column, isConstant) => {
    const other = isConstant ? undefined : column.find((state) => state !== column[0]);
    if (other === undefined) return;
    if (column.some((state) => state !== column[0] && state !== other)) return skipped.add('with more than two states');
    const side = new Uint32Array(wordsFor(column.length));
    column.forEach((state, taxon) => state === other && addTaxon(side, taxon));
    const states = [symbols[column[0]], symbols[other]] as const;
    sites.push({
      position: positions[site],
      name: siteNameOf(characters, site),
      weight: siteWeights?.[site] ?? 1,
      side,
      states,
    });
  });
  if (skipped.total > 0) task.warn(`Skipped ${skipped.describe(siteCount)}.`);
  return sites.sort((a, b) => a.position - b.position);
}

/** Each weighs as much as its sites. */
export function splitsOfSites(taxa: Taxa, sites: readonly Site[]): Splits {
  const splits = new Map<string, { side: TaxonBits; weight: number }>();
  for (const { side, weight } of sites) {
    splits.set(bitsKey(side), { side, weight: weight + (splits.get(bitsKey(side))?.weight ?? 0) });
  }
  return splitsFrom(taxa, [...splits.values()]);
}

/** By `bitsKey` of its canonical side, the first of the `kept` splits that has it. */
export function splitsBySide(splits: Splits, kept: readonly number[]): Map<string, number> {
  return new Map(kept.toReversed().map((split) => [bitsKey(sideOf(splits, split)), split]));
}
