// `import { … } from 'splitloom'`. Every export is a permanent promise, and its declaration may name only what
// public.ts and the plug-ins' public.ts declare.
import { DATATYPES } from '../core/blocks/characters';
import { InputError } from '../core/errors';
import { wholeText } from '../core/formats/whole-text';
import { checkBlockType, formatsNamed } from '../headless/formats';
import { importFiles, rawBytes } from '../core/formats/import/import-files';
import { parseLayout } from '../core/formats/nexus/parse-layout';
import { ResultCache } from '../graph/engine/cache';
import { inspectFile } from '../splitstree/open';
import { analyseFile, withSeed } from '../headless/steps/analyse-file';
import { parseStep } from '../headless/steps/parse-step';
import { fileToReplace, withInput } from '../headless/steps/saved-workflow';
import { isWorkflowText, readWorkflow } from '../graph/workflow/workflow-file';
import { unusedNetworks } from '../splitstree/analysis';
import { WIDTH_RANGE } from '../viewer/export/formats';
import { TYPE_FLOOR_RANGE } from '../viewer/styling/settings';
import { endsOf, savedPlan } from '../headless/evaluation';
import type { PluginExport } from '../plugin/public';
import { nodeInflate } from './inflate';
import {
  gathering,
  memberResultOf,
  openSeriesOf,
  outputOf,
  publicly,
  registryWith,
  resultOf,
  sourceOf,
  sources,
} from './handles';
import type { Data, Output, Result } from './public';
import { svgOf, withTraits } from './svg';
import { registryOf } from '../graph/workflow/workflow';

export { SplitloomError } from './public';
export type { Data, Member, Output, Report, Result, Series, Split } from './public';

/**
 * Reads the content of a file in any of Splitloom's formats, which it tells by the content. Bytes may be gzipped.
 * `name` appears in messages. `datatype` is for sequences whose format does not state it. `plugins` are the
 * default exports of plug-ins, which then also serve all that is done with these data.
 */
export function read(
  content: string | Uint8Array | ArrayBuffer,
  options: {
    readonly name?: string;
    readonly datatype?: 'dna' | 'rna' | 'protein' | 'standard' | 'snp';
    readonly plugins?: readonly PluginExport[];
  } = {},
): Promise<Data> {
  return publicly(async () => {
    const { name = 'data', datatype, plugins = [] } = options;
    const registry = registryWith(plugins);
    if (datatype !== undefined && !DATATYPES.includes(datatype))
      throw new InputError(`There is no datatype “${datatype}”. There are ${DATATYPES.join(', ')}.`);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    const task = gathering();
    const [file] = await importFiles([rawBytes(name, bytes)], task, {
      isClaimed: (head) => registry.isClaimed(head),
      inflate: nodeInflate,
    });
    if (isWorkflowText(file.text)) throw new InputError(`${name} is a saved analysis. Give it to runWorkflow.`);
    const warnings = [...task.said];
    const held = registry.blocksIn((await registry.loadReaders()).read(file, { datatype }, task));
    const blocks = held.map(({ type }) => type);
    const data = { name, taxa: [...(held[0]?.taxa.labels ?? [])], blocks, warnings: [...task.said] };
    sources.set(data, { opened: inspectFile(registry, file, task, { datatype }), datatype, plugins, warnings });
    return data;
  });
}

/**
 * Runs methods on the data, each given with its options, as in `['K2P Gamma=0.5', 'BioNJ']`. Missing steps are filled
 * in, and the result is that of the last one given. Without steps it is the default network. `seed` is for every
 * method that takes a Seed and is given none. `members` chooses a member of each of so many series, by its label.
 */
export function compute(
  data: Data,
  steps: readonly string[] = [],
  options: {
    readonly seed?: number;
    readonly members?: readonly string[];
    readonly plugins?: readonly PluginExport[];
  } = {},
): Promise<Result> {
  return publicly(async () => {
    const { opened, datatype, plugins, warnings } = sourceOf(data);
    const registry = registryWith(plugins, options.plugins);
    const task = gathering(warnings);
    const analysis = analyseFile(
      registry,
      opened,
      steps.map((step) => parseStep(registry, step)),
      datatype,
      task,
    );
    if (opened.project && steps.length === 0)
      unusedNetworks(analysis.workflow, opened, 'Steps choose another.').forEach((text) => task.warn(text));
    const plan = { ...analysis, workflow: withSeed(analysis.workflow, options.seed), stepped: steps.length > 0 };
    return resultOf(plan, [plan.end], task.said, new ResultCache(), options.members);
  });
}

/**
 * Runs the text of a `.splitloom.json` file, and gives a result for each of its networks, from left to right. `data`
 * take the place of its own. If it reads several data files, `source` is the name of the one that they replace.
 */
export function runWorkflow(
  saved: string,
  options: {
    readonly data?: Data;
    readonly source?: string;
    readonly seed?: number;
    readonly members?: readonly string[];
    readonly plugins?: readonly PluginExport[];
  } = {},
): Promise<Result[]> {
  return publicly(async () => {
    const given = options.data && sourceOf(options.data);
    const task = gathering(given?.warnings);
    const registry = registryWith(given?.plugins, options.plugins);
    let workflow = withSeed(readWorkflow({ name: 'The workflow', text: saved }, registry), options.seed);
    if (given)
      workflow = withInput(workflow, fileToReplace(workflow, options.source), given.opened, given.datatype, task);
    const [ends, cache] = [endsOf(workflow), new ResultCache()];
    const results: Result[] = [];
    for (const end of ends)
      results.push(await resultOf(savedPlan(workflow, [end]), ends, task.said, cache, options.members));
    return results;
  });
}

/**
 * The whole result of one member of a series, by its label in `result.series.members`. It rejects for a gap, and for a
 * member that fails.
 */
export function computeMember(result: Result, label: string): Promise<Result> {
  return publicly(() => memberResultOf(result, label));
}

/**
 * Writes a result in a format such as `nexus`, `newick`, `phylip` or `tsv`, and computes any default steps that this
 * needs. `block` is the type of block to write, such as `splits`, where the format could hold several. `nexusLayout` is
 * such as `interleave labels=yes`. Of a series, `csv` and `tsv` give its table, and `newick` all its trees.
 */
export function write(
  result: Result,
  format: string,
  options: { readonly block?: string; readonly nexusLayout?: string } = {},
): Promise<Output> {
  return outputOf(result, async (evaluation, task) => {
    const [registry, { block }] = [registryOf(evaluation.plan.workflow), options];
    const formats = formatsNamed(registry, format);
    checkBlockType(registry, block);
    const layout = options.nexusLayout === undefined ? undefined : parseLayout(options.nexusLayout, [formats[0].id]);
    return wholeText(await (openSeriesOf(evaluation) ?? evaluation).text({ formats, block, layout }, task));
  });
}

/**
 * Draws a result as SVG with its fonts embedded, in the styles of its workflow, and computes any default steps that
 * this needs. `width` is in millimetres. `view` is such as `plot`, in place of the network. `leastType` is the
 * floor of all type in points, and `showSupport` shows the support of splits. `shorten` is the longest length to draw,
 * `collapse` has the taxa of each wedge by its name, `collapseBy` names a trait, and each of `insets` lists taxa.
 * `rings` names the traits to draw as rings or strips, from the inside out. `traits` is a table of them,
 * such as the data that the result was computed from.
 */
export function drawSvg(
  result: Result,
  options: {
    readonly width?: number;
    readonly title?: string;
    /** False leaves the name of a series' member out of the title. */
    readonly memberName?: boolean;
    readonly view?: string;
    readonly leastType?: number;
    readonly showSupport?: 'numbers' | 'dots';
    readonly traits?: Data;
    readonly rings?: readonly string[];
    readonly shorten?: number | 'auto';
    readonly collapse?: Readonly<Record<string, readonly string[]>>;
    readonly collapseBy?: string;
    readonly insets?: readonly (readonly string[])[];
  } = {},
): Promise<Output> {
  return outputOf(result, async (evaluation, task) => {
    const [least, most] = WIDTH_RANGE;
    if (options.width !== undefined && !(options.width >= least && options.width <= most))
      throw new InputError(`The width must be from ${least} to ${most} mm, but is ${options.width}.`);
    const open = openSeriesOf(evaluation);
    if (open?.varies(evaluation.plan.end) && options.view === undefined) throw await open.refusal('A figure');
    const [smallest, largest] = TYPE_FLOOR_RANGE;
    if (options.leastType !== undefined && !(options.leastType >= smallest && options.leastType <= largest))
      throw new InputError(`The least type must be from ${smallest} to ${largest} pt, but is ${options.leastType}.`);
    const table = options.traits && sourceOf(options.traits).opened;
    if (table && !table.types.includes('traits')) throw new InputError(`${options.traits?.name} holds no traits.`);
    return svgOf(table ? withTraits(evaluation, table) : evaluation, options, task);
  });
}
