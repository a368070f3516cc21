// HELP, VERSION and ABOUT.
import type { BlockType } from '../core/blocks/block';
import { InputError } from '../core/errors';
import { didYouMean } from '../core/suggest';
import type { Method } from '../kit/method';
import type { Param } from '../kit/params';
import { acceptedBy } from '../recipes/default-steps';
import { TRANSFORM_KEYWORDS } from '../splitstree/assumptions';
import { transformsOf } from '../splitstree/method-options';
import { commandNamed, type CommandName } from '../splitstree/syntax/script';
import type { Word } from '../splitstree/syntax/words';
import { VERSION } from '../graph/version';
import type { Registry } from '../kit/registry';
import { withWording } from '../kit/wording';
import { Options } from './options';
import { exportNames } from '../headless/formats';

/** The options of each command, and what it does. */
export const USAGE: Readonly<Record<CommandName, readonly [options: string, meaning: string]>> = {
  load: [
    'FILE=path | TREEFILES=paths | CHARFILES=paths [DATATYPE=type]',
    'Reads a file, pools trees, or joins alignments end to end.',
  ],
  open: ['FILE=path', 'The same as LOAD FILE.'],
  import: ['FILE=path [DATATYPE=dna|rna|protein|standard|snp]', 'The same as LOAD FILE.'],
  execute: ['FILE=path', 'Reads data and computes, or runs a file of commands or assumptions.'],
  assume: ['assumption', 'Chooses a method or a filter. HELP DATA=ST_ASSUMPTIONS lists them.'],
  update: ['', 'Computes now. A command that needs results does so by itself.'],
  bootstrap: ['RUNS=number [SEED=number] [LENGTH=number|same] [FIXSPLITS=yes]', 'Measures the support of the splits.'],
  confidence_splits: [
    '[LEVEL=95] [FILE=path] [REPLACE=yes]',
    'Gives confidence intervals for their weights, after BOOTSTRAP.',
  ],
  deleteexcluded: ['', 'Removes the excluded sites from the data.'],
  cycle: ['KEEP | taxa', 'Draws from the present circular order, or from one by names or numbers.'],
  show: ['[DATA=blocks]', 'Prints blocks as Nexus.'],
  save: [
    'FILE=path [REPLACE=yes] [APPEND=yes] [DATA=blocks]',
    'Writes Nexus, or the workflow if the name ends in .splitloom.json.',
  ],
  export: [
    'FILE=path [FORMAT=format] [REPLACE=yes] [APPEND=yes] [DATA=blocks] [COMPLETE=no]',
    'Writes data in another format. HELP EXPORT lists them.',
  ],
  exportgraphics: [
    'FILE=path [FORMAT=eps|pdf|svg|png|jpg|gif|bmp] [REPLACE=yes] [VIEW=name] [TITLE=text] [SIZE=pixels] [SCALEBAR=no] [TEXTASSHAPES=yes]',
    'Writes the figure.',
  ],
  help: ['[command] | DATA=blocks | TRANSFORM=method', 'Explains the commands, the syntax of a block, or a method.'],
  version: ['', 'Prints the version.'],
  about: ['', 'Says what this program is.'],
  quit: ['', 'Ends the script.'],
};

const SEQUENCE_FORMAT = 'FORMAT DATATYPE=dna|rna|protein|standard [MISSING=?] [GAP=-] [SYMBOLS="…"] [LABELS=no]';

const blockSyntax = (registry: Registry): Readonly<Record<string, readonly string[]>> => ({
  taxa: ['DIMENSIONS NTAX=count', 'TAXLABELS name …'],
  unaligned: [SEQUENCE_FORMAT, 'MATRIX name sequence, …'],
  characters: [
    'DIMENSIONS NCHAR=count',
    `${SEQUENCE_FORMAT} [INTERLEAVE] [TRANSPOSE]`,
    '[CHARWEIGHTS weight …]',
    'MATRIX name states …',
  ],
  distances: [
    'DIMENSIONS NTAX=count',
    'FORMAT [TRIANGLE=lower|upper|both] [NO DIAGONAL] [LABELS=no]',
    'MATRIX name distances …',
  ],
  sets: ['[TAXSET name = taxa]', '[CHARSET name = sites]', '[CHARPARTITION name = part: sites, …]'],
  quartets: [
    'DIMENSIONS NTAX=count NQUARTETS=count',
    'FORMAT [LABELS=left|no] [WEIGHTS=yes|no]',
    'MATRIX [weight] a b : c d, …',
  ],
  trees: ['[TRANSLATE key name, …]', 'TREE name = newick'],
  splits: [
    'DIMENSIONS NTAX=count NSPLITS=count',
    'FORMAT [LABELS=left|no] [WEIGHTS=yes|no] [CONFIDENCES=yes|no] [INTERVALS=yes|no]',
    '[CYCLE taxa]',
    'MATRIX [label] [weight] [confidence] [(low,high)] taxa, …',
  ],
  network: [
    'DIMENSIONS NTAX=count NVERTICES=count NEDGES=count',
    'TRANSLATE vertex names, …',
    'VERTICES vertex x y, …',
    '[VLABELS vertex label, …]',
    'EDGES edge vertex vertex [s=split] [w=weight], …',
  ],
  traits: [
    'DIMENSIONS NTRAITS=count',
    'FORMAT [LABELS=yes] [SEPARATOR=comma]',
    'TRAITLABELS trait …',
    'MATRIX name values …',
  ],
  bootstrap: ['DIMENSIONS NTAX=count NSPLITS=count', 'RUNS=count', '[SEED=number]', 'MATRIX support taxa, …'],
  assumptions: [
    ...Object.entries(TRANSFORM_KEYWORDS).map(
      ([type, keyword]) =>
        `[${keyword.toUpperCase()}=${transformsOf(registry, type as BlockType)
          .map(({ name }) => name)
          .join('|')} [options]]`,
    ),
    '[SPLITSPOSTPROCESS [[NO] LEASTSQUARES] [FILTER=greedycompatible|closesttree|weaklycompatible|weight|confidence|dimension|none] [VALUE=number]]',
    '[EXTAXA=names|none]',
    '[EXCHAR=sites|none]',
    '[USECHARSET=names|none]',
    '[EXTREES=names|none]',
    '[EXCLUDE [NO] gaps|constant [count]|nonparsimony|codon1|codon2|codon3|missing …]',
    '[LAYOUTSTRATEGY=stabilize|snowball|keep|recompute]',
  ],
});

export function helpOn(registry: Registry, words: readonly Word[]): string {
  if (words.length === 0) return (Object.keys(USAGE) as CommandName[]).map(usageOf).join('');
  if (words.length === 1) {
    const [{ text }] = words;
    const command = commandNamed(text);
    if (command)
      return usageOf(command) + (command === 'export' ? `Formats: ${exportNames(registry).join(', ')}\n` : '');
    return Object.hasOwn(blockSyntax(registry), text.toLowerCase())
      ? syntaxOf(registry, text.toLowerCase())
      : methodHelp(registry, text);
  }
  const options = new Options('help', words, ['data', 'transform']);
  const blocks =
    options.has('data') && options.blocks().length === 0 ? Object.keys(blockSyntax(registry)) : options.blocks();
  return [
    ...blocks.map((block) => syntaxOf(registry, block)),
    ...options.list('transform').map((name) => methodHelp(registry, name)),
  ].join('\n');
}

function usageOf(command: CommandName): string {
  const [options, meaning] = USAGE[command];
  return `${[command.toUpperCase(), options].join(' ').trimEnd()}\n    ${meaning}\n`;
}

function syntaxOf(registry: Registry, block: string): string {
  const syntax = blockSyntax(registry);
  const known = Object.keys(syntax);
  if (!known.includes(block)) throw new InputError(`There is no block “${block}”. There are ${known.join(', ')}.`);
  const name = `${/^(bootstrap|assumptions)$/.test(block) ? 'st_' : ''}${block}`.toUpperCase();
  return `BEGIN ${name};\n${syntax[block].map((line) => `  ${line};\n`).join('')}END;\n`;
}

function methodHelp(registry: Registry, name: string): string {
  const method = registry.methodNamed(name);
  if (!method)
    throw new InputError(
      `There is no method “${name}”.${didYouMean(
        name,
        registry.methods.map((other) => other.name),
      )}`,
    );
  const params = Object.entries(withWording(method).params).filter(
    ([, { kind }]) => kind !== 'file' && kind !== 'stored',
  );
  const lines = params.map(([key, param]) => `  ${key}=${valuesOf(param)}\n      ${param.help}\n`);
  return `${method.name}: ${method.help}\n${portsOf(registry, method)}\n${lines.join('')}`;
}

function portsOf(registry: Registry, method: Method): string {
  const types = acceptedBy(method);
  const keyword = types.flatMap(
    (type) => (transformsOf(registry, type).includes(method) && TRANSFORM_KEYWORDS[type]) || [],
  )[0];
  const output = method.output === 'same' ? 'the same' : registry.blockName(method.output);
  const usage = keyword ? `\nUsage: ASSUME ${keyword}=${registry.wordFor(method)} [options]` : '';
  return `Input: ${types.map((type) => registry.blockName(type)).join(' or ') || 'a file'}\nOutput: ${output}${usage}`;
}

function valuesOf(param: Param): string {
  const values = param.kind === 'choice' ? param.options.join('|') : param.kind === 'flag' ? 'true|false' : param.kind;
  return typeof param.default === 'object' || param.default === ''
    ? values
    : `${values} (default ${String(param.default)})`;
}

export const VERSION_TEXT = `Splitloom ${VERSION}\n`;

export const ABOUT_TEXT = `${VERSION_TEXT}Phylogenetic networks from alignments, distances and trees.
It follows the command language of SplitsTree4, by Daniel H. Huson and David Bryant, and is a separate program.
`;
