import { MOST_TYPES, MOST_LINKS } from '../../core/limits';
import { formatCount } from '../../core/phrases';
import type { Citation } from '../../kit/citation';
import { defineMethod } from '../../kit/method';
import { choice, decimal, flag, integer, type ValuesOf } from '../../kit/params';
import { Orientation } from '../layouts/common';

const BANDELT_1999: Citation = {
  authors: ['Bandelt, H.-J.', 'Forster, P.', 'Röhl, A.'],
  year: 1999,
  title: 'Median-joining networks for inferring intraspecific phylogenies',
  source: 'Molecular Biology and Evolution',
  volume: '16',
  pages: '37–48',
};

const COMMON = {
  MissingData: choice({
    label: 'Missing and ambiguous states',
    help: 'Leave out every site that has one, or guess each from the nearest sequences.',
    options: ['DropSites', 'Nearest'],
    default: 'DropSites',
  }),
  Gaps: choice({
    label: 'Gaps',
    help: 'Treat a gap as missing, or as a state of its own. Each site of a long gap then counts as a mutation.',
    options: ['Missing', 'State'],
    default: 'Missing',
  }),
  ScaleNodesByTaxa: flag({
    label: 'Size by frequency',
    help: 'Makes the area of each disc proportional to the number of its samples.',
    default: true,
  }),
  LabelEdges: flag({ label: 'Sites on edges', help: 'Names the sites that change along each edge.', default: false }),
  ShowHaplotypes: flag({
    label: 'Sequences on nodes',
    help: 'Shows the states of each haplotype and median vector at the sites that vary.',
    default: false,
  }),
  LayoutIterations: integer({
    label: 'Layout iterations',
    help: 'The most sweeps of the layout. It ends sooner when nothing moves, and in a large network.',
    aliases: ['SpringEmbedderIterations'],
    default: 200,
    min: 0,
  }),
  Orientation,
};
export type HaplotypeValues = ValuesOf<typeof COMMON>;

const fixedOptions = {
  SubdivideEdges: { accepts: ['false'], reason: 'Each mutation is shown as a tick across its edge.' },
};

const counts = { accepts: ['traits'], optional: true } as const;

function treatment({ Gaps, MissingData }: HaplotypeValues): string {
  const unknown = `${Gaps === 'State' ? '' : 'gaps and '}missing or ambiguous states`;
  const rule =
    MissingData === 'Nearest' ? `${unknown} inferred from the nearest sequences` : `sites with ${unknown} left out`;
  return Gaps === 'State' ? `gaps as a state and ${rule}` : rule;
}

export const MedianJoining = defineMethod({
  id: 'median-joining',
  name: 'MedianJoining',
  keywords: ['haplotype', 'mtDNA'],
  nearestTo: { TCS: 'It builds a haplotype network too, but not by statistical parsimony.' },
  usual: 3,
  usualFor: ['dna', 'rna'],
  aliases: ['MedianJoiningNetwork', 'MJN'],
  group: 'Networks',
  help:
    'A haplotype network of closely related sequences that do not recombine, such as mitochondrial DNA within a ' +
    'species. It adds the unsampled intermediates (median vectors) that shorten the network.',
  details:
    'Distances are numbers of differing sites, each times its weight. Where three sequences have three states, they ' +
    'have three medians, one after each. The result does not depend on the order of the sequences. The method stops ' +
    `with a message at ${formatCount(MOST_TYPES)} haplotypes and medians, or after a fixed amount of work. ` +
    '[Haplotype networks](haplotypes.md) has the rules for gaps, frequencies and the drawing.',
  citations: [BANDELT_1999],
  inputs: { characters: { accepts: ['characters'] }, counts },
  output: 'network',
  params: {
    Epsilon: decimal({
      label: 'Epsilon',
      help: 'How many weighted mutations dearer than the cheapest a link or a median may be in the search. More finds more alternative paths, and takes longer.',
      default: 0,
      min: 0,
    }),
    ...COMMON,
  },
  fixedOptions,
  describe: (values) => `A median-joining network was built with ε = ${values.Epsilon}, with ${treatment(values)}`,
  load: () => import('./haplotype.code'),
  run: ({ characters, counts }, values, task, code) =>
    code.haplotypeNetwork(characters, counts, { kind: 'medians', epsilon: values.Epsilon }, values, task),
});

export const MinSpanningNetwork = defineMethod({
  id: 'min-spanning-network',
  name: 'MinSpanningNetwork',
  keywords: ['haplotype', 'MLST', 'outbreak'],
  aliases: ['MinimumSpanningNetwork', 'MSN'],
  group: 'Networks',
  help:
    'A haplotype network of the sampled sequences alone: all minimum spanning trees in one picture. It takes ' +
    'sequences or distances, and also suits allelic profiles and SNP distances in an outbreak.',
  details:
    'Two haplotypes are linked if their distance is at most `Epsilon` above the longest step on the path between ' +
    'them in a minimum spanning tree. From characters, distances are weighted numbers of differing sites. From ' +
    'distances, taxa with equal rows share a node, whole numbers are drawn as ticks, and the options for states have ' +
    'no effect. For one tree, ties break by the order of the sequences in the alphabet, or of the names. The limits ' +
    `are ${formatCount(MOST_TYPES)} haplotypes and ${formatCount(MOST_LINKS)} edges. ` +
    'See [Haplotype networks](haplotypes.md).',
  citations: [BANDELT_1999],
  inputs: { data: { accepts: ['characters', 'distances'] }, counts },
  output: 'network',
  params: {
    Epsilon: decimal({
      label: 'Epsilon',
      help: 'Also links haplotypes that are up to this much further apart than a minimum spanning tree needs.',
      default: 0,
      min: 0,
    }),
    MinSpanningTree: flag({
      label: 'One tree',
      help: 'Keeps one minimum spanning tree and no alternative links, whatever Epsilon is.',
      default: false,
    }),
    ...COMMON,
  },
  fixedOptions,
  describe: (values, _, input) =>
    `A minimum spanning ${values.MinSpanningTree ? 'tree was built' : `network was built with ε = ${values.Epsilon}`}` +
    (input?.type === 'distances' ? ' from the distances' : input ? `, with ${treatment(values)}` : ''),
  load: () => import('./haplotype.code'),
  run: ({ data, counts }, values, task, code) =>
    code.haplotypeNetwork(
      data,
      counts,
      { kind: values.MinSpanningTree ? 'tree' : 'network', epsilon: values.Epsilon },
      values,
      task,
    ),
});
