// Mends what a deleted step has left without an input.
import type { Draft } from 'immer';
import * as StrictMath from '../../core/strict-math';
import { builtIn, stepsBetween } from '../default-steps';
import {
  downstreamOf,
  entersMany,
  findNode,
  isObserver,
  lacksInput,
  mainChain,
  mainPortName,
  mainPortOf,
  methodOf,
  outputType,
  portOf,
  sourcesOf,
  wiresFrom,
  type Wire,
} from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { appendAll } from './append';
import { connect } from '../../graph/workflow/edits';
import type { Configured } from '../../kit/method';
import { aboveGap, rejoin } from './gaps';
import { makeRoomBelow, moveClear } from './placement';
import { missingSteps } from './splice/adapters';
import { splice } from './splice/splice';

/** The nodes that could be drawn, and lead to no network of their own. The nearest to `near` comes first. */
export function looseEnds(workflow: Workflow, hasResult: (id: NodeId) => boolean, near?: NodeId): NodeId[] {
  const drawable = (id: NodeId): boolean => {
    const type = outputType(workflow, id);
    return type !== undefined && stepsBetween(type, ['splits']) !== undefined;
  };
  // A gene that is concatenated with others still lacks its own tree.
  const leadsOn = (wire: Wire): boolean =>
    !(near !== undefined && entersMany(workflow, wire)) &&
    (drawable(wire.to) || outputType(workflow, wire.to) === 'network');
  const { x, y } = findNode(workflow, near)?.position ?? { x: 0, y: 0 };
  const distance = (id: NodeId): number =>
    StrictMath.hypot(workflow.nodes[id].position.x - x, workflow.nodes[id].position.y - y);
  return Object.keys(workflow.nodes)
    .filter((id) => hasResult(id) && drawable(id) && !wiresFrom(workflow, id).some(leadsOn))
    .sort((a, b) => distance(a) - distance(b));
}

/** The default steps lead from distances to splits, so a node that needs a tree gets the usual one. */
function fillingSteps(workflow: Workflow, wire: Wire): Configured[] | undefined {
  const [usual, type] = [missingSteps(workflow, wire), outputType(workflow, wire.from)];
  if (usual || !type || !portOf(methodOf(workflow, wire.to), wire.slot)?.accepts.includes('trees')) return usual;
  const steps = stepsBetween(type, ['distances']);
  return steps && [...steps, builtIn('BioNJ')];
}

function mendingWire(workflow: Workflow, hasResult: (id: NodeId) => boolean, to: NodeId): Wire | undefined {
  const slot = mainPortName(methodOf(workflow, to));
  if (slot === undefined || !lacksInput(workflow, to, slot)) return undefined;
  const below = downstreamOf(workflow, to);
  const [loose, parent] = [looseEnds(workflow, hasResult, to), aboveGap(workflow, to)];
  // A step that was added below the old parent is meant to fill the gap.
  const own = parent === undefined ? [] : [...loose.filter((id) => mainChain(workflow, id).includes(parent)), parent];
  return [...own.filter(hasResult), ...loose]
    .map((from) => ({ from, to, slot }))
    .find((wire) => !below.has(wire.from) && fillingSteps(workflow, wire));
}

/** The wire that would give a node an input again, and then those for the others that lack the same input. */
export function mendingWires(workflow: Workflow, hasResult: (id: NodeId) => boolean, id: NodeId): Wire[] {
  const first = mendingWire(workflow, hasResult, id);
  if (!first) return [];
  const output = fillingSteps(workflow, first)?.at(-1)?.method.output;
  const type = output ?? outputType(workflow, first.from);
  const others = Object.keys(workflow.nodes).flatMap((other) => {
    const method = methodOf(workflow, other);
    const port = mainPortOf(method);
    if (other === id || !port?.accepts.some((accepted) => accepted === type) || port.many) return [];
    // A step that leads nowhere was never a part of a branch.
    if (wiresFrom(workflow, other).length === 0 && method?.output !== 'network' && !isObserver(method)) return [];
    const wire = mendingWire(workflow, hasResult, other);
    return wire?.from === first.from ? wire : [];
  });
  return [first, ...others];
}

/** Adds the missing steps once, for all of the wires. Returns those steps. */
export function reconnect(draft: Draft<Workflow>, wires: readonly Wire[]): NodeId[] {
  const gaps = wires.map(({ to }) => [to, draft.nodes[to].gap] as const);
  const added = splice(draft, () => {
    const ids = appendAll(draft, wires[0].from, fillingSteps(draft, wires[0]) ?? []);
    for (const wire of wires) connect(draft, { ...wire, from: ids.at(-1) ?? wire.from });
    if (ids.length > 0) makeRoomBelow(draft, ids[0]);
    moveClear(draft, ids);
    return ids;
  });
  splice(draft, () => gaps.forEach(([id, gap]) => gap && rejoin(draft, id, gap)));
  const from = added.at(-1) ?? wires[0].from;
  for (const id of downstreamOf(draft, from)) restoreSideInputs(draft, id, from);
  return added;
}

/** Such as the distances of a fit, which a step is given when it is added below them. */
function restoreSideInputs(draft: Draft<Workflow>, id: NodeId, from: NodeId): void {
  const [main, ...sides] = Object.entries(methodOf(draft, id)?.inputs ?? {});
  const type = outputType(draft, from);
  for (const [slot, { accepts }] of sides) {
    if (accepts.length > 1 || accepts[0] !== type || main[1].accepts.includes(type) || !lacksInput(draft, id, slot))
      continue;
    const branches = sourcesOf(draft.nodes[id], main[0]).map((source) => mainChain(draft, source));
    const lastOfType = branches.map((chain) => chain.findLast((step) => outputType(draft, step) === type));
    if (branches.length > 0 && lastOfType.every((step) => step === from)) connect(draft, { from, to: id, slot });
  }
}
