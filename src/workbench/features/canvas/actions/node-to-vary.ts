import { isCollector, makesSeries } from '../../../../graph/workflow/series';
import { isObserver, isPassThrough, mainChain, methodOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { isSource } from '../../../../recipes/edits/chains';
import { canBranch } from '../../../session/editing/can-branch';
import type { Session } from '../../../session/session';
import { selectedNode } from '../../../session/state';
import { currentViewer } from '../../../session/viewers/open-viewers';

/** The selected node, or else the step that decides most about the network in view. */
export function nodeToVary(session: Session): NodeId | undefined {
  const { workflow } = session.state;
  const [viewer, selected] = [currentViewer(session.state), selectedNode(session.state)];
  if (viewer === undefined || (selected !== undefined && canBranch(methodOf(workflow, selected)))) return selected;
  return mainChain(workflow, viewer).findLast((id) => {
    const method = methodOf(workflow, id);
    return id !== viewer && !isSource(method) && !isPassThrough(method) && !method?.isAdapter;
  });
}

/** A test is swept only if it is selected. The members of a series that is itself swept would not match. */
export function nodeToSweep(session: Session): NodeId | undefined {
  const id = selectedNode(session.state) ?? nodeToVary(session);
  const method = methodOf(session.state.workflow, id);
  if (!method || makesSeries(method) || (isObserver(method) && method.output !== 'report')) return undefined;
  return Object.keys(method.params).length > 0 || !(isSource(method) || isCollector(method)) ? id : undefined;
}
