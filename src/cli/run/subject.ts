// What is to be computed for an input: its own analysis, that of the steps, or a saved one.
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import { didYouMean } from '../../core/suggest';
import { branchTitles } from '../../recipes/describe/branch-titles';
import { inspectFile, type OpenedFile } from '../../splitstree/open';
import { analyseFile, needsTraits, withSeed } from '../../headless/steps/analyse-file';
import { readStep } from '../../headless/steps/parse-step';
import { fileToReplace, withInput } from '../../headless/steps/saved-workflow';
import { methodOf, nodesGiving } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { isWorkflowText, readWorkflow } from '../../graph/workflow/workflow-file';
import { endsOf, savedPlan, type Plan } from '../../headless/evaluation';
import type { Configured } from '../../kit/method';
import { looseName } from '../../kit/values';
import { unusedNetworks } from '../../splitstree/analysis';
import { withReadAs } from '../../headless/steps/analyse-file';
import { readInput, readText } from '../files';
import { terminalTask } from '../messages';
import { wantsAll, type RunOptions } from './options';

/** What all inputs have in common. It is read and checked once, before any of them. */
export interface Recipe {
  readonly steps: readonly Configured[];
  readonly saved?: { readonly workflow: Workflow; readonly replaced: string };
}

export interface RunSubject extends Plan {
  /** The ends of the chains whose results are wanted. The first is `end`. */
  readonly viewers: readonly NodeId[];
  /** The input, if it is a data file that is analysed on its own. */
  readonly opened?: OpenedFile;
  readonly hasTraits?: boolean;
  /** The ids of the methods that the user chose, as opposed to those that a data file names. */
  readonly askedFor: ReadonlySet<string>;
}

export async function recipeOf({ step = [], workflow: path, source, registry }: RunOptions): Promise<Recipe> {
  if (path === undefined) {
    if (source !== undefined) throw new InputError('--source needs --workflow.');
    return { steps: await Promise.all(step.map((text) => readStep(registry, text, readText))) };
  }
  const file = await readInput(path, registry);
  if (!isWorkflowText(file.text))
    throw new InputError(`--workflow takes an analysis saved by the app, which ${path} is not.`);
  const workflow = readWorkflow(file, registry);
  return { steps: [], saved: { workflow, replaced: fileToReplace(workflow, source) } };
}

export async function subjectOf(input: string, { steps, saved }: Recipe, options: RunOptions): Promise<RunSubject> {
  const { registry, datatype, readAs, seed } = options;
  const ofSaved = (workflow: Workflow, isChosen = true): RunSubject => {
    const askedFor = new Set(isChosen ? Object.values(workflow.nodes).map(({ method }) => method) : []);
    const viewers = chooseNetworks(workflow, options);
    return { ...savedPlan(withSeed(workflow, seed), viewers), viewers, askedFor };
  };
  const file = await readInput(input, registry);
  if (options.savedNetwork && (steps.length > 0 || saved || isWorkflowText(file.text)))
    throw new InputError('--saved-network takes a Nexus file as it is, with no steps and no workflow.');
  if (isWorkflowText(file.text)) {
    const flag =
      (datatype && '--datatype') ||
      (readAs && '--read-as') ||
      (steps.length > 0 && '--step') ||
      (saved && '--workflow');
    if (flag) throw new InputError(`${flag} applies to a data file, not to a saved analysis.`);
    // One that passes for data by its name has not been chosen as a workflow.
    return ofSaved(readWorkflow(file, registry), /\.json(\.gz)?$/i.test(input));
  }
  await registry.loadReaders();
  const opened = inspectFile(registry, file, terminalTask, { datatype, readAs });
  if (readAs && opened.failure) throw new InputError(opened.failure.message, opened.failure);
  if (saved)
    return ofSaved(withReadAs(withInput(saved.workflow, saved.replaced, opened, datatype, terminalTask), file, readAs));
  const isProject = opened.project !== undefined && steps.length === 0;
  if (options.network && !isProject) throw new InputError('--network applies to a saved analysis, not to a data file.');
  const hasTraits = steps.some(needsTraits);
  if (hasTraits && options.traits === undefined && !opened.failure && !opened.types.includes('traits'))
    throw new InputError(`${steps.find(needsTraits)?.method.name} needs traits. Give a table of them with --traits.`);
  const path = hasTraits ? options.traits : undefined;
  const traits = path === undefined ? undefined : await (await import('../figure/style')).openTraits(registry, path);
  const analysis = analyseFile(
    registry,
    options.savedNetwork ? asSaved(opened) : opened,
    steps,
    datatype,
    terminalTask,
    traits && { opened: traits, nameColumn: options.nameColumn },
  );
  if (options.network) return ofSaved(analysis.workflow, false);
  if (isProject)
    unusedNetworks(analysis.workflow, opened, '--network chooses.').forEach((text) => terminalTask.warn(text));
  const workflow = withSeed(withReadAs(analysis.workflow, file, readAs), seed);
  const askedFor = new Set(steps.map(({ method }) => method.id));
  return { ...analysis, workflow, stepped: steps.length > 0, viewers: [analysis.end], opened, askedFor, hasTraits };
}

/** The file as if it held only its drawing, or failing that its splits. */
function asSaved(opened: OpenedFile): OpenedFile {
  if (opened.failure) return opened;
  if (opened.project) throw new InputError('--saved-network takes a Nexus file, not a project of SplitsTree5 or 6.');
  const type = (['network', 'splits'] as const).find((wanted) => opened.types.includes(wanted));
  if (!type)
    throw new InputError(`--saved-network needs a Network or a Splits block, and ${opened.file.name} has neither.`);
  return { ...opened, types: [type], statements: [], support: undefined };
}

export function chooseNetworks(workflow: Workflow, options: RunOptions): NodeId[] {
  const wanted = options.network;
  const every = nodesGiving(workflow, 'network');
  const ids = wantsAll(options) ? every.filter((id) => !methodOf(workflow, id)?.drawsNothing) : every;
  if (every.length === 0 && wanted === undefined) return endsOf(workflow);
  if (ids.length === 0) throw new InputError('This analysis draws no network.');
  if (wantsAll(options)) return ids;
  const titles = [...branchTitles(workflow, ids).values()];
  const matching = ids.filter(
    (_, index) =>
      wanted === undefined || wanted === String(index + 1) || looseName(wanted) === looseName(titles[index]),
  );
  if (matching.length === 1) return matching;
  const offered = listNames(
    titles.map((title, index) => `${index + 1} “${title}”`),
    Infinity,
  );
  const suggestion = wanted === undefined || matching.length > 0 ? '' : didYouMean(wanted, titles);
  throw new InputError(
    `Choose one network with --network and its number or title, or “all” for a figure with panels. There are ${offered}.${suggestion}`,
  );
}
