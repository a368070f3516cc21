import { matrices } from '../../core/memory';
import { defineMethod } from '../../kit/method';

export const coalescent = defineMethod({
  id: 'coalescent',
  name: 'Coalescent',
  group: 'Trees',
  help: 'Builds a tree from quartets by merging, again and again, two taxa that the quartets pair and never separate.',
  details:
    'Quartets that come from one binary tree and cover it generously, as all of its quartets do, give that tree. The ' +
    'paper treats only that case. Here, where every pair is separated by some quartet, the pair with the least share ' +
    'of weight against it is merged; ties go to the pair with more weight for it, and then to the earlier taxa. Merging ' +
    'ends when no quartet is left. Warnings count contradicted quartets and unresolved branches. Every split weighs 1. ' +
    'Time grows as n³ + nq for n taxa and q quartets.',
  citations: [
    {
      authors: ['Mossel, E.', 'Steel, M.'],
      year: 2004,
      title: 'A phase transition for a random cluster model on phylogenetic trees',
      source: 'Mathematical Biosciences',
      volume: '187',
      pages: '189–203',
    },
  ],
  inputs: { quartets: { accepts: ['quartets'] } },
  output: 'splits',
  circular: true,
  params: {},
  describe: () => 'A tree was built from the quartets by repeatedly merging pairs of taxa',
  memory: () => matrices(2),
  load: () => import('../../core/quartets/coalescent'),
  run: ({ quartets }, _, task, code) => code.coalescent(quartets, task),
});
