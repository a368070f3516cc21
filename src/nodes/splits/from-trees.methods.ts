import { splitsFrom } from '../../core/blocks/splits';
import { CONSENSUS_RULES } from '../../core/choices';
import { formatCount, toDigits } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { choice, decimal, integer } from '../../kit/params';
import { EDGE_WEIGHT_DETAILS, EDGE_WEIGHT_PHRASES, edgeWeightsParam } from './edge-weights';

const CONSENSUS_DETAILS =
  `A split's confidence is the per cent of the trees that have it. ${EDGE_WEIGHT_DETAILS} Every tree needs all taxa ` +
  'that any tree has; otherwise filter the trees or the taxa, or use SuperNetwork. Time grows in proportion to the number of trees.';

export const treeSelector = defineMethod({
  id: 'tree-selector',
  name: 'TreeSelector',
  usual: 4,
  aliases: ['TreesSelector', 'SelectTree'],
  group: 'Trees',
  isAdapter: true,
  help: 'Turns one tree into splits, so that it can be drawn or compared. Step through the trees to see each in turn.',
  details:
    'A tree that lacks some taxa gives splits on its own taxa. The two branches at a root become one split. Support ' +
    'values become confidences. A missing length counts as 1 and a negative one as 0, with a warning. If distances ' +
    'are connected, the splits carry their fit to them.',
  inputs: { trees: { accepts: ['trees'] }, distances: { accepts: ['distances'], optional: true } },
  output: 'splits',
  circular: true,
  params: {
    Which: integer({
      label: 'Tree',
      help: 'The number of the tree, from 1.',
      default: 1,
      min: 1,
      control: 'tree-stepper',
    }),
  },
  describe({ Which }, _, input) {
    const count = input?.type === 'trees' ? input.trees.length : undefined;
    const tree =
      count === 1
        ? 'the tree'
        : !count && Which === 1
          ? 'the first or only tree'
          : `tree ${Which}${count ? ` of ${formatCount(count)}` : ''}`;
    return `The branches of ${tree} were taken as splits`;
  },
  load: () => import('./from-trees.code'),
  run({ trees, distances }, { Which }, task, code) {
    const splits = code.selectTree(trees, Which, task);
    return distances ? { ...splits, fit: code.fitOf(splits, code.matchingDistances(distances, splits.taxa)) } : splits;
  },
});

export const consensusTree = defineMethod({
  id: 'consensus-tree',
  name: 'ConsensusTree',
  keywords: ['majority rule', 'posterior', 'Bayesian', 'MrBayes', 'BEAST'],
  usual: 2,
  group: 'Trees',
  help: 'One tree that sums up many on the same taxa, such as bootstrap or posterior trees.',
  details:
    '`Strict` keeps the splits in all trees, and `Majority` those in more than half. `Greedy` adds splits from the most ' +
    'frequent down, each if it fits those before; ties go to the split that occurs first. `Loose` keeps the splits that ' +
    `no tree contradicts. ${CONSENSUS_DETAILS}`,
  citations: [
    {
      authors: ['Bryant, D.'],
      year: 2003,
      title: 'A classification of consensus methods for phylogenetics',
      source: 'Bioconsensus, DIMACS Series in Discrete Mathematics and Theoretical Computer Science',
      kind: 'chapter',
      volume: '61',
      pages: '163–184',
    },
  ],
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  circular: true,
  params: {
    Method: choice({
      label: 'Rule',
      help: 'Strict keeps what all trees have, Majority what more than half have, Greedy also the most frequent splits that still fit, and Loose what no tree contradicts.',
      options: CONSENSUS_RULES,
      optionAliases: { MajorityRule: 'Majority', ExtendedMajority: 'Greedy', SemiStrict: 'Loose' },
      default: 'Majority',
    }),
    EdgeWeights: edgeWeightsParam('Mean'),
  },
  describe: ({ Method, EdgeWeights }) =>
    `The ${Method === 'Majority' ? 'majority-rule' : Method.toLowerCase()} consensus tree was computed, with ${EDGE_WEIGHT_PHRASES[EdgeWeights]}`,
  load: () => import('../../core/trees/consensus/consensus'),
  run: ({ trees }, { Method, EdgeWeights }, task, code) => code.consensusTree(trees, Method, EdgeWeights, task),
});

export const consensusNetwork = defineMethod({
  id: 'consensus-network',
  name: 'ConsensusNetwork',
  keywords: ['gene trees', 'discordance', 'posterior'],
  usual: 1,
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'Shows where trees on the same taxa disagree, with all splits that are in more than a given share of them.',
  details:
    'A split is kept if it is in more than `Threshold` of the trees; a threshold of 1 keeps those in all. At a threshold ' +
    `of 1/(d + 1) or more, no box has more than d dimensions. ${CONSENSUS_DETAILS}`,
  citations: [
    {
      authors: ['Holland, B.', 'Moulton, V.'],
      year: 2003,
      title: 'Consensus networks: a method for visualising incompatibilities in collections of trees',
      source: 'Lecture Notes in Computer Science',
      volume: '2812',
      pages: '165–176',
    },
  ],
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  params: {
    Threshold: decimal({
      label: 'Threshold',
      help: 'The share of the trees, from 0 to 1, that a split must exceed. Lower values show more conflict.',
      default: 0.33,
      min: 0,
      max: 1,
      control: 'slider',
    }),
    EdgeWeights: edgeWeightsParam('Mean'),
  },
  describe({ Threshold, EdgeWeights }) {
    const share = Threshold === 1 ? 'all' : Threshold === 0 ? 'any' : `more than ${toDigits(100 * Threshold, 12)}%`;
    return `A consensus network was computed from the splits in ${share} of the trees, with ${EDGE_WEIGHT_PHRASES[EdgeWeights]}`;
  },
  load: () => import('../../core/trees/consensus/consensus'),
  run: ({ trees }, { Threshold, EdgeWeights }, task, code) =>
    code.consensusNetwork(trees, Threshold, EdgeWeights, task),
});

export const noSplits = defineMethod({
  id: 'no-splits',
  name: 'NoSplits',
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'Gives no splits. Scripts use it to stop at the trees.',
  details: 'The result has the taxa of the trees and nothing else.',
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  circular: true,
  params: {},
  describe: () => 'No splits were computed from the trees',
  run: ({ trees }) => splitsFrom(trees.taxa, []),
});
