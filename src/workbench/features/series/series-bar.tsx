import type { ComponentType, ReactNode } from 'react';
import { seriesOf } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { useSessionState } from '../../session/hooks';
import { memberInView } from '../../session/viewers/members';
import { useShallow } from 'zustand/react/shallow';

interface SeriesBarProps {
  readonly id: NodeId;
  /** Lies under the scrubber of each source. */
  readonly Tracks?: ComponentType<{ id: NodeId; source: NodeId }>;
}

/** Under a viewer, the member in view of each series that it varies with. */
export function SeriesBar({ id, Tracks }: SeriesBarProps): ReactNode {
  const sources = useSessionState(useShallow(({ workflow }) => seriesOf(workflow, id)));
  return sources.map((source) => (
    <div key={source} className="series-bar">
      <Scrubber source={source} />
      {Tracks && <Tracks id={id} source={source} />}
    </div>
  ));
}

function Scrubber({ source }: { source: NodeId }): ReactNode {
  return useSessionState((state) => memberInView(state, source)?.member.label);
}
