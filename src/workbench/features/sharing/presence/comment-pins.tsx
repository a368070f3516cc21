import { useEffect, useReducer, type ReactNode } from 'react';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { NetworkView } from '../../../../viewer/screen/network-view';
import { useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { targetIn } from '../comment-target';
import { useThreads } from '../hooks';
import { byTarget, CommentBadge } from '../marks';

/** The comments on taxa and splits, over a picture in the plane or in space. */
export function CommentPins({ id, view }: { id: NodeId; view: Pick<NetworkView, 'placeOf' | 'onFrame'> }): ReactNode {
  const network = useSessionState((state) => resultIn(state, id, 'network'));
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const threads = useThreads().filter(({ target }) => target.kind !== 'node');
  const lists = byTarget(threads.map((thread) => ({ ...thread, target: targetIn(network, styles, thread.target) })));
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const anyPins = lists.length > 0;
  useEffect(() => (anyPins ? view.onFrame(redraw) : undefined), [view, anyPins]);
  if (!anyPins) return null;
  return (
    <div className="viewer-presence">
      {lists.map((list) => {
        const { kind, key } = list[0].target;
        const at = view.placeOf(kind === 'taxon' ? { taxon: key } : { split: key });
        return at && <CommentBadge key={list[0].id} threads={list} at={at} />;
      })}
    </div>
  );
}
