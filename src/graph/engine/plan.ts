import { upstreamOf, dependencyOrder, methodOf, portOf, wiresInto } from '../workflow/topology';
import { listOf } from '../workflow/series';
import type { NodeId, Workflow, WorkflowNode } from '../workflow/workflow';
import { isDispensable } from './left-out';
import { AFTER_FAILURE, obstacle, Planner, type Shown } from './planner';
import type { PlannedNode } from './step';

/**
 * What each node computes, for the members that are `shown`, and under `listOf` the list of each series. It depends on
 * nothing else, so every peer resolves a merge's faults alike.
 */
export function plan(workflow: Workflow, shown: Shown = new Map()): Map<NodeId, PlannedNode> {
  const planner = new Planner(workflow, shown);
  const { steps, lists } = planner;
  const { ordered, unordered } = dependencyOrder(workflow);
  for (const id of ordered) planner.stepOf(id);

  const afterLoops: Record<NodeId, WorkflowNode> = {};
  for (const id of unordered) {
    const onLoop = Object.values(workflow.nodes[id].wires).some((from) => upstreamOf(workflow, from).has(id));
    const message = 'This node lies on a cycle of wires. Remove one of them.';
    if (onLoop) steps.set(id, obstacle({ status: 'failed', message }));
    else afterLoops[id] = workflow.nodes[id];
  }
  for (const id of dependencyOrder({ ...workflow, nodes: afterLoops }).ordered) {
    const isHeldUp = wiresInto(workflow, id).some(
      ({ from, slot }) => 'state' in (steps.get(from) ?? {}) && !isDispensable(portOf(methodOf(workflow, id), slot)),
    );
    if (isHeldUp) steps.set(id, obstacle(AFTER_FAILURE));
    else planner.stepOf(id);
  }
  return new Map([...steps, ...[...lists].map(([source, list]) => [listOf(source), list] as const)]);
}
