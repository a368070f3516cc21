import type { Characters } from '../../core/blocks/characters';
import { selectTaxa } from '../../core/blocks/taxa';
import { countOf } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { choice, integer, text } from '../../kit/params';
import { taxaFilterMethod } from '../filters/taxa.methods';

export const partitions = defineMethod({
  id: 'partitions',
  name: 'Partitions',
  keywords: ['locus', 'loci'],
  aliases: ['Genes'],
  group: 'Series',
  help: 'Divides an alignment into its genes, CHARSETs, codon positions or chromosomes. Every step below runs for each.',
  details: `\`Auto\` takes the files that were opened together or the first CHARPARTITION, or else the CHARSETs, or else the
chromosomes. A member drops the taxa that have only gaps and missing data in it, with a warning, and is a gap in the series if fewer
than two are left. Sites and codon positions count from the start of each file that was opened with others, and otherwise from the
start of the whole alignment, also in a SiteFilter below. To leave a gene out, name it in a SiteFilter above.`,
  inputs: { characters: { accepts: ['characters'] } },
  output: 'characters',
  params: {
    By: choice({
      label: 'Divide by',
      help: 'Sets are CHARSETs, and a partition is a CHARPARTITION or the files that were opened together.',
      options: ['Auto', 'Sets', 'Partition', 'CodonPosition', 'Chromosome'],
      optionAliases: { Charset: 'Sets', Charpartition: 'Partition', Codon: 'CodonPosition' },
      default: 'Auto',
    }),
    Partition: text({ label: 'Partition', help: 'The name of the CHARPARTITION.', placeholder: 'the first' }),
  },
  sparesMembers: ['By', 'Partition'],
  describe: ({ By, Partition }) =>
    `The data were divided ${By === 'CodonPosition' ? 'by codon position' : By === 'Chromosome' ? 'by chromosome' : By !== 'Sets' && Partition.trim() ? `by the partition ${Partition.trim()}` : 'into their parts'}, and each was analysed as follows, without the taxa that had no data in it`,
  load: () => import('../../core/series/partitions'),
  list: ({ characters }, { By, Partition }, task, code) => code.listPartitions(characters, By, Partition.trim(), task),
  alone: (input, member, below, code) =>
    code.filtersFor(
      input as Characters,
      member,
      below.some(({ filtersSites }) => filtersSites),
    ),
  run: ({ characters }, _values, context, code) =>
    context.member ? code.partitionOf(characters, context.member, context) : characters,
});

export const eachTree = defineMethod({
  id: 'each-tree',
  name: 'EachTree',
  group: 'Series',
  help: 'Goes through a set of trees. Every step below runs for each tree, on its own taxa.',
  inputs: { trees: { accepts: ['trees'] } },
  output: 'trees',
  params: {},
  describe: () => 'Each tree was analysed as follows',
  load: () => import('../../core/series/each-tree'),
  list: ({ trees }, _values, _task, code) => code.listTrees(trees),
  alone: (_input, { pick }) => [['TreeFilter', { Range: String(Number(pick) + 1) }]],
  run: ({ trees }, _values, context, code) => (context.member ? code.treeOf(trees, context.member, context) : trees),
});

export const groups = defineMethod({
  id: 'groups',
  name: 'Groups',
  group: 'Series',
  help: 'Divides the taxa by a trait, such as their population. Every step below runs for each group.',
  details:
    'A member is what TaxaFilter gives for that group. Taxa without a value are in no group, and are named in a warning.',
  inputs: { data: taxaFilterMethod.inputs.data, traits: { accepts: ['traits'] } },
  output: 'same',
  params: {
    MinTaxa: integer({ label: 'Fewest taxa', help: 'A group with fewer is a gap in the series.', default: 3, min: 1 }),
    Trait: text({ label: 'Trait', help: 'The column whose values are the groups.', placeholder: 'the first' }),
  },
  sparesMembers: ['Trait', 'MinTaxa'],
  describe: ({ Trait, MinTaxa }) =>
    `The taxa were grouped by ${Trait.trim() || 'their first trait'}, and each group of at least ${countOf(MinTaxa, 'taxon')} was analysed as follows`,
  load: () => import('../../core/series/groups'),
  list: ({ data, traits }, { Trait, MinTaxa }, task, code) =>
    code.listGroups(data.taxa, traits, Trait.trim(), MinTaxa, task),
  alone: ({ taxa }, { pick }) => [['TaxaFilter', { Keep: (pick as number[]).map((taxon) => taxa.labels[taxon]) }]],
  run({ data }, _values, { member, registry }) {
    const kept = member?.pick as number[] | undefined;
    return (kept && registry.blockType(data.type).restrict?.(data, kept, selectTaxa(data.taxa, kept))) ?? data;
  },
});
