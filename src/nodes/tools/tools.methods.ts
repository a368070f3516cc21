import { InputError } from '../../core/errors';
import { MOST_MULTI_LABELLED_SPLITS } from '../../core/limits';
import { countOf, formatCount } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { choice, integer } from '../../kit/params';
import { BLOCKS } from '../blocks/blocks';

export const MergeTrees = defineMethod({
  id: 'merge-trees',
  name: 'MergeTrees',
  aliases: ['LoadTrees', 'LoadMultipleTrees'],
  group: 'Tools',
  help: 'Collects the trees of several files into one set, for a consensus network or a supernetwork.',
  details:
    'Trees keep the order of the wires. Taxa are matched by name, where an underscore equals a blank, and those that ' +
    'an input lacks are reported. A repeated tree name gets a suffix. Lengths and supports are not rescaled.',
  inputs: { trees: { accepts: ['trees'], many: true } },
  output: 'trees',
  params: {},
  describe: () => 'The trees were pooled into one set, with taxa matched by name',
  load: () => import('../../core/tools/merge-trees'),
  run: ({ trees }, _, task, code) => code.mergeTrees(trees, task),
});

export const Concatenate = defineMethod({
  id: 'concatenate',
  name: 'Concatenate',
  keywords: ['supermatrix'],
  aliases: ['ConcatenateSequences'],
  group: 'Tools',
  help: 'Joins several alignments end to end, such as one for each gene. Each becomes a character set.',
  details:
    'Parts keep the order of the wires, and are named after their files. Taxa are matched by name, where an ' +
    'underscore equals a blank. A taxon that a part lacks gets missing data there, and is reported. All parts must ' +
    'have one datatype, except that RNA joins DNA. Site weights and labels carry over, and a part’s own character ' +
    'sets get its name as a prefix. Sites are numbered anew from 1.',
  inputs: { characters: { accepts: ['characters'], many: true } },
  output: 'characters',
  params: {},
  describe: () => 'The alignments were concatenated, with missing data for any taxon absent from one of them',
  load: () => import('../../core/tools/concatenate'),
  run: ({ characters }, _, task, code) => code.concatenate(characters, task),
});

export const GroupHaplotypes = defineMethod({
  id: 'group-haplotypes',
  name: 'GroupHaplotypes',
  keywords: ['haplotype', 'duplicates'],
  aliases: ['GroupIdenticalHaplotypes'],
  group: 'Tools',
  help: 'Replaces each group of identical sequences by one taxon, and keeps the original names as its notes.',
  details:
    'Sequences are identical if all their sites of positive weight are, gaps and ambiguity codes included. In ' +
    'distances, taxa are identical if their rows are. Two taxa *match* if they differ only where one has missing ' +
    'data and share a known site, or if their distance is 0. Matching is not transitive. So `Merge` takes the taxa ' +
    'from the most complete to the least, ties in input order, and adds one to a group only if it matches all of that ' +
    'group and none of another. A group has the data of its most complete member. Taxa that match are reported ' +
    'whether merged or not. A group is in each taxon set that any member was in. The cost is linear for complete ' +
    'sequences, and otherwise quadratic in the number of distinct taxa.',
  inputs: { data: { accepts: ['characters', 'distances'] } },
  output: 'same',
  params: {
    MissingData: choice({
      label: 'Taxa that differ only in missing data',
      help: 'Keep them apart, or merge each into a group where only one group fits it.',
      options: ['KeepApart', 'Merge'],
      default: 'KeepApart',
    }),
    Names: choice({
      label: 'Names of the groups',
      help: 'TYPE1, TYPE2 and so on, or the name of the first taxon in each group.',
      options: ['Numbered', 'FirstTaxon'],
      default: 'Numbered',
    }),
  },
  describe: ({ MissingData }) =>
    'Identical taxa were collapsed into haplotypes' +
    (MissingData === 'Merge'
      ? ', and a taxon that no known site told apart from exactly one haplotype was added to it'
      : ''),
  load: () => import('../../core/tools/group-haplotypes'),
  run: ({ data }, { MissingData, Names }, task, code) =>
    code.groupHaplotypes(data, { mergeMatching: MissingData === 'Merge', numbered: Names === 'Numbered' }, task),
});

export const MultiLabelledTree = defineMethod({
  id: 'multi-labelled-tree',
  name: 'MultiLabelledTree',
  aliases: ['MultiLabeledTree', 'LoadMultiLabeledTree'],
  group: 'Tools',
  help: 'Turns a tree in which a taxon occurs several times, such as a gene tree of polyploids, into splits with each taxon once.',
  details:
    'Keeping one copy of each taxon gives an ordinary tree. The result has the splits of all such trees, and the ' +
    'weight of each is its mean length over all choices of copies, counting 0 where it is absent. So the distance ' +
    'between two taxa in the network is the mean distance between their copies in the tree. An edge without a ' +
    'length counts as 1. SplitsTree4’s manual does not define its method, so its weights may differ. An edge with k ' +
    `taxa on both sides gives 2^k splits, and the limit for their sum is ${formatCount(MOST_MULTI_LABELLED_SPLITS)}.`,
  inputs: { trees: { accepts: ['trees'] } },
  output: 'splits',
  params: {
    Which: integer({
      label: 'Tree',
      help: 'The number of the tree to use.',
      default: 1,
      min: 1,
      control: 'tree-stepper',
    }),
  },
  describe: ({ Which }) =>
    `Multi-labelled tree ${Which} was turned into the splits of all trees that keep one copy of each taxon, ` +
    'weighted by their mean length over those trees',
  load: () => import('../../core/tools/multi-labelled'),
  run({ trees: { trees, taxa } }, { Which }, task, code) {
    if (Which > trees.length) throw new InputError(`There is no tree ${Which} among ${countOf(trees.length, 'tree')}.`);
    return code.splitsOfMultiLabelledTree(trees[Which - 1], taxa, task);
  },
});

export const MatchTraits = defineMethod({
  id: 'match-traits',
  name: 'MatchTraits',
  keywords: ['metadata'],
  group: 'Tools',
  help: 'Matches a table of traits to the taxa of your data, and lists the names that are in only one of the two.',
  details:
    'The result has the taxa of the data, in their order, with empty values for those without a row. An exact name ' +
    'wins. Failing that, an underscore equals a blank. Case is ignored only if no name matches otherwise. The names of the data also settle ' +
    'which column holds the names, and whether the first row is a header, unless the Traits node says so.',
  inputs: {
    traits: { accepts: ['traits'] },
    data: { accepts: BLOCKS.map(({ id }) => id), alsoAccepts: () => true, role: 'observer', takesWhole: true },
  },
  output: 'traits',
  params: {},
  describe: () => 'Traits were matched to the taxa by name',
  load: () => import('./tools.code'),
  run({ traits, data }, _, task, code) {
    const reread = code.rereadTraits(traits, data.taxa, task);
    return { ...code.matchTraits(reread ?? traits, data.taxa, task), ...(reread && { reread: true }) };
  },
});

export const Noalign = defineMethod({
  id: 'noalign',
  name: 'Noalign',
  group: 'Tools',
  help: 'Adds gaps to the ends of sequences until all have one length. This is no alignment: use it only if they already line up.',
  details:
    'No site is moved, so the result is right only for sequences that start at the same site and have no indels.',
  inputs: { unaligned: { accepts: ['unaligned'] } },
  output: 'characters',
  params: {},
  describe: () => 'The sequences were padded with gaps to one length, without being aligned',
  load: () => import('../../core/tools/pad-sequences'),
  run: ({ unaligned }, _, task, code) => code.padSequences(unaligned, task),
});
