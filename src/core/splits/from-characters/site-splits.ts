// Splits read off single sites, in O(taxa · sites), and O(taxa² / 32) for the trivial ones. Those of the two-state sites
// are the splits of the median network (Bandelt et al. 1995).
import type { Characters } from '../../blocks/characters';
import { canonicalSide, splitsFrom, type Split, type Splits } from '../../blocks/splits';
import { addTaxon, bitsKey, bitsOf, wordsFor, type TaxonBits } from '../../blocks/taxon-bits';
import { sourcePositions } from '../../characters/cells';
import { siteNameOf } from '../../characters/site-labels';
import { SiteTally } from '../../characters/site-tally';
import { countOf } from '../../phrases';
import type { Task } from '../../task';
import { forEachCompleteSite, type Recoding } from './complete-sites';

export interface SiteSplitOptions {
  readonly recoding: Recoding;
  /**
   * What a site with three or more states gives: nothing; its commonest state against the rest (the earliest on a tie);
   * or support for each split of the two-state sites that has one of its states as a side.
   */
  readonly multistate: 'skip' | 'majority' | 'support';
  readonly minWeight: number;
  /** Adds, at weight 1, each trivial split that is not there. */
  readonly addAllTrivial: boolean;
  /** Labels each split with the source positions of its sites. */
  readonly label?: boolean;
}

interface Supported {
  readonly side: TaxonBits;
  readonly sites: number[];
}

export function siteSplits(characters: Characters, options: SiteSplitOptions, task: Task): Splits {
  const { taxa, siteWeights } = characters;
  const taxonCount = taxa.labels.length;
  const positions = sourcePositions(characters);
  const all = [...supportedSplits(characters, options, task)].map(({ side, sites }): Split => ({
    side,
    weight: sites.reduce((sum, site) => sum + (siteWeights?.[site] ?? 1), 0),
    ...(options.label && {
      label: sites
        .toSorted((a, b) => positions[a] - positions[b])
        .map((site) => siteNameOf(characters, site))
        .join(','),
    }),
  }));
  const splits = all.filter(({ weight }) => weight >= options.minWeight);
  if (splits.length < all.length) {
    task.warn(`Left out ${countOf(all.length - splits.length, 'split')} of weight below ${options.minWeight}.`);
  }
  if (options.addAllTrivial && taxonCount > 1) {
    const present = new Set(splits.map(({ side }) => bitsKey(side)));
    for (let taxon = 0; taxon < taxonCount; taxon++) {
      const side = canonicalSide(bitsOf([taxon], taxonCount), taxonCount);
      if (!present.has(bitsKey(side))) splits.push({ side, weight: 1 });
      present.add(bitsKey(side));
    }
  }
  return splitsFrom(taxa, splits);
}

/** In the order of their first sites. */
function supportedSplits(characters: Characters, options: SiteSplitOptions, task: Task): Iterable<Supported> {
  const taxonCount = characters.taxa.labels.length;
  const splits = new Map<string, Supported>();
  const skipped = new SiteTally();
  const supporting: { site: number; keys: string[] }[] = [];
  const sizes = new Int32Array(characters.symbols.length + 2);

  forEachCompleteSite(characters, options.recoding, skipped, task, (site, column, isConstant) => {
    if (isConstant) return;
    sizes.fill(0);
    for (let taxon = 0; taxon < taxonCount; taxon++) sizes[column[taxon]]++;
    const states = [...sizes.keys()].filter((state) => sizes[state] > 0);
    const sideOfState = (state: number): TaxonBits => {
      const side = new Uint32Array(wordsFor(taxonCount));
      for (let taxon = 0; taxon < taxonCount; taxon++) if (column[taxon] === state) addTaxon(side, taxon);
      return canonicalSide(side, taxonCount);
    };
    if (states.length === 2 || options.multistate === 'majority') {
      const side = sideOfState(sizes.indexOf(Math.max(...sizes)));
      const key = bitsKey(side);
      if (!splits.has(key)) splits.set(key, { side, sites: [] });
      splits.get(key)?.sites.push(site);
    } else {
      supporting.push({ site, keys: options.multistate === 'support' ? states.map(sideOfState).map(bitsKey) : [] });
    }
  });

  for (const { site, keys } of supporting) {
    const supported = keys.flatMap((key) => splits.get(key) ?? []);
    for (const { sites } of supported) sites.push(site);
    if (supported.length === 0) skipped.add('with more than two states');
  }
  if (skipped.total > 0) task.warn(`Skipped ${skipped.describe(characters.siteCount)}.`);
  return splits.values();
}
