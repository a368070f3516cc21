import { matrices } from '../../core/memory';
import { listNames } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { integer, names } from '../../kit/params';

const Seed = integer({ label: 'Seed', help: 'Fixes the sample of quartets.', default: 1 });

export const invariableSites = defineMethod({
  id: 'invariable-sites',
  name: 'InvariableSites',
  aliases: ['Estimate Invariable Sites', 'CaptureRecapture', 'InvariantSites'],
  group: 'Tests',
  help: 'Estimates the proportion of sites that cannot vary, by capture–recapture. Distances take it as PInvar.',
  details: `The counts of all quartets are pooled before they are divided, and the standard error is a jackknife over the sites.
See [Tests and summaries](tests.md#invariable-sites).`,
  citations: [
    {
      authors: ['Steel, M.', 'Huson, D.', 'Lockhart, P. J.'],
      year: 2000,
      title: 'Invariable sites models and their use in phylogeny reconstruction',
      source: 'Systematic Biology',
      volume: '49',
      pages: '225–232',
    },
  ],
  inputs: { characters: { accepts: ['characters'], role: 'observer' } },
  output: 'report',
  params: {
    Quartets: integer({
      label: 'Quartets',
      help: 'If there are more quartets of taxa, about this many are drawn at random.',
      default: 1000,
      min: 100,
    }),
    Seed,
  },
  describe: () => 'The proportion of invariable sites was estimated by capture–recapture, pooled over quartets of taxa',
  load: () => import('../../core/analysis/summaries/invariable'),
  run: ({ characters }, { Quartets, Seed }, task, code) => code.invariableReport(characters, Quartets, Seed, task),
});

export const phylogeneticDiversity = defineMethod({
  id: 'phylogenetic-diversity',
  name: 'PhylogeneticDiversity',
  aliases: ['Compute Phylogenetic Diversity', 'PD'],
  group: 'Tests',
  help: 'Measures how much of a network or tree some taxa span: the total weight of the splits between them.',
  details: `A name may be that of a TAXSET; one that matches nothing gives a warning. No path to a root is counted, so a single
taxon has a diversity of 0. The table gives what would be lost with each taxon alone.`,
  citations: [
    {
      authors: ['Faith, D. P.'],
      year: 1992,
      title: 'Conservation evaluation and phylogenetic diversity',
      source: 'Biological Conservation',
      volume: '61',
      pages: '1–10',
    },
  ],
  inputs: { splits: { accepts: ['splits'], role: 'observer' } },
  output: 'report',
  params: { Taxa: names({ label: 'Taxa', help: 'The taxa to measure. If empty, all are.', of: 'taxa' }) },
  describe: ({ Taxa }) =>
    `The phylogenetic diversity of ${listNames(Taxa, 20) || 'all taxa'} was computed as the total weight of the splits between them`,
  load: () => import('../../core/analysis/summaries/diversity'),
  run: ({ splits }, { Taxa }, task, code) => code.diversityReport(splits, Taxa, task),
});

export const deltaScore = defineMethod({
  id: 'delta-score',
  name: 'DeltaScore',
  keywords: ['tree-like', 'borrowing', 'rogue'],
  usual: 4,
  aliases: ['Compute Delta Score', 'QResidual', 'DeltaPlot', 'Treelikeness'],
  group: 'Tests',
  help: 'Measures how far distances are from fitting a tree, overall and for each taxon. Networks can be coloured by it.',
  details: `For the Q-residual, distances are scaled to a mean of 1. A quartet whose three sums are equal has a delta of 0. The
values for the taxa are the traits \`Delta score\` and \`Q-residual\`. See [Tests and summaries](tests.md#delta-score-and-q-residual).`,
  citations: [
    {
      authors: ['Holland, B. R.', 'Huber, K. T.', 'Dress, A.', 'Moulton, V.'],
      year: 2002,
      title: 'δ plots: a tool for analyzing phylogenetic distance data',
      source: 'Molecular Biology and Evolution',
      volume: '19',
      pages: '2051–2059',
    },
    {
      authors: ['Gray, R. D.', 'Bryant, D.', 'Greenhill, S. J.'],
      year: 2010,
      title: 'On the shape and fabric of human history',
      source: 'Philosophical Transactions of the Royal Society B',
      volume: '365',
      pages: '3923–3933',
    },
  ],
  inputs: { distances: { accepts: ['distances'], role: 'observer' } },
  output: 'report',
  params: {
    ExactUpTo: integer({
      label: 'Exact up to',
      help: 'For up to this many taxa, all quartets are measured. Twice the taxa take 16 times as long.',
      default: 200,
      min: 4,
    }),
    Samples: integer({
      label: 'Sample size',
      help: 'For more taxa, about this many quartets are drawn at random.',
      default: 5_000_000,
      min: 100,
      max: 500_000_000,
    }),
    Seed,
  },
  describe: () =>
    'The departure of the distances from a tree was measured by the delta score, and by the Q-residual at a mean distance of 1',
  load: () => import('../../core/analysis/summaries/delta-report'),
  run: ({ distances }, { ExactUpTo, Samples, Seed }, task, code) =>
    code.deltaReport(distances, { exactUpTo: ExactUpTo, samples: Samples, seed: Seed }, task),
});

export const distanceFit = defineMethod({
  id: 'distance-fit',
  name: 'DistanceFit',
  aliases: ['Fit', 'LSFit', 'Residuals'],
  group: 'Tests',
  help: 'Plots the given distances against those in the network, and names the pairs that it shows worst.',
  details: `With d the given distances and p the path lengths, Fit is 100 · (1 − Σ|d − p| / Σd), and LSFit is
100 · (1 − Σ(d − p)² / Σd²). Taxa are matched by name. The figures use all pairs, also where the plot is thinned.`,
  inputs: {
    splits: { accepts: ['splits'], role: 'observer' },
    distances: { accepts: ['distances'], role: 'observer' },
  },
  output: 'report',
  params: {
    Pairs: integer({
      label: 'Pairs listed',
      help: 'How many of the worst pairs the table has.',
      default: 100,
      min: 1,
      max: 100_000,
    }),
  },
  describe: () => 'The path lengths of the splits were compared with the given distances',
  memory: () => matrices(3),
  load: () => import('../../core/analysis/summaries/distance-fit'),
  run: ({ splits, distances }, { Pairs }, task, code) => code.fitReport(splits, distances, Pairs, task),
});
