import { current, type Draft } from 'immer';
import type { Configured, Method, Values } from '../../kit/method';
import { builtIn, stepsBetween } from '../default-steps';
import {
  downstreamOf,
  isObserver,
  isPassThrough,
  mainPortName,
  mainPortOf,
  methodOf,
  nodesGiving,
  outputType,
  portName,
  sourcesOf,
  wiresFrom,
} from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { addNode, connect, portFor } from '../../graph/workflow/edits';
import { isCollector, makesSeries } from '../../graph/workflow/series';
import { append } from './append';
import { isSource, removeNodes, replaceMethod } from './chains';
import { fragmentOf, pasteFragment } from '../../graph/workflow/fragment';
import { below, COLUMN_PITCH, makeRoomBelow, moveClear } from './placement';
import { withObservers } from './splice/observers';
import { splice } from './splice/splice';

const takesMany = (method: Method | undefined): boolean => mainPortOf(method)?.many === true;

/** A layout that a Stabilize node can arrange. */
export const takesGuide = (method: Method | undefined): boolean => method !== undefined && 'guide' in method.inputs;

/** Stabilize and Compare gather branches, so they belong to none. */
export function gathersBranches(method: Method | undefined): boolean {
  return isObserver(method) && takesMany(method);
}

export function branchFrom(workflow: Workflow, id: NodeId): NodeId[] {
  return [...downstreamOf(workflow, id, ({ to }) => !gathersBranches(methodOf(workflow, to)))];
}

/** The methods that could stand in a node's place. */
export function alternativesFor(workflow: Workflow, id: NodeId): Method[] {
  const old = methodOf(workflow, id);
  if (!old) return [...registryOf(workflow).methods];
  if (isSource(old)) return registryOf(workflow).methods.filter((method) => method !== old && isSource(method));
  const port = mainPortName(old) ?? '';
  const [from] = sourcesOf(workflow.nodes[id], port);
  const type = (from === undefined ? undefined : outputType(workflow, from)) ?? old.inputs[port].accepts[0];
  const leadsOn = ({ output }: Method): boolean =>
    output === old.output ||
    (output !== 'same' && old.output !== 'network' && stepsBetween(output, ['splits']) !== undefined);
  return registryOf(workflow).methods.filter(
    (method) =>
      method !== old &&
      portFor(method, type) === mainPortName(method) &&
      !isSource(method) &&
      isPassThrough(method) === isPassThrough(old) &&
      takesMany(method) === takesMany(old) &&
      makesSeries(method) === makesSeries(old) &&
      isCollector(method) === isCollector(old) &&
      (isPassThrough(old) || leadsOn(method)),
  );
}

/** A viewer's rotation, flip and angles, without which its copy could not be compared with it by eye. */
function copyOrientation(draft: Draft<Workflow>, { styles }: Workflow, viewer: NodeId, copy: NodeId): void {
  for (const [key, value] of Object.entries(styles)) {
    const [, owner, setting] = /^view\/([^/]+)\/(rotation|flip|turn\/.+)$/.exec(key) ?? [];
    if (owner === viewer) draft.styles[`view/${copy}/${setting}`] = value;
  }
}

/** Copies a node and all downstream of it, changed by `change`, and returns the node's copy. */
export function branch(
  draft: Draft<Workflow>,
  id: NodeId,
  change: (copy: NodeId, copies: ReadonlyMap<NodeId, NodeId>) => void,
  members: readonly NodeId[] = branchFrom(current(draft), id),
): NodeId {
  const before = current(draft);
  const copies = pasteFragment(draft, fragmentOf(before, members), { x: COLUMN_PITCH, y: 0 });
  for (const [member, copy] of copies) {
    copyOrientation(draft, before, member, copy);
    // Without a title of its own, the new viewer is named by what sets it apart.
    if (outputType(before, member) === 'network') delete draft.nodes[copy].title;
  }
  const copy = copies.get(id) as NodeId;
  delete draft.nodes[copy].title;
  splice(draft, () => {
    for (const [member, from] of copies) {
      for (const { to, slot } of wiresFrom(before, member))
        if (gathersBranches(methodOf(before, to)) && slot !== portName(slot))
          connect(draft, { from, to, slot: portName(slot) });
    }
  });
  change(copy, copies);
  // A consensus that the new method cannot feed would be drawn once more, lacking a gene.
  const start = members.map((member) => copies.get(member) as NodeId).find((other) => other in draft.nodes) ?? copy;
  const fed = new Set(branchFrom(draft, start));
  removeNodes(
    draft,
    members.map((member) => copies.get(member) as NodeId).filter((other) => !fed.has(other)),
  );
  moveClear(
    draft,
    Object.keys(draft.nodes).filter((other) => !Object.hasOwn(before.nodes, other)),
  );
  return copy;
}

export function layoutsBelow(workflow: Workflow, id: NodeId): NodeId[] {
  return branchFrom(workflow, id).filter((other) => takesGuide(methodOf(workflow, other)));
}

/** Branches off with another method or other values, and keeps the drawings alike. */
export function tryAlternative(draft: Draft<Workflow>, id: NodeId, step: Configured | undefined): NodeId {
  const copy = branch(draft, id, (node) => step && replaceMethod(draft, node, step));
  stabilize(draft, [...layoutsBelow(draft, id), ...layoutsBelow(draft, copy)]);
  return copy;
}

/** Puts some layouts under one Stabilize node: the one that any of them has, or a new one with `params`. */
export function stabilize(draft: Draft<Workflow>, layouts: readonly NodeId[], params: Values = {}): NodeId | undefined {
  const wired = layouts.filter((id) => Object.hasOwn(draft.nodes, draft.nodes[id].wires.splits ?? ''));
  if (wired.length === 0) return undefined;
  const splitsOf = (layout: NodeId): NodeId => draft.nodes[layout].wires.splits;
  let guide = wired.map((id) => draft.nodes[id].wires.guide).find((id) => outputType(draft, id) === 'guide');
  // Half a column across, where it fits between the wires that run from splits to layouts.
  guide ??= addNode(draft, builtIn('Stabilize', params), {
    x: Math.min(...wired.map((id) => draft.nodes[id].position.x)) + COLUMN_PITCH / 2,
    y: -Infinity,
  });
  for (const layout of wired) connect(draft, { from: splitsOf(layout), to: guide, slot: 'splits' });
  withObservers(draft, () => wired.forEach((to) => connect(draft, { from: guide, to, slot: 'guide' })));
  const { position } = draft.nodes[guide];
  position.y = Math.max(position.y, ...wired.map((layout) => below(draft, splitsOf(layout)).y));
  makeRoomBelow(draft, guide);
  return guide;
}

/** Compares the splits that some layouts draw, with the Compare node that has just these, or a new one. */
export function compare(draft: Draft<Workflow>, layouts: readonly NodeId[]): NodeId | undefined {
  const inputs = [...new Set(layouts.flatMap((id) => sourcesOf(draft.nodes[id], 'splits')))];
  if (inputs.length === 0) return undefined;
  const hasJustThese = (other: NodeId): boolean =>
    sourcesOf(draft.nodes[other], 'splits').sort().join() === inputs.toSorted().join();
  const existing = nodesGiving(draft, 'comparison').find(hasJustThese);
  if (existing !== undefined) return existing;
  const position = {
    x: draft.nodes[layouts[0]].position.x - COLUMN_PITCH,
    y: Math.max(...inputs.map((id) => below(draft, id).y)),
  };
  const id = append(draft, inputs[0], builtIn('Compare'), position);
  splice(draft, () => inputs.forEach((from) => connect(draft, { from, to: id, slot: 'splits' })));
  moveClear(draft, [id], -1);
  return id;
}
