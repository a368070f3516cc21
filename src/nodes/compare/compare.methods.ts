import { defineMethod } from '../../kit/method';

export const compare = defineMethod({
  id: 'compare',
  name: 'Compare',
  keywords: ['difference'],
  aliases: ['RobinsonFoulds'],
  group: 'Compare',
  drawsFromPreviews: true,
  help: 'Shows which splits two or more networks or trees share, how their weights differ, and how well each fits the distances.',
  details:
    'Taxa are matched by name. If the sets differ in their taxa, each is restricted to those that all have, and splits ' +
    'that become equal add their weights. The Robinson–Foulds distance is the number of non-trivial splits in just one ' +
    'of two sets, not halved; a split of weight 0 counts like any other. The weighted distance is the sum of the absolute ' +
    'differences in weight, trivial splits included. With distances connected, each fit is to those, on the shared taxa; ' +
    'otherwise it is the fit that the set came with.',
  citations: [
    {
      authors: ['Robinson, D. F.', 'Foulds, L. R.'],
      year: 1981,
      title: 'Comparison of phylogenetic trees',
      source: 'Mathematical Biosciences',
      volume: '53',
      pages: '131–147',
    },
    {
      authors: ['Robinson, D. F.', 'Foulds, L. R.'],
      year: 1979,
      title: 'Comparison of weighted labelled trees',
      source: 'Combinatorial Mathematics VI, Lecture Notes in Mathematics',
      kind: 'chapter',
      volume: '748',
      pages: '119–126',
    },
  ],
  inputs: {
    splits: { accepts: ['splits'], role: 'observer', many: true },
    distances: { accepts: ['distances'], role: 'observer', optional: true },
  },
  output: 'comparison',
  params: {},
  describe: () =>
    'The sets of splits were compared on their shared taxa by the Robinson–Foulds distance and its weighted form',
  load: () => import('../../core/analysis/compare'),
  run: ({ splits, distances }, _, context, code) =>
    code.compareSplits(splits, distances, context, context.leftOut?.splits),
});
