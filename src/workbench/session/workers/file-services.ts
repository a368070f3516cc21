// What the page asks of a worker beside the engine's jobs: reading and writing files, and the details.
import type { Datatype } from '../../../core/blocks/characters';
import type { DataFile, TextFile } from '../../../core/formats/data-file';
import { importFiles, type RawFile } from '../../../core/formats/import/import-files';
import { subtask, type Task } from '../../../core/task';
import { contentsOf, type Contents } from '../../../command-language/contents';
import { textOf, type TextRequest } from '../../../command-language/text-output';
import { exportAnalysis, exportBlock, type BlockRequest } from '../../../headless/exports';
import { inspectFile, type OpenedFile } from '../../../splitstree/open';
import type { Workflow } from '../../../graph/workflow/workflow';
import { isWorkflowText, readWorkflow } from '../../../graph/workflow/workflow-file';
import type { Registry } from '../../../kit/registry';
import type { Recomputed } from '../../../splitstree/recomputed';
import { detailsServices } from './details-services';
import { differenceFromSaved } from '../../../splitstree/saved-difference';

function rawFile(file: File): RawFile {
  // Safari cannot iterate over a stream.
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const reader = file.stream().getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  }
  return { name: file.name, size: file.size, chunks: chunks(), reopen: chunks };
}

async function open(
  registry: Registry,
  files: readonly File[],
  task: Task,
): Promise<{ data: OpenedFile[]; workflows: Workflow[] }> {
  const [texts] = await Promise.all([importFiles(files.map(rawFile), subtask(task, 0, 0.5)), registry.loadReaders()]);
  const isSaved = ({ text }: TextFile): boolean => isWorkflowText(text);
  return {
    data: texts.filter((file) => !isSaved(file)).map((file) => inspectFile(registry, file, subtask(task, 0.5, 1))),
    workflows: texts.filter(isSaved).map((file) => readWorkflow(file, registry)),
  };
}

async function readForCommand(
  registry: Registry,
  { file, datatype }: { file: File | TextFile; datatype?: Datatype },
  task: Task,
): Promise<Contents> {
  return contentsOf(
    registry,
    { file: file instanceof File ? (await importFiles([rawFile(file)], task))[0] : file, datatype },
    task,
  );
}

/** What a file holds, without its text, which the page has. */
async function inspect(
  registry: Registry,
  { file, datatype }: { file: TextFile; datatype?: Datatype },
  task: Task,
): Promise<Omit<OpenedFile, 'file'>> {
  await registry.loadReaders();
  const { file: _file, ...found } = inspectFile(registry, file, task, { datatype });
  return found;
}

const blobOf = (chunks: Iterable<string>): Blob => new Blob([...chunks], { type: 'text/plain' });

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The page takes its types from this.
export const fileServices = (registry: Registry) => ({
  ...detailsServices(registry),
  open: (files: readonly File[], task: Task) => open(registry, files, task),
  inspect: (request: Parameters<typeof inspect>[1], task: Task) => inspect(registry, request, task),
  differenceFromSaved: (request: Recomputed) => differenceFromSaved(registry, request),
  readForCommand: (request: Parameters<typeof readForCommand>[1], task: Task) =>
    readForCommand(registry, request, task),
  writeForCommand: async (request: TextRequest, task: Task) => blobOf(await textOf(registry, request, task)),
  exportBlock: async (request: BlockRequest, task: Task) => blobOf(await exportBlock(registry, request, task)),
  exportAnalysis: (data: DataFile, task: Task) => blobOf(exportAnalysis(data, task)),
});
