// New nodes at the end of a chain, which change nothing that is there.
import type { Draft } from 'immer';
import { seriesOf } from '../../graph/workflow/series';
import { mainChain, mainPortOf, methodOf, nodesGiving, outputType, portName } from '../../graph/workflow/topology';
import type { NodeId, Point, Workflow } from '../../graph/workflow/workflow';
import { addNode, connect, portFor } from '../../graph/workflow/edits';
import type { Configured } from '../../kit/method';
import { below } from './placement';

/** Adds a node below another and wires it up. Further inputs are taken from upstream, where their type is at hand. */
export function append(
  draft: Draft<Workflow>,
  from: NodeId,
  step: Configured,
  position: Point = below(draft, from),
): NodeId {
  const id = addNode(draft, step, position);
  // As the registry has it, a method may take more types.
  const slot = portFor(methodOf(draft, id) ?? step.method, outputType(draft, from));
  if (slot !== undefined) connect(draft, { from, to: id, slot });
  wireSideInputs(draft, id);
  return id;
}

export function appendAll(draft: Draft<Workflow>, from: NodeId, steps: readonly Configured[]): NodeId[] {
  const ids: NodeId[] = [];
  for (const step of steps) ids.push(append(draft, ids.at(-1) ?? from, step));
  return ids;
}

/** The tables of traits as they were read. A matched one follows the data that it observes, and could close a loop. */
const tablesOfTraits = (workflow: Workflow): NodeId[] =>
  nodesGiving(workflow, 'traits').filter((id) => !mainPortOf(methodOf(workflow, id)));

/** What a chain gives for an undivided set of trees may be just the first of them, which is no reference. */
const dividesTrees = (workflow: Workflow, id: NodeId): boolean =>
  seriesOf(workflow, id).some((source) => methodOf(workflow, source)?.list && outputType(workflow, source) === 'trees');

/** Gives a node's free inputs the last block of their type on the way to it. */
export function wireSideInputs(draft: Draft<Workflow>, id: NodeId): void {
  const [main, ...sides] = Object.entries(methodOf(draft, id)?.inputs ?? {});
  const mainSlot = Object.keys(draft.nodes[id].wires)
    .sort()
    .find((slot) => portName(slot) === main?.[0]);
  if (mainSlot === undefined) return;
  const upstream = mainChain(draft, draft.nodes[id].wires[mainSlot]);
  for (const [slot, { accepts, optional, takesWhole }] of sides) {
    if (slot in draft.nodes[id].wires || accepts.length > 1) continue;
    if (optional && takesWhole && dividesTrees(draft, draft.nodes[id].wires[mainSlot])) continue;
    // Traits are never on the way: they lie beside the data.
    const candidates = accepts[0] === 'traits' && !optional ? tablesOfTraits(draft) : upstream;
    const from = candidates.findLast((candidate) => outputType(draft, candidate) === accepts[0]);
    const repeatsMain = optional && !takesWhole && from === draft.nodes[id].wires[mainSlot];
    if (from !== undefined && !repeatsMain) connect(draft, { from, to: id, slot });
  }
}
