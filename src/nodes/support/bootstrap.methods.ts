import * as z from 'zod/mini';
import type { Member } from '../../core/blocks/series';
import { WEIGHT_MEANINGS, BOOTSTRAP_WEIGHTS, CONFIDENCE_WEIGHTS } from '../../core/choices';
import { countOf, toDigits } from '../../core/phrases';
import type { Sample } from '../../core/support/sample';
import type { Citation } from '../../kit/citation';
import { defineMethod } from '../../kit/method';
import { choice, decimal, flag, integer, stored, type Param } from '../../kit/params';
import { refitted, refuseUnrepeatable } from './repeated-steps';

const FELSENSTEIN_1985: Citation = {
  authors: ['Felsenstein, J.'],
  year: 1985,
  title: 'Confidence limits on phylogenies: an approach using the bootstrap',
  source: 'Evolution',
  volume: '39',
  pages: '783–791',
};

const HUSON_BRYANT_2006: Citation = {
  authors: ['Huson, D. H.', 'Bryant, D.'],
  year: 2006,
  title: 'Application of phylogenetic networks in evolutionary studies',
  source: 'Molecular Biology and Evolution',
  volume: '23',
  pages: '254–267',
};

const BERAN_1988: Citation = {
  authors: ['Beran, R.'],
  year: 1988,
  title: 'Balanced simultaneous confidence sets',
  source: 'Journal of the American Statistical Association',
  volume: '83',
  pages: '679–686',
};

const inputs = { splits: { accepts: ['splits', 'trees'] } } as const;

function leastSupport(help: string, share: number): Param<number> {
  return decimal({ label: 'Least support (%)', help, default: share, min: 0, max: 100, control: 'slider' });
}

const DRAWING = {
  Runs: integer({
    label: 'Replicates',
    help: 'How often to draw the sites. 100 give a first look, and 1,000 are usual in a paper.',
    aliases: ['Replicates', 'NumberOfReplicates'],
    default: 100,
    min: 1,
    max: 100_000,
  }),
  Seed: integer({
    label: 'Seed',
    help: 'The same seed draws the same replicates.',
    default: 1,
    min: 0,
    max: 2 ** 32 - 1,
  }),
  SiteWeights: choice({
    label: 'Character weights are',
    help: 'Only for weighted characters. Importance: each site is drawn as often as any other, and keeps its weight. Counts: a site of weight 3 stands for three identical sites.',
    options: WEIGHT_MEANINGS,
    default: 'Importance',
  }),
  Length: integer({
    label: 'Sites in a replicate',
    help: 'At 0, as many as the alignment has. Another number shows what support more or fewer sites would give.',
    default: 0,
    min: 0,
    max: 100_000_000,
  }),
};

export const replicates = defineMethod({
  id: 'replicates',
  name: 'Replicates',
  group: 'Series',
  help: 'Draws the sites anew many times, as a bootstrap does. Step through the replicates, or collect all their trees.',
  details:
    'With the same seed, these are the replicates that Bootstrap counts. For support values, use Bootstrap itself.',
  citations: [FELSENSTEIN_1985],
  inputs: { characters: { accepts: ['characters'] } },
  output: 'characters',
  params: {
    ...DRAWING,
    Stream: stored({
      label: 'Random stream',
      help: 'A bootstrap of several alignments gives each its own.',
      schema: z.int('must be a whole number'),
      default: 0,
    }),
  },
  sparesMembers: ['Runs'],
  describe: ({ Runs, Seed, Length }) =>
    `The following was done for each of ${countOf(Runs, 'bootstrap replicate')} of ${Length > 0 ? `${countOf(Length, 'site')} each` : 'the sites'} (seed ${Seed})`,
  load: () => import('./bootstrap.code'),
  list({ characters }, { Runs, SiteWeights, Length }, _task, code) {
    const { siteCount } = code.samplerOf(characters, SiteWeights);
    const member = (pick: number): Member => ({ label: `Replicate ${pick}`, pick, sites: Length || siteCount });
    const members = Array.from({ length: Runs }, (_, index) => member(index + 1));
    return { type: 'series', taxa: characters.taxa, noun: 'replicate', members };
  },
  run: ({ characters }, values, { member }, code) =>
    member ? code.replicateOf(characters, member.pick as number, values.Stream, values) : characters,
});

export const bootstrap = defineMethod({
  id: 'bootstrap',
  name: 'Bootstrap',
  keywords: ['support', 'confidence', 'resample'],
  usual: 2,
  group: 'Support',
  help: 'Measures the support of each split: it draws the sites anew many times, reruns every step between the characters and itself, and counts how often the split comes back.',
  details: `Put it on the wire after the splits or the tree. The sites are those of the last alignment above it, so site
filters apply before the draw; every step below that alignment, filters included, runs again. Support is the per cent of
replicates in which a split has a positive weight, so an edge of length 0 between identical sequences supports nothing.
A replicate in which a step fails is left out, with a warning. Each replicate has a random stream of its own, so a seed
gives one result on any number of workers or machines. With \`Length\`, each alignment gives that many sites. With
\`FixSplits\`, only the steps up to the distances run again, and LeastSquares fits the splits of the data to them.`,
  citations: [FELSENSTEIN_1985],
  inputs,
  output: 'same',
  params: {
    ...DRAWING,
    FixSplits: flag({
      label: 'Keep the splits fixed',
      help: 'Estimate only the weights anew, by least squares. It suits intervals for weights, and overstates support.',
      aliases: ['FixNet'],
      default: false,
    }),
  },
  oldValues: { Length: (text) => (/^(same|-1)$/i.test(text) ? '0' : text) },
  describe: ({ Runs, Seed, SiteWeights, Length, FixSplits }) =>
    `Support was estimated from ${countOf(Runs, 'bootstrap replicate')} of ${Length > 0 ? `${countOf(Length, 'site')} each` : 'the sites'} (seed ${Seed})` +
    (FixSplits
      ? ', in which the splits were fixed and only their weights were fitted by non-negative least squares'
      : '') +
    (SiteWeights === 'Counts' ? ', with character weights taken as counts of sites' : ''),
  resamples: (last, { FixSplits, ...drawing }, registry) => ({
    source: replicates,
    valuesFor: (Stream) => ({ ...drawing, Stream }),
    ...(FixSplits ? { last: refitted(last, registry), fixed: last } : { last }),
    check: refuseUnrepeatable,
  }),
  sparesMembers: ['Runs'],
  load: () => import('./bootstrap.code'),
  keep: (results, { splits }, values, given, code) => code.sampleOf(results, splits, values, given),
  run({ splits }, { Seed, SiteWeights, FixSplits }, context, code) {
    if (!context.collected) throw new Error('a bootstrap was run without its replicates');
    const sample = code.joinSamples(context.collected.parts as Sample[], splits.taxa.labels.length);
    if (sample.weighted && SiteWeights === 'Importance') {
      context.warn(
        'The characters have unequal weights. Each was drawn as one site and kept its weight. If a weight counts identical sites, set SiteWeights to Counts.',
      );
    }
    return code.bootstrapped(splits, sample, { seed: Seed, fixedSplits: FixSplits }, context);
  },
});

export const bootstrapNetwork = defineMethod({
  id: 'bootstrap-network',
  name: 'BootstrapNetwork',
  keywords: ['support'],
  aliases: ['ShowBootstrapNetwork'],
  group: 'Support',
  help: 'Collects the splits that the replicates of a bootstrap found, so that boxes show where they disagree.',
  details: 'It takes the output of Bootstrap. At a least support of 0 it has every split of any replicate.',
  citations: [HUSON_BRYANT_2006],
  inputs,
  output: 'splits',
  readsReplicates: true,
  params: {
    MinSupport: leastSupport('Keep the splits that at least this per cent of the replicates have.', 10),
    EdgeWeights: choice({
      label: 'Edge lengths',
      help: 'Mean: the mean weight in all replicates, with 0 where one lacks the split. Support: the per cent that have it.',
      options: BOOTSTRAP_WEIGHTS,
      default: 'Mean',
    }),
  },
  describe: ({ MinSupport, EdgeWeights }) =>
    `The splits of ${MinSupport > 0 ? `at least ${MinSupport}% of the replicates` : 'any replicate'} formed a bootstrap network, weighted by ${EdgeWeights === 'Mean' ? 'their mean weight' : 'their support'}`,
  load: () => import('./bootstrap.code'),
  run: ({ splits }, { MinSupport, EdgeWeights }, task, code) =>
    code.bootstrapNetwork(splits, MinSupport, EdgeWeights, task),
});

export const confidenceNetwork = defineMethod({
  id: 'confidence-network',
  name: 'ConfidenceNetwork',
  keywords: ['support'],
  aliases: ['ShowConfidenceNetwork', 'ConfidenceSplits'],
  group: 'Support',
  help: 'Gives each split a confidence interval for its weight, from a bootstrap, and keeps all splits that the data cannot rule out.',
  details: `It takes the output of Bootstrap. Simultaneous intervals are Beran's balanced sets around the estimated weights,
cut off at 0; they need many more replicates than there are splits, and a warning says when there are too few. PerSplit
intervals are percentiles. A split whose interval does not include 0 is clearly in the data. Splits that the data lack
and that are rarer than MinSupport get no interval, and the level does not cover them. A split whose edge length would be 0
is left out.`,
  citations: [HUSON_BRYANT_2006, BERAN_1988],
  cite: ({ Intervals }) => (Intervals === 'Simultaneous' ? [HUSON_BRYANT_2006, BERAN_1988] : [HUSON_BRYANT_2006]),
  inputs,
  output: 'splits',
  readsReplicates: true,
  params: {
    Level: decimal({
      label: 'Level',
      help: 'The confidence level: 0.95 for 95 %.',
      default: 0.95,
      min: 0.5,
      max: 0.9999,
    }),
    Intervals: choice({
      label: 'Intervals',
      help: 'Simultaneous: the level holds for all splits at once. PerSplit: it holds for each by itself, so they are shorter.',
      options: ['Simultaneous', 'PerSplit'],
      default: 'Simultaneous',
    }),
    MinSupport: leastSupport('Splits that the data lack count only if this per cent of the replicates have them.', 5),
    EdgeWeights: choice({
      label: 'Edge lengths',
      help: 'The middle or an end of each interval, the weight in the data, or the mean in the replicates.',
      options: CONFIDENCE_WEIGHTS,
      default: 'Midpoint',
    }),
  },
  describe: ({ Level, Intervals, MinSupport }) =>
    `A ${toDigits(100 * Level, 6)}% confidence network was formed from ${Intervals === 'Simultaneous' ? 'simultaneous' : 'percentile'} intervals for the weights of the splits of the data and of ${MinSupport > 0 ? `at least ${MinSupport}% of the replicates` : 'any replicate'}`,
  load: () => import('./bootstrap.code'),
  run: ({ splits }, { Level, Intervals, MinSupport, EdgeWeights }, task, code) =>
    code.confidenceNetwork(
      splits,
      { level: Level, simultaneous: Intervals === 'Simultaneous', leastSupport: MinSupport, weights: EdgeWeights },
      task,
    ),
});
