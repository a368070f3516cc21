import { countOf } from '../../core/phrases';
import type { Citation } from '../../kit/citation';
import { defineMethod } from '../../kit/method';
import { integer } from '../../kit/params';

const BRUEN: Citation = {
  authors: ['Bruen, T. C.', 'Philippe, H.', 'Bryant, D.'],
  year: 2006,
  title: 'A simple and robust statistical test for detecting the presence of recombination',
  source: 'Genetics',
  volume: '172',
  pages: '2665–2681',
};

const Window = integer({
  label: 'Window',
  help: 'Sites count as near each other up to about this many columns apart.',
  aliases: ['WindowSize'],
  default: 100,
  min: 1,
});

const Seed = integer({ label: 'Seed', help: 'Fixes the random orders of the sites.', default: 1 });

export const phiTest = defineMethod({
  id: 'phi-test',
  name: 'PhiTest',
  keywords: ['recombination'],
  usual: 3,
  usualFor: ['dna', 'rna'],
  aliases: ['Phi', 'Conduct Phi test for Recombination', 'PairwiseHomoplasyIndex'],
  group: 'Tests',
  help: 'Tests an alignment for recombination, by whether sites that lie close together agree better than distant ones.',
  details: `Gaps, missing and ambiguous cells are left out pair by pair. The p-value is that of the normal approximation, or
with \`Permutations\` that of so many random orders of the sites. See [Tests and summaries](tests.md#recombination).`,
  citations: [BRUEN],
  inputs: { characters: { accepts: ['characters'], role: 'observer' } },
  output: 'report',
  params: {
    Window,
    Permutations: integer({
      label: 'Permutations',
      help: 'How many random orders of the sites give the p-value; 1000 is usual. With 0, the normal approximation gives it.',
      default: 0,
      min: 0,
      max: 1_000_000,
    }),
    Seed,
  },
  describe: ({ Window, Permutations, Seed }) =>
    `The alignment was tested for recombination by the pairwise homoplasy index, with a window of ${countOf(Window, 'site')} and ` +
    (Permutations > 0 ? `${countOf(Permutations, 'permutation')} from seed ${Seed}` : 'the normal approximation'),
  load: () => import('../../core/analysis/recombination/phi-report'),
  run: ({ characters }, { Window, Permutations, Seed }, task, code) =>
    code.phiReport(characters, { window: Window, permutations: Permutations, seed: Seed }, task),
});

export const phiProfile = defineMethod({
  id: 'phi-profile',
  name: 'PhiProfile',
  keywords: ['recombination', 'breakpoint', 'window'],
  aliases: ['RecombinationBreakpoints'],
  group: 'Tests',
  help: 'Runs the Phi test in each stretch of an alignment, and points to the breakpoints of recombination.',
  details: `Each stretch is tested by the normal approximation, at 5 % divided by the number of stretches tested, and must
pass again with the skewness of its permutations. Places are coordinates if the sites have them, and no stretch
then lies across two chromosomes. Otherwise they are site numbers of the source alignment. See [Tests and summaries](tests.md#recombination).`,
  citations: [BRUEN],
  inputs: { characters: { accepts: ['characters'], role: 'observer' } },
  output: 'report',
  params: {
    Window,
    Stretch: integer({
      label: 'Stretch',
      help: 'How many columns each test takes. With 0, it is chosen to suit the alignment.',
      default: 0,
      min: 0,
    }),
    Step: integer({
      label: 'Step',
      help: 'How many columns one stretch starts after the last. With 0, a fortieth of a stretch.',
      default: 0,
      min: 0,
    }),
    Seed,
  },
  describe: ({ Window }) =>
    'Breakpoints were sought by the pairwise homoplasy index in stretches along the alignment, with a window of ' +
    `${countOf(Window, 'site')}, a tail corrected for skewness, and a Bonferroni correction`,
  load: () => import('../../core/analysis/recombination/profile-report'),
  run: ({ characters }, { Window, Stretch, Step, Seed }, task, code) =>
    code.profileReport(characters, { window: Window, span: Stretch, step: Step }, Seed, task),
});
