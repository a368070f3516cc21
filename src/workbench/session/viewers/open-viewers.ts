import type { Splits } from '../../../core/blocks/splits';
import { methodOf, nodesGiving } from '../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../graph/workflow/workflow';
import { memoised } from '../../../viewer/parts/memo';
import type { Selection } from '../../../viewer/scene/selection';
import { splitKeys } from '../../../viewer/parts/split-keys';
import { selectedNode, type SessionState } from '../state';

/** The nodes whose networks can have a viewer. */
export const drawnNodes = memoised((workflow: Workflow): NodeId[] =>
  nodesGiving(workflow, 'network').filter((id) => !methodOf(workflow, id)?.drawsNothing),
);

/** Every network has a viewer, unless this person has closed it. */
export function openViewers({ workflow, view }: SessionState): NodeId[] {
  return drawnNodes(workflow).filter((id) => !view.closedViewers.includes(id));
}

/** The viewer that commands act on. */
export function currentViewer(state: SessionState): NodeId | undefined {
  const open = openViewers(state);
  return (
    [state.soloViewer, state.activeViewer, selectedNode(state)].find((id) => id !== undefined && open.includes(id)) ??
    open[0]
  );
}

export function markedSplits(splits: Splits, marked: Selection): number[] {
  if (marked.splits.size === 0) return [];
  return splitKeys(splits).flatMap((key, split) => (marked.splits.has(key) ? [split] : []));
}
