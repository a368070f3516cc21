// Edits are immer recipes: each takes the draft of a workflow first.
import { castDraft, type Draft } from 'immer';
import type { TextFile } from '../../core/formats/data-file';
import { isSameFile } from '../../core/formats/file-text';
import type { Configured, Method } from '../../kit/method';
import { recordPlugin } from './plugins';
import {
  isPassThrough,
  mainPortName,
  methodOf,
  portName,
  portOf,
  roleOfWire,
  sourcesOf,
  wiresFrom,
  type Wire,
} from './topology';
import { newId, type NodeId, type Point, type Workflow } from './workflow';

export function addNode(draft: Draft<Workflow>, { method, params }: Configured, { x, y }: Point): NodeId {
  const id = newId();
  draft.nodes[id] = { method: method.id, params: { ...params }, wires: {}, position: { x, y } };
  recordPlugin(draft, id);
  return id;
}

/** The id of a file in the document, added unless it is there already. */
export function addFile(draft: Draft<Workflow>, file: TextFile): string {
  const same = Object.keys(draft.files).find((id) => isSameFile(draft.files[id], file));
  const id = same ?? newId();
  draft.files[id] ??= castDraft(file);
  return id;
}

/** Replaces the wire in that slot. Given just the name of a port that takes many, it adds a wire. */
export function connect(draft: Draft<Workflow>, { from, to, slot }: Wire): void {
  const node = draft.nodes[to];
  if (node.gap && slot === mainPortName(methodOf(draft, to))) delete node.gap;
  if (slot !== portName(slot) || !portOf(methodOf(draft, to), slot)?.many) {
    node.wires[slot] = from;
  } else if (!sourcesOf(node, slot).includes(from)) {
    const orders = Object.keys(node.wires).map((taken) => parseInt(taken.split(':')[1] ?? '0', 10) || 0);
    node.wires[`${slot}:${String(Math.max(0, ...orders) + 1).padStart(4, '0')}-${newId().slice(0, 4)}`] = from;
  }
}

export function disconnect(draft: Draft<Workflow>, { to, slot }: Omit<Wire, 'from'>): void {
  if (Object.hasOwn(draft.nodes, to)) delete draft.nodes[to].wires[slot];
}

/** Gives a wire another start. A port that takes many never takes one node twice, which would count it twice. */
export function moveWire(draft: Draft<Workflow>, wire: Wire, from: NodeId): void {
  if (from === wire.from) return;
  if (sourcesOf(draft.nodes[wire.to], portName(wire.slot)).includes(from)) disconnect(draft, wire);
  else draft.nodes[wire.to].wires[wire.slot] = from;
}

/** `undefined` restores the default. */
export function setParam(draft: Draft<Workflow>, id: NodeId, name: string, value: unknown): void {
  if (value === undefined) delete draft.nodes[id].params[name];
  else draft.nodes[id].params[name] = value;
  recordPlugin(draft, id);
}

/** The files that a node's parameters name. */
export function filesOf(workflow: Workflow, id: NodeId): string[] {
  return Object.values(workflow.nodes[id].params).filter(
    (value): value is string => typeof value === 'string' && Object.hasOwn(workflow.files, value),
  );
}

function dropUnusedFiles(draft: Draft<Workflow>, files: readonly string[]): void {
  const inUse = new Set(Object.keys(draft.nodes).flatMap((id) => filesOf(draft, id)));
  for (const file of files) if (!inUse.has(file)) delete draft.files[file];
}

/** Makes a source read another of the document's files. */
export function switchFile(draft: Draft<Workflow>, id: NodeId, file: string): void {
  const before = filesOf(draft, id);
  delete draft.nodes[id].plugin;
  setParam(draft, id, 'File', file);
  dropUnusedFiles(draft, before);
}

/**
 * For use within `splice`, which then sees to the observers of these nodes. Taking out a filter joins its neighbours.
 * A file goes with the last node that reads it.
 */
export function takeOut(draft: Draft<Workflow>, ids: readonly NodeId[]): void {
  const present = ids.filter((id) => Object.hasOwn(draft.nodes, id));
  const files = present.flatMap((id) => filesOf(draft, id));
  for (const id of present) {
    const method = methodOf(draft, id);
    const [input] = isPassThrough(method) ? sourcesOf(draft.nodes[id], mainPortName(method)) : [];
    for (const wire of wiresFrom(draft, id)) {
      if (roleOfWire(draft, wire) === 'observer') continue;
      if (input === undefined) disconnect(draft, wire);
      else moveWire(draft, wire, input);
    }
    delete draft.nodes[id];
  }
  dropUnusedFiles(draft, files);
  leaveGroups(draft, present);
}

/** A group goes with its last member. */
export function leaveGroups(draft: Draft<Workflow>, ids: readonly NodeId[]): void {
  for (const [id, group] of Object.entries(draft.groups)) {
    group.members = group.members.filter((member) => !ids.includes(member));
    if (group.members.length === 0) delete draft.groups[id];
  }
}

/** The first port of a method that takes this type. */
export function portFor(method: Method, type: string | undefined): string | undefined {
  return Object.keys(method.inputs).find(
    (name) => type === undefined || method.inputs[name].accepts.some((t) => t === type),
  );
}
