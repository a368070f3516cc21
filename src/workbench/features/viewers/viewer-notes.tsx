import { useMemo, useState, type ReactNode } from 'react';
import type { Network } from '../../../core/blocks/network';
import { canRoot } from '../../../recipes/edits/root';
import type { NodeId } from '../../../graph/workflow/workflow';
import { departures } from '../../../viewer/editing/shown-network';
import { isReshaped, viewEdits } from '../../../viewer/editing/view-edits';
import { commandById } from '../../session/commands/offered';
import { keysHint } from '../../ui/keys';
import { useSession, useSessionState } from '../../session/hooks';
import { Button } from '../../ui/button';
import { drawsTree } from './draws-tree';
import { seriesOf } from '../../../graph/workflow/series';
import { onUse } from '../../ui/on-use';

const ReshapingNotes = onUse(async () => (await import('./reshaping/reshaping-notes')).ReshapingNotes);

/** A quick test, which spares most pictures the code for the thorough one. */
function hasLongEdge({ edgeWeight, x, y, labelSide, toScale }: Network): boolean {
  const most = (values: Float64Array, sign = 1): number => values.reduce((a, b) => Math.max(a, sign * b), -Infinity);
  return toScale && most(edgeWeight) > 0.33 * Math.max(most(x) + most(x, -1), labelSide ? 0 : most(y) + most(y, -1));
}

/** Says how the picture departs from what was computed, what is to know of its root, and what the mouse does while the graph is being edited. */
export function ViewerNotes({ id, network }: { id: NodeId; network?: Network }): ReactNode {
  const session = useSession();
  const settings = useSessionState(({ workflow }) => workflow.styles);
  const editing = useSessionState(({ tool }) => tool === 'edit');
  const moving = useSessionState(({ tool }) => tool === 'vertices');
  // The last picture stays on screen during a computation, and so do its notes.
  const [last, setLast] = useState(network);
  if (network && network !== last) setLast(network);
  const { hidden, edited } = useMemo(() => (last ? departures(last, settings, id) : {}), [last, settings, id]);
  const moved = viewEdits(settings, id).moves.length > 0;
  // In a series the offer would come and go, and move the picture.
  const single = useSessionState(({ workflow }) => seriesOf(workflow, id).length === 0);
  const offers = useMemo(() => single && !!last && hasLongEdge(last), [single, last]);
  const rootable = useSessionState(({ workflow }) => canRoot(workflow, id));
  const hidesRoot = rootable && last?.splits?.root && last.root === undefined && drawsTree(last);
  const action = (command: string, text: string, disabled = false): ReactNode => (
    <Button
      variant="quiet"
      disabled={disabled || !network}
      onClick={() => {
        session.viewers.activate(id);
        commandById(session, command).run?.();
      }}
    >
      {text}
    </Button>
  );
  // While editing, the text stays the same, or the picture would move under the user's hand.
  return (
    <>
      {last?.rootedBy === 'midpoint' && (
        <p className="notice viewer-note">
          <span>Rooted at the midpoint, for lack of another root. Right-click a taxon or an edge to root there.</span>
        </p>
      )}
      {hidesRoot && (
        <p className="notice viewer-note">
          <span>This tree has a root, which is not drawn.</span>
          {action('show-phylogram', 'Show as a phylogram')}
        </p>
      )}
      {last && (offers || isReshaped(settings, id)) && <ReshapingNotes id={id} network={last} offers={offers} />}
      {hidden && (
        <p className="notice warning viewer-note" role="status">
          <span>{hidden}</span>
          {action('redraw-splits', 'Redraw all')}
        </p>
      )}
      {editing && (
        <p className={`notice viewer-note ${edited ? 'warning' : ''}`}>
          <span>
            Drag from a vertex or an edge to add an edge, double-click to add a vertex, or select and press Delete. An
            edited picture no longer shows the computed splits.
          </span>
          {action('discard-graph-edits', 'Discard', !edited)}
          {action('export-newick', 'Export Newick')}
          {action('edit-graph', 'Done')}
        </p>
      )}
      {moving && (
        <p className={`notice viewer-note ${moved ? 'warning' : ''}`}>
          <span>
            Drag a vertex, or select it and press {keysHint('Mod+')}arrow. Edge lengths are then no longer to scale.
          </span>
          {action('reset-vertices', 'Reset', !moved)}
          {action('move-vertices', 'Done')}
        </p>
      )}
      {edited && !editing && !moving && (
        <p className="notice warning viewer-note" role="status">
          <span>{edited}</span>
          {action('discard-graph-edits', 'Discard the edits')}
        </p>
      )}
    </>
  );
}
