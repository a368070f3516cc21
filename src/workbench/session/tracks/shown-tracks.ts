// What lies under each viewer of a series, for the export.
import type { Tracks } from '../../../core/blocks/tracks';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { Span } from '../../../viewer/views/tracks/member-axis';
import { featureState } from '../feature-state';

export interface ShownTracks {
  /** With the tracks and the conflicts that are on show. Absent until all of them are computed. */
  readonly block?: Tracks;
  readonly warnings: readonly string[];
  /** The members that were zoomed in on, and those that were dragged over. */
  readonly zoom?: Span;
  readonly range?: Span;
}

export const placeOf = (viewer: NodeId, source: NodeId): string => `${viewer} ${source}`;

/** By `placeOf`. */
export const shownTracks = featureState<Readonly<Partial<Record<string, ShownTracks>>>>({});
