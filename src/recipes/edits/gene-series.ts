// The usual figure of the conflict among genes, made from one series.
import type { Draft } from 'immer';
import { connect, setParam } from '../../graph/workflow/edits';
import { methodOf, wiresFrom } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { builtIn, stepsBetween, type DataHints } from '../default-steps';
import { stabilize } from './alternatives';
import { append, appendAll } from './append';
import { drawColumn, insertAfter, removeNodes } from './chains';
import type { DrawnAlignment } from './drawn-alignments';
import { below } from './placement';
import type { Configured } from '../../kit/method';

/** With up to four genes every split is shown, and no box has more than four dimensions. */
const THRESHOLD = 0.2;

/** A node below the lowest of `inputs` that takes them all. One input needs none. */
export function joinAll(draft: Draft<Workflow>, name: 'Concatenate' | 'MergeTrees', inputs: readonly NodeId[]): NodeId {
  if (inputs.length === 1) return inputs[0];
  const lowest = inputs.reduce((a, b) => (draft.nodes[b].position.y > draft.nodes[a].position.y ? b : a));
  const to = append(draft, inputs[0], builtIn(name), below(draft, lowest));
  for (const from of inputs) connect(draft, { from, to, slot: name === 'Concatenate' ? 'characters' : 'trees' });
  return to;
}

/** The steps from an alignment of several genes to the tree of each. */
export const geneTreeSteps = (toDistances: readonly Configured[]): Configured[] => [
  builtIn('Partitions'),
  ...toDistances,
  builtIn('BioNJ'),
];

/** The steps that drew an alignment apart go, unless someone has worked on them. */
function dropDefaultChain(draft: Draft<Workflow>, steps: readonly NodeId[]): void {
  const isUntouched = (id: NodeId): boolean =>
    Object.keys(draft.nodes[id].params).length === 0 &&
    !draft.nodes[id].title &&
    wiresFrom(draft, id).every(({ to }) => steps.includes(to));
  if (steps.every(isUntouched)) removeNodes(draft, steps.toReversed());
}

/**
 * The NeighborNet of the concatenation, a tree for each gene, and the consensus network of those trees, under one
 * Stabilize node. A consensus needs every taxon in every gene, so otherwise a supernetwork stands in its place.
 */
export function compareGenes(
  draft: Draft<Workflow>,
  alignments: readonly DrawnAlignment[],
  isComplete: boolean,
  hints?: DataHints,
): void {
  const [{ steps }] = alignments;
  const [first] = steps.flatMap((id): Configured | [] => {
    const method = methodOf(draft, id);
    return method?.output === 'distances' ? { method, params: { ...draft.nodes[id].params } } : [];
  });
  const toDistances = first ? [first] : (stepsBetween('characters', ['distances'], hints) ?? []);
  if (alignments.length > 1) for (const own of alignments) dropDefaultChain(draft, own.steps);
  const joined = joinAll(
    draft,
    'Concatenate',
    alignments.map(({ characters }) => characters),
  );
  const drawn = (from: NodeId, chain: readonly Configured[], title: string): NodeId[] => {
    const ids = appendAll(draft, from, chain);
    const layout = drawColumn(draft, ...ids).at(-1) as NodeId;
    draft.nodes[layout].title = title;
    return [layout, ids[ids.length - 1]];
  };
  const own = alignments.length === 1 ? steps.at(-1) : undefined;
  const concatenated = own ?? drawn(joined, toDistances, '')[0];
  draft.nodes[concatenated].title ||= 'Concatenated';
  const [each, tree] = drawn(joined, geneTreeSteps(toDistances), 'Gene tree');
  const summary = isComplete ? builtIn('ConsensusNetwork', { Threshold: THRESHOLD }) : builtIn('SuperNetwork');
  const [all] = drawn(tree, [builtIn('CollectTrees'), summary], 'All gene trees');
  stabilize(draft, [concatenated, all, each]);
}

/** Filters above `partitions`, so that the concatenation loses the gene too. */
export function leaveOutGene(draft: Draft<Workflow>, partitions: NodeId, gene: string): NodeId {
  const input = draft.nodes[partitions].wires.characters;
  const siteFilter = builtIn('SiteFilter');
  const isFilter = methodOf(draft, input)?.id === siteFilter.method.id && !draft.nodes[input].bypassed;
  const filter = isFilter ? input : insertAfter(draft, input, siteFilter);
  setParam(draft, filter, 'ExcludeSets', [...((draft.nodes[filter].params.ExcludeSets ?? []) as string[]), gene]);
  return filter;
}
