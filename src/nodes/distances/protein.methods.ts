import { readRateMatrix } from '../../core/formats/paml-matrix';
import { matrices } from '../../core/memory';
import { listNames } from '../../core/phrases';
import { citeShort, type Citation } from '../../kit/citation';
import { defineDistance } from '../../kit/distance';
import { choice, flag, numbers } from '../../kit/params';
import { describeSiteRates, MODEL_DETAILS, siteRateParams, siteRatesOf } from './site-rates';

const SOURCES = {
  cpREV45: {
    authors: ['Adachi, J.', 'Waddell, P. J.', 'Martin, W.', 'Hasegawa, M.'],
    year: 2000,
    title: 'Plastid genome phylogeny and a model of amino acid substitution for proteins encoded by chloroplast DNA',
    source: 'Journal of Molecular Evolution',
    volume: '50',
    pages: '348–358',
  },
  Dayhoff: {
    authors: ['Dayhoff, M. O.', 'Schwartz, R. M.', 'Orcutt, B. C.'],
    year: 1978,
    title: 'A model of evolutionary change in proteins',
    source: 'Atlas of Protein Sequence and Structure',
    kind: 'chapter',
    volume: '5, supplement 3',
    pages: '345–352',
  },
  JTT: {
    authors: ['Jones, D. T.', 'Taylor, W. R.', 'Thornton, J. M.'],
    year: 1992,
    title: 'The rapid generation of mutation data matrices from protein sequences',
    source: 'Computer Applications in the Biosciences',
    volume: '8',
    pages: '275–282',
  },
  LG: {
    authors: ['Le, S. Q.', 'Gascuel, O.'],
    year: 2008,
    title: 'An improved general amino acid replacement matrix',
    source: 'Molecular Biology and Evolution',
    volume: '25',
    pages: '1307–1320',
  },
  mtMAM: {
    authors: ['Yang, Z.', 'Nielsen, R.', 'Hasegawa, M.'],
    year: 1998,
    title: 'Models of amino acid substitution and applications to mitochondrial protein evolution',
    source: 'Molecular Biology and Evolution',
    volume: '15',
    pages: '1600–1611',
  },
  mtREV24: {
    authors: ['Adachi, J.', 'Hasegawa, M.'],
    year: 1996,
    title: 'Model of amino acid substitution in proteins encoded by mitochondrial DNA',
    source: 'Journal of Molecular Evolution',
    volume: '42',
    pages: '459–468',
  },
  pmb: {
    authors: ['Veerassamy, S.', 'Smith, A.', 'Tillier, E. R. M.'],
    year: 2003,
    title: 'A transition probability model for amino acid substitutions from blocks',
    source: 'Journal of Computational Biology',
    volume: '10',
    pages: '997–1010',
  },
  WAG: {
    authors: ['Whelan, S.', 'Goldman, N.'],
    year: 2001,
    title:
      'A general empirical model of protein evolution derived from multiple protein families using a maximum-likelihood approach',
    source: 'Molecular Biology and Evolution',
    volume: '18',
    pages: '691–699',
  },
} satisfies Record<string, Citation>;

const MODELS = Object.keys(SOURCES) as (keyof typeof SOURCES)[];
/** The models without a paper, as a methods paragraph names them. */
const UNCITED: Readonly<Record<string, string>> = {
  Rhodopsin: "B. Chang's model for vertebrate rhodopsins, as distributed with SplitsTree4",
  Custom: 'a user-supplied rate matrix',
};

export const proteinMlDistMethod = defineDistance({
  id: 'protein-ml-dist',
  name: 'ProteinMLdist',
  keywords: ['amino acid'],
  usual: 2,
  usualFor: ['protein'],
  aliases: ['ProteinML'],
  help: 'Maximum-likelihood distances between protein sequences, under a published model of amino-acid replacement.',
  details: `The models are ${listNames(
    MODELS.map((model) => `${model} (${citeShort(SOURCES[model])})`),
    Infinity,
  )}, each with its own
amino-acid frequencies. The figures are as PAML distributes them, and for pmb as IQ-TREE does. Rhodopsin has
B. Chang's estimates from 54 vertebrate rhodopsins. Its figures are those of SplitsTree4, which credits PAML 3.13d; no
paper on them was found. Custom takes \`RateMatrix\`, as in \`--step "ProteinMLdist Model=Custom RateMatrix=mine.dat"\`: the
lower triangle of 190 exchangeabilities and then 20 frequencies, in the order ARNDCQEGHILKMFPSTWYV. Any text after them is
ignored, and rates are scaled to one replacement per site. The analysis keeps the numbers, so it needs the file only once.
${MODEL_DETAILS} A variance is the inverse of the observed information; identical sequences get 1 / sites², and
stand-ins the largest other variance. Time grows as taxa² · sites.`,
  citations: Object.values(SOURCES),
  cite: ({ Model }) => (Model === 'Rhodopsin' || Model === 'Custom' ? [] : [SOURCES[Model]]),
  params: {
    Model: choice({
      label: 'Model',
      help: 'LG, WAG, JTT, Dayhoff and pmb are for proteins in general, mtREV24 and mtMAM for mitochondria, cpREV45 for chloroplasts, and Rhodopsin for that protein in vertebrates. Custom takes your own rate matrix.',
      options: [...MODELS, 'Rhodopsin', 'Custom'],
      optionAliases: { cpREV: 'cpREV45', mtREV: 'mtREV24' },
      default: 'JTT',
    }),
    RateMatrix: numbers({
      label: 'Rate matrix',
      help: "For the Custom model: a file in PAML's .dat format, or its 210 numbers.",
    }),
    ...siteRateParams,
    Estimate_variances: flag({
      label: 'Estimate variances',
      help: 'Give the variance of each distance too.',
      aliases: ['Estimate_Variance'],
      default: false,
    }),
  },
  fixedOptions: {
    UseGamma: { reason: 'Gamma alone decides, as in SplitsTree4.' },
    UsePInvar: { reason: 'PInvar alone decides, as in SplitsTree4.' },
  },
  fileReaders: { RateMatrix: readRateMatrix },
  describe: (values) =>
    `Distances${values.Estimate_variances ? ' and their variances' : ''} were estimated by maximum likelihood under ${UNCITED[values.Model] ?? `the ${values.Model} model`}, with ${listNames(describeSiteRates(values))}`,
  memory: ({ Estimate_variances }) => matrices(Estimate_variances ? 4 : 2),
  load: () => import('./protein.code'),
  pairs({ characters }, values, context, code) {
    const model = code.modelOf(values.Model, values.RateMatrix);
    const options = { ...siteRatesOf(values), model, variances: values.Estimate_variances };
    return code.proteinDistances(characters, options, context);
  },
});
