import { InputError } from '../../core/errors';
import { MAX_SPECTRAL_TAXA, MAX_SPECTRAL_SPLITS } from '../../core/limits';
import { splitsPerTaxon } from '../../core/memory';
import { formatCount } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { decimal, flag, type Param } from '../../kit/params';
import { BANDELT_DRESS_1992 } from '../trees/citations';

const common = {
  group: 'Splits',
  drawsFromPreviews: true,
  inputs: { characters: { accepts: ['characters'] } },
  output: 'splits',
} as const;

const BY_SITE = `A split's weight is the summed weight of its sites. Sites with a gap, a missing or an ambiguous state are skipped, and
counted in a warning. Time grows as taxa · sites.`;

const minWeight = decimal({
  label: 'Least number of sites',
  help: 'Leave out the splits that fewer sites support.',
  min: 0,
  default: 0,
});

function addAllTrivial(byDefault: boolean): Param<boolean> {
  const help = 'Give each taxon that has no edge of its own one of length 1, so that no two taxa share a node.';
  return flag({ label: 'Add all trivial splits', help, default: byDefault });
}

const UseRYAlphabet = flag({
  label: 'Purines and pyrimidines',
  help: 'Read A and G as one state, and C and T as the other.',
  default: false,
});

const LabelEdges = flag({
  label: 'Label with sites',
  help: 'Label each split with the positions of its sites.',
  default: false,
});

function describeSelection(least: number, addsTrivial: boolean): string {
  const kept = least > 0 ? `; splits of weight below ${least} were left out` : '';
  return `${kept}${addsTrivial ? '; absent trivial splits were added with weight 1' : ''}`;
}

export const binary2SplitsMethod = defineMethod({
  ...common,
  id: 'binary-2-splits',
  name: 'Binary2Splits',
  help: 'Turns each two-state character into the split between its states.',
  details: `Characters with more than two states are skipped. ${BY_SITE}`,
  params: { MinSplitWeight: minWeight, AddAllTrivial: addAllTrivial(true) },
  describe: ({ MinSplitWeight, AddAllTrivial }) =>
    `Each complete binary character was taken as a split${describeSelection(MinSplitWeight, AddAllTrivial)}`,
  memory: ({ AddAllTrivial }) => (AddAllTrivial ? splitsPerTaxon(1) : undefined),
  load: () => import('./characters.code'),
  run({ characters }, { MinSplitWeight, AddAllTrivial }, context, code) {
    code.requireDatatype(characters, ['standard', 'snp'], 'Binary2Splits', 'MedianNetwork');
    const options = { minWeight: MinSplitWeight, addAllTrivial: AddAllTrivial };
    return code.siteSplits(characters, { ...options, recoding: code.AS_THEY_ARE, multistate: 'skip' }, context);
  },
});

export const dna2SplitsMethod = defineMethod({
  ...common,
  id: 'dna-2-splits',
  name: 'DNA2Splits',
  help: 'Turns each variable DNA site into a split: its commonest base against all others.',
  details: `Of equally common bases, the first in the order A, C, G, T is taken. ${BY_SITE}`,
  params: { MinSplitWeight: minWeight, AddAllTrivial: addAllTrivial(true), UseRYAlphabet, LabelEdges },
  describe: ({ MinSplitWeight, AddAllTrivial, UseRYAlphabet }) =>
    `Each complete variable site was taken as a split of ${UseRYAlphabet ? 'purines against pyrimidines' : 'its commonest base against all others'}${describeSelection(MinSplitWeight, AddAllTrivial)}`,
  memory: ({ AddAllTrivial }) => (AddAllTrivial ? splitsPerTaxon(1) : undefined),
  load: () => import('./characters.code'),
  run({ characters }, { MinSplitWeight, AddAllTrivial, UseRYAlphabet, LabelEdges }, context, code) {
    code.requireDatatype(characters, code.NUCLEOTIDES, 'DNA2Splits', 'MedianNetwork');
    const options = { minWeight: MinSplitWeight, addAllTrivial: AddAllTrivial, label: LabelEdges };
    const recoding = UseRYAlphabet ? code.AG_VS_CT : code.AS_THEY_ARE;
    return code.siteSplits(characters, { ...options, recoding, multistate: 'majority' }, context);
  },
});

export const rySplitsMethod = defineMethod({
  ...common,
  id: 'ry-splits',
  name: 'RYSplits',
  help: 'Turns each DNA site into the split between purines (A, G) and pyrimidines (C, T), so that only transversions count.',
  details: `The codes R and Y are not ambiguous here. ${BY_SITE}`,
  params: {},
  describe: () => 'Each complete site was taken as a split of purines against pyrimidines',
  load: () => import('./characters.code'),
  run({ characters }, _, context, code) {
    code.requireDatatype(characters, code.NUCLEOTIDES, 'RYSplits', 'MedianNetwork');
    return code.siteSplits(
      characters,
      { recoding: code.AG_VS_CT, multistate: 'skip', minWeight: 0, addAllTrivial: false },
      context,
    );
  },
});

export const medianNetworkMethod = defineMethod({
  ...common,
  id: 'median-network',
  name: 'MedianNetwork',
  help: 'The splits of the sites with exactly two states. Drawn in full, they form the median network, which holds all most parsimonious trees. It suits closely related haplotypes.',
  details: `The network is not reduced; a filter on its dimension or weights makes it less than the full median network. With relaxed
support, a site with three or more states also counts for each split of the two-state sites that has exactly the taxa of
one of those states on a side. In SplitsTree4's files and commands, \`AddAllTrivial\` is on unless it is turned off. ${BY_SITE}`,
  citations: [
    {
      authors: ['Bandelt, H.-J.', 'Forster, P.', 'Sykes, B. C.', 'Richards, M. B.'],
      year: 1995,
      title: 'Mitochondrial portraits of human populations using median networks',
      source: 'Genetics',
      volume: '141',
      pages: '743–753',
    },
  ],
  params: {
    MinimalSupport: { ...minWeight, aliases: ['MinimumSupport'] },
    AddAllTrivial: addAllTrivial(false),
    UseRYAlphabet,
    UseRelaxedSupport: flag({
      label: 'Relaxed support',
      help: 'Let a site with more than two states support a split if it is constant on one side, with a state that the other side lacks.',
      default: false,
    }),
    LabelEdges,
  },
  oldDefaults: { AddAllTrivial: true },
  describe: ({ MinimalSupport, AddAllTrivial, UseRYAlphabet, UseRelaxedSupport }) =>
    `The splits of a median network were taken from the complete two-state sites${UseRYAlphabet ? ' after recoding as purines and pyrimidines' : ''}${UseRelaxedSupport ? ', with support also from sites of more states if one state marked a side exactly' : ''}${describeSelection(MinimalSupport, AddAllTrivial)}`,
  memory: ({ AddAllTrivial }) => (AddAllTrivial ? splitsPerTaxon(1) : undefined),
  load: () => import('./characters.code'),
  run({ characters }, values, context, code) {
    if (values.UseRYAlphabet && !code.NUCLEOTIDES.includes(characters.datatype)) {
      throw new InputError('UseRYAlphabet needs DNA or RNA.', {
        remedies: [{ label: 'Use the states as they are', action: 'set', params: { UseRYAlphabet: false } }],
      });
    }
    if (values.UseRYAlphabet && values.UseRelaxedSupport) {
      throw new InputError(
        'UseRelaxedSupport concerns sites with three or more states, and UseRYAlphabet leaves none.',
        {
          remedies: [{ label: 'Turn off relaxed support', action: 'set', params: { UseRelaxedSupport: false } }],
        },
      );
    }
    return code.siteSplits(
      characters,
      {
        recoding: values.UseRYAlphabet ? code.AG_VS_CT : code.AS_THEY_ARE,
        multistate: values.UseRelaxedSupport ? 'support' : 'skip',
        minWeight: values.MinimalSupport,
        addAllTrivial: values.AddAllTrivial,
        label: values.LabelEdges,
      },
      context,
    );
  },
});

function parsimonyDetails(rival: string): string {
  return `A site supports ab|cd if a and b have one state, and c and d another; a may be b, and c may be d. A quartet's index is
its support less that of the ${rival} of the two other pairings, and a split's weight is the least index of its quartets.
Each quartet skips the sites where one of its taxa has a gap, a missing or an ambiguous state, with a warning. Time grows
as taxa⁴ · splits · variable sites / 32 at worst, so it suits up to about 150 taxa.`;
}

export const parsimonySplitsMethod = defineMethod({
  ...common,
  id: 'parsimony-splits',
  name: 'ParsimonySplits',
  aliases: ['PSplits'],
  help: 'Split decomposition straight from the sites: keeps a split if no four taxa make it the least parsimonious of their three trees.',
  details: `${parsimonyDetails('weaker')} The splits are weakly compatible.`,
  citations: [BANDELT_DRESS_1992],
  params: {},
  describe: () => 'Parsimony splits were computed from the characters',
  load: () => import('../../core/splits/from-characters/parsimony-splits'),
  run: ({ characters }, _, context, code) => code.parsimonySplits(characters, { tree: false }, context),
});

export const pTreeSplitsMethod = defineMethod({
  ...common,
  id: 'p-tree-splits',
  name: 'PTreeSplits',
  aliases: ['PTree'],
  help: 'A cautious tree straight from the sites: keeps a split only if it is the most parsimonious for every four taxa that it divides.',
  details: `${parsimonyDetails('stronger')} The splits are compatible.`,
  citations: [BANDELT_DRESS_1992],
  circular: true,
  params: {},
  describe: () => 'The parsimony splits tree was computed from the characters',
  load: () => import('../../core/splits/from-characters/parsimony-splits'),
  run: ({ characters }, _, context, code) => code.parsimonySplits(characters, { tree: true }, context),
});

function spectrumWeight(first: string, second: string): Param<number> {
  const help = `How much the changes between ${first} and ${second} count, in DNA and RNA.`;
  return decimal({ label: `Weight of ${first} against ${second}`, help, min: 0, default: 1 });
}

export const spectralSplitsMethod = defineMethod({
  ...common,
  id: 'spectral-splits',
  name: 'SpectralSplits',
  aliases: ['Hadamard'],
  help: `Weighs every possible split by its sites, corrected for repeated changes. It needs long sequences, and at most ${MAX_SPECTRAL_TAXA} taxa.`,
  details: `Two-state characters get the Hadamard conjugation of the symmetric two-state model. DNA is read in the three ways that pair
its bases, and a split's weight is half the weighted sum of the three spectra: at weights of 1, its substitutions per site under
Kimura's three-substitution-type model. Keep the constant sites in. Sites with a gap, a missing or an ambiguous state are
skipped, with a warning. Time and memory double with each taxon. It stops at ${MAX_SPECTRAL_TAXA} taxa, at
${formatCount(MAX_SPECTRAL_SPLITS)} splits above the threshold, and where the correction needs the logarithm of a number that is not positive.`,
  citations: [
    {
      authors: ['Hendy, M. D.', 'Penny, D.'],
      year: 1993,
      title: 'Spectral analysis of phylogenetic data',
      source: 'Journal of Classification',
      volume: '10',
      pages: '5–24',
    },
  ],
  params: {
    Threshold: decimal({
      label: 'Threshold',
      help: 'Keep the splits of greater weight, in changes per site.',
      min: 0,
      default: 0,
    }),
    Weight_ATvsGC: spectrumWeight('A/T', 'G/C'),
    Weight_AGvsCT: spectrumWeight('A/G', 'C/T'),
    Weight_ACvsGT: spectrumWeight('A/C', 'G/T'),
  },
  fixedOptions: {
    Method: { accepts: ['kimuraspectra'], reason: 'KimuraSpectra is the only method of spectral analysis.' },
  },
  describe({ Threshold, Weight_ATvsGC, Weight_AGvsCT, Weight_ACvsGT }) {
    const weights = [Weight_ATvsGC, Weight_AGvsCT, Weight_ACvsGT];
    const weighting = weights.some((weight) => weight !== 1)
      ? `, with the AT|GC, AG|CT and AC|GT spectra weighted ${weights.join(':')}`
      : '';
    return `Splits of weight above ${Threshold} were computed by spectral analysis (Hadamard conjugation)${weighting}`;
  },
  load: () => import('../../core/splits/from-characters/spectral-splits'),
  run({ characters }, values, context, code) {
    const weights = { ATvsGC: values.Weight_ATvsGC, AGvsCT: values.Weight_AGvsCT, ACvsGT: values.Weight_ACvsGT };
    return code.spectralSplits(characters, { threshold: values.Threshold, weights }, context);
  },
});
