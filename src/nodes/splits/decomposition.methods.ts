import { matrices } from '../../core/memory';
import { defineMethod } from '../../kit/method';
import { BANDELT_DRESS_1992, BUNEMAN_1971 } from '../trees/citations';

export const splitDecomposition = defineMethod({
  id: 'split-decomposition',
  name: 'SplitDecomposition',
  keywords: ['network', 'conflict'],
  usual: 3,
  group: 'Splits',
  drawsFromPreviews: true,
  help: 'A cautious network: only the splits that no four taxa rule out. It suits small data sets of close relatives.',
  details:
    'Each split weighs its isolation index, and the splits are weakly compatible. For a metric no path is longer than ' +
    'its distance, so the fit is the share of the distances that the network shows; below 50% there is a warning. Time ' +
    'grows as n⁶ for n taxa at worst, but real data cost far less, since few splits survive.',
  citations: [BANDELT_DRESS_1992],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'splits',
  params: {},
  describe: () => 'Splits were computed by split decomposition',
  load: () => import('./decomposition.code'),
  run: ({ distances }, _, task, code) => code.withFit(code.splitDecomposition(distances, task), distances, task),
});

export const bunemanTree = defineMethod({
  id: 'buneman-tree',
  name: 'BunemanTree',
  aliases: ['Buneman'],
  group: 'Trees',
  help: 'A cautious tree: only the branches that every set of four taxa supports. It is often far from resolved.',
  details: 'Each split weighs its Buneman index. A fit below 50% gives a warning. Time grows as n³ for n taxa.',
  citations: [BUNEMAN_1971],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'splits',
  circular: true,
  params: {},
  describe: () => 'The Buneman tree was computed',
  memory: () => matrices(2),
  load: () => import('./decomposition.code'),
  run: ({ distances }, _, task, code) => code.withFit(code.bunemanSplits(distances, task), distances, task),
});

export const refinedBunemanTree = defineMethod({
  id: 'refined-buneman-tree',
  name: 'RefinedBunemanTree',
  aliases: ['RefinedBuneman'],
  group: 'Trees',
  help: 'Has all branches of the Buneman tree and usually more, since a few contrary sets of four taxa do not rule one out.',
  details:
    'For n taxa, a split weighs the mean of the n − 3 least Buneman indices of its quartets, and is kept if that is ' +
    'positive. The taxa of a quartet are distinct, except that a side of one taxon stands twice; a program that ' +
    'repeats taxa in other quartets too can give lower weights. With fewer than four ' +
    'taxa this is the Buneman tree. A fit below 50% gives a warning. The result is exact. The algorithm is the cubic ' +
    'one of Brodal et al., with sorting in place of their matrix selection: time grows as n³, and as n³ log n at ' +
    'worst. Memory grows as n².',
  citations: [
    {
      authors: ['Moulton, V.', 'Steel, M.'],
      year: 1999,
      title: 'Retractions of finite distance functions onto tree metrics',
      source: 'Discrete Applied Mathematics',
      volume: '91',
      pages: '215–233',
    },
    {
      authors: ['Brodal, G. S.', 'Fagerberg, R.', 'Östlin, A.', 'Pedersen, C. N. S.', 'Rao, S. S.'],
      year: 2003,
      title: 'Computing refined Buneman trees in cubic time',
      source: 'Lecture Notes in Computer Science',
      volume: '2812',
      pages: '259–270',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'splits',
  circular: true,
  params: {},
  describe: () => 'The refined Buneman tree was computed',
  memory: () => matrices(2),
  load: () => import('./decomposition.code'),
  run: ({ distances }, _, task, code) => code.withFit(code.refinedBunemanSplits(distances, task), distances, task),
});
