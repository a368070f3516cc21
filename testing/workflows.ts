import { produce, type Draft } from 'immer';
import { readFileSync } from 'node:fs';
import { concat, defer, of } from 'rxjs';
import type { BlockOf, BlockType } from '../src/core/blocks/block';
import { collectingTask } from '../src/core/task';
import { Engine, type JobRunner, type NodeStates } from '../src/graph/engine/engine';
import { attempt } from '../src/graph/engine/attempt';
import { loadJob, runJob } from '../src/graph/engine/job';
import { addFiles, inspectFile } from '../src/splitstree/open';
import { mainChain, methodOf } from '../src/graph/workflow/topology';
import { emptyWorkflow, type NodeId, type Workflow } from '../src/graph/workflow/workflow';
import { BUILT_INS } from '../src/nodes/registry';
import { inputTitles } from '../src/recipes/describe/branch-titles';

await BUILT_INS.loadReaders();

export const EMPTY_WORKFLOW = emptyWorkflow(BUILT_INS);

export const exampleFile = (name: string) => ({ name, text: readFileSync(`examples/${name}`, 'utf8') });

export const edited = (workflow: Workflow, recipe: (draft: Draft<Workflow>) => unknown): Workflow =>
  produce(workflow, (draft) => void recipe(draft));

/** The graph that opening these files gives. */
export const workflowFor = (...files: { name: string; text: string }[]): Workflow =>
  edited(EMPTY_WORKFLOW, (draft) =>
    addFiles(
      draft,
      files.map((file) => inspectFile(BUILT_INS, file, collectingTask())),
    ),
  );

export const nodesOf = (workflow: Workflow, method: string): NodeId[] =>
  Object.keys(workflow.nodes).filter((id) => methodOf(workflow, id)?.name === method);

export const nodeOf = (workflow: Workflow, method: string): NodeId => nodesOf(workflow, method)[0];

/** "Characters UncorrectedP NeighborNet EqualAngle" */
export const chainTo = (workflow: Workflow, id: NodeId): string =>
  mainChain(workflow, id)
    .map((step) => methodOf(workflow, step)?.name)
    .join(' ');

/** Runs jobs on this thread, one turn of the event loop later. */
export const runHere: JobRunner = (job) =>
  concat(
    of({ status: 'running', progress: 0 } as const),
    defer(async () => {
      await new Promise(setImmediate);
      return attempt(
        (task) => loadJob(BUILT_INS, job, task).then((loaded) => runJob(BUILT_INS, loaded, task)),
        () => undefined,
      );
    }),
  );

export async function computeAll(workflow: Workflow): Promise<NodeStates> {
  const engine = new Engine(runHere, inputTitles);
  engine.update(workflow);
  return engine.settled();
}

export function blockAt<Type extends BlockType>(states: NodeStates, id: NodeId, type: Type): BlockOf<Type> {
  const state = states.get(id);
  if (state?.status !== 'done' || state.value.type !== type)
    throw new Error(`no ${type} but ${JSON.stringify(state).slice(0, 300)}`);
  return state.value as BlockOf<Type>;
}
