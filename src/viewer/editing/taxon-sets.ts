import type { Taxa } from '../../core/blocks/taxa';
import { storedTaxonSets } from '../../core/tools/merge-traits';
import type { Settings } from '../styling/settings';

export interface NamedSet {
  readonly name: string;
  /** Those that `taxa` has. */
  readonly members: readonly string[];
  readonly fromFile: boolean;
}

/** The document's sets by name, then those of the file that they do not replace. */
export function taxonSets(settings: Settings, taxa: Taxa): NamedSet[] {
  const own = storedTaxonSets(settings).map((set) => {
    const stored = new Set(set.taxa);
    return { name: set.name, members: taxa.labels.filter((name) => stored.has(name)), fromFile: false };
  });
  const read = (taxa.sets ?? [])
    .filter(({ name }) => !own.some((set) => set.name === name))
    .map(({ name, members }) => ({ name, members: members.map((taxon) => taxa.labels[taxon]), fromFile: true }));
  return [...own, ...read];
}
