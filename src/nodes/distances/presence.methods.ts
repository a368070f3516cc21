import { InputError } from '../../core/errors';
import type { Citation } from '../../kit/citation';
import { defineDistance } from '../../kit/distance';
import { flag, numbers } from '../../kit/params';
import { STAND_INS } from './stand-ins';

const BINARY = `1 is present and 0 absent. A pair is compared at the characters known in both, each counting by its weight. ${STAND_INS}`;

export const jaccardMethod = defineDistance({
  id: 'jaccard',
  name: 'Jaccard',
  keywords: ['cognate', 'presence', 'binary'],
  usual: 3,
  usualFor: ['standard'],
  help: 'Of the features that either taxon has, the proportion that only one has. Shared absences do not count, which suits cognates and AFLP bands.',
  details: `1 − shared / present in either, and 0 if neither has any. ${BINARY}`,
  citations: [
    {
      authors: ['Jaccard, P.'],
      year: 1912,
      title: 'The distribution of the flora in the alpine zone',
      source: 'New Phytologist',
      volume: '11',
      pages: '37–50',
    },
  ],
  params: {},
  describe: () => 'Jaccard distances were computed from presence and absence, with pairwise deletion of missing data',
  load: () => import('../../core/distances/presence-absence'),
  pairs: ({ characters }, _, context, code) => code.jaccard(characters, context),
});

export const diceMethod = defineDistance({
  id: 'dice',
  name: 'Dice',
  aliases: ['Sorensen'],
  help: 'Like Jaccard, but a shared feature counts twice. Shared absences do not count.',
  details: `1 − 2 · shared / (present in one + present in the other), and 0 if neither has any. ${BINARY}`,
  citations: [
    {
      authors: ['Dice, L. R.'],
      year: 1945,
      title: 'Measures of the amount of ecologic association between species',
      source: 'Ecology',
      volume: '26',
      pages: '297–302',
    },
  ],
  params: {},
  describe: () => 'Dice distances were computed from presence and absence, with pairwise deletion of missing data',
  load: () => import('../../core/distances/presence-absence'),
  pairs: ({ characters }, _, context, code) => code.dice(characters, context),
});

export const gapDistMethod = defineDistance({
  id: 'gap-dist',
  name: 'GapDist',
  help: 'The proportion of sites at which one sequence has a gap and the other has none. It shows the signal of insertions and deletions alone.',
  details: `Each site counts by its weight. A site that is missing in either sequence (?, N or X) is left out for that pair. ${STAND_INS}`,
  params: {},
  describe: () => 'Distances were computed as the proportion of sites with a gap in just one of the two sequences',
  load: () => import('../../core/distances/presence-absence'),
  pairs: ({ characters }, _, context, code) => code.gapDistance(characters, context),
});

const SNEL_1999: Citation = {
  authors: ['Snel, B.', 'Bork, P.', 'Huynen, M. A.'],
  year: 1999,
  title: 'Genome phylogeny based on gene content',
  source: 'Nature Genetics',
  volume: '21',
  pages: '108–110',
};

const HUSON_STEEL_2004: Citation = {
  authors: ['Huson, D. H.', 'Steel, M.'],
  year: 2004,
  title: 'Phylogenetic trees based on gene content',
  source: 'Bioinformatics',
  volume: '20',
  pages: '2044–2049',
};

export const geneContentMethod = defineDistance({
  id: 'gene-content-distance',
  name: 'GeneContentDistance',
  aliases: ['GeneContent'],
  help: 'Distances between genomes, from the genes that they have and lack.',
  details: `1 − shared genes / genes of the smaller genome. By maximum likelihood, genes arise at a constant rate and are
lost independently, and the distance is the expected losses per gene: −ln((β + √(β² + 4α₁₂)) / 2), with β = 1 + α₁₂ − α₁ − α₂, where
α₁, α₂ and α₁₂ are the two genomes' sizes and their shared genes, over the mean genome size. If that is infinite, the pair is
saturated and gets twice the largest other distance, with a warning. ${BINARY}`,
  citations: [SNEL_1999, HUSON_STEEL_2004],
  cite: ({ UseMLDistance }) => [UseMLDistance ? HUSON_STEEL_2004 : SNEL_1999],
  params: {
    UseMLDistance: flag({
      label: 'Maximum likelihood',
      help: 'Estimate the distance under a model of gene gain and loss.',
      aliases: ['UseML'],
      default: false,
    }),
  },
  describe: ({ UseMLDistance }) =>
    `Gene-content distances were ${UseMLDistance ? 'estimated by maximum likelihood under a model of gene gain and loss' : 'computed as one minus the shared proportion of the smaller genome'}`,
  load: () => import('../../core/distances/presence-absence'),
  pairs: ({ characters }, { UseMLDistance }, context, code) =>
    code.geneContent(characters, { likelihood: UseMLDistance }, context),
});

/** No enzyme recognises fewer bases, so smaller site weights cannot be meant as lengths. */
const SHORTEST_RECOGNITION = 3;

export const neiMillerMethod = defineDistance({
  id: 'nei-miller',
  name: 'NeiMiller',
  help: 'Nucleotide substitutions per site, estimated from the presence and absence of restriction sites.',
  details: `Sites are grouped by the length r of their recognition sequence. In each group S = 2 · shared / (present in one +
present in the other) and d = −ln(S) / r; the distance is the mean of d, weighted by r times the pair's mean number of sites. Without
\`RecognitionLengths\`, the file's CHARWEIGHTS are the lengths, as in SplitsTree4, and do not act as weights. A pair that shares no site
of some group is saturated, and gets twice the largest other distance, with a warning. ${BINARY}`,
  citations: [
    {
      authors: ['Nei, M.', 'Miller, J. C.'],
      year: 1990,
      title:
        'A simple method for estimating average number of nucleotide substitutions within and between populations from restriction data',
      source: 'Genetics',
      volume: '125',
      pages: '873–879',
    },
  ],
  params: {
    RecognitionLengths: numbers({
      label: 'Recognition lengths',
      help: 'How many bases the enzymes recognise: one number for all sites, or one for each site of the file. If empty, the character weights of the file give them.',
    }),
  },
  describe: ({ RecognitionLengths: lengths }) =>
    `Nei–Miller distances were computed from restriction sites, with ${lengths.length === 1 ? `recognition sequences of ${lengths[0]} bases` : 'a recognition length for each site'}`,
  load: () => import('./presence.code'),
  pairs({ characters }, { RecognitionLengths }, context, code) {
    code.requireDatatype(characters, ['standard'], 'NeiMiller');
    const { replicate } = characters;
    const siteWeights = replicate ? replicate.weights : characters.siteWeights;
    const weightsAreLengths = siteWeights?.every((length) => length >= SHORTEST_RECOGNITION);
    if (RecognitionLengths.length > 0) {
      if (weightsAreLengths && new Set(siteWeights).size > 1) {
        context.warn(
          'The character weights look like recognition lengths, but since RecognitionLengths is set they were used as weights. Clear it to use them as lengths.',
        );
      }
      return code.neiMiller(characters, code.lengthsBySite(characters, RecognitionLengths), context);
    }
    if (siteWeights && weightsAreLengths)
      return code.neiMiller({ ...characters, siteWeights: replicate?.draws }, siteWeights, context);
    throw new InputError(
      'NeiMiller needs the number of bases that each enzyme recognises, and the character weights do not give it. Set RecognitionLengths.',
      {
        remedies: [4, 6].map((length) => ({
          label: `All enzymes recognise ${length} bases`,
          action: 'set',
          params: { RecognitionLengths: [length] },
        })),
      },
    );
  },
});
