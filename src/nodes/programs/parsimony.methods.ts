import { taxonFinder } from '../../core/blocks/taxa';
import { InputError } from '../../core/errors';
import { countOf, listNames } from '../../core/phrases';
import { safeName } from '../../core/programs/request';
import { defineMethod, type Method } from '../../kit/method';
import { choice, decimal, flag, integer, names, type ValuesOf } from '../../kit/params';
import { FELSENSTEIN_2004 } from './citations';
import { fileOption, fromOutput, outputOf, pathOption, SITE_WEIGHTS, withVersion } from './stored-output';

const PARAMS = {
  SearchMode: choice({
    label: 'Search',
    help: 'How widely trees are rearranged. “One best tree” is the fastest.',
    options: ['More thorough', 'Less thorough', 'One best tree'],
    optionAliases: {
      'More thorough search': 'More thorough',
      'Less thorough search': 'Less thorough',
      'Rearrange on one best tree': 'One best tree',
    },
    default: 'More thorough',
  }),
  NumberOfTreesToSave: integer({
    label: 'Most trees',
    help: 'How many equally parsimonious trees are kept.',
    default: 100,
    min: 1,
    max: 10_000,
  }),
  InputOrderJumbles: integer({
    label: 'Random orders',
    help: 'Repeats the search with the taxa in this many random orders. With 0 they are added as they come.',
    default: 0,
    min: 0,
    max: 1000,
  }),
  InputOrderSeed: integer({
    label: 'Seed',
    help: 'For those orders. It must be odd.',
    default: 1,
    min: 1,
    max: 2 ** 31 - 1,
  }),
  OutgroupRoot: names({
    label: 'Outgroup',
    help: 'One taxon, from which the trees are written. They stay unrooted.',
    of: 'taxa',
  }),
  ThresholdParsimony: decimal({
    label: 'Threshold',
    help: 'A site counts for at most this many steps, which must be 1 or more. With 0 there is no threshold.',
    default: 0,
    min: 0,
    max: 1_000_000,
  }),
  TransversionParsimony: flag({
    label: 'Transversions only',
    help: 'Counts only changes between purines and pyrimidines.',
    aliases: ['TranversionParsimony'],
    default: false,
  }),
  GapsAsState: flag({
    label: 'Gaps are a fifth state',
    help: 'As dnapars has it, so that a gap of ten sites is ten steps. Otherwise gaps are unknown.',
    default: true,
  }),
  SiteWeights: SITE_WEIGHTS,
  Output: outputOf('PHYLIP'),
};
export type ParsimonyValues = ValuesOf<typeof PARAMS>;

function checkValues({ InputOrderJumbles, InputOrderSeed, ThresholdParsimony, OutgroupRoot }: ParsimonyValues): void {
  if (InputOrderJumbles > 0 && InputOrderSeed % 2 === 0)
    throw new InputError(`InputOrderSeed must be odd, but is ${InputOrderSeed}.`);
  if (ThresholdParsimony > 0 && ThresholdParsimony < 1)
    throw new InputError(`ThresholdParsimony must be 0 or at least 1, but is ${ThresholdParsimony}.`);
  if (OutgroupRoot.length > 1) throw new InputError(`OutgroupRoot takes one taxon, not ${listNames(OutgroupRoot)}.`);
}

export const phylipParsimony: Method = defineMethod({
  id: 'phylip-parsimony',
  name: 'PhylipParsimony',
  keywords: ['maximum parsimony'],
  aliases: ['dnapars'],
  group: 'Programs',
  needsProgram: true,
  help: "Searches for the most parsimonious trees of a DNA or RNA alignment with PHYLIP's program dnapars.",
  details:
    'An [external program](programs.md). Branch lengths are changes per site. A site is repeated as often as its weight says, which must be a whole number.',
  citations: [FELSENSTEIN_2004],
  inputs: { characters: { accepts: ['characters'] } },
  output: 'trees',
  params: PARAMS,
  fixedOptions: {
    PhylipPath: pathOption('SPLITLOOM_DNAPARS', 'dnapars', 'phylip'),
    WeightsFile: fileOption('Give its content as SiteWeights.'),
  },
  describe(values) {
    const { SearchMode, InputOrderJumbles: jumbles, ThresholdParsimony: threshold, Output } = values;
    const settings = [
      SearchMode === 'One best tree' ? 'rearrangements of one best tree' : `the ${SearchMode.toLowerCase()} search`,
      jumbles > 0 && `${countOf(jumbles, 'random order')} of the taxa (seed ${values.InputOrderSeed})`,
      threshold > 0 && `at most ${threshold} steps for a site`,
      values.TransversionParsimony && 'transversions only',
      values.SiteWeights.trim() !== '' && 'given weights for the sites',
      values.GapsAsState ? 'gaps as a fifth state' : 'gaps as missing data',
    ].filter((setting) => setting !== false);
    const score = Output?.reported ? `; they required ${Output.reported} steps` : '';
    return `The most parsimonious trees were sought with dnapars of ${withVersion('PHYLIP', Output)}, using ${listNames(settings)}${score}`;
  },
  load: () => import('./parsimony.code'),
  run({ characters }, values, task, code) {
    const alignment = code.alignmentForTrees(characters, 'PhylipParsimony', values.SiteWeights);
    if (alignment.datatype !== 'dna') throw new InputError('PhylipParsimony needs DNA or RNA, but these are proteins.');
    checkValues(values);
    const OutgroupRoot = values.OutgroupRoot.filter(Boolean).map((name) => {
      const taxon = taxonFinder(characters.taxa.labels)(name);
      if (taxon === undefined) throw new InputError(`The outgroup ${name} is not among the taxa.`);
      return safeName(taxon);
    });
    const block = fromOutput(phylipParsimony, { ...values, OutgroupRoot }, alignment, (newick) =>
      code.treesOn(characters.taxa, newick),
    );
    const count = block.trees.length;
    if (count > 1) task.warn(`${countOf(count, 'tree')} are equally parsimonious. A consensus shows them all.`);
    if (count >= values.NumberOfTreesToSave)
      task.warn(`The limit of ${countOf(count, 'tree')} was reached, so others may be as parsimonious.`);
    return block;
  },
});
