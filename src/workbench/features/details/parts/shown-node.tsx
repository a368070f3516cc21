// The node that the details are about: choosing it, and saying why it has no result.
import { Hourglass, Workflow as WorkflowIcon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { distinctTitles } from '../../../../recipes/describe/branch-titles';
import { essentialFor } from '../../../../graph/engine/left-out';
import { dependencyOrder, outputType, titleOf } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import { NodeFailure } from '../../../session/parts/node-status';
import { selectedNode, type SessionState } from '../../../session/state';
import { EmptyState } from '../../../ui/empty-state';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { Choice } from '../../../ui/choice';
import { typeColor } from '../../../session/parts/type-color';

export function shownNode(state: SessionState): NodeId | undefined {
  return selectedNode(state) ?? currentViewer(state) ?? Object.keys(state.workflow.nodes).at(0);
}

/** Namesakes are told apart by their branches. */
function nodeOptions(workflow: Workflow): [NodeId, string][] {
  const { ordered, unordered } = dependencyOrder(workflow);
  return [...distinctTitles(workflow, [...ordered, ...unordered])];
}

export function NodeChoice({ id }: { id: NodeId | undefined }): ReactNode {
  const session = useSession();
  const workflow = useSessionState((state) => state.workflow);
  const options = useMemo(() => nodeOptions(workflow), [workflow]);
  if (id === undefined) return null;
  return (
    <>
      <span className="type-dot" {...typeColor(outputType(workflow, id))} />
      <Choice label="Node shown" value={id} options={options} onChange={(node) => session.selection.select([node])} />
    </>
  );
}

/** Stands in for the result of a node that has none. */
export function NoResult({ id }: { id: NodeId | undefined }): ReactNode {
  const workflow = useSessionState((state) => state.workflow);
  const culprit = useSessionState(({ states }) =>
    id === undefined
      ? undefined
      : ([...essentialFor(workflow, id)].find((step) => states.get(step)?.status === 'failed') ?? id),
  );
  const state = useNodeState(culprit);
  if (culprit === undefined) {
    return (
      <EmptyState icon={WorkflowIcon} title="There are no nodes yet" text="Drop a data file on this page to begin." />
    );
  }
  const title = titleOf(workflow, culprit);
  if (state.status === 'failed') return <NodeFailure id={culprit} state={state} />;
  if (state.status === 'waiting' && state.reason)
    return <EmptyState icon={Hourglass} title={`${title} has no result yet`} text={state.reason} />;
  const text =
    state.status === 'running'
      ? `${Math.round(100 * state.progress)} % done.`
      : 'It starts when the steps before it are done.';
  return <EmptyState icon={Hourglass} title={`Computing ${title}…`} text={text} />;
}
