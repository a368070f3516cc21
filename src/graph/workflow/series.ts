// Which series a node's result is a member of, as far as the graph alone says.
import type { Method, Values } from '../../kit/method';
import type { SweptStep } from '../../kit/series';
import {
  dependencyOrder,
  isMainWire,
  mainChain,
  mainPortName,
  methodOf,
  outputType,
  portName,
  portOf,
  wiresInto,
} from './topology';
import type { NodeId, Workflow, WorkflowNode } from './workflow';

export const makesSeries = (method: Method | undefined): boolean =>
  method?.list !== undefined || method?.sweeps !== undefined;

/** It turns the series at its main port into one block. */
export const isCollector = (method: Method | undefined): boolean => method?.keep !== undefined && !method.resamples;

/** Where the engine's states have the Series that a source lists. The source's own state is that of the member in view. */
export const listOf = (source: NodeId): NodeId => `${source}/series`;

const known = new WeakMap<Workflow['nodes'], ReadonlyMap<NodeId, readonly NodeId[]>>();

function allSeries(workflow: Workflow): Map<NodeId, readonly NodeId[]> {
  const found = new Map<NodeId, readonly NodeId[]>();
  if (!Object.keys(workflow.nodes).some((id) => makesSeries(methodOf(workflow, id)))) return found;
  for (const id of dependencyOrder(workflow).ordered) {
    const [method, { bypassed, collects }] = [methodOf(workflow, id), workflow.nodes[id]];
    const wires = wiresInto(workflow, id).sort(
      (a, b) => Number(isMainWire(workflow, b)) - Number(isMainWire(workflow, a)),
    );
    const above = wires.flatMap((wire) => {
      const [own, isMain] = [found.get(wire.from) ?? [], isMainWire(workflow, wire)];
      if (bypassed) return isMain ? own : [];
      if (portOf(method, wire.slot)?.takesWhole) return [];
      return isMain && isCollector(method) ? own.filter((source) => source !== (collects ?? own.at(-1))) : own;
    });
    found.set(id, [...new Set(above), ...(makesSeries(method) && !bypassed ? [id] : [])]);
  }
  return found;
}

/** The sources of the series that a node's result varies with. A collector below it would collect the last. */
export function seriesOf(workflow: Workflow, id: NodeId): readonly NodeId[] {
  // A draft changes in place, so only a finished graph is remembered.
  if (!Object.isFrozen(workflow.nodes)) return allSeries(workflow).get(id) ?? [];
  if (!known.has(workflow.nodes)) known.set(workflow.nodes, allSeries(workflow));
  return known.get(workflow.nodes)?.get(id) ?? [];
}

type Step = SweptStep<Method, Values>;

/** The steps that a sweep can vary: those of its chain that are not bypassed, from the first. */
export function stepsAbove(workflow: Workflow, sweep: NodeId): (Step & { readonly id: NodeId })[] {
  return mainChain(workflow, sweep)
    .slice(0, -1)
    .flatMap((id) => {
      const [method, { params, bypassed }] = [methodOf(workflow, id), workflow.nodes[id]];
      return method && !bypassed ? { id, method, params } : [];
    });
}

/** A step that a sweep adds takes its further data from its own chain, as TreeSelector does the distances for its fit. */
function furtherWires(workflow: Workflow, id: NodeId, { inputs }: Method): Record<string, NodeId> {
  const above = mainChain(workflow, id).slice(0, -1);
  const wires = Object.entries(inputs)
    .slice(1)
    .flatMap(([slot, { accepts, role = 'data' }]) => {
      const from = above.findLast((step) => accepts.some((type) => type === outputType(workflow, step)));
      return from !== undefined && role === 'data' ? [[slot, from] as const] : [];
    });
  return Object.fromEntries(wires);
}

/** The workflow with `chain` in the place of the steps from `first` down to a sweep, and the ids of the chain's nodes. */
export function withChain(
  workflow: Workflow,
  sweep: NodeId,
  first: NodeId,
  chain: readonly Step[],
): { workflow: Workflow; ids: NodeId[] } {
  const nodes = { ...workflow.nodes };
  const ids = chain.map(({ id }, place) => id ?? `${sweep}/${place}`);
  const firstWires = wiresInto(workflow, first).filter((wire) => isMainWire(workflow, wire));
  chain.forEach(({ id, method, params }, place) => {
    const main = mainPortName(method) ?? '';
    const further = (id === undefined ? [] : wiresInto(workflow, id)).filter(
      (wire) => !isMainWire(workflow, wire) && portOf(method, wire.slot),
    );
    const mainWires =
      place > 0
        ? [{ slot: main, from: ids[place - 1] }]
        : firstWires.map(({ slot, from }) => ({ slot: slot.replace(portName(slot), main), from }));
    const wires = Object.fromEntries([...mainWires, ...further].map(({ slot, from }) => [slot, from]));
    const like: WorkflowNode = workflow.nodes[id ?? first];
    const plugin = like.method === method.id ? like.plugin : method.plugin;
    nodes[ids[place]] = { method: method.id, params, wires, position: like.position, ...(plugin && { plugin }) };
    if (id === undefined) Object.assign(wires, furtherWires({ ...workflow, nodes }, ids[place], method));
  });
  return { workflow: { ...workflow, nodes }, ids };
}
