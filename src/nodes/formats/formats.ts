import type { Block } from '../../core/blocks/block';
import { reportText } from '../../core/blocks/report';
import type * as Sequences from '../../core/formats/export/sequences';
import type * as Readers from '../../core/formats/readers';
import { isCompatible } from '../../core/splits/compatibility';
import { defineFormat, type Format } from '../../kit/format';

const readers = (): Promise<typeof Readers> => import('../../core/formats/readers');
const sequences = (): Promise<typeof Sequences> => import('../../core/formats/export/sequences');

const noSites = (block: Block): string | undefined =>
  block.type === 'characters' && block.siteCount === 0 ? 'an alignment without sites' : undefined;

const fasta = (id: string, name: string, types: readonly ('characters' | 'unaligned')[]): Format =>
  defineFormat({
    id,
    name,
    extensions: ['fasta', 'fa', 'fas', 'fna', 'faa'],
    writer: { types, obstacle: noSites, load: async () => (await sequences()).writeFasta },
  });

const phylip = (id: string, name: string, layout: { strict: boolean; interleaved: boolean }): Format =>
  defineFormat({
    id,
    name,
    extensions: ['phy', 'phylip'],
    writer: {
      types: ['characters'],
      obstacle: noSites,
      async load() {
        const { writePhylip } = await sequences();
        return (block, task) => writePhylip(block, layout, task);
      },
    },
  });

const phylipDistances = (id: string, name: string, strict: boolean): Format =>
  defineFormat({
    id,
    name,
    extensions: ['dist', 'dst', 'phy', 'phylip'],
    writer: {
      types: ['distances'],
      async load() {
        const { writePhylipDistances } = await import('../../core/formats/export/phylip-distances');
        return (block, task) => writePhylipDistances(block, strict, task);
      },
    },
  });

const table = (name: 'CSV' | 'TSV', extensions: readonly string[]): Format =>
  defineFormat({
    id: name.toLowerCase(),
    name,
    extensions,
    writer: {
      types: 'all',
      async load(type) {
        const [{ writeTable }, rows] = await Promise.all([import('../../core/formats/export/table'), type.loadTable()]);
        return (block, task, _layout, member) => writeTable(block, rows, name, task, member);
      },
    },
  });

/** A plain .svg is the figure of the network. */
export const PLOT_ENDING = 'plot.svg';

export const FORMATS: readonly Format[] = [
  defineFormat({
    id: 'nexus',
    name: 'Nexus',
    extensions: ['nex', 'nexus', 'nxs'],
    loadReader: async () => (await readers()).nexus,
    writer: {
      types: ['unaligned', 'characters', 'distances', 'quartets', 'trees', 'splits', 'network', 'traits'],
      async load() {
        const { writeNexus } = await import('../../core/formats/nexus/write-nexus');
        return (block, task, layout, member) => writeNexus({ [block.type]: block, member }, task, layout);
      },
    },
  }),
  defineFormat({
    id: 'old-nexus',
    name: 'Old Nexus',
    aliases: ['MrBayes'],
    extensions: ['nex'],
    writer: {
      types: ['characters', 'distances', 'trees'],
      prefers: 'characters',
      obstacle: noSites,
      load: async () => (await import('../../core/formats/nexus/write-old-nexus')).writeOldNexus,
    },
  }),
  { id: 'vcf', name: 'VCF', extensions: [], loadReader: async () => (await readers()).vcf },
  { id: 'mega', name: 'MEGA', extensions: [], loadReader: async () => (await readers()).mega },
  { ...fasta('fasta', 'FASTA', ['characters', 'unaligned']), loadReader: async () => (await readers()).fasta },
  {
    ...phylip('phylip', 'Phylip', { strict: false, interleaved: false }),
    aliases: ['PhylipSequences', 'RelaxedPhylip'],
    loadReader: async () => (await readers()).phylipSequences,
  },
  phylip('phylip-interleaved', 'Phylip, interleaved', { strict: false, interleaved: true }),
  phylip('phylip-strict', 'Phylip, strict', { strict: true, interleaved: false }),
  phylip('phylip-strict-interleaved', 'Phylip, strict and interleaved', { strict: true, interleaved: true }),
  {
    ...phylipDistances('phylip-distances', 'Phylip distances', false),
    aliases: ['Phylip'],
    loadReader: async () => (await readers()).phylipDistances,
  },
  phylipDistances('phylip-strict-distances', 'Phylip distances, strict', true),
  defineFormat({
    id: 'clustal',
    name: 'Clustal',
    aliases: ['ClustalW'],
    extensions: ['aln'],
    loadReader: async () => (await readers()).clustal,
    writer: { types: ['characters'], obstacle: noSites, load: async () => (await sequences()).writeClustal },
  }),
  defineFormat({
    id: 'newick',
    name: 'Newick',
    aliases: ['NewickTree'],
    extensions: ['nwk', 'newick', 'tre', 'tree'],
    loadReader: async () => (await readers()).newick,
    writer: {
      types: ['trees', 'splits'],
      obstacle: (block) =>
        block.type === 'splits' && !isCompatible(block) ? 'splits that do not form a tree' : undefined,
      async load() {
        const { writeTrees } = await import('../../core/formats/write-trees');
        return (block, task, _layout, member) => writeTrees(block, task, member);
      },
    },
  }),
  defineFormat({
    id: 'extended-newick',
    name: 'Extended Newick',
    aliases: ['eNewick'],
    extensions: ['enwk', 'enewick', 'nwk'],
    writer: {
      types: ['network'],
      obstacle: ({ root }) => (root === undefined ? 'a network without a root' : undefined),
      load: async () => (await import('../../core/formats/newick/write-newick')).writeExtendedNewick,
    },
  }),
  defineFormat({
    id: 'graphml',
    name: 'GraphML',
    extensions: ['graphml'],
    writer: { types: ['network'], load: async () => (await import('../../core/formats/export/graphml')).writeGraphml },
  }),
  defineFormat({
    id: 'text',
    name: 'Text',
    extensions: ['txt'],
    writer: { types: ['report'], load: () => (report) => [reportText(report, Infinity)] },
  }),
  defineFormat({
    id: 'report-json',
    name: 'JSON',
    extensions: ['json'],
    writer: {
      types: ['report'],
      load: async () => (await import('../../core/formats/export/report/json')).writeReportJson,
    },
  }),
  defineFormat({
    id: 'plot',
    name: 'Plot as SVG',
    extensions: [PLOT_ENDING],
    writer: {
      types: ['report'],
      obstacle: ({ plot }) => (plot ? undefined : 'a report without a plot'),
      load: async () => (await import('../../viewer/export/plot-file')).writePlot,
    },
  }),
  defineFormat({
    id: 'bed',
    name: 'BED',
    extensions: ['bed'],
    writer: {
      types: ['tracks'],
      obstacle: ({ series }) => (series.members.every(({ place }) => place) ? undefined : 'members without a place'),
      load: async () => (await import('../../core/series/tracks/write')).writeBed,
    },
  }),
  table('CSV', ['csv']),
  { ...table('TSV', ['tsv', 'tab', 'txt']), aliases: ['TabbedText'] },

  // SplitsTree4's EXPORT has a name for each kind of FASTA.
  { ...fasta('FastASequences', 'FastASequences', ['characters']), byIdOnly: true },
  { ...fasta('FastASequencesUnaligned', 'FastASequencesUnaligned', ['unaligned']), byIdOnly: true },
  defineFormat({
    id: 'FastASplits',
    name: 'FastASplits',
    extensions: ['fasta'],
    byIdOnly: true,
    writer: { types: ['splits'], load: async () => (await sequences()).writeSplitsAsFasta },
  }),
];
