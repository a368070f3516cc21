// The flags of `splitloom run`.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { BlockType } from '../../core/blocks/block';
import { DATATYPES, type Datatype } from '../../core/blocks/characters';
import { TABLE_READINGS, type TableReading } from '../../core/formats/data-file';
import { rangeOf, type AskedRange } from '../cluster/range';
import type { Registry } from '../../kit/registry';
import { addFigureOptions, type FigureFlags } from '../figure/options';
import { BLOCKS } from '../../nodes/blocks/blocks';

export interface RunFlags extends FigureFlags {
  readonly plugin?: readonly string[];
  readonly step?: readonly string[];
  readonly workflow?: string;
  readonly support?: string;
  readonly source?: string;
  readonly seed?: number;
  readonly datatype?: Datatype;
  readonly readAs?: TableReading;
  readonly network?: string;
  readonly savedNetwork?: boolean;
  readonly output?: readonly string[];
  readonly format?: string;
  readonly block?: BlockType;
  readonly nexusLayout?: string;
  readonly json?: boolean;
  readonly outDir?: string;
  readonly jobs?: number;
  readonly threads?: number;
  readonly member?: readonly string[];
  readonly members?: AskedRange;
  readonly replicates?: AskedRange;
  readonly merge?: readonly string[];
}

export interface RunOptions extends RunFlags {
  /** With the plug-ins that the flags name. */
  readonly registry: Registry;
}

export const wantsAll = ({ network }: RunOptions): boolean => network?.toLowerCase() === 'all';

export const datatypeOption = (): Option =>
  new Option(
    '--datatype <type>',
    'for sequences whose file does not state it; of mixed data, the kind to read',
  ).choices(DATATYPES);

export const readAsOption = (): Option =>
  new Option('--read-as <kind>', 'what a table holds, in place of the guess').choices(TABLE_READINGS);

export const blockOption = (): Option =>
  new Option(
    '--block <type>',
    `the block to write, where a format could hold several: ${BLOCKS.map(({ id }) => id).join(', ')}`,
  );

export const nexusLayoutOption = (): Option =>
  new Option(
    '--nexus-layout <options>',
    'such as "interleave labels=yes", "triangle=lower diagonal=no" or "splits.confidences=no"',
  );

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const pluginOption = (help = 'a plug-in, which runs as code; repeat for several'): Option =>
  new Option('--plugin <file>', help).argParser(collect);

const EXAMPLES = `
Examples:
  splitloom run alignment.fasta -o network.svg -o result.nex
  splitloom run alignment.fasta --step "K2P Gamma=0.5" --step BioNJ -o tree.pdf -o tree.nwk
  splitloom run alignment.fasta --traits hosts.csv --color-by host --width 180 -o figure.pdf
  splitloom run --workflow analysis.splitloom.json genes/*.fasta --out-dir results --jobs 2
  splitloom run genes/*.fasta --step BioNJ --out-dir trees -o {name}.nwk
  splitloom run in.vcf.gz --step "Windows Size=1000000" --step NeighborNet -o windows.csv -o windows/{member}.pdf
  cat alignment.fasta | splitloom run - --step NJ -o - --format newick

“splitloom methods” lists the methods that --step takes.`;

export function addRunCommand(program: Command): Command {
  const command = program
    .command('run')
    .description('analyse data files, or recompute an analysis saved by the app')
    .argument('<input...>', 'an alignment, distances, trees, splits or a .splitloom.json file; - for standard input')
    .optionsGroup('Analysis:')
    .option('--step <method>', 'a method with its options, such as "K2P Gamma=0.5"; repeat for several', collect)
    .addOption(new Option('--workflow <file>', 'apply a saved analysis to the input').conflicts('step'))
    .option('--support <value>', 'which value of the branches of trees is their support, such as q1, or 2 in 100/63.2')
    .option('--source <name>', 'with --workflow: which of its data files the input replaces, if it has several')
    .option('--seed <number>', 'the Seed of every method that is not given its own', wholeNumber(0, 2 ** 32 - 1))
    .addOption(pluginOption())
    .addOption(datatypeOption())
    .addOption(readAsOption())
    .option(
      '--network <title>',
      'which network of a saved analysis, by title or number; “all” gives a figure a panel for each',
    )
    .option('--saved-network', 'take the network that a Nexus file has saved, and do not compute it anew')
    .optionsGroup('Output:')
    .option('-o, --output <file>', 'a file in the format of its ending, or - for standard output; repeatable', collect)
    .option('--format <name>', 'the format of -o - (default: nexus), or else of every output')
    .addOption(blockOption())
    .addOption(nexusLayoutOption())
    .option('--json', 'print the results as JSON')
    .optionsGroup('A series (in -o, {member} stands for the label of each member):')
    .option('--member <label>', 'analyse only this window, gene or value; repeat for a series within a series', collect)
    .optionsGroup('Many inputs:')
    .option('--out-dir <folder>', 'where outputs go; in -o, {name} stands for the name of each input')
    .option('--jobs <number>', 'how many inputs to analyse at once (default: 1)', wholeNumber(1, 256))
    .optionsGroup('Clusters:')
    .option('--threads <number>', 'the most cores that one analysis uses (default: all)', wholeNumber(1, 1024))
    .addOption(
      new Option('--replicates <range>', 'run only these replicates of the bootstrap, such as 1-250, into a .json file')
        .argParser(rangeOf('replicate'))
        .conflicts(['merge', 'json', 'format', 'block', 'nexusLayout']),
    )
    .addOption(
      new Option(
        '--members <range>',
        'run only these members of the series, such as 1-500, or 2/10 for the second tenth',
      )
        .argParser(rangeOf('member'))
        .conflicts(['merge', 'replicates', 'json']),
    )
    .option('--merge <files...>', 'take the members or replicates from the files that --members or --replicates wrote')
    .addHelpText('after', EXAMPLES);
  return addFigureOptions(command);
}
