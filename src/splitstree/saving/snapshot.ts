// An analysis as SplitsTree4 would save it: its blocks, and the assumptions that lead from the first to the others.
import type { Block, BlockType } from '../../core/blocks/block';
import { withoutReplicates } from '../../core/blocks/replicates';
import type { Trees } from '../../core/blocks/trees';
import type { Blocks, DataFile } from '../../core/formats/data-file';
import { countOf, listNames } from '../../core/phrases';
import { bootstrapRecord } from '../../core/support/replicate-networks';
import type { Estimate } from '../../core/support/support';
import type { Task } from '../../core/task';
import { restoredBootstrap } from '../../recipes/edits/support';
import type { NodeStates } from '../../graph/engine/engine';
import { blockAt } from '../../graph/engine/state';
import { isCollector, makesSeries } from '../../graph/workflow/series';
import { chainBehind, sweepsTo } from '../../graph/workflow/sweeps';
import { mainChain, methodOf, outputType, upstreamOf } from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import type { Configured } from '../../kit/method';
import { changedParams } from '../../kit/values';
import { SITE_FLAGS, SPLIT_FILTERS, TRANSFORM_KEYWORDS } from '../assumptions';
import { formatTransform, transformsOf } from '../method-options';
import { GAP_IS_STATE } from '../own-defaults';
import { selectedTree } from './selected-tree';
import { quoteWord } from '../syntax/words';
import { BUILT_INS } from '../../nodes/registry';

/** Where each kind of step comes in SplitsTree4's fixed order, among the steps that take one type. */
interface Stated {
  readonly rank: number;
  readonly statements: readonly string[];
}

function statedFilter(step: Configured): Stated | undefined {
  const { method, params } = step;
  const changed = changedParams(step).map(([name]) => name);
  const only = (...names: string[]): boolean => changed.every((name) => names.includes(name));
  if (method.name === 'LeastSquares') return { rank: 1, statements: ['SplitsPostProcess leastsquares'] };
  if (method.name === 'TreeFilter' && only('Exclude')) {
    return {
      rank: 0,
      statements: changed.map(() => `extrees=${(params.Exclude as string[]).map(quoteWord).join(' ')}`),
    };
  }
  if (
    method.name === 'SiteFilter' &&
    only('ExcludeSites', 'MaxMissing', 'ConstantCount', 'GapIsState', ...Object.values(SITE_FLAGS))
  ) {
    const statements = changed.flatMap((name) => {
      const mark = params.GapIsState ? ` ${GAP_IS_STATE}` : '';
      if (name === 'GapIsState') return [];
      if (name === 'Constant') return `exclude constant${mark}`;
      if (name === 'ConstantCount') return params.Constant ? [] : `exclude constant ${String(params[name])}${mark}`;
      if (name === 'ExcludeSites') return `exchar=${String(params[name])}`;
      return name === 'MaxMissing' ? `exclude missing ${String(params[name])}` : `exclude ${name.toLowerCase()}`;
    });
    return { rank: 0, statements };
  }
  // Of this filter's names, SplitsTree4 reads only one.
  const word =
    method.name === 'GreedyWeaklyCompatible'
      ? 'greedyWC'
      : Object.keys(SPLIT_FILTERS).find((key) => SPLIT_FILTERS[key] === method.name);
  const [first] = Object.keys(method.params);
  if (word === undefined || !only(first)) return undefined;
  const value = first === undefined ? '' : ` value=${String(params[first] ?? method.params[first].default)}`;
  return { rank: 0, statements: [`SplitsPostProcess filter=${word}${value}`] };
}

/** No statement can make a member, vary a step or collect a series, so the file starts from such a node's block. */
function isOfSeries(workflow: Workflow, id: NodeId): boolean {
  const method = methodOf(workflow, id);
  const isVaried = [...sweepsTo(workflow, id).values()].some(({ varied }) => varied.includes(id));
  return makesSeries(method) || isCollector(method) || isVaried;
}

/** A saved alignment has no coordinates and counts its sites from 1, so positions in it may be other sites. */
function keepsPositions({ params }: Configured, input: Block | undefined): boolean {
  const listed = typeof params.ExcludeSites === 'string' ? params.ExcludeSites : '';
  if (input?.type !== 'characters' || !(listed || params.Codon1 || params.Codon2 || params.Codon3)) return true;
  return !input.siteNumbers && /^[\d\s.,;\\–-]*$/.test(listed);
}

/** The longest end of a chain that assumptions can describe, from the node whose block then counts as the source. */
function describableTail(
  workflow: Workflow,
  states: NodeStates,
  chain: readonly NodeId[],
): { ids: NodeId[]; statements: string[] } {
  const statements: string[] = [];
  let [start, laterRank] = [chain.length - 1, Infinity];
  for (; start > 0; start--) {
    const [method, input] = [methodOf(workflow, chain[start]), outputType(workflow, chain[start - 1])];
    if (!method || !input || isOfSeries(workflow, chain[start])) break;
    // A bootstrap has no statement. It changes no split, unless a filter goes by its support.
    const givesSupport = method.resamples || method.name === 'SavedSupport';
    if (givesSupport && !statements.some((statement) => statement.includes('filter=confidence'))) continue;
    const { params, wires } = workflow.nodes[chain[start]];
    // No statement can wire in data from beside the chain, such as the counts of haplotypes. A guide only turns a drawing.
    const isBeside = (from: NodeId): boolean => !upstreamOf(workflow, from).has(chain[0]);
    if (Object.entries(wires).some(([slot, from]) => slot !== 'guide' && isBeside(from))) break;
    const step = { method, params };
    if (method.filtersSites && !keepsPositions(step, blockAt(states, chain[start - 1]))) break;
    const stated = transformsOf(registryOf(workflow), input).includes(method)
      ? {
          rank: Infinity,
          statements: [`${TRANSFORM_KEYWORDS[input]}=${formatTransform(step, Object.keys(method.oldDefaults ?? {}))}`],
        }
      : statedFilter(step);
    if (!stated || (stated.rank !== Infinity && stated.rank >= laterRank)) break;
    laterRank = stated.rank;
    statements.unshift(...stated.statements);
  }
  const hasSplits = chain.slice(start).some((id) => outputType(workflow, id) === 'splits');
  const filtered = statements.some((statement) => statement.startsWith('SplitsPostProcess filter'));
  return {
    ids: chain.slice(start),
    statements: hasSplits && !filtered ? [...statements, 'SplitsPostProcess filter=none'] : statements,
  };
}

/**
 * The blocks on the way to a node. Characters and trees are as they were before their filters, which the assumptions
 * state, so that opening the file does not filter twice. Splits are as they were drawn.
 */
export function snapshotOf(workflow: Workflow, states: NodeStates, id: NodeId): DataFile {
  const chain = mainChain(workflow, id).filter((step) => !workflow.nodes[step].bypassed);
  const { ids, statements } = describableTail(workflow, states, chain);
  const blocks: Partial<Record<BlockType, Block>> = {};
  for (const step of ids) {
    const state = states.get(step);
    if (state?.status !== 'done') continue;
    const block = state.value;
    if (block.type === 'splits' || methodOf(workflow, step)?.resamples) blocks[block.type] = withoutReplicates(block);
    else blocks[block.type] ??= block;
    if (methodOf(workflow, step)?.resamples && (blocks.trees as Trees | undefined)?.trees.length === 1)
      blocks.trees = selectedTree(workflow, states, step) ?? blocks.trees;
    if (block.type === 'network' && block.splits && block.x.length > 0) blocks.splits = block.splits;
  }
  const assumptions = ['uptodate', ...statements].map((text) => ({ text }));
  const sampled = states.get(
    chainBehind(workflow, id)
      .filter((step) => chain.includes(step))
      .find((step) => methodOf(workflow, step)?.resamples) ?? '',
  );
  const bootstrap =
    sampled?.status === 'done' ? bootstrapRecord(sampled.value as Estimate) : restoredBootstrap(workflow, states, id);
  const sameTaxa = bootstrap?.splits.taxa.labels.length === Object.values(blocks)[0]?.taxa.labels.length;
  return { ...(blocks as Blocks), assumptions, ...(bootstrap && sameTaxa && { bootstrap }) };
}

/** A Nexus file has one Taxa block, but the splits of a partial tree have fewer taxa than the trees. */
export function withOneTaxonSet(data: DataFile, task: Task): DataFile {
  const [first, ...later] = BUILT_INS.blocksIn(data).filter(({ type }) => type !== 'traits');
  const differing = later.filter(({ taxa }) => taxa.labels.length !== first.taxa.labels.length);
  if (differing.length === 0) return data;
  task.warn(
    `${listNames(differing.map(({ type }) => BUILT_INS.blockName(type)))} cover ${differing[0].taxa.labels.length} of the ` +
      `${countOf(first.taxa.labels.length, 'taxon')} and are left out of this file. Save them to a file of their own.`,
  );
  return Object.fromEntries(Object.entries(data).filter(([, value]) => !differing.includes(value as never)));
}
