import { current, type Draft } from 'immer';
import type { Network } from '../../core/blocks/network';
import { rememberDrawing, type Memory } from '../../core/layout/memory';
import { taxonPlacesOf, type TaxonPlaces } from '../../core/layout/stabilize/keep-orientation';
import { seriesOf } from '../../graph/workflow/series';
import { findNode, methodOf, nodesGiving, upstreamOf, wiresFrom } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { setParam } from '../../graph/workflow/edits';

function sameComputation(before: Workflow, after: Workflow, id: NodeId): boolean {
  const [old, now] = [findNode(before, id), findNode(after, id)];
  return (
    old?.method === now?.method &&
    old?.params === now?.params &&
    old?.wires === now?.wires &&
    old?.bypassed === now?.bypassed
  );
}

/** The first drawing that a Stabilize node guides. */
export function guidedDrawing(
  workflow: Workflow,
  guide: NodeId,
  drawn: (id: NodeId) => Network | undefined,
): Network | undefined {
  const layouts = nodesGiving(workflow, 'network').filter((id) =>
    wiresFrom(workflow, guide).some(({ to }) => to === id),
  );
  return layouts.map(drawn).find((network) => network?.splits && network.x.length > 0);
}

function changesTaxa(before: Workflow, after: Workflow, layout: NodeId): boolean {
  return [before, after].some((workflow) =>
    [...upstreamOf(workflow, layout)].some(
      (id) => methodOf(workflow, id)?.filtersTaxa && !sameComputation(before, after, id),
    ),
  );
}

/** Places that cover all taxa on screen stay, so that a taxon which is brought back returns to its own. */
function keepOrientations(
  draft: Draft<Workflow>,
  before: Workflow,
  after: Workflow,
  drawn: (id: NodeId) => Network | undefined,
): void {
  for (const id of nodesGiving(after, 'network')) {
    const { params, wires } = after.nodes[id];
    const param = methodOf(after, id)?.params.Orientation;
    // The members of a series get a guide anyway.
    const standsAlone =
      param && findNode(before, id) && !findNode(after, wires.guide) && seriesOf(after, id).length === 0;
    const network = standsAlone && changesTaxa(before, after, id) && drawn(id);
    if (!network) continue;
    const kept = new Set((param.schema.safeParse(params.Orientation).data as TaxonPlaces | undefined)?.cycle);
    const places = taxonPlacesOf(network);
    if (places.cycle.some((name) => !kept.has(name))) setParam(draft, id, 'Orientation', places);
  }
}

/**
 * Completes an edit that is about to redraw networks, by storing the drawing on screen: in their Stabilize node, or
 * without one in the layout whose taxa change.
 * Being part of the edit, it is undone with it, and reaches a coauthor or the command line with the document.
 * Stabilize and Keep store a drawing once, so that going back to a setting gives its picture back. Snowball adds each.
 */
export function rememberDrawings(
  draft: Draft<Workflow>,
  before: Workflow,
  drawn: (id: NodeId) => Network | undefined,
): void {
  const after = current(draft);
  keepOrientations(draft, before, after, drawn);
  for (const id of nodesGiving(after, 'guide')) {
    const { Strategy: strategy, Memory: memory } = after.nodes[id].params;
    const old = findNode(before, id)?.params;
    if (strategy === 'Recompute' || (old && old.Memory !== memory)) continue;
    const switched = old !== undefined && old.Strategy !== strategy;
    const redraws = [...upstreamOf(after, id)].some((node) => !sameComputation(before, after, node));
    const network = redraws && (!memory || switched || strategy === 'Snowball') && guidedDrawing(after, id, drawn);
    if (!network) continue;
    const earlier = strategy === 'Snowball' && !switched ? (memory as Memory | undefined) : undefined;
    setParam(draft, id, 'Memory', rememberDrawing(network, earlier ?? undefined));
  }
}
