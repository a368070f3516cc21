import { VARIANCE_MODELS, NEIGHBOR_NET_THRESHOLD } from '../../core/choices';
import { MOST_SPLITS_FOR_AIC } from '../../core/limits';
import { matrices } from '../../core/memory';
import { formatCount } from '../../core/phrases';
import type { VarianceModel } from '../../core/splits/neighbor-net/precisions';
import { defineMethod } from '../../kit/method';
import { choice, decimal, flag } from '../../kit/params';

const CRITERIA: Record<VarianceModel, string> = {
  OrdinaryLeastSquares: 'ordinary least squares',
  FitchMargoliash1: 'least squares with each pair weighted by the inverse of its distance',
  FitchMargoliash2: 'least squares with each pair weighted by the inverse of its squared distance',
  Estimated: 'least squares with each pair weighted by the inverse of its estimated variance',
};

const NO_LASSO = 'the weights are fitted without a lasso penalty; use Minimize_AIC or a WeightFilter for fewer splits';

export const neighborNetMethod = defineMethod({
  id: 'neighbor-net',
  name: 'NeighborNet',
  keywords: ['network', 'conflict'],
  usual: 1,
  aliases: ['NeighborNetReboot'],
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'Builds a network that shows both the tree-like and the conflicting signal in distances. It is the usual first look at a data set.',
  details: `The taxa are put on a circle, and every split of that circle gets a weight by non-negative least squares. The weights
are the optimum for that circle, checked by the Karush–Kuhn–Tucker conditions; a warning says if the search stops short.
The splits do not depend on the unit of the distances. Fit and LSFit weigh all pairs equally, whatever \`Variance\` is.

**Ordering.** Choices that tie, to within 10⁻¹¹ of the largest distance, go to the first candidate, and four ends are
reduced from the side that stands later in the input. So the \`Classic\` circle depends on the order of the rows, as in
SplitsTree4. \`Canonical\` first sorts the taxa by their total distance to the others, greatest first, and those that tie by name.

**Variance.** A pair weighs 1, 1/d, 1/d², or the inverse of the variance that came with its distance. A variance of 0, as
between identical sequences, counts as the smallest positive one, and none counts as less than 10⁻⁸ of the largest. One
that is infinite or unknown counts as the largest. A warning names such pairs.

**Minimize_AIC.** SplitsTree4's manual does not define this option, so the definition is Splitloom's own. With N pairs
and k splits, AIC = N·ln(weighted sum of squares / N) + 2k. The split whose removal costs least is removed and the rest
are refitted, for as long as that lowers the AIC. It treats the distances as independent, which they are not, so it is a
way to simplify a network and no test of its splits. It takes O(k³) time, which is minutes near its limit of ${formatCount(MOST_SPLITS_FOR_AIC)} splits.

**Threshold** is a share of the largest distance, since an absolute cut-off erases networks of close relatives. A warning
gives the splits left out if together they weigh more than 0.1 % of that distance, or more than the median distance
between nearest neighbours.

**Outliers** are distances over 1,000 times the lower quartile of the positive ones. They do not count as the largest distance
for ties or for Threshold, and the weights are fitted again with the long splits shortened, so the other taxa keep their
splits. Warnings name the distant taxa, and say where rounding starts to hide splits: at the latest at a ratio of 6·10⁹.

**Cost.** Usually O(n²) time, and about 5·n² bytes besides the distances. Distances that are nearly circular with most splits positive, such
as those between points on a circle, take far longer.`,
  citations: [
    {
      authors: ['Bryant, D.', 'Moulton, V.'],
      year: 2004,
      title: 'Neighbor-Net: an agglomerative method for the construction of phylogenetic networks',
      source: 'Molecular Biology and Evolution',
      volume: '21',
      pages: '255–265',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'splits',
  circular: true,
  params: {
    Variance: choice({
      label: 'Variance',
      help: 'How much each pair of taxa counts in the fit: all the same, close pairs more (by 1/d or 1/d²), or by the variances that came with the distances.',
      options: VARIANCE_MODELS,
      optionAliases: { ols: 'OrdinaryLeastSquares', fm1: 'FitchMargoliash1', fm2: 'FitchMargoliash2' },
      default: 'OrdinaryLeastSquares',
    }),
    Minimize_AIC: flag({
      label: 'Remove weak splits (AIC)',
      help: 'Removes splits that improve the fit too little to be worth a parameter, and refits the others.',
      default: false,
    }),
    Threshold: decimal({
      label: 'Least weight',
      help: 'Splits lighter than this share of the largest distance, outliers aside, are left out.',
      aliases: ['Cutoff'],
      min: 0,
      max: 1,
      default: NEIGHBOR_NET_THRESHOLD,
    }),
    Ordering: choice({
      label: 'Ordering',
      help: 'Classic reads the taxa in the order of the input, as SplitsTree4 does. Canonical gives the same network whatever that order is.',
      options: ['Classic', 'Canonical'],
      default: 'Classic',
    }),
  },
  fixedOptions: {
    Constrain: { accepts: ['true'], reason: 'split weights are never negative' },
    LambdaFrac: { accepts: ['1', '1.0'], reason: NO_LASSO },
    UseLasso: { accepts: ['false'], reason: NO_LASSO },
  },
  describe: ({ Variance, Minimize_AIC, Threshold, Ordering }) =>
    `Splits were computed with NeighborNet${Ordering === 'Canonical' ? ', from a canonical order of the taxa,' : ''}` +
    ` and fitted by non-negative ${CRITERIA[Variance]}` +
    (Minimize_AIC ? ", with backward elimination by Akaike's information criterion" : '') +
    (Threshold === NEIGHBOR_NET_THRESHOLD || Threshold === 0
      ? ''
      : `; splits lighter than ${Threshold} times the largest distance, outliers aside, were left out`),
  memory: ({ Variance }) => matrices(Variance === 'OrdinaryLeastSquares' ? 1.2 : 3.5),
  load: () => import('../../core/splits/neighbor-net/neighbor-net'),
  run: ({ distances }, { Variance, Minimize_AIC, Threshold, Ordering }, task, code) =>
    code.neighborNet(distances, task, {
      variance: Variance,
      minimizeAic: Minimize_AIC,
      threshold: Threshold,
      canonical: Ordering === 'Canonical',
    }),
});
