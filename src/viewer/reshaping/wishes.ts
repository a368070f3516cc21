// What the settings ask of one viewer. They come from files and other people, so a value of the wrong form is passed over.
import { isPoint, viewKey, viewKeysIn, type EditKind } from '../editing/view-edits';
import type { Inset } from '../parts/reshaped';
import type { Settings } from '../styling/settings';

export interface Group {
  readonly id: string;
  readonly name: string;
  readonly taxa: readonly string[];
}

export interface Shortening {
  /** Every edge that is longer is drawn at this length. */
  readonly above?: number;
  /** The keys of splits, or of edges that have none. */
  readonly chosen: readonly string[];
}

export interface Wishes {
  readonly groups: readonly Group[];
  readonly shortening: Shortening;
  readonly insets: readonly Inset[];
}

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string');

export function wishesOf(settings: Settings, viewer: string): Wishes {
  const ids = (kind: EditKind): string[] => {
    const start = viewKey(viewer, kind, '');
    return viewKeysIn(settings, viewer, [kind])
      .flatMap((key) => (key.startsWith(start) ? key.slice(start.length) : []))
      .sort();
  };
  const value = (kind: EditKind, id?: string): unknown => settings[viewKey(viewer, kind, id)];
  const above = value('longest');
  return {
    groups: ids('wedge').flatMap((id) => {
      const [taxa, name] = [value('wedge', id), value('wedge-name', id)];
      return isNames(taxa) ? { id, taxa, name: typeof name === 'string' ? name : '' } : [];
    }),
    shortening: {
      above: typeof above === 'number' && above > 0 ? above : undefined,
      chosen: ids('short').filter((id) => value('short', id) === true),
    },
    insets: ids('inset').flatMap((id) => {
      const [taxa, at] = [value('inset', id), value('inset-at', id)];
      return isNames(taxa) ? { id, taxa, at: isPoint(at) ? at : undefined } : [];
    }),
  };
}
