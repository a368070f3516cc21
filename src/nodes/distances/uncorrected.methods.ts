import { AMBIGUITY_RULES } from '../../core/choices';
import type { Comparing } from '../../core/distances/uncorrected';
import { defineDistance } from '../../kit/distance';
import type { Method } from '../../kit/method';
import { choice, flag, type ValuesOf } from '../../kit/params';
import { SATURATED_STAND_IN, STAND_INS } from './stand-ins';

const comparingParams = {
  HandleAmbiguousStates: choice({
    label: 'Ambiguous states',
    help: 'Ignore treats codes such as R and Y as missing. AverageStates averages over what they may stand for. MatchStates counts the share of their states that the other sequence lacks.',
    options: AMBIGUITY_RULES,
    optionAliases: { Average: 'AverageStates', Match: 'MatchStates' },
    default: 'Ignore',
  }),
  ignoregaps: flag({
    label: 'Ignore gaps',
    help: 'Leave out, for each pair, the sites where either has a gap. If off, a gap is one more state.',
    default: true,
  }),
};

type ComparingValues = ValuesOf<typeof comparingParams>;

function comparing({ HandleAmbiguousStates, ignoregaps }: ComparingValues): Comparing {
  return { ambiguity: HandleAmbiguousStates, gapIsState: !ignoregaps };
}

function describeComparing({ HandleAmbiguousStates, ignoregaps }: ComparingValues): string {
  const ambiguous = {
    Ignore: 'treated as missing',
    AverageStates: 'averaged over their resolutions',
    MatchStates: 'scored by their share of unmatched states',
  }[HandleAmbiguousStates];
  return `with pairwise deletion of missing data${ignoregaps ? ' and gaps' : ' and with gaps as a further state'}; ambiguous states were ${ambiguous}`;
}

const DETAILS = `A pair is compared at the sites where both have a state, each site counting by its weight.
For two ambiguous cells with the state sets A and B, AverageStates counts 1 − |A ∩ B| / (|A| · |B|), or 0 if A = B, and
MatchStates counts 1 − 2 |A ∩ B| / (|A| + |B|). N and X are always missing. Ignore warns if it drops any heterozygote of
SNP data, or more than 1 % of other cells. With \`ignoregaps\` off, two gaps match. ${STAND_INS}
Time grows as taxa² · sites / 32.`;

function observedDistance(
  id: string,
  name: string,
  help: string,
  aliases: readonly string[],
  offered: Pick<Method, 'usual' | 'usualFor'> = {},
): Method {
  return defineDistance({
    id,
    name,
    commandName: name === 'UncorrectedP' ? 'Uncorrected_P' : name,
    aliases,
    ...offered,
    help,
    details: DETAILS,
    params: {
      ...comparingParams,
      Normalize: flag({
        label: 'As a proportion',
        help: 'Divide by the number of sites compared. If off, the distance is the number of differences.',
        default: true,
      }),
    },
    describe: (values) =>
      `Distances were computed as the ${values.Normalize ? 'proportion of differing sites (uncorrected p-distances)' : 'number of differing sites'}, ${describeComparing(values)}`,
    load: () => import('../../core/distances/uncorrected'),
    pairs: ({ characters }, values, context, code) =>
      code.uncorrectedP(characters, { ...comparing(values), normalize: values.Normalize }, context),
  });
}

export const uncorrectedPMethod = observedDistance(
  'uncorrected-p',
  'UncorrectedP',
  'The proportion of sites at which two sequences differ. It assumes no model, and suits any kind of characters.',
  ['PDistance'],
  { usual: 1, usualFor: ['dna', 'rna', 'protein', 'standard'] },
);

export const hammingMethod = observedDistance(
  'hamming',
  'Hamming',
  'The proportion or number of characters in which two taxa differ. It is the same as UncorrectedP.',
  [],
);

export const logHammingMethod = defineDistance({
  id: 'log-hamming',
  name: 'LogHamming',
  aliases: ['Poisson'],
  help: 'The proportion p of differing sites, corrected for repeated changes as −ln(1 − p). It suits characters with many states, such as proteins.',
  details: `Sites are compared as in UncorrectedP. A pair that differs at every site is saturated: ${SATURATED_STAND_IN}.`,
  params: comparingParams,
  describe: (values) =>
    `Distances were computed as −ln(1 − p) from the proportion p of differing sites, ${describeComparing(values)}`,
  load: () => import('../../core/distances/uncorrected'),
  pairs: ({ characters }, values, context, code) => code.logHamming(characters, comparing(values), context),
});
