import * as z from 'zod/mini';
import { fromBase64 } from '../../core/assets/base64';
import { InputError } from '../../core/errors';
import type { TextFile } from '../../core/formats/data-file';
import { LIMITS } from '../../core/formats/parts/limits';
import { formatCount } from '../../core/phrases';
import type { Registry } from '../../kit/registry';
import { FORMAT_VERSION, migrate } from './migrate';
import { assetSchema, graphSchema, idSchema } from './schema';
import { withRegistry, type Workflow } from './workflow';

export const WORKFLOW_EXTENSION = '.splitloom.json';

const savedSchema = z.extend(graphSchema, {
  files: z._default(
    z.record(idSchema, z.object({ name: z.string(), lines: z.array(z.string()), asset: z.optional(assetSchema) })),
    {},
  ),
  /** In base64, by their hashes. */
  chunks: z._default(z.record(idSchema, z.string()), {}),
});

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function savedForm({ title, nodes, notes, groups, styles, comments, files }: Workflow, withData: boolean): object {
  const lines = mapValues(files, ({ name, text, asset }) => ({ name, lines: withData ? text.split('\n') : [], asset }));
  return {
    format: 'splitloom',
    version: FORMAT_VERSION,
    title,
    nodes,
    notes,
    groups,
    styles,
    comments,
    files: lines,
  };
}

const SLICE = 1 << 20;
/** What indenting adds to each line of the data, and at most to the brackets around them. */
const [LINE_INDENT, BRACKET_INDENT] = [9, 7];

/** How long the file would be. It is measured in slices, since the whole may be more than a string can hold. */
function savedLengths(workflow: Workflow): { compact: number; indented: number } {
  let [data, indents] = [0, 0];
  for (const { text } of Object.values(workflow.files)) {
    let lines = 1;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
    for (let at = 0; at < text.length; at += SLICE) data += JSON.stringify(text.slice(at, at + SLICE)).length - 2;
    // A line break was counted as \n and becomes ",", and the outer quotes remain.
    data += lines + 1;
    indents += lines * LINE_INDENT + BRACKET_INDENT;
  }
  const rest = (indent?: number): number => JSON.stringify(savedForm(workflow, false), null, indent).length + 1;
  return { compact: rest() + data, indented: rest(2) + data + indents };
}

/** Refuses an analysis whose file could not be opened again. Returns whether it has room to be indented. */
export function checkSavable(workflow: Workflow, limit: number = LIMITS.textSize): boolean {
  const { compact, indented } = savedLengths(workflow);
  if (compact <= limit) return indented <= limit;
  const inMegabytes = (length: number): string => `${formatCount(Math.ceil(length / 1e6))} MB`;
  throw new InputError(
    `With its data, the analysis would be a file of ${inMegabytes(compact)}, and Splitloom opens none over ${inMegabytes(limit)}. Export its results instead, or use less data.`,
  );
}

/**
 * The data comes last. Unless that makes it too long, each line has a line of JSON, so that it reads and diffs well.
 * It only names its assets, which is enough for copied nodes. A file is written by `savedWithData`.
 */
export function writeWorkflow(workflow: Workflow, limit: number = LIMITS.textSize): string {
  const indent = checkSavable(workflow, limit) ? 2 : undefined;
  return `${JSON.stringify(savedForm(workflow, true), null, indent)}\n`;
}

export function isWorkflowText(text: string): boolean {
  return /^\s*\{/.test(text) && /"format"\s*:\s*"splitloom"/.test(text);
}

export function readWorkflow(file: TextFile, registry: Registry): Workflow {
  const json = parseJson(file);
  const version = z.object({ format: z.literal('splitloom'), version: z.int().check(z.gte(1)) }).safeParse(json)
    .data?.version;
  if (version === undefined)
    throw new InputError(`${file.name} is not a Splitloom analysis: it has no format version.`);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${file.name} was saved by a newer Splitloom (format ${version}). Update Splitloom to open it.`,
    );
  }
  const { data: saved, error } = savedSchema.safeParse(json);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${file.name} is damaged at ${path.join('.')}: ${message}.`);
  }
  const { chunks: written, ...data } = saved;
  const files = mapValues(data.files, ({ name, lines, asset }): TextFile => {
    if (!asset) return { name, text: lines.join('\n') };
    const found = asset.chunks.flatMap(({ hash }) => {
      if (!Object.hasOwn(written, hash)) return [];
      const bytes = file.held?.chunks?.[hash] ?? fromBase64(written[hash]);
      if (!bytes) throw new InputError(`${file.name} is damaged in the data of ${name}.`);
      return [[hash, bytes] as const];
    });
    return { name, text: '', asset, ...(found.length > 0 && { held: { chunks: Object.fromEntries(found) } }) };
  });
  return migrate(withRegistry({ ...data, files }, registry));
}

function parseJson({ name, text }: TextFile): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const before = text.slice(0, Number(/position (\d+)/.exec(message)?.[1] ?? text.length));
    const known = /position \d|end of/i.test(message);
    const cause = `This is not valid JSON: ${message}.`;
    if (!known) throw new InputError(`${name}: ${cause}`);
    throw new InputError(cause, { location: { file: name, line: before.split('\n').length } });
  }
}
