import type { ReactNode } from 'react';
import type { NodeId } from '../../graph/workflow/workflow';
import { SeriesBar } from '../features/series/series-bar';
import { TracksPanel } from '../features/tracks/tracks-panel';

/** What lies under the picture of a series. It loads with the first one. */
export function ViewerSeries({ id }: { id: NodeId }): ReactNode {
  return <SeriesBar id={id} Tracks={TracksPanel} />;
}
