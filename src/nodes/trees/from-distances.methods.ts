import { matrices } from '../../core/memory';
import { defineMethod } from '../../kit/method';

const JOINING_DETAILS =
  'The tree is unrooted. Negative branch lengths stay in the tree, with a warning; as splits they weigh 0. ' +
  'Of pairs that tie, the one whose last taxa come first in the input is joined. Time grows as n³ for n taxa at worst.';

export const nj = defineMethod({
  id: 'nj',
  name: 'NJ',
  keywords: ['tree'],
  aliases: ['NeighborJoining', 'NeighbourJoining'],
  group: 'Trees',
  help: 'The neighbour-joining tree: the usual quick tree from distances. It does not assume a molecular clock.',
  details: JOINING_DETAILS,
  citations: [
    {
      authors: ['Saitou, N.', 'Nei, M.'],
      year: 1987,
      title: 'The neighbor-joining method: a new method for reconstructing phylogenetic trees',
      source: 'Molecular Biology and Evolution',
      volume: '4',
      pages: '406–425',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'trees',
  params: {},
  describe: () => 'A tree was built by neighbour joining',
  memory: () => matrices(1),
  load: () => import('./from-distances.code'),
  run: ({ distances }, _, task, code) => code.joinedTree(distances, 'NJ', task),
});

export const bioNj = defineMethod({
  id: 'bio-nj',
  name: 'BioNJ',
  keywords: ['tree'],
  usual: 2,
  group: 'Trees',
  help: 'Neighbour joining that trusts short distances more than long ones. Often more accurate for divergent sequences.',
  details: `As in the paper, the variance of a distance is taken to be proportional to the distance. ${JOINING_DETAILS}`,
  citations: [
    {
      authors: ['Gascuel, O.'],
      year: 1997,
      title: 'BIONJ: an improved version of the NJ algorithm based on a simple model of sequence data',
      source: 'Molecular Biology and Evolution',
      volume: '14',
      pages: '685–695',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'trees',
  params: {},
  describe: () => 'A tree was built with BioNJ',
  memory: () => matrices(2),
  load: () => import('./from-distances.code'),
  run: ({ distances }, _, task, code) => code.joinedTree(distances, 'BioNJ', task),
});

export const upgma = defineMethod({
  id: 'upgma',
  name: 'UPGMA',
  keywords: ['tree', 'cluster', 'dendrogram'],
  usual: 5,
  aliases: ['AverageLinkage'],
  group: 'Trees',
  help: 'A rooted tree by average-linkage clustering. It assumes that all lineages change at the same rate.',
  details:
    'Two clusters join at half their mean distance. Clusters are found along a chain of nearest neighbours from the ' +
    'first taxon; a tie goes to the previous link of the chain, and then to the earlier taxon. Time grows as n² for n taxa.',
  citations: [
    {
      authors: ['Sokal, R. R.', 'Michener, C. D.'],
      year: 1958,
      title: 'A statistical method for evaluating systematic relationships',
      source: 'University of Kansas Science Bulletin',
      volume: '38',
      pages: '1409–1438',
    },
  ],
  inputs: { distances: { accepts: ['distances'] } },
  output: 'trees',
  params: {},
  describe: () => 'A rooted tree was built with UPGMA',
  memory: () => matrices(1),
  load: () => import('../../core/trees/from-distances/upgma'),
  run: ({ distances }, _, task, code) => ({
    type: 'trees',
    taxa: distances.taxa,
    trees: [code.upgma(distances, task)],
  }),
});
