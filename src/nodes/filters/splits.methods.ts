import { MAX_LEAST_SQUARES_SPLITS } from '../../core/limits';
import { matrices } from '../../core/memory';
import { countOf, formatCount, toDigits } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { decimal, flag, splitSides } from '../../kit/params';

export const weightFilter = defineMethod({
  id: 'weight-filter',
  name: 'WeightFilter',
  keywords: ['simplify', 'noise'],
  usual: 3,
  aliases: ['WeightThreshold'],
  group: 'Filters',
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves out the splits whose weight does not exceed a threshold, to clear a network of small boxes.',
  details: 'A split that weighs exactly the threshold is left out. The other splits keep their weights.',
  inputs: { splits: { accepts: ['splits'] } },
  output: 'splits',
  params: {
    Threshold: decimal({
      label: 'Threshold',
      help: 'Keep the splits that weigh more than this.',
      aliases: ['Value'],
      default: 0,
      min: 0,
      control: 'split-weight',
    }),
    KeepTrivial: flag({
      label: 'Keep all tips',
      help: 'Keep the branch to each single taxon, however short.',
      default: false,
    }),
  },
  describe: ({ Threshold, KeepTrivial }) =>
    `${KeepTrivial ? 'Non-trivial splits' : 'Splits'} with a weight of ${Threshold} or less were left out`,
  load: () => import('../../core/splits/filters/select'),
  run: ({ splits }, { Threshold, KeepTrivial }, task, code) =>
    code.filterByWeight(splits, Threshold, KeepTrivial, task),
});

export const confidenceFilter = defineMethod({
  id: 'confidence-filter',
  name: 'ConfidenceFilter',
  keywords: ['support'],
  aliases: ['ConfidenceThreshold'],
  group: 'Filters',
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves out the splits whose bootstrap support, or other confidence, does not exceed a threshold.',
  details:
    'The threshold is on the scale of the confidences: per cent for a bootstrap or consensus made here, and whatever ' +
    'the file used for a tree or splits that were read. Where any confidence is above 1, a threshold between 0 and 1 is ' +
    'read as a share, with a warning: 0.5 then means 50%, as in SplitsTree4. A split without a confidence, such as the ' +
    'tip of a tree that was read, is kept. After a bootstrap, the branch to a single taxon is judged like any other split.',
  inputs: { splits: { accepts: ['splits'] } },
  output: 'splits',
  params: {
    Threshold: decimal({
      label: 'Threshold',
      help: 'Keep the splits whose confidence is above this. Among per cents, 0.7 means the same as 70.',
      aliases: ['Value'],
      default: 0,
      min: 0,
      control: 'split-confidence',
    }),
  },
  describe({ Threshold }) {
    const percent = Threshold > 0 && Threshold < 1 ? ` (${toDigits(100 * Threshold, 12)}%)` : '';
    return `Splits with a confidence of ${Threshold}${percent} or less were left out`;
  },
  load: () => import('../../core/splits/filters/select'),
  run: ({ splits }, { Threshold }, task, code) => code.filterByConfidence(splits, Threshold, task),
});

export const excludeSplits = defineMethod({
  id: 'exclude-splits',
  name: 'ExcludeSplits',
  group: 'Filters',
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves out the splits that you choose, for example by selecting them in the network.',
  details:
    'A split is stored as the names on one of its sides, so the choice outlives changes upstream. Names that the data ' +
    'no longer have are passed over. A warning lists them, and any chosen splits that are not in the input.',
  inputs: { splits: { accepts: ['splits'] } },
  output: 'splits',
  params: {
    Splits: splitSides({ label: 'Splits', help: 'The splits to leave out, each given by the taxa on one side.' }),
  },
  describe({ Splits }, result, input) {
    // A chosen split may be gone from the input, or two may have become one.
    const ran = result?.type === 'splits' && input?.type === 'splits';
    const count = ran ? input.weights.length - result.weights.length : Splits.length;
    return `${count > 0 ? countOf(count, 'split was', 'splits were') : 'No splits were'} left out by choice`;
  },
  load: () => import('../../core/splits/filters/select'),
  run: ({ splits }, { Splits }, task, code) => code.excludeSplits(splits, Splits, task),
});

export const leastSquares = defineMethod({
  id: 'least-squares',
  name: 'LeastSquares',
  group: 'Filters',
  onlyReweighs: true,
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Gives the splits the weights with which their paths fit the distances best. Use it after a filter, or on a tree.',
  details:
    'Exact ordinary least squares with no negative weights, for any splits, by the active-set method of Lawson and ' +
    'Hanson. Splits whose best weight is 0 are left out. A warning says if other weights may fit as well, which cannot ' +
    'happen with weakly compatible splits. Taxa are matched by name. Time grows as the cube of the number of splits, ' +
    `and the limit is ${formatCount(MAX_LEAST_SQUARES_SPLITS)} splits.`,
  citations: [
    {
      authors: ['Winkworth, R. C.', 'Bryant, D.', 'Lockhart, P. J.', 'Havell, D.', 'Moulton, V.'],
      year: 2005,
      title: 'Biogeographic interpretation of splits graphs: least squares optimization of branch lengths',
      source: 'Systematic Biology',
      volume: '54',
      pages: '56–65',
    },
  ],
  inputs: { splits: { accepts: ['splits'] }, distances: { accepts: ['distances'] } },
  output: 'splits',
  params: {},
  describe: () => 'Split weights were fitted to the distances by non-negative least squares',
  memory: () => matrices(2),
  load: () => import('../../core/splits/least-squares/least-squares'),
  run: ({ splits, distances }, _, task, code) => code.leastSquaresSplits(splits, distances, task),
});
