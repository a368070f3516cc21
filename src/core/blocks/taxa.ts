export interface TaxonSet {
  readonly name: string;
  readonly members: readonly number[];
}

/** Every block carries its taxa and refers to them by their index here, from 0. */
export interface Taxa {
  /** Unique and not empty. */
  readonly labels: readonly string[];
  /** Nexus TAXINFO, one for each taxon. */
  readonly info?: readonly string[];
  /** After identical taxa were grouped: the names that each taxon stands for. */
  readonly grouped?: readonly (readonly string[])[];
  readonly sets?: readonly TaxonSet[];
}

/** The taxa at the indices `kept`, in that order. */
export function selectTaxa(taxa: Taxa, kept: readonly number[]): Taxa {
  const { labels, info, grouped, sets } = taxa;
  const newIndex = new Map(kept.map((taxon, index) => [taxon, index]));
  const renumber = ({ name, members }: TaxonSet): TaxonSet => ({
    name,
    members: members.flatMap((taxon) => newIndex.get(taxon) ?? []),
  });
  return {
    labels: kept.map((taxon) => labels[taxon]),
    ...(info && { info: kept.map((taxon) => info[taxon]) }),
    ...(grouped && { grouped: kept.map((taxon) => grouped[taxon]) }),
    ...(sets && { sets: sets.map(renumber).filter(({ members }) => members.length > 0) }),
  };
}

/**
 * Finds taxa by name. An exact match wins. Failing that, an underscore equals a blank, as in Nexus, provided that
 * only one taxon matches so.
 */
export function taxonFinder(labels: readonly string[]): (name: string) => number | undefined {
  const loosen = (name: string): string => name.normalize('NFC').replaceAll('_', ' ');
  const exact = new Map(labels.map((label, index) => [label, index]));
  const loose = new Map<string, number | undefined>();
  labels.forEach((label, index) => loose.set(loosen(label), loose.has(loosen(label)) ? undefined : index));
  return (name) => exact.get(name) ?? loose.get(loosen(name));
}

/** In any order. */
export function sameTaxa(one: Taxa, other: Taxa): boolean {
  const { length } = one.labels;
  return length === other.labels.length && new Set([...one.labels, ...other.labels]).size === length;
}
