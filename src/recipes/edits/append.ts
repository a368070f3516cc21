// New nodes at the end of a chain, which change nothing that is there.
import type { Draft } from 'immer';
import { downstreamOf, mainChain, methodOf, nodesGiving, outputType, portName } from '../../graph/workflow/topology';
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

/** The tables of traits that no other step has refined, and last those that were matched to this chain. */
function traitsBeside(workflow: Workflow, chain: readonly NodeId[]): NodeId[] {
  // One that was made from a drawing could close a loop through that drawing's guide.
  const drawn = nodesGiving(workflow, 'guide').flatMap((id) => [...downstreamOf(workflow, id)]);
  const tables = nodesGiving(workflow, 'traits').filter((id) => !drawn.includes(id));
  const inputsOf = (id: NodeId): NodeId[] => Object.values(workflow.nodes[id].wires);
  const last = tables.filter((id) => !tables.some((other) => inputsOf(other).includes(id)));
  return [...last, ...last.filter((id) => inputsOf(id).some((from) => chain.includes(from)))];
}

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
    // Traits are never on the way: they lie beside the data.
    const candidates = accepts[0] === 'traits' && !optional ? traitsBeside(draft, upstream) : upstream;
    const from = candidates.findLast((candidate) => outputType(draft, candidate) === accepts[0]);
    const repeatsMain = optional && !takesWhole && from === draft.nodes[id].wires[mainSlot];
    if (from !== undefined && !repeatsMain) connect(draft, { from, to: id, slot });
  }
}
