import { defineDistance } from '../../kit/distance';
import { flag } from '../../kit/params';
import { siteRateParams } from './site-rates';
import { SATURATED_STAND_IN, STAND_INS } from './stand-ins';

export const logDetMethod = defineDistance({
  id: 'log-det',
  name: 'LogDet',
  keywords: ['base composition', 'GC content'],
  help: 'A distance that stays true to the tree when base composition differs between lineages. It needs long sequences.',
  details: `With F the table of a pair's states, and Πx and Πy the diagonal matrices of its margins, the distance is
−(1 − Σπ²) / (r − 1) · ln(det F / √(det Πx · det Πy)), where π is the pair's mean composition and r the number of states
that the pair has. If the determinant is not positive, as when a state occurs in only one of the two, the pair is
saturated: ${SATURATED_STAND_IN}. Imputing spreads each site where only one has an
unambiguous state over that state's row or column of F, in proportion. \`PInvar\` takes that share of π off the diagonal
of F first, and the distance is per site, invariable ones included. ${STAND_INS}`,
  citations: [
    {
      authors: ['Steel, M.'],
      year: 1994,
      title: 'Recovering a tree from the leaf colourations it generates under a Markov model',
      source: 'Applied Mathematics Letters',
      volume: '7',
      pages: '19–23',
    },
    {
      authors: ['Tamura, K.', 'Kumar, S.'],
      year: 2002,
      title: 'Evolutionary distance estimation under heterogeneous substitution pattern among lineages',
      source: 'Molecular Biology and Evolution',
      volume: '19',
      pages: '1727–1736',
    },
  ],
  params: {
    Impute_Gaps: flag({
      label: 'Impute gaps',
      help: 'Where one sequence has a gap or an unknown state, infer it from the other sites of the pair. If off, the site is left out.',
      default: false,
    }),
    PInvar: siteRateParams.PInvar,
  },
  describe: ({ Impute_Gaps, PInvar }) =>
    `LogDet distances were computed, with ${PInvar > 0 ? `a proportion of ${PInvar} invariable sites and ` : ''}${Impute_Gaps ? 'proportional imputation' : 'pairwise deletion'} of gaps and ambiguous states`,
  load: () => import('../../core/distances/log-det'),
  pairs: ({ characters }, { Impute_Gaps, PInvar }, context, code) =>
    code.logDet(characters, { imputeGaps: Impute_Gaps, invariable: PInvar }, context),
});
