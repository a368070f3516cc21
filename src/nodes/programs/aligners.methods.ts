import type { Characters, Unaligned } from '../../core/blocks/characters';
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import {
  CLUSTALW_OPTIONS,
  clustalwOptions,
  listOptions,
  MUSCLE_OPTIONS,
  muscleHas,
  optionText,
  parseOptions,
} from '../../core/programs/options';
import type { ProgramOutput } from '../../core/programs/request';
import { defineMethod, type Method } from '../../kit/method';
import { choice, decimal, flag, integer, text, type Param, type ValuesOf } from '../../kit/params';
import { EDGAR_2004, EDGAR_2022, KATOH_2013, THOMPSON_1994 } from './citations';
import { fileOption, outputOf, pathOption, withVersion } from './stored-output';

const ALIGNER = {
  group: 'Programs',
  needsProgram: true,
  details:
    'An [external program](programs.md). Gaps in the input are removed first, so it can also align an alignment anew.',
  inputs: { sequences: { accepts: ['unaligned', 'characters'] } },
  output: 'characters',
} as const;

/** Refuses a choice that is meant for the other kind of sequence. */
function requireSuited({ datatype }: Characters | Unaligned, name: string, value: string, forDna: string[]): void {
  if (value === 'auto' || forDna.includes(value) !== (datatype === 'protein')) return;
  throw new InputError(`${name}=${value} is for ${datatype === 'protein' ? 'nucleotides' : 'proteins'} only.`, {
    remedies: [{ label: 'Use the default', action: 'set', params: { [name]: 'auto' } }],
  });
}

const MAFFT_PARAMS = {
  Strategy: choice({
    label: 'Strategy',
    help: 'With “auto” MAFFT chooses by the size of the data. FFT-NS-1 is the fastest. The INS-i strategies are the most accurate, for up to about 200 sequences.',
    options: ['auto', 'FFT-NS-1', 'FFT-NS-2', 'FFT-NS-i', 'L-INS-i', 'G-INS-i', 'E-INS-i'],
    default: 'auto',
  }),
  GapOpen: decimal({ label: 'Gap opening', help: 'The penalty for starting a gap.', default: 1.53, min: 0, max: 100 }),
  Offset: decimal({ label: 'Offset', help: 'Works like a penalty for extending a gap.', default: 0, min: 0, max: 100 }),
  Output: outputOf('MAFFT'),
};
export type MafftValues = ValuesOf<typeof MAFFT_PARAMS>;

export const mafft: Method = defineMethod({
  ...ALIGNER,
  id: 'mafft',
  name: 'MAFFT',
  keywords: ['align', 'alignment'],
  help: 'Aligns DNA, RNA or protein sequences with the program MAFFT. A good first choice, also for thousands of sequences.',
  citations: [KATOH_2013],
  params: MAFFT_PARAMS,
  describe({ Strategy, GapOpen, Offset, Output }) {
    const chosen = `${Output?.reported ? `the strategy ${Output.reported}` : 'a strategy'} of its own choice`;
    const strategy = Strategy === 'auto' ? chosen : `the strategy ${Strategy}`;
    return `The sequences were aligned with ${withVersion('MAFFT', Output)}, using ${strategy}, a gap opening penalty of ${GapOpen} and an offset of ${Offset}`;
  },
  load: () => import('./aligners.code'),
  run: ({ sequences }, values, task, code) => code.align(mafft, sequences, values, task),
});

const penalty = (label: string, own: string): ReturnType<typeof decimal> =>
  decimal({ label, help: `0 stands for ClustalW's own penalty: ${own}.`, default: 0, min: 0, max: 100 });

const furtherOptions = (placeholder: string): Param<string> =>
  text({
    label: 'Further options',
    help: 'As the program spells them. Only those that tune the alignment are taken, and any other gets their list.',
    placeholder,
  });

const CLUSTALW_PARAMS = {
  WeightMatrix: choice({
    label: 'Weight matrix',
    help: 'IUB and ClustalW are for nucleotides, the others for proteins. “auto” is IUB or Gonnet.',
    options: ['auto', 'IUB', 'ClustalW', 'Gonnet', 'BLOSUM', 'PAM', 'ID'],
    default: 'auto',
  }),
  GapOpen: penalty('Gap opening', '15 for nucleotides and 10 for proteins'),
  GapExtension: penalty('Gap extension', '6.66 for nucleotides and 0.2 for proteins'),
  OptionalParameter: furtherOptions('-QUICKTREE -ITERATION=tree'),
  Output: outputOf('ClustalW'),
};
export type ClustalwValues = ValuesOf<typeof CLUSTALW_PARAMS>;

export const clustalw: Method = defineMethod({
  ...ALIGNER,
  id: 'clustalw',
  name: 'ClustalW',
  keywords: ['align', 'alignment'],
  help: 'Aligns DNA, RNA or protein sequences progressively with the program ClustalW.',
  details: `${ALIGNER.details} \`OptionalParameter\` takes ${listOptions(CLUSTALW_OPTIONS)}.`,
  citations: [THOMPSON_1994],
  params: CLUSTALW_PARAMS,
  fixedOptions: {
    PathToCommand: pathOption('SPLITLOOM_CLUSTALW', 'clustalw', 'clustalw2'),
  },
  describe({ WeightMatrix, GapOpen, GapExtension, OptionalParameter, Output }) {
    const settings = [
      WeightMatrix !== 'auto' && `the ${WeightMatrix} matrix`,
      GapOpen > 0 && `a gap opening penalty of ${GapOpen}`,
      GapExtension > 0 && `a gap extension penalty of ${GapExtension}`,
      OptionalParameter.trim() !== '' && `the options ${OptionalParameter.trim()}`,
    ].filter((setting) => setting !== false);
    return `The sequences were aligned with ${withVersion('ClustalW', Output)}, using ${listNames(settings) || 'its defaults'}`;
  },
  load: () => import('./aligners.code'),
  run({ sequences }, values, task, code) {
    requireSuited(sequences, 'WeightMatrix', values.WeightMatrix, ['IUB', 'ClustalW']);
    clustalwOptions(values.OptionalParameter, sequences.datatype);
    return code.align(clustalw, sequences, values, task);
  },
});

const CLUSTERING = { options: ['upgmb', 'upgma', 'neighborjoining'], default: 'upgmb' } as const;

const MUSCLE_3_PARAMS = {
  Maxiters: integer({
    label: 'Most iterations',
    help: 'Version 3 only. 2 is a usual choice for large data.',
    default: 16,
    min: 1,
    max: 1000,
  }),
  ClusterMethod_1: choice({ label: 'First clustering', help: 'Version 3 only: iterations 1 and 2.', ...CLUSTERING }),
  ClusterMethod_2: choice({ label: 'Later clustering', help: 'Version 3 only: later iterations.', ...CLUSTERING }),
  DistanceMeasure_1: choice({
    label: 'First distance',
    help: 'Version 3 only: iteration 1. kmer4_6 is for nucleotides, the others for proteins.',
    options: ['auto', 'kmer4_6', 'kmer6_6', 'kmer20_3', 'kmer20_4', 'kbit20_3'],
    default: 'auto',
  }),
  DistanceMeasure_2: choice({
    label: 'Later distance',
    help: 'Version 3 only: later iterations.',
    options: ['pctid_kimura', 'pctid_log'],
    default: 'pctid_kimura',
  }),
  ObjectiveScore: choice({
    label: 'Objective score',
    help: 'Version 3 only: what refinement improves. spm is the sum of pairs, approximated from 100 sequences on.',
    options: ['spm', 'sp', 'spf', 'ps', 'dp', 'xp'],
    default: 'spm',
  }),
};

const MUSCLE_PARAMS = {
  Super5: flag({
    label: 'Super5',
    help: 'Version 5 only: a faster algorithm, for more than a few hundred sequences.',
    default: false,
  }),
  ...MUSCLE_3_PARAMS,
  OptionalParameter: furtherOptions('-perm abc -perturb 1'),
  Output: outputOf('MUSCLE'),
};
export type MuscleValues = ValuesOf<typeof MUSCLE_PARAMS>;

const isMuscle3 = (output: ProgramOutput | null): boolean => output?.version.startsWith('3.') ?? false;

/** The changed settings that the version which ran has, and those that it lacks. */
function muscleSettings({ Output, OptionalParameter, ...values }: MuscleValues): {
  applied: string[];
  ignored: string[];
} {
  const settings = { applied: [] as string[], ignored: [] as string[] };
  for (const [name, value] of Object.entries(values)) {
    if (value === MUSCLE_PARAMS[name as keyof typeof values].default) continue;
    const applies = !Output || isMuscle3(Output) === name in MUSCLE_3_PARAMS;
    settings[applies ? 'applied' : 'ignored'].push(value === true ? name : `${name}=${value}`);
  }
  for (const option of parseOptions(OptionalParameter, MUSCLE_OPTIONS, 'Muscle'))
    settings[!Output || muscleHas(Output.version, option) ? 'applied' : 'ignored'].push(optionText(option, ' '));
  return settings;
}

export const muscle: Method = defineMethod({
  ...ALIGNER,
  id: 'muscle',
  name: 'Muscle',
  keywords: ['align', 'alignment'],
  help: 'Aligns DNA, RNA or protein sequences with the program MUSCLE, version 3 or 5.',
  details: `${ALIGNER.details} \`OptionalParameter\` takes ${listOptions(MUSCLE_OPTIONS)}. An option that the installed version lacks gives a warning.`,
  citations: [EDGAR_2004, EDGAR_2022],
  cite: ({ Output }) => [isMuscle3(Output) ? EDGAR_2004 : EDGAR_2022],
  params: MUSCLE_PARAMS,
  fixedOptions: {
    LogFile: { accepts: ['false', 'no', 'true', 'yes'], reason: 'The log is always kept with the output.' },
    LogFileName: fileOption('The log is kept with the output.'),
    PathToCommand: pathOption('SPLITLOOM_MUSCLE', 'muscle'),
  },
  describe: (values) =>
    `The sequences were aligned with ${withVersion('MUSCLE', values.Output)}, using ${listNames(muscleSettings(values).applied) || 'its defaults'}`,
  load: () => import('./aligners.code'),
  run({ sequences }, values, task, code) {
    requireSuited(sequences, 'DistanceMeasure_1', values.DistanceMeasure_1, ['kmer4_6']);
    const { ignored } = muscleSettings(values);
    const aligned = code.align(muscle, sequences, values, task);
    if (ignored.length > 0)
      task.warn(`${withVersion('MUSCLE', values.Output)} lacks these options, and ran without: ${listNames(ignored)}.`);
    return aligned;
  },
});
