// The names of sites and of their states, whether they are kept as texts or as loci.
import type { Characters } from '../blocks/characters';

export type SiteNames = Pick<Characters, 'siteLabels' | 'stateLabels' | 'loci'>;

/** Empty if the site has none. */
export function siteLabelOf({ siteLabels, loci }: SiteNames, site: number): string {
  if (siteLabels || !loci) return siteLabels?.[site] ?? '';
  return `${loci.chromosomes[loci.chromosomeOf[site]]}:${loci.positions[site]}`;
}

/** What a column is called wherever it is named: by its coordinates, or else by its number in the source file. */
export function siteNameOf({ loci, siteNumbers }: Pick<Characters, 'loci' | 'siteNumbers'>, site: number): string {
  return loci ? siteLabelOf({ loci }, site) : String(siteNumbers?.[site] ?? site + 1);
}

export function stateLabelsOf({ stateLabels, loci }: SiteNames, site: number): readonly string[] {
  return loci ? loci.alleleLists[loci.allelesOf[site]] : (stateLabels?.[site] ?? []);
}

/** Each list of state labels that some site has, at least once. */
export function stateLabelLists({ stateLabels, loci }: SiteNames): Characters['stateLabels'] {
  return loci ? Array.from(new Set(loci.allelesOf), (list) => loci.alleleLists[list]) : stateLabels;
}
