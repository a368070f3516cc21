import type { Block } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import { MOST_RETICULATIONS } from '../../core/limits';
import { countOf } from '../../core/phrases';
import type { Citation } from '../../kit/citation';
import { defineMethod } from '../../kit/method';
import { decimal, flag, integer, names, type ValuesOf } from '../../kit/params';
import { rootedWhere } from '../layouts/root-words';

const HUSON_ET_AL_2005: Citation = {
  authors: ['Huson, D. H.', 'Klöpper, T.', 'Lockhart, P. J.', 'Steel, M. A.'],
  year: 2005,
  title: 'Reconstruction of reticulate networks from gene trees',
  source: 'Research in Computational Molecular Biology (RECOMB 2005)',
  kind: 'chapter',
  pages: '233–249',
};

const HUSON_KLOEPPER_2005: Citation = {
  authors: ['Huson, D. H.', 'Kloepper, T. H.'],
  year: 2005,
  title: 'Computing recombination networks from binary sequences',
  source: 'Bioinformatics',
  volume: '21 (Suppl. 2)',
  pages: 'ii159–ii165',
};

const showMutations = {
  label: 'Show mutations',
  help: 'Writes on each edge the sites that change there, and on each reticulate edge the sites that it passes on. It needs characters.',
};

const params = {
  Outgroup: names({
    of: 'taxa',
    label: 'Outgroup',
    help: 'The root goes on the branch to these taxa, which decides what can be a hybrid. With none, it stays where the data have it, or else goes near the midpoint.',
  }),
  Which: integer({
    label: 'Solution',
    help: 'Which to show, where several networks need equally few reticulations. A warning says how many there are.',
    default: 1,
    min: 1,
  }),
  MaxReticulationsPerTangle: integer({
    label: 'Most reticulations in a tangle',
    help: 'A tangle is a set of splits linked by conflicts. One that needs more reticulations stays a split network.',
    default: 4,
    min: 0,
    max: MOST_RETICULATIONS,
  }),
  MinSplitWeight: decimal({
    label: 'Least split weight',
    help: 'Leaves out the lighter splits, except those of single taxa. From characters, the weight is the number of sites.',
    default: 0,
    min: 0,
  }),
  ShowMutations: flag({ ...showMutations, default: false }),
  ShowSequences: flag({
    label: 'Show sequences',
    help: 'Writes the states of the two-state sites at every taxon and ancestor. It needs characters.',
    default: false,
  }),
  ShowSplits: flag({
    label: 'Show tangles as splits',
    help: 'Resolves nothing and draws every tangle as its split network, to show the conflict that the reticulations explain.',
    default: false,
  }),
  MaxAngle: integer({
    label: 'Spread',
    help: 'How many degrees the drawing opens to either side of the root. Fewer give longer branches, with more room for labels.',
    default: 20,
    min: 1,
    max: 90,
    control: 'slider',
  }),
};
export type ReticulateValues = ValuesOf<typeof params>;

/** SplitsTree4's `EqualAngle120` opens by 120 degrees in all. */
function spreadOf(layout: string): { MaxAngle: number } | undefined {
  const degrees = Number(/^equalangle(\d+)$/.exec(layout)?.[1]);
  return degrees > 0 ? { MaxAngle: Math.min(90, Math.ceil(degrees / 2)) } : undefined;
}

const common = {
  group: 'Networks',
  output: 'network',
  params,
  fixedOptions: {
    Method: { accepts: ['recomb2005', 'algorithmrecomb2005'], reason: 'RECOMB2005 is the only method.' },
    PercentOffset: { reason: 'The drawing is not to scale, so reticulate edges need no offset.' },
    Layout: {
      accepts: [],
      translate: spreadOf,
      drawingOnly: true,
      reason: 'EqualAngle60 to EqualAngle360 set MaxAngle. There is no rectangular drawing.',
    },
  },
} as const;

const characters = { accepts: ['characters'], optional: true } as const;
const GUIDE = 'See [Reticulate networks](reticulate.md).';

function describe(network: string, source: string, values: ReticulateValues, result?: Block): string {
  const { Outgroup, Which, MaxReticulationsPerTangle, MinSplitWeight, ShowSplits } = values;
  const data = `${source}${MinSplitWeight > 0 ? `, without splits of weight below ${MinSplitWeight},` : ''}`;
  const root = rootedWhere(Outgroup, 'near the midpoint', result) || 'at the existing root';
  if (ShowSplits) return `The conflicts among ${data} were drawn as a split network rooted ${root}`;
  return (
    `A ${network} network was computed from ${data} and rooted ${root}, with at most ` +
    `${countOf(MaxReticulationsPerTangle, 'reticulation')} in each tangle${Which > 1 ? ` (solution ${Which})` : ''}`
  );
}

export const reticulateNetworkMethod = defineMethod({
  ...common,
  id: 'reticulate-network',
  name: 'ReticulateNetwork',
  help: 'Explains conflicting splits by as few reticulations as it can, and draws them as a rooted network. It suits a few strong conflicts, not noise.',
  details:
    'Each split is displayed by a tree within the network. Each tangle gets the fewest reticulations that have two parents ' +
    'each and do not descend from one another. One that needs more than the limit stays a split network, with a warning. ' +
    'Characters stand for the splits of their complete two-state sites, and trees for all of theirs. ' +
    `The drawing is not to scale. ${GUIDE}`,
  citations: [HUSON_ET_AL_2005],
  inputs: { data: { accepts: ['splits', 'characters', 'trees'] }, characters },
  describe: (values, result) => describe('reticulate', 'the splits', values, result),
  load: () => import('./reticulate.code'),
  run: ({ data, characters }, values, task, code) => code.explainConflicts(data, characters, values, false, task),
});

export const hybridizationNetworkMethod = defineMethod({
  ...common,
  id: 'hybridization-network',
  name: 'HybridizationNetwork',
  keywords: ['hybrid', 'hybridisation'],
  help: 'Explains the conflicts among gene trees by as few hybridizations as it can. For noisy trees, put a ConsensusNetwork before it.',
  details:
    'ReticulateNetwork for gene trees or their splits. Trees stand for all their splits, with mean branch lengths as ' +
    'weights, and the root that most of them have. Partial trees need a SuperNetwork first. The network displays every ' +
    `split, but not always every tree as a whole. ${GUIDE}`,
  citations: [HUSON_ET_AL_2005],
  inputs: { data: { accepts: ['splits', 'trees'] }, characters },
  describe: (values, result) => describe('hybridization', 'the splits of the trees', values, result),
  load: () => import('./reticulate.code'),
  run({ data, characters }, values, task, code) {
    // The default chain takes one tree, which would pass for a finding that there are no hybrids.
    if (data.type === 'splits' && code.isCompatible(data)) {
      task.warn(
        'These splits are those of one tree, so they can show no hybrid. ConsensusNetwork gives those of many trees.',
      );
    }
    return code.explainConflicts(data, characters, values, false, task);
  },
});

export const recombinationNetworkMethod = defineMethod({
  ...common,
  id: 'recombination-network',
  name: 'RecombinationNetwork',
  keywords: ['recombination'],
  help: 'Explains binary or DNA sequences by one mutation at each site and as few recombinations as it can, and shows where they cross over.',
  details:
    'ReticulateNetwork on the complete sites with exactly two states. Solutions with fewer crossovers come first, and a ' +
    'recombinant that needs more than one is named in a warning. Given splits as well as characters, it uses only the ' +
    `sites whose splits are among them. ${GUIDE}`,
  citations: [HUSON_KLOEPPER_2005],
  inputs: { data: { accepts: ['splits', 'characters'] }, characters },
  params: { ...params, ShowMutations: flag({ ...showMutations, default: true }) },
  describe: (values, result) => describe('recombination', 'the complete two-state sites', values, result),
  load: () => import('./reticulate.code'),
  run({ data, characters }, values, task, code) {
    if (data.type === 'splits' && !characters) {
      throw new InputError('RecombinationNetwork needs the characters that these splits come from.', {
        remedies: [{ label: 'Use ReticulateNetwork', action: 'replace', method: 'ReticulateNetwork' }],
      });
    }
    return code.explainConflicts(data, characters, values, true, task);
  },
});
