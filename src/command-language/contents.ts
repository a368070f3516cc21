// What a file that a command names turns out to be. In the app this runs in a worker.
import type { ChunkStore } from '../core/assets/asset';
import type { Datatype } from '../core/blocks/characters';
import { toFailure, type Failure } from '../core/errors';
import { loadAsset } from '../core/formats/asset-file';
import type { TextFile } from '../core/formats/data-file';
import { asText } from '../core/formats/file-text';
import type { Task } from '../core/task';
import { asAssumptions, isScript, separateCommands } from '../splitstree/syntax/embedded-commands';
import { inspectFile, type OpenedFile } from '../splitstree/open';
import { statementsIn, type Statement } from '../splitstree/syntax/script';
import type { Workflow } from '../graph/workflow/workflow';
import { isWorkflowText, readWorkflow } from '../graph/workflow/workflow-file';
import type { Registry } from '../kit/registry';

export interface Contents {
  readonly name: string;
  /** Without its commands, which are not kept in the analysis. */
  readonly opened?: OpenedFile;
  readonly workflow?: Workflow;
  /** A script, or the SplitsTree block that came with data. */
  readonly statements: readonly Statement[];
  /** Why that block cannot be read. The data open all the same. */
  readonly fault?: Failure;
}

export async function contentsOf(
  registry: Registry,
  { file: given, datatype }: { file: TextFile; datatype?: Datatype },
  task: Task,
  store?: ChunkStore,
): Promise<Contents> {
  const file = await loadAsset(given, store, task);
  const { name } = file;
  if (isWorkflowText(file.text)) return { name, workflow: readWorkflow(file, registry), statements: [] };
  const plain = asText(file);
  if (isScript(plain)) return { name, statements: statementsIn(plain) };
  await registry.loadReaders();
  try {
    const { data, statements } = separateCommands(file);
    return { name, opened: inspectFile(registry, data, task, { datatype }), statements };
  } catch (error) {
    return { name, opened: inspectFile(registry, file, task, { datatype }), statements: [], fault: toFailure(error) };
  }
}

/** The data with the ASSUMEs of its SplitsTree block among its own assumptions. */
export function withAssumes(opened: OpenedFile, statements: readonly Statement[]): OpenedFile {
  return { ...opened, statements: [...opened.statements, ...asAssumptions(statements)] };
}
