// The edits of a chain. Each says what it changes, and leaves the consequences to `splice`.
import type { Draft } from 'immer';
import type { BlockType } from '../../core/blocks/block';
import type { Remedy } from '../../core/errors';
import type { Configured, Method, Values } from '../../kit/method';
import { builtIn, defaultStep, needsDimensionFilter, stepsBetween } from '../default-steps';
import {
  findNode,
  isMainWire,
  mainChain,
  mainPortName,
  methodOf,
  outputType,
  portName,
  roleOfWire,
  wiresFrom,
  wiresInto,
  type Wire,
} from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { append, appendAll, wireSideInputs } from './append';
import { addNode, connect, portFor, setParam, takeOut } from '../../graph/workflow/edits';
import { recordPlugin } from '../../graph/workflow/plugins';
import { REMEDY_METHODS } from '../../nodes/remedies';
import { notingGaps } from './gaps';
import { below, makeRoomBelow, moveClear } from './placement';
import { missingSteps } from './splice/adapters';
import { Branches } from './splice/branches';
import { splice } from './splice/splice';

function guardFor(workflow: Workflow, from: NodeId, steps: readonly Configured[]): Configured[] {
  const chain = mainChain(workflow, from).flatMap((id) => methodOf(workflow, id) ?? []);
  return needsDimensionFilter([...chain, ...steps.map(({ method }) => method)]) ? [builtIn('DimensionFilter')] : [];
}

/** The steps between a type and a method that may follow it: none, or for a layout those that lead to splits. */
export function stepsBefore(method: Method, type: BlockType | undefined): Configured[] | undefined {
  if (portFor(method, type) !== undefined) return [];
  const drawsSplits = method.isLayout && portFor(method, 'splits') !== undefined;
  return drawsSplits && type ? stepsBetween(type, ['splits']) : undefined;
}

/** Adds a next step, after those that it needs. Returns the nodes added, in order. */
export function appendStep(draft: Draft<Workflow>, from: NodeId, step: Configured): NodeId[] {
  const steps = stepsBefore(step.method, outputType(draft, from)) ?? [];
  const guard = step.method.output === 'network' ? guardFor(draft, from, steps) : [];
  return appendAll(draft, from, [...steps, ...guard, step]);
}

function appendDrawing(draft: Draft<Workflow>, from: NodeId): NodeId[] {
  const type = outputType(draft, from);
  return type && stepsBetween(type, ['splits']) ? appendStep(draft, from, builtIn('EqualAngle')) : [];
}

/** Completes the default chain from a node to a network, and returns the nodes added. */
export function drawFrom(draft: Draft<Workflow>, from: NodeId): NodeId[] {
  const ids = appendDrawing(draft, from);
  moveClear(draft, ids);
  return ids;
}

/** The same from the last of some new nodes, which move with the rest into the first column that is free. */
export function drawColumn(draft: Draft<Workflow>, ...fresh: NodeId[]): NodeId[] {
  const ids = appendDrawing(draft, fresh[fresh.length - 1]);
  moveClear(draft, [...fresh, ...ids]);
  return ids;
}

/** Wires two nodes with the missing steps between them. Returns the nodes added, or undefined if there is no way. */
export function connectThrough(draft: Draft<Workflow>, wire: Wire): NodeId[] | undefined {
  const steps = missingSteps(draft, wire);
  if (!steps) return undefined;
  const old = new Set(Object.keys(draft.nodes));
  splice(draft, () => {
    const ids = appendAll(draft, wire.from, steps);
    connect(draft, { ...wire, from: ids.at(-1) ?? wire.from });
    if (ids.length === 0) return;
    makeRoomBelow(draft, ids[0]);
    moveClear(draft, ids);
  });
  return Object.keys(draft.nodes).filter((id) => !old.has(id));
}

/** Puts a node that is already in the graph onto a wire. */
export function insertOnWire(draft: Draft<Workflow>, id: NodeId, wire: Wire): void {
  const method = methodOf(draft, id);
  const slot = method && portFor(method, outputType(draft, wire.from));
  if (slot === undefined) return;
  splice(draft, () => {
    connect(draft, { from: wire.from, to: id, slot });
    wireSideInputs(draft, id);
    connect(draft, { ...wire, from: id });
    draft.nodes[id].position = { x: draft.nodes[wire.to].position.x, y: below(draft, wire.from).y };
    makeRoomBelow(draft, id);
  });
}

export function insertBefore(draft: Draft<Workflow>, to: NodeId, step: Configured): NodeId {
  const wire = wiresInto(draft, to).find((each) => isMainWire(draft, each));
  const id = addNode(draft, step, draft.nodes[to].position);
  if (wire && findNode(draft, wire.from)) insertOnWire(draft, id, wire);
  // A coauthor has deleted what the wire came from.
  else if (wire) connect(draft, { ...wire, from: id });
  return id;
}

/** Puts a filter between a node and all that it feeds. */
export function insertAfter(draft: Draft<Workflow>, from: NodeId, step: Configured): NodeId {
  return splice(draft, () => {
    // Observers of a drawing follow it by themselves, also past a dimension filter that the new step may need.
    const isDrawn = new Branches(draft).restingOn(from).length > 0;
    const onward = wiresFrom(draft, from).filter((wire) => !isDrawn || roleOfWire(draft, wire) !== 'observer');
    const id = append(draft, from, step);
    for (const wire of onward) connect(draft, { ...wire, from: id });
    makeRoomBelow(draft, id);
    return id;
  });
}

/** Taking out a filter joins its neighbours, and what observed only a branch that goes, goes with it. */
export function removeNodes(draft: Draft<Workflow>, ids: readonly NodeId[]): void {
  notingGaps(draft, () => splice(draft, () => takeOut(draft, ids)));
}

/** Swaps a node's method, and keeps the settings that still apply. */
export function replaceMethod(draft: Draft<Workflow>, id: NodeId, { method, params }: Configured): void {
  const node = draft.nodes[id];
  const old = methodOf(draft, id);
  // The main input first, since a method may take one type at two ports.
  const isMain = ({ slot }: Wire): number => Number(portName(slot) === mainPortName(old));
  const wires = wiresInto(draft, id).sort((a, b) => isMain(b) - isMain(a));
  // Two methods can give one name to different things, such as Threshold, so the help must agree too.
  const stillApplies = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(method.params, name) &&
    method.params[name].help === old?.params[name]?.help &&
    method.params[name].schema.safeParse(value).success;
  splice(draft, () => {
    node.params = { ...Object.fromEntries(Object.entries(node.params).filter(stillApplies)), ...params };
    node.method = method.id;
    recordPlugin(draft, id);
    node.wires = {};
    delete node.bypassed;
    for (const { from } of wires) {
      const slot = portFor(method, outputType(draft, from));
      if (slot !== undefined && !(slot in node.wires)) connect(draft, { from, to: id, slot });
    }
    wireSideInputs(draft, id);
  });
}

/** Returns the node to look at next. */
export function applyRemedy(draft: Draft<Workflow>, id: NodeId, remedy: Remedy): NodeId {
  const params: Values = { ...remedy.params };
  if (remedy.action === 'insert') return insertBefore(draft, id, { method: REMEDY_METHODS[remedy.method], params });
  if (remedy.action === 'replace' || remedy.action === 'read-as') {
    const method =
      remedy.action === 'read-as' ? registryOf(draft).knownMethod(remedy.method) : REMEDY_METHODS[remedy.method];
    const step = { method, params };
    replaceMethod(draft, id, step);
    if (isSource(step.method) && wiresFrom(draft, id).length === 0) drawFrom(draft, id);
  } else {
    for (const [name, value] of Object.entries(params)) setParam(draft, id, name, value);
    if (params.Datatype === 'snp') suitGenotypes(draft, id);
  }
  return id;
}

/** The default chain was built before the data were known to be genotypes. */
function suitGenotypes(draft: Draft<Workflow>, source: NodeId): void {
  const [usual, wanted] = [defaultStep('characters'), defaultStep('characters', { datatype: 'snp' })];
  for (const { to } of wiresFrom(draft, source)) {
    const untouched = methodOf(draft, to) === usual?.method && Object.keys(draft.nodes[to].params).length === 0;
    if (untouched && wanted) replaceMethod(draft, to, wanted);
  }
}

export function isSource(method: Method | undefined): boolean {
  return method !== undefined && Object.keys(method.inputs).length === 0;
}
