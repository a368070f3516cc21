// Which format each output has, and whether the outputs can be written, before anything is computed.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../core/errors';
import type { NexusLayout } from '../../core/formats/nexus/layout';
import { parseLayout } from '../../core/formats/nexus/parse-layout';
import { didYouMean } from '../../core/suggest';
import { WORKFLOW_EXTENSION } from '../../graph/workflow/workflow-file';
import { FIGURE_FORMATS, figureFormatOf, FORMAT_IDS, type FigureFormat } from '../../viewer/export/formats';
import { checkFigureFlags } from '../figure/options';
import { STANDARD_STREAM } from '../files';
import type { TextRequest } from '../../headless/evaluation';
import { needsTraits } from '../../headless/steps/analyse-file';
import type { Recipe } from './subject';
import { MEMBER } from '../series/file-names';
import { wantsAll, type RunOptions } from './options';
import type { Registry } from '../../kit/registry';
import { afterOwnName } from '../../kit/plugin-record';
import { looseName } from '../../kit/values';
import { pluginsFirst, type WrittenFormat } from '../../kit/format';
import { checkBlockType, formatsNamed, listedFormats } from '../../headless/formats';
import { PLOT_ENDING } from '../../nodes/formats/formats';

type Format =
  | { readonly kind: 'figure'; readonly format: FigureFormat }
  | { readonly kind: 'analysis' }
  | { readonly kind: 'text'; readonly formats: readonly WrittenFormat[] };

export type Output = Format & {
  readonly path: string;
  readonly layout?: NexusLayout;
  /** Its path had {member}, which has been filled in. */
  readonly isOfMember?: boolean;
};

export const isForMembers = ({ path }: Pick<Output, 'path'>): boolean => path.includes(MEMBER);

/** By their places among the outputs. Files of one format take the reports in turn. */
export function textRequestsOf(outputs: readonly Output[], block: RunOptions['block']): Map<number, TextRequest> {
  const requests = new Map<number, TextRequest>();
  for (const [index, output] of outputs.entries()) {
    if (output.kind !== 'text') continue;
    const { formats, layout, path } = output;
    const report = [...requests.values()].filter((other) => other.formats[0] === formats[0]).length;
    requests.set(index, { formats, block, layout, report, path });
  }
  return requests;
}

const ANALYSIS_FORMAT = 'splitloom';

function formatByEnding(registry: Registry, path: string): Format {
  const endsIn = (ending: string): boolean => path.toLowerCase().endsWith(`.${ending.replace(/^\./, '')}`);
  // The longer endings first: .splitloom.json is no report, and .plot.svg no network.
  if (endsIn(WORKFLOW_EXTENSION)) return { kind: 'analysis' };
  const formats = listedFormats(registry).filter(({ extensions }) => extensions.some(endsIn));
  if (formats.length > 0) return { kind: 'text', formats: pluginsFirst(formats) };
  const figure = figureFormatOf(path);
  if (figure && !endsIn(PLOT_ENDING)) return { kind: 'figure', format: figure };
  const figures = FORMAT_IDS.map((id) => FIGURE_FORMATS[id].endings[0]);
  const endings = new Set([
    ...figures,
    ...listedFormats(registry).map(({ extensions }) => extensions[0]),
    WORKFLOW_EXTENSION,
  ]);
  const known = [...endings].map((ending) => ending.replace(/^\.?/, '.'));
  const suggestion = didYouMean(/\.\w+$/.exec(path)?.[0] ?? '', known);
  throw new InputError(`The ending of ${path} names no format.${suggestion} Use ${known.join(', ')}, or --format.`);
}

function formatByName(registry: Registry, name: string): Format {
  const figure = figureFormatOf(`.${afterOwnName(name) ?? name}`);
  const isOfPlugin = ({ plugin, aliases = [] }: WrittenFormat): boolean =>
    !!plugin && aliases.map(looseName).includes(looseName(name));
  if (figure && !registry.writers.some(isOfPlugin)) return { kind: 'figure', format: figure };
  if (name.toLowerCase() === ANALYSIS_FORMAT) return { kind: 'analysis' };
  const known = [...FORMAT_IDS, ...listedFormats(registry).map(({ id }) => id), ANALYSIS_FORMAT];
  return { kind: 'text', formats: formatsNamed(registry, name, known) };
}

/** The usual ending of a format's files, with its dot. */
export function endingOf(registry: Registry, name: string): string {
  const format = formatByName(registry, name);
  if (format.kind === 'analysis') return WORKFLOW_EXTENSION;
  return `.${format.kind === 'figure' ? FIGURE_FORMATS[format.format].endings[0] : format.formats[0].extensions[0]}`;
}

/** `name` is the format of standard output if that is among the paths, and otherwise of them all. */
export function outputsAt(
  paths: readonly string[],
  {
    registry,
    block,
    format: name,
    json,
    nexusLayout,
  }: Pick<RunOptions, 'registry' | 'block' | 'format' | 'json' | 'nexusLayout'>,
): Output[] {
  checkBlockType(registry, block);
  const streamed = paths.filter((path) => path === STANDARD_STREAM).length;
  if (streamed > 1) throw new InputError('Only one output can go to standard output.');
  if (streamed > 0 && json) throw new InputError('--json takes standard output. Write the result to a file.');
  if (name !== undefined && paths.length === 0) throw new InputError('--format needs an output, such as -o -.');
  const outputs = paths.map((path) => {
    if (path === STANDARD_STREAM) return { path, ...formatByName(registry, name ?? 'nexus') };
    return {
      path,
      ...(name === undefined || streamed > 0 ? formatByEnding(registry, path) : formatByName(registry, name)),
    };
  });
  const isBinary = (output: Output): boolean => output.kind === 'figure' && !/^(svg|eps)$/.test(output.format);
  if (process.stdout.isTTY && outputs.some((output) => output.path === STANDARD_STREAM && isBinary(output)))
    throw new InputError('A terminal cannot show this format. Redirect the output, or give -o a file.');
  if (nexusLayout === undefined) return outputs;
  const written = outputs.flatMap((output) => (output.kind === 'text' ? output.formats[0].id : []));
  const layout = parseLayout(nexusLayout, written);
  return outputs.map((output) => ({ ...output, layout }));
}

export function checkFlagsAgainst(outputs: readonly Output[], options: RunOptions, { steps }: Recipe): void {
  const flags = steps.some(needsTraits) ? { ...options, traits: undefined, nameColumn: undefined } : options;
  const formats = outputs.flatMap((output) => (output.kind === 'figure' ? output.format : []));
  const analysis = outputs.some(({ kind }) => kind === 'analysis');
  checkFigureFlags(flags, { formats, analysis, panels: wantsAll(options), members: outputs.some(isForMembers) });
  const whole = outputs.find((output) => isForMembers(output) && (output.kind === 'analysis' || wantsAll(options)));
  if (whole)
    throw new InputError(
      `${whole.path} cannot have ${MEMBER}: ${whole.kind === 'analysis' ? 'a saved analysis holds the whole series' : 'that takes one network, and not --network all'}.`,
    );
  const single = wantsAll(options) && outputs.find(({ kind }) => kind === 'text');
  if (single) throw new InputError(`--network all is for a figure with panels. Choose one network for ${single.path}.`);
}

const placeOf = (path: string): string =>
  existsSync(path) && !/^\/dev\//.test(path) ? realpathSync(path) : resolve(path);

export function checkNotOverwritten(outputs: readonly string[], inputs: readonly (string | undefined)[]): void {
  const read = new Set(inputs.flatMap((path) => (path === undefined || path === STANDARD_STREAM ? [] : placeOf(path))));
  const overInput = outputs.find((path) => read.has(placeOf(path)));
  if (overInput) throw new InputError(`${overInput} is the input, and is not overwritten.`);
}
