// Consensus networks (Holland and Moulton 2003) and consensus trees (see Bryant 2003). O(kn²/32) for k trees on n taxa.
import { splitsFrom, type Splits } from '../../blocks/splits';
import { wordsFor } from '../../blocks/taxon-bits';
import type { Trees } from '../../blocks/trees';
import type { CONSENSUS_RULES } from '../../choices';
import { InputError, type Remedy } from '../../errors';
import { countOf, formatCount, listNames } from '../../phrases';
import { areCompatible } from '../../splits/compatibility';
import { admitGreedily } from '../../splits/filters/greedy';
import { subtask, type Task } from '../../task';
import { missingFrom, taxonCountOf } from '../checks';
import { treeOfRoot, withRootOfTrees } from '../tree-root';
import { clustersOfTree, edgesOfTree, weightOfLength } from '../tree-splits';
import { edgeWeight, type EdgeWeights, type Voter } from './edge-weights';
import { SideTable } from './side-table';
import { voterOf, votingTrees } from './voters';

export type ConsensusRule = (typeof CONSENSUS_RULES)[number];

/** Shares of weighted trees that differ by less are equal. */
const SHARE_TOLERANCE = 1e-11;

interface Tally {
  readonly trees: Trees;
  readonly table: SideTable;
  /** Of the trees' weight, for each split of the table. */
  readonly shares: Float64Array;
  readonly votes: readonly { readonly voter: Voter; readonly splits: Int32Array; readonly lengths: Float64Array }[];
}

/** The splits in more than the share `threshold` of the trees, and always those in all of them. */
export function consensusNetwork(trees: Trees, threshold: number, edgeWeights: EdgeWeights, task: Task): Splits {
  const tally = tallySplits(trees, edgeWeights, subtask(task, 0, 0.9));
  return weigh(tally, splitsAbove(tally, threshold), edgeWeights);
}

/** The same for sets of splits on the same taxa, each of which has a split at most once. */
export function consensusOfSplits(
  sets: readonly Splits[],
  threshold: number,
  edgeWeights: EdgeWeights,
  task: Task,
): Splits {
  const [{ taxa }] = sets;
  const taxonCount = taxa.labels.length;
  const table = new SideTable(taxonCount);
  const votes = sets.map(({ sides, weights }, done) => {
    task.progress(done / sets.length);
    const splits = Int32Array.from(weights, (_, split) => table.numberOf(sides, split * wordsFor(taxonCount)));
    const meanLength = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
    return { voter: { weight: 1, taxonCount, meanLength }, splits, lengths: weights };
  });
  const tally = tallyOf({ type: 'trees', taxa, trees: sets.map(treeOfRoot) }, table, votes);
  return weigh(tally, splitsAbove(tally, threshold), edgeWeights);
}

export function consensusTree(trees: Trees, rule: ConsensusRule, edgeWeights: EdgeWeights, task: Task): Splits {
  const tally = tallySplits(trees, edgeWeights, subtask(task, 0, 0.6));
  if (rule === 'Majority' || rule === 'Strict') {
    return weigh(tally, splitsAbove(tally, rule === 'Strict' ? 1 : 0.5), edgeWeights);
  }
  const { table, shares } = tally;
  const sides = Array.from(shares, (_, split) => table.side(split));
  const taxonCount = tally.trees.taxa.labels.length;
  const greedy = admitGreedily(sides, shares, taxonCount, (rivals) => rivals.length === 0, subtask(task, 0.6, 1));
  const isUnopposed = (split: number): boolean => sides.every((side) => areCompatible(side, sides[split]));
  return weigh(tally, rule === 'Loose' ? greedy.filter(isUnopposed) : greedy, edgeWeights);
}

function splitsAbove({ shares }: Tally, threshold: number): number[] {
  const least = Math.min(threshold > 0 ? threshold + SHARE_TOLERANCE : 0, 1 - SHARE_TOLERANCE);
  return [...shares.keys()].filter((split) => shares[split] > least);
}

function requireComplete({ trees, taxa }: Trees): void {
  const partial = trees.filter((tree) => taxonCountOf(tree) < taxa.labels.length);
  if (partial.length === 0) return;
  const lacking = new Set(partial.flatMap((tree) => missingFrom(tree, taxa)));
  const names = new Set(partial.map(({ name }) => name));
  // A filter goes by name, so it is no remedy where a complete tree shares one with a partial tree.
  const canDropTrees =
    partial.length < trees.length && trees.filter(({ name }) => names.has(name)).length === partial.length;
  const dropTrees: Remedy = {
    label: `Leave out the ${partial.length > 1 ? countOf(partial.length, 'partial tree') : 'partial tree'}`,
    action: 'insert',
    method: 'TreeFilter',
    params: { Exclude: [...names] },
  };
  const dropTaxa: Remedy = {
    label: `Keep only the ${countOf(taxa.labels.length - lacking.size, 'taxon')} that every tree has`,
    action: 'insert',
    method: 'TaxaFilter',
    params: { Exclude: [...lacking] },
  };
  const filters = [...(canDropTrees ? [dropTrees] : []), ...(taxa.labels.length - lacking.size >= 4 ? [dropTaxa] : [])];
  const examples = partial.slice(0, 3).map((tree) => `${tree.name} lacks ${listNames(missingFrom(tree, taxa), 3)}`);
  const advice =
    filters.length > 0 ? `Leave some out with a ${filters.map(({ method }) => method).join(' or a ')}, or use` : 'Use';
  throw new InputError(
    `A consensus needs every taxon in every tree, but taxa are missing from ${formatCount(partial.length)} of ${countOf(trees.length, 'tree')}: ${examples.join('; ')}${partial.length > 3 ? '; and so on' : ''}. ` +
      `${advice} SuperNetwork, which takes partial trees but has no threshold and so shows rare splits too.`,
    { remedies: [...filters, { label: 'Use SuperNetwork', action: 'replace', method: 'SuperNetwork' }] },
  );
}

function tallySplits(input: Trees, edgeWeights: EdgeWeights, task: Task): Tally {
  const trees = votingTrees(input, edgeWeights, task);
  requireComplete(trees);
  const taxonCount = trees.taxa.labels.length;
  const words = wordsFor(taxonCount);
  const table = new SideTable(taxonCount);
  const votes = trees.trees.map((tree, done) => {
    task.progress(done / trees.trees.length);
    const clusters = clustersOfTree(tree, taxonCount);
    const edges = edgesOfTree(tree);
    const splits = new Int32Array(edges.length);
    const lengths = new Float64Array(edges.length);
    edges.forEach(({ vertex, length }, edge) => {
      splits[edge] = table.numberOf(clusters, vertex * words);
      lengths[edge] = weightOfLength(length);
    });
    return { voter: voterOf(tree, edges), splits, lengths };
  });
  return tallyOf(trees, table, votes);
}

function tallyOf(trees: Trees, table: SideTable, votes: Tally['votes']): Tally {
  const support = new Float64Array(table.size);
  for (const { voter, splits } of votes) for (const split of splits) support[split] += voter.weight;
  const total = votes.reduce((sum, { voter }) => sum + voter.weight, 0);
  return { trees, table, shares: support.map((weight) => weight / total), votes };
}

function weigh({ trees, table, shares, votes }: Tally, kept: readonly number[], edgeWeights: EdgeWeights): Splits {
  const place = new Int32Array(table.size).fill(-1);
  kept.forEach((split, index) => (place[split] = index));
  // Plain lists, since an object for each of millions of edges is slow to keep.
  const votersOf = kept.map((): Voter[] => []);
  const lengthsOf = kept.map((): number[] => []);
  for (const { voter, splits, lengths } of votes) {
    for (let edge = 0; edge < splits.length; edge++) {
      const index = place[splits[edge]];
      if (index < 0) continue;
      votersOf[index].push(voter);
      lengthsOf[index].push(lengths[edge]);
    }
  }
  const summary = splitsFrom(
    trees.taxa,
    kept.map((split, index) => ({
      side: table.side(split),
      weight: edgeWeight(
        edgeWeights,
        votersOf[index].map((voter, i) => ({ voter, length: lengthsOf[index][i] })),
      ),
      confidence: 100 * shares[split],
    })),
  );
  return withRootOfTrees(summary, trees);
}
