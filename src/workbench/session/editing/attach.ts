// A method that was chosen without a place goes where it is evidently meant, and is carried on to a result.
import type { Draft } from 'immer';
import type { BlockType } from '../../../core/blocks/block';
import type { Method } from '../../../kit/method';
import { acceptedBy, stepsBetween, type DataHints } from '../../../recipes/default-steps';
import { lackingFor, putInChain } from '../../../splitstree/put-in-chain';
import {
  isPassThrough,
  mainChain,
  mainPortName,
  mainPortOf,
  methodOf,
  nodesGiving,
  outputType,
  wiresFrom,
} from '../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../graph/workflow/workflow';
import { compare, stabilize, takesGuide } from '../../../recipes/edits/alternatives';
import { addNode, connect } from '../../../graph/workflow/edits';
import { addBeside, lastGiving } from '../../../recipes/edits/beside';
import { append, appendAll } from '../../../recipes/edits/append';
import { drawColumn, insertAfter } from '../../../recipes/edits/chains';
import { addCollector, addSweep } from '../../../recipes/edits/series';
import { isCollector } from '../../../graph/workflow/series';
import { below, newColumn } from '../../../recipes/edits/placement';
import { addBootstrap, addReplicateNetwork, canBootstrap } from '../../../recipes/edits/support';

/** The last node on the way to `end` that gives what a method takes. */
function lastFitting(workflow: Workflow, end: NodeId, method: Method): NodeId | undefined {
  return mainChain(workflow, end).findLast((id) => acceptedBy(method).includes(outputType(workflow, id) as BlockType));
}

/** A new branch with a network of its own, which is drawn like the one at `end`. */
function branchOff(draft: Draft<Workflow>, end: NodeId, method: Method, hints: DataHints): NodeId | undefined {
  const fitting = lastFitting(draft, end, method);
  // A haplotype network has no distances, but they can be had from its alignment.
  const from = fitting ?? lastGiving(draft, end, 'characters');
  const bridge = fitting === undefined ? stepsBetween('characters', acceptedBy(method), hints) : [];
  if (from === undefined || !bridge || bridge.length > 1) return undefined;
  const ids = appendAll(draft, from, [...bridge, { method, params: {} }]);
  const layout = drawColumn(draft, ...ids).at(-1);
  if (layout && [end, layout].every((id) => takesGuide(methodOf(draft, id)))) stabilize(draft, [end, layout]);
  return ids.at(-1);
}

function gather(draft: Draft<Workflow>, ends: readonly NodeId[], method: Method): NodeId | undefined {
  const layouts = ends.filter((id) => takesGuide(methodOf(draft, id)));
  if (layouts.length > 0 && method.output === 'guide') return stabilize(draft, layouts);
  if (layouts.length > 0 && method.output === 'comparison') return compare(draft, layouts);
  // What has been joined already would count twice.
  const parts = [...new Set(ends.flatMap((end) => lastFitting(draft, end, method) ?? []))].filter((id) =>
    mainChain(draft, id).every((step) => methodOf(draft, step) !== method),
  );
  if (parts.length === 0) return undefined;
  const position = { x: newColumn(draft).x, y: Math.max(...parts.map((id) => below(draft, id).y)) };
  const id = append(draft, parts[0], { method, params: {} }, position);
  for (const from of parts) connect(draft, { from, to: id, slot: mainPortName(method) ?? '' });
  drawColumn(draft, id);
  return id;
}

function attachTo(draft: Draft<Workflow>, end: NodeId, method: Method, hints: DataHints): NodeId | undefined {
  const { output } = method;
  const step = { method, params: {} };
  const isDrawing = outputType(draft, end) === 'network';
  // Saved support comes only with a file, so asking for it means a new bootstrap.
  if (method.resamples || method.readsReplicates || method.checksOrigin) {
    if (!isDrawing || !canBootstrap(draft, end)) return undefined;
    return method.readsReplicates ? addReplicateNetwork(draft, end, step) : addBootstrap(draft, end);
  }
  if (isCollector(method)) return addCollector(draft, end, method);
  if (method.sweeps) return addSweep(draft, end, {});
  // It divides the filtered data, so that each member is computed from its own.
  if (method.list && output === 'same') {
    const from = mainChain(draft, end).findLast(
      (id) => outputType(draft, id) === outputType(draft, mainChain(draft, end)[0]),
    );
    return from && lastFitting(draft, from, method) === from ? insertAfter(draft, from, step) : undefined;
  }
  if (output === 'report' || output === 'network') return addBeside(draft, end, method);
  if (isDrawing && (method.isFilter || output === 'same'))
    return lackingFor(draft, end, method) ? undefined : putInChain(draft, end, step, hints);
  // An aligner can sit on a wire too, but nothing below it would show until it has been run.
  const from = isPassThrough(method) && !method.needsProgram ? lastFitting(draft, end, method) : undefined;
  return from === undefined ? branchOff(draft, end, method, hints) : insertAfter(draft, from, step);
}

/**
 * Wires a method to the first of the chains to `ends` that has its input, or to all if it takes many. Failing those,
 * data that nothing reads yet are tried, and then it stands alone. A filter goes into the chain, and all else beside it.
 */
export function attach(draft: Draft<Workflow>, ends: readonly NodeId[], method: Method, hints: DataHints = {}): NodeId {
  const unread = acceptedBy(method)
    .flatMap((type) => nodesGiving(draft, type))
    .filter((id) => wiresFrom(draft, id).length === 0);
  const id = mainPortOf(method)?.many
    ? (gather(draft, ends, method) ?? gather(draft, unread, method))
    : [...ends, ...unread].reduce<NodeId | undefined>(
        (found, end) => found ?? attachTo(draft, end, method, hints),
        undefined,
      );
  return id ?? addNode(draft, { method, params: {} }, newColumn(draft));
}
