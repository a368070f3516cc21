import { MAX_PARTIAL_SPLITS, MAX_MERGED_SPLITS } from '../../core/limits';
import { countOf, formatCount } from '../../core/phrases';
import type { ClosureOptions } from '../../core/trees/consensus/super-network';
import { defineMethod } from '../../kit/method';
import { flag, integer, type ValuesOf } from '../../kit/params';
import { HUSON_2004 } from '../trees/citations';
import { EDGE_WEIGHT_DETAILS, EDGE_WEIGHT_PHRASES, edgeWeightsParam } from './edge-weights';

const CLOSURE_PARAMS = {
  EdgeWeights: edgeWeightsParam('TreeSizeWeightedMean'),
  NumberOfRuns: integer({
    label: 'Runs',
    help: 'The result depends on the order of the splits, so it is pooled over this many random orders.',
    default: 1,
    min: 1,
    max: 10_000,
  }),
  Seed: integer({ label: 'Seed', help: 'Fixes the random orders.', default: 1 }),
};

const CLOSURE_DETAILS =
  'The Z-rule extends the splits of the trees, and those that reach all taxa are kept, with the trivial splits. A warning ' +
  'counts the splits that could not be extended. A tree has a split if it has what is left of it on its own taxa, even ' +
  'if that is a tip. The confidence is the per cent that have it, of the trees with two taxa on each side. ' +
  `${EDGE_WEIGHT_DETAILS} Each run takes time that grows as the square of the number of different splits, of which ` +
  `partial trees may have ${formatCount(MAX_PARTIAL_SPLITS)}.`;

function closureOptions({ EdgeWeights, NumberOfRuns, Seed }: ValuesOf<typeof CLOSURE_PARAMS>): ClosureOptions {
  return { edgeWeights: EdgeWeights, runs: NumberOfRuns, seed: Seed };
}

function describeClosure({ EdgeWeights, NumberOfRuns, Seed }: ValuesOf<typeof CLOSURE_PARAMS>, zRule = true): string {
  const how = zRule ? `by Z-closure (${countOf(NumberOfRuns, 'run')}, seed ${Seed})` : 'without the Z-rule';
  return `A super-network was computed ${how}, with ${EDGE_WEIGHT_PHRASES[EdgeWeights]}`;
}

export const superNetwork = defineMethod({
  id: 'super-network',
  name: 'SuperNetwork',
  keywords: ['gene trees', 'missing taxa'],
  nearestTo: { ASTRAL: 'It joins gene trees into a network, and estimates no species tree.' },
  usual: 3,
  aliases: ['ZClosure'],
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'A network from trees that need not have the same taxa, such as gene trees with missing species.',
  details: `${CLOSURE_DETAILS} \`ApplyRefineHeuristic\` is SplitsTree4's, and not part of the published method. After the
Z-rule, any two splits A|B and C|D, as given or as extended, add A∪C|B∪D if A meets C, B meets D and no taxon changes
sides. That is repeated for ten rounds. The trees need not imply such a split. The partial splits can multiply
exponentially, and the limit is ${formatCount(MAX_MERGED_SPLITS)}.`,
  citations: [HUSON_2004],
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  params: {
    ...CLOSURE_PARAMS,
    SuperTree: flag({
      label: 'Only what all trees have',
      help: 'Keep a split only if every tree has it, as far as its taxa go. This leaves out the conflict between trees.',
      default: false,
    }),
    ZRule: flag({
      label: 'Extend by the Z-rule',
      help: 'If off, the splits of a tree that lacks taxa are not extended, and only add to the weights of other splits.',
      default: true,
    }),
    ApplyRefineHeuristic: flag({
      label: 'Merge overlapping splits',
      help: 'Also merge splits that share taxa on both sides and do not conflict. More then reach all taxa, but some are guesses.',
      default: false,
    }),
  },
  describe: (values) =>
    describeClosure(values, values.ZRule) +
    (values.ApplyRefineHeuristic ? ', with overlapping partial splits merged by the refinement heuristic' : '') +
    (values.SuperTree ? ', keeping only the splits that agreed with every tree' : ''),
  load: () => import('../../core/trees/consensus/super-network'),
  run: ({ trees }, { SuperTree, ZRule, ApplyRefineHeuristic, ...values }, task, code) =>
    code.superNetwork(
      trees,
      { ...closureOptions(values), ...(!ZRule && { runs: 0 }), refine: ApplyRefineHeuristic, superTree: SuperTree },
      task,
    ),
});

export const filteredSuperNetwork = defineMethod({
  id: 'filtered-super-network',
  name: 'FilteredSuperNetwork',
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'A super-network of only those splits that enough trees have, or nearly have. It is easier to read when trees conflict a lot.',
  details:
    "A split's distortion on a tree is the number of subtrees that must move for the tree to have it, with " +
    'multifurcations resolved as suits best. A split is kept if its distortion is at most `MaxDistortionScore` on at ' +
    'least `MinNumberTrees` trees. Only trees with two taxa on each side count, each once whatever its weight. ' +
    CLOSURE_DETAILS,
  citations: [
    HUSON_2004,
    {
      authors: ['Huson, D. H.', 'Steel, M. A.', 'Whitfield, J.'],
      year: 2006,
      title: 'Reducing distortion in phylogenetic networks',
      source: 'Lecture Notes in Computer Science',
      volume: '4175',
      pages: '150–161',
    },
  ],
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  params: {
    MinNumberTrees: integer({
      label: 'Least number of trees',
      help: 'How many trees a split must fit.',
      default: 1,
      min: 0,
    }),
    MaxDistortionScore: integer({
      label: 'Greatest distortion',
      help: 'A split fits a tree if at most this many subtrees must move for the tree to have it.',
      default: 0,
      min: 0,
    }),
    UseTotalScore: flag({
      label: 'Limit the total distortion',
      help: 'Also require that the distortions on all trees add up to no more than the greatest distortion.',
      default: false,
    }),
    AllTrivial: flag({
      label: 'Keep all tips',
      help: 'Keep the branch to each taxon, even one that is in fewer than the least number of trees.',
      default: true,
    }),
    ...CLOSURE_PARAMS,
  },
  describe(values) {
    const { MinNumberTrees, MaxDistortionScore, UseTotalScore, AllTrivial } = values;
    const kept = `${AllTrivial ? 'the trivial splits and those' : 'the splits'} with a distortion of at most ${MaxDistortionScore}`;
    return `${describeClosure(values)}, keeping ${kept} on at least ${countOf(MinNumberTrees, 'tree')}${UseTotalScore ? ' and in total' : ''}`;
  },
  load: () => import('../../core/trees/consensus/super-network'),
  run: ({ trees }, values, task, code) =>
    code.filteredSuperNetwork(
      trees,
      {
        ...closureOptions(values),
        minTrees: values.MinNumberTrees,
        maxDistortion: values.MaxDistortionScore,
        total: values.UseTotalScore,
        keepTrivial: values.AllTrivial,
      },
      task,
    ),
});
