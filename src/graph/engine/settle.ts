// Computing one node to its end, for callers that want a result or an error and no stream of states.
import { describeFailure, InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import type { NodeStates } from './engine';
import { essentialFor } from './left-out';
import type { Failed } from './state';
import { listOf } from '../workflow/series';
import {
  dependencyOrder,
  isObserver,
  mainPortOf,
  methodOf,
  titleOf,
  upstreamOf,
  wiresInto,
} from '../workflow/topology';
import type { NodeId, Workflow } from '../workflow/workflow';

/** The workflow with only this node and what it needs. */
export function neededFor(workflow: Workflow, target: NodeId): Workflow {
  const needed = upstreamOf(workflow, target);
  return { ...workflow, nodes: Object.fromEntries(Object.entries(workflow.nodes).filter(([id]) => needed.has(id))) };
}

/** The nodes whose warnings are a target's: not those of the other branches that Stabilize or Compare gather. */
function concerning(workflow: Workflow, target: NodeId): Set<NodeId> {
  const found = new Set([target]);
  for (const id of found) {
    const method = methodOf(workflow, id);
    if (isObserver(method) && mainPortOf(method)?.many) continue;
    for (const { from } of wiresInto(workflow, id)) found.add(from);
  }
  return found;
}

/** Passes on the target's warnings in the order of the graph, and throws the first failure that keeps the target from a result. */
export function checkStates(
  workflow: Workflow,
  target: NodeId,
  states: NodeStates,
  warn: Task['warn'],
  asError: (title: string, failed: Failed) => InputError,
): void {
  const { ordered, unordered } = dependencyOrder(workflow);
  const [needed, essential] = [upstreamOf(workflow, target), essentialFor(workflow, target)];
  const own = concerning(workflow, target);
  for (const id of [...ordered, ...unordered].filter((each) => needed.has(each))) {
    const [state, title] = [states.get(id) ?? states.get(listOf(id)), titleOf(workflow, id)];
    if (state?.status === 'done' && own.has(id)) for (const warning of state.warnings) warn(`${title}: ${warning}`);
    if (state?.status === 'failed') {
      const error = asError(title, state);
      if (essential.has(id)) throw error;
      warn(describeFailure(error));
    }
    if (state?.status === 'waiting' && ordered.includes(id) && essential.has(id))
      throw new InputError(`${title}: ${state.reason}`);
  }
  const last = states.get(target);
  if (last?.status === 'waiting') throw new InputError(`${titleOf(workflow, target)}: ${last.reason}`);
}
