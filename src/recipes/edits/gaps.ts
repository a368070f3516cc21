// A branch that loses a step remembers where it was joined, so that it can be mended as it was.
import { current, type Draft } from 'immer';
import {
  downstreamOf,
  entersMany,
  findNode,
  isMainWire,
  lacksInput,
  mainChain,
  mainPortName,
  methodOf,
  outputType,
  portOf,
  roleOfWire,
  wiresFrom,
} from '../../graph/workflow/topology';
import type { Gap, NodeId, Workflow } from '../../graph/workflow/workflow';
import { connect } from '../../graph/workflow/edits';

/** Deletes nodes with `remove`, and notes the gap on each node that this leaves without its input. */
export function notingGaps(draft: Draft<Workflow>, remove: () => void): void {
  const before = current(draft);
  remove();
  const after = current(draft);
  for (const [id, node] of Object.entries(after.nodes)) {
    if (!findNode(before, id) || !lacksInput(after, id)) continue;
    const chain = mainChain(before, id).slice(0, -1);
    const older = before.nodes[chain[0] ?? id].gap;
    const above = [...(older?.from === undefined ? [] : mainChain(before, older.from)), ...chain];
    const last = above.findLastIndex((step) => findNode(after, step));
    const lost = above.slice(last + 1);
    if (lost.length === 0) continue;
    const wires = lost.flatMap((step) => wiresFrom(before, step)).filter((wire) => entersMany(before, wire));
    const inherited = node.gap ?? (lost.includes(chain[0]) ? older : undefined);
    const gatherers = [...new Set([...(inherited?.gatherers ?? []), ...wires.map(({ to }) => to)])];
    draft.nodes[id].gap = { ...(last >= 0 && { from: above[last] }), gatherers };
  }
}

/** The step above a node's gap, or the filter of taxa that all of that step's branches have been given since. */
export function aboveGap(workflow: Workflow, id: NodeId): NodeId | undefined {
  const from = workflow.nodes[id].gap?.from;
  if (from === undefined || !findNode(workflow, from)) return undefined;
  const [next, ...others] = wiresFrom(workflow, from).filter((wire) => roleOfWire(workflow, wire) === 'data');
  return others.length === 0 && methodOf(workflow, next?.to)?.filtersTaxa ? next.to : from;
}

/** Wires a mended branch into the nodes that gathered it. `id` is the node that had the gap. */
export function rejoin(draft: Draft<Workflow>, id: NodeId, { gatherers }: Gap): void {
  const branch = [...downstreamOf(draft, id, (wire) => isMainWire(draft, wire) && !entersMany(draft, wire))];
  const drawing = branch.find((step) => outputType(draft, step) === 'network');
  for (const to of gatherers.filter((other) => findNode(draft, other))) {
    const slot = mainPortName(methodOf(draft, to)) ?? '';
    const port = portOf(methodOf(draft, to), slot);
    // An observer sees what is drawn, and only guides know by themselves which drawings are theirs.
    const end = port?.role === 'observer' ? drawing : id;
    if (!port?.many || end === undefined || outputType(draft, to) === 'guide') continue;
    const from = mainChain(draft, end)
      .slice(0, -1)
      .findLast((step) => port.accepts.some((type) => type === outputType(draft, step)));
    if (from !== undefined && !downstreamOf(draft, to).has(from)) connect(draft, { from, to, slot });
  }
}
