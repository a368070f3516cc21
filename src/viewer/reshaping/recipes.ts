// Changes to a draft of the settings, for the app, the command line and the library alike.
import type { Network } from '../../core/blocks/network';
import type { Traits } from '../../core/blocks/traits';
import { viewKey } from '../editing/view-edits';
import { tagOf } from '../matching/records';
import { drawnAmong, setApart } from './set-apart';

type Draft = Record<string, unknown>;

/** Coauthors who choose the same taxa get one wedge or inset. */
const idOf = (taxa: readonly string[]): string => tagOf(JSON.stringify(taxa.toSorted()), 8);

/** Returns its id. */
export function addWedge(settings: Draft, viewer: string, taxa: readonly string[], name: string): string {
  const id = idOf(taxa);
  settings[viewKey(viewer, 'wedge', id)] = [...taxa];
  settings[viewKey(viewer, 'wedge-name', id)] = name;
  return id;
}

export function addInset(settings: Draft, viewer: string, taxa: readonly string[]): void {
  settings[viewKey(viewer, 'inset', idOf(taxa))] = [...taxa];
}

export interface ValueGroup {
  readonly name: string;
  readonly taxa: readonly string[];
  /** Why it cannot be collapsed. */
  readonly reason?: string;
}

/** The values of a trait that at least two drawn taxa share. */
export function valueGroups(network: Network, { taxa, traits }: Traits, trait: string): ValueGroup[] {
  const byValue = new Map<string, string[]>();
  traits
    .find(({ name }) => name === trait)
    ?.values.forEach((value, row) => {
      if (value !== '' && !byValue.get(value)?.push(taxa.labels[row])) byValue.set(value, [taxa.labels[row]]);
    });
  return [...byValue]
    .filter(([, names]) => names.length > 1 && drawnAmong(network, names).length > 1)
    .map(([name, names]) => {
      const apart = setApart(network, names);
      return { name, taxa: names, reason: 'reason' in apart ? apart.reason : undefined };
    });
}
