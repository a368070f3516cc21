import { X, ZoomIn } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Series } from '../../../core/blocks/series';
import { countOf } from '../../../core/phrases';
import type { NodeId } from '../../../graph/workflow/workflow';
import { canFilterSites, filterRange, sitesOf } from '../../../recipes/series/range-filter';
import type { Span } from '../../../viewer/views/tracks/member-axis';
import { useSession, useSessionState } from '../../session/hooks';
import { Button, IconButton } from '../../ui/button';

interface RangeActionsProps {
  readonly source: NodeId;
  readonly series: Series;
  readonly range: Span;
  readonly onZoom: () => void;
  readonly onDone: () => void;
}

/** What can be done with the members that were dragged over. */
export function RangeActions({ source, series, range, onZoom, onDone }: RangeActionsProps): ReactNode {
  const session = useSession();
  const canFilter = useSessionState(({ workflow, lock }) => !lock && canFilterSites(workflow, source));
  const members = series.members.slice(range.first, range.last + 1);
  const sites = sitesOf(members);
  const text = sites ?? countOf(members.length, series.noun);
  const filter = (param: 'ExcludeSites' | 'KeepSites', label: string): ReactNode =>
    sites !== undefined &&
    canFilter && (
      <Button
        aria-label={`${label} sites`}
        title={`Adds a site filter for ${sites}`}
        onClick={() => {
          session.build((draft) => filterRange(draft, source, param, sites));
          onDone();
        }}
      >
        <span>
          {label}
          <span className="wide-only"> sites</span>
        </span>
      </Button>
    );
  return (
    <>
      <span className="truncate track-reading" role="status" title={text}>
        {text}
      </span>
      {filter('ExcludeSites', 'Leave out')}
      {filter('KeepSites', 'Keep only')}
      <IconButton icon={ZoomIn} label="Zoom to the range" onClick={onZoom} />
      <IconButton icon={X} label="Clear the range" hint="Esc" onClick={onDone} />
    </>
  );
}
