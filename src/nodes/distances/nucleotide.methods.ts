import type { NucleotideModelName } from '../../core/distances/models/nucleotide-models';
import type { Citation } from '../../kit/citation';
import { defineDistance } from '../../kit/distance';
import type { Method } from '../../kit/method';
import type { Params } from '../../kit/params';
import {
  describeNucleotideModel,
  frequencyParams,
  likelihoodParams,
  nucleotideOptions,
  ratioParams,
} from './nucleotide-options';
import { MODEL_DETAILS, siteRateParams } from './site-rates';

const { TRatio, AC_vs_ATRatio, AG_vs_CTRatio } = ratioParams;

interface ModelDeclaration<Declared extends Params> extends Pick<
  Method,
  'keywords' | 'nearestTo' | 'usual' | 'usualFor'
> {
  readonly id: string;
  readonly name: NucleotideModelName;
  /** In a sentence: "under the … model". */
  readonly title: string;
  readonly aliases?: readonly string[];
  readonly help: string;
  readonly params: Declared;
  readonly citation: Citation;
}

function defineModel<Declared extends Params>({
  title,
  params,
  citation,
  ...identity
}: ModelDeclaration<Declared>): Method & { readonly params: Declared } {
  const hasFrequencies = 'BaseFreq' in params;
  const frequencies = hasFrequencies ? 'Base frequencies are those of the whole alignment, unless given. ' : '';
  return defineDistance({
    ...identity,
    details: `${frequencies}${MODEL_DETAILS} Time grows as taxa² · sites / 32.`,
    citations: [citation],
    params: { ...siteRateParams, ...params },
    fixedOptions: {
      ...(hasFrequencies && {
        Normalize: { reason: 'Base frequencies are always scaled to sum to 1, as SplitsTree4 scales them.' },
      }),
      // SplitsTree4 saves these defaults with every model.
      ...(!hasFrequencies && {
        BaseFreq: { accepts: ['4 0.25 0.25 0.25 0.25'], reason: `${title} has equal base frequencies.` },
      }),
      ...(!('TRatio' in params) && {
        TRatio: { accepts: ['2'], reason: `${title} has no such ratio, so the value is not used.` },
      }),
      ...(!('Maximum_Likelihood' in params) && {
        Maximum_Likelihood: { accepts: ['true'], reason: `${title} has no closed formula.` },
      }),
    },
    describe: (values) => describeNucleotideModel(title, values),
    load: () => import('../../core/distances/nucleotide'),
    pairs: ({ characters }, values, context, code) =>
      code.nucleotideDistances(characters, nucleotideOptions(identity.name, values, context), context),
  });
}

export const jukesCantorMethod = defineModel({
  id: 'jukes-cantor',
  name: 'JukesCantor',
  keywords: ['substitution model'],
  title: 'Jukes–Cantor',
  aliases: ['JC', 'JC69'],
  help: 'Corrects DNA distances for repeated substitutions, taking all bases and all changes to be equally likely.',
  params: likelihoodParams,
  citation: {
    authors: ['Jukes, T. H.', 'Cantor, C. R.'],
    year: 1969,
    title: 'Evolution of protein molecules',
    source: 'Mammalian Protein Metabolism',
    kind: 'chapter',
    volume: '3',
    pages: '21–132',
  },
});

export const k2pMethod = defineModel({
  id: 'k2p',
  name: 'K2P',
  keywords: ['substitution model'],
  usual: 3,
  usualFor: ['dna', 'rna'],
  title: 'Kimura two-parameter',
  aliases: ['K80', 'Kimura2P'],
  help: 'Corrects DNA distances with one rate for transitions and one for transversions. It is usual in DNA barcoding.',
  params: { ...likelihoodParams, TRatio },
  citation: {
    authors: ['Kimura, M.'],
    year: 1980,
    title:
      'A simple method for estimating evolutionary rates of base substitutions through comparative studies of nucleotide sequences',
    source: 'Journal of Molecular Evolution',
    volume: '16',
    pages: '111–120',
  },
});

export const k3stMethod = defineModel({
  id: 'k3st',
  name: 'K3ST',
  title: 'Kimura three-substitution-type',
  aliases: ['K81', 'K3P'],
  help: 'Corrects DNA distances with one rate for transitions and two for transversions.',
  params: { ...likelihoodParams, TRatio, AC_vs_ATRatio },
  citation: {
    authors: ['Kimura, M.'],
    year: 1981,
    title: 'Estimation of evolutionary distances between homologous nucleotide sequences',
    source: 'Proceedings of the National Academy of Sciences USA',
    volume: '78',
    pages: '454–458',
  },
});

export const f81Method = defineModel({
  id: 'f81',
  name: 'F81',
  title: 'F81',
  help: 'Corrects DNA distances for repeated substitutions, allowing for unequal base frequencies.',
  params: { ...likelihoodParams, ...frequencyParams },
  citation: {
    authors: ['Felsenstein, J.'],
    year: 1981,
    title: 'Evolutionary trees from DNA sequences: a maximum likelihood approach',
    source: 'Journal of Molecular Evolution',
    volume: '17',
    pages: '368–376',
  },
});

export const f84Method = defineModel({
  id: 'f84',
  name: 'F84',
  title: 'F84',
  help: 'Corrects DNA distances for unequal base frequencies and an excess of transitions.',
  params: { ...likelihoodParams, TRatio, ...frequencyParams },
  citation: {
    authors: ['Felsenstein, J.', 'Churchill, G. A.'],
    year: 1996,
    title: 'A hidden Markov model approach to variation among sites in rate of evolution',
    source: 'Molecular Biology and Evolution',
    volume: '13',
    pages: '93–104',
  },
});

export const hky85Method = defineModel({
  id: 'hky85',
  name: 'HKY85',
  title: 'HKY85',
  aliases: ['HKY'],
  help: 'Maximum-likelihood DNA distances with unequal base frequencies, at a given ratio of transitions to transversions.',
  params: {
    TRatio: { ...TRatio, help: 'The expected transitions for each transversion. 0 stands for 2.', default: 2 },
    ...frequencyParams,
  },
  citation: {
    authors: ['Hasegawa, M.', 'Kishino, H.', 'Yano, T.'],
    year: 1985,
    title: 'Dating of the human-ape splitting by a molecular clock of mitochondrial DNA',
    source: 'Journal of Molecular Evolution',
    volume: '22',
    pages: '160–174',
  },
});

export const tn93Method = defineModel({
  id: 'tn93',
  name: 'TN93',
  keywords: ['substitution model'],
  nearestTo: { GTR: 'It has three rates of substitution, where GTR has six.' },
  title: 'Tamura–Nei',
  aliases: ['TamuraNei'],
  help: 'Corrects DNA distances for unequal base frequencies, with separate rates for A–G changes, C–T changes and transversions.',
  params: { ...likelihoodParams, TRatio, AG_vs_CTRatio, ...frequencyParams },
  citation: {
    authors: ['Tamura, K.', 'Nei, M.'],
    year: 1993,
    title:
      'Estimation of the number of nucleotide substitutions in the control region of mitochondrial DNA in humans and chimpanzees',
    source: 'Molecular Biology and Evolution',
    volume: '10',
    pages: '512–526',
  },
});
