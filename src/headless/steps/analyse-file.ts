import { produce, type Draft } from 'immer';
import type { BlockType } from '../../core/blocks/block';
import type { Datatype } from '../../core/blocks/characters';
import { InputError } from '../../core/errors';
import type { TableReading, TextFile } from '../../core/formats/data-file';
import { hasSameData } from '../../core/formats/file-text';
import { listNames } from '../../core/phrases';
import type { Task } from '../../core/task';
import { appendAll } from '../../recipes/edits/append';
import { addAnalysis, analysisOf, sourceParams } from '../../splitstree/analysis';
import { sourceFilters } from '../../splitstree/build';
import { addSource, assumptionsIn, type OpenedFile } from '../../splitstree/open';
import { methodOf } from '../../graph/workflow/topology';
import { emptyWorkflow, registryOf, type Workflow } from '../../graph/workflow/workflow';
import type { Configured } from '../../kit/method';
import { nodesGiving } from '../../graph/workflow/topology';
import type { Registry } from '../../kit/registry';
import { addSteps, bridge, mainPortOf, type AddedSteps, type Filling } from './add-steps';

export interface SteppedAnalysis extends AddedSteps {
  readonly workflow: Workflow;
}

/** For a step that needs traits, in place of the data file's own. */
interface TraitTable {
  readonly opened: OpenedFile;
  readonly nameColumn?: string;
}

export const needsTraits = ({ method }: Configured): boolean =>
  Object.values(method.inputs)
    .slice(1)
    .some(({ accepts, optional }) => !optional && accepts.every((type) => type === 'traits'));

/**
 * The analysis of a file by these steps. What the file excludes stays out, and its own methods fill the gaps. Without
 * steps it is the analysis that the file describes, or else the default one.
 */
export function analyseFile(
  registry: Registry,
  opened: OpenedFile,
  steps: readonly Configured[],
  datatype: Datatype | undefined,
  task: Task,
  traits?: TraitTable,
): SteppedAnalysis {
  let added: AddedSteps = { end: '', branches: [] };
  const workflow = produce(emptyWorkflow(registry), (draft) => {
    // The type of a broken file is a guess, so its source is left to tell the fault, and no step is blamed.
    if (steps.length > 0 && !opened.failure) added = addStepped(draft, opened, steps, datatype, task, traits);
    else added = { end: addAnalysis(draft, analysisOf(registry, opened, datatype, task.warn)), branches: [] };
  });
  if (opened.project && steps.length === 0) added = { ...added, branches: nodesGiving(workflow, 'report') };
  return { workflow, ...added };
}

function addStepped(
  draft: Draft<Workflow>,
  opened: OpenedFile,
  steps: readonly Configured[],
  datatype: Datatype | undefined,
  task: Task,
  traits?: TraitTable,
): AddedSteps {
  const { file, types, hints, statements } = opened;
  const { assumptions, skipped } = assumptionsIn(registryOf(draft), opened);
  const filling = { hints, transforms: assumptions.transforms };
  const type = startingType(opened, steps, filling);
  const params = sourceParams(type, datatype);
  if (datatype && !params.Datatype)
    throw new InputError(
      `A datatype applies to sequences, but these steps start from ${registryOf(draft).blockName(type)}.`,
    );

  for (const sentence of skipped) task.warn(sentence);
  const others = types
    .filter((other) => other !== type && other !== 'traits')
    .map((other) => registryOf(draft).blockName(other));
  // Blocks that a file's assumptions derive from its first are computed anew, and need no word.
  if (others.length > 0 && ((statements.length === 0 && !opened.project) || type !== types[0]))
    task.warn(
      `${file.name} also holds ${listNames(others)}. The steps start from its ${registryOf(draft).blockName(type)}.`,
    );
  const { splitFilter, leastSquares } = assumptions;
  if (leastSquares || (splitFilter && splitFilter.method.name !== 'DimensionFilter'))
    task.warn(`The steps take the place of the SplitsPostProcess in ${file.name}, which is not applied.`);
  if (opened.support?.run && !steps.some(({ method }) => method.resamples))
    task.warn(`The bootstrap support in ${file.name} is not used, since the steps make a new analysis.`);

  draft.title = file.name;
  const source = addSource(draft, file, type, params);
  const table = traits?.opened ?? (types.includes('traits') && type !== 'traits' ? opened : undefined);
  if (table && steps.some(needsTraits))
    addSource(draft, table.file, 'traits', traits?.nameColumn === undefined ? {} : { NameColumn: traits.nameColumn });
  return addSteps(draft, appendAll(draft, source, sourceFilters(type, assumptions)).at(-1) ?? source, steps, filling);
}

/** The first of the file's blocks from which the first step can be reached. */
function startingType({ types }: OpenedFile, [first]: readonly Configured[], filling: Filling): BlockType {
  return (first && types.find((type) => bridge(type, mainPortOf(first.method).accepts, filling))) ?? types[0];
}

/** Tells the sources of a file what its table holds. */
export function withReadAs(workflow: Workflow, file: TextFile, readAs: TableReading | undefined): Workflow {
  if (readAs === undefined) return workflow;
  return produce(workflow, (draft) => {
    for (const [id, { params }] of Object.entries(draft.nodes))
      if (methodOf(workflow, id)?.params.ReadAs && hasSameData(workflow.files[String(params.File)], file))
        params.ReadAs = readAs;
  });
}

/** Gives the seed to every method that takes one and has not been given its own. */
export function withSeed(workflow: Workflow, seed: number | undefined): Workflow {
  if (seed === undefined) return workflow;
  return produce(workflow, (draft) => {
    for (const [id, { params }] of Object.entries(draft.nodes))
      if (methodOf(workflow, id)?.params.Seed) params.Seed ??= seed;
  });
}
