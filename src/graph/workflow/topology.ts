import type { BlockType } from '../../core/blocks/block';
import type { Method, Port, WireRole } from '../../kit/method';
import { registryOf, type NodeId, type Workflow, type WorkflowNode } from './workflow';

export interface Wire {
  readonly from: NodeId;
  readonly to: NodeId;
  readonly slot: string;
}

/** A wire can name a node that someone else has deleted. */
export function findNode(workflow: Workflow, id: NodeId | undefined): WorkflowNode | undefined {
  return id !== undefined && Object.hasOwn(workflow.nodes, id) ? workflow.nodes[id] : undefined;
}

export function methodOf(workflow: Workflow, id: NodeId | undefined): Method | undefined {
  const node = findNode(workflow, id);
  return node && registryOf(workflow).method(node.method);
}

export function titleOf(workflow: Workflow, id: NodeId): string {
  const node = findNode(workflow, id);
  return node?.title || (methodOf(workflow, id)?.name ?? node?.method ?? 'a deleted node');
}

export function portName(slot: string): string {
  return slot.split(':')[0];
}

export function portOf(method: Method | undefined, slot: string): Port | undefined {
  return method && Object.hasOwn(method.inputs, portName(slot)) ? method.inputs[portName(slot)] : undefined;
}

export function mainPortName(method: Method | undefined): string | undefined {
  return method && Object.keys(method.inputs)[0];
}

export function mainPortOf(method: Method | undefined): Port | undefined {
  return method && Object.values(method.inputs)[0];
}

export function entersMany(workflow: Workflow, { to, slot }: Wire): boolean {
  return portOf(methodOf(workflow, to), slot)?.many === true;
}

export function roleOfWire(workflow: Workflow, { to, slot }: Omit<Wire, 'from'>): WireRole {
  return portOf(methodOf(workflow, to), slot)?.role ?? 'data';
}

export function isMainWire(workflow: Workflow, { to, slot }: Omit<Wire, 'from'>): boolean {
  return portName(slot) === mainPortName(methodOf(workflow, to));
}

/** A test, Compare or Stabilize: it looks at branches, and is a step of none. */
export function isObserver(method: Method | undefined): boolean {
  return mainPortOf(method)?.role === 'observer';
}

/** The nodes that feed a port, in the order that they were wired. */
export function sourcesOf(node: WorkflowNode, port: string | undefined): NodeId[] {
  return Object.keys(node.wires)
    .filter((slot) => portName(slot) === port)
    .sort()
    .map((slot) => node.wires[slot]);
}

/** Whether nothing feeds a port that the node has: its main one, unless another is named. */
export function lacksInput(workflow: Workflow, id: NodeId, port = mainPortName(methodOf(workflow, id))): boolean {
  const node = findNode(workflow, id);
  return node !== undefined && port !== undefined && !sourcesOf(node, port).some((from) => findNode(workflow, from));
}

export function allWires(workflow: Workflow): Wire[] {
  return Object.entries(workflow.nodes).flatMap(([to, { wires }]) =>
    Object.entries(wires).map(([slot, from]) => ({ from, to, slot })),
  );
}

export function wiresInto(workflow: Workflow, to: NodeId): Wire[] {
  const wires = findNode(workflow, to)?.wires ?? {};
  return Object.keys(wires)
    .sort()
    .map((slot) => ({ from: wires[slot], to, slot }));
}

export function wiresFrom(workflow: Workflow, id: NodeId): Wire[] {
  return allWires(workflow).filter(({ from }) => from === id);
}

function reach(start: readonly NodeId[], next: (id: NodeId) => readonly NodeId[]): Set<NodeId> {
  const found = new Set(start);
  for (const id of found) for (const other of next(id)) found.add(other);
  return found;
}

/** For each node that feeds any, the far end of each of its wires. */
function targetsAlong(wires: readonly Wire[]): Map<NodeId, NodeId[]> {
  const targets = new Map<NodeId, NodeId[]>(wires.map(({ from }) => [from, []]));
  for (const { from, to } of wires) targets.get(from)?.push(to);
  return targets;
}

/** The node and all that feeds it. */
export function upstreamOf(workflow: Workflow, id: NodeId): Set<NodeId> {
  return reach([id], (current) => Object.values(findNode(workflow, current)?.wires ?? {}));
}

/** The node and all that its result is made of. A bypassed node takes nothing from its further inputs. */
export function dataUpstreamOf(workflow: Workflow, id: NodeId): Set<NodeId> {
  const counts = (wire: Wire): boolean =>
    roleOfWire(workflow, wire) === 'data' &&
    findNode(workflow, wire.from) !== undefined &&
    (!workflow.nodes[wire.to].bypassed || isMainWire(workflow, wire));
  return reach([id], (current) =>
    wiresInto(workflow, current)
      .filter(counts)
      .map(({ from }) => from),
  );
}

/** The node and all that it feeds, along the wires that `follows` allows. */
export function downstreamOf(
  workflow: Workflow,
  id: NodeId,
  follows: (wire: Wire) => boolean = () => true,
): Set<NodeId> {
  const targets = targetsAlong(allWires(workflow).filter(follows));
  return reach([id], (current) => targets.get(current) ?? []);
}

/**
 * Nodes in an order where each follows those that feed it, and the rest, which lie on a loop or after one. The order is
 * that of passes over the workflow's nodes, each of which takes whatever is ready when it comes by.
 */
export function dependencyOrder(workflow: Workflow): { ordered: NodeId[]; unordered: NodeId[] } {
  const ids = Object.keys(workflow.nodes);
  const marks = Object.fromEntries(ids.map((id, place) => [id, { place, pass: 0, awaited: 0 }]));
  const wires = allWires(workflow).filter(({ from }) => Object.hasOwn(marks, from));
  for (const { to } of wires) marks[to].awaited++;
  const targets = targetsAlong(wires);
  const ordered = ids.filter((id) => marks[id].awaited === 0);
  for (const id of ordered) {
    for (const to of targets.get(id) ?? []) {
      const [source, target] = [marks[id], marks[to]];
      target.pass = Math.max(target.pass, source.pass + (source.place > target.place ? 1 : 0));
      if (--target.awaited === 0) ordered.push(to);
    }
  }
  ordered.sort((a, b) => marks[a].pass - marks[b].pass || marks[a].place - marks[b].place);
  return { ordered, unordered: ids.filter((id) => marks[id].awaited > 0) };
}

/** The node that feeds the main port, if just one does. */
function mainSource(workflow: Workflow, id: NodeId): NodeId | undefined {
  const node = findNode(workflow, id);
  const sources = node ? sourcesOf(node, mainPortName(registryOf(workflow).method(node.method))) : [];
  return sources.length === 1 && findNode(workflow, sources[0]) ? sources[0] : undefined;
}

/** From the first node to this one, along main ports. It starts at a node that merges several inputs. */
export function mainChain(workflow: Workflow, id: NodeId): NodeId[] {
  const chain = new Set([id]);
  for (const step of chain) chain.add(mainSource(workflow, step) ?? step);
  return [...chain].reverse();
}

/** `outputType` for many nodes of a workflow that does not change meanwhile. It walks each run of filters once. */
export function outputTypes(workflow: Workflow): (id: NodeId) => BlockType | undefined {
  const known = new Map<NodeId, BlockType | undefined>();
  return (id) => {
    const walked = new Set([id]);
    let type: BlockType | undefined;
    for (const step of walked) {
      const output = known.has(step) ? known.get(step) : methodOf(workflow, step)?.output;
      if (output === 'same') walked.add(mainSource(workflow, step) ?? step);
      else type = output;
    }
    for (const step of walked) known.set(step, type);
    return type;
  };
}

/** Unknown for a filter of several types that has no input yet. */
export function outputType(workflow: Workflow, id: NodeId): BlockType | undefined {
  return outputTypes(workflow)(id);
}

/** Whether a method gives the type that it takes, so that it can sit on a wire or be bypassed. */
export function isPassThrough(method: Method | undefined): boolean {
  const port = mainPortOf(method);
  if (!method || !port || port.many) return false;
  return method.output === 'same' || port.accepts.includes(method.output);
}

/** The nodes that give this type, from left to right. */
export function nodesGiving(workflow: Workflow, type: BlockType): NodeId[] {
  const position = (id: NodeId): WorkflowNode['position'] => workflow.nodes[id].position;
  const typeOf = outputTypes(workflow);
  return Object.keys(workflow.nodes)
    .filter((id) => typeOf(id) === type)
    .sort((a, b) => position(a).x - position(b).x || position(a).y - position(b).y);
}
