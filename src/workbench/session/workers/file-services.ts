// What the page asks of a worker beside the engine's jobs: reading and writing files, and the details.
import type { Holder } from '../../../collab/chunks/chunk-database';
import type { ChunkStore } from '../../../core/assets/asset';
import { codeFor } from '../../../core/errors';
import { loadAsset, storeAsset } from '../../../core/formats/asset-file';
import type { Datatype } from '../../../core/blocks/characters';
import type { DataFile, TextFile } from '../../../core/formats/data-file';
import { importFiles } from '../../../core/formats/import/import-files';
import { subtask, type Task } from '../../../core/task';
import { contentsOf, type Contents } from '../../../command-language/contents';
import { textOf, type TextRequest } from '../../../command-language/text-output';
import { exportAnalysis, exportBlock, type BlockRequest } from '../../../headless/exports';
import { inspectFile, type OpenedFile } from '../../../splitstree/open';
import { savedWithData } from '../../../graph/workflow/saved-with-data';
import { withRegistry, type Workflow } from '../../../graph/workflow/workflow';
import { isWorkflowText, readWorkflow } from '../../../graph/workflow/workflow-file';
import type { Registry } from '../../../kit/registry';
import type { Recomputed } from '../../../splitstree/recomputed';
import { chunkStore } from './chunk-store';
import { rawFile, type GivenFile } from './raw-file';
import { detailsServices } from './details-services';
import { differenceFromSaved } from '../../../splitstree/saved-difference';

const importGiven = (registry: Registry, files: readonly GivenFile[], task: Task): Promise<TextFile[]> =>
  importFiles(files.map(rawFile), task, { isClaimed: (head) => registry.isClaimed(head) });

/** The page gets only the names of large files' chunks. */
async function withStoredFiles(workflow: Workflow, store: ChunkStore): Promise<Workflow> {
  const files = { ...workflow.files };
  for (const [id, file] of Object.entries(files)) files[id] = await storeAsset(file, store);
  return { ...workflow, files };
}

async function open(
  registry: Registry,
  { files, holder, bundles = {} }: { files: readonly GivenFile[]; holder: Holder; bundles?: Workflow['files'] },
  task: Task,
): Promise<{ data: OpenedFile[]; workflows: Workflow[] }> {
  const store = chunkStore(holder);
  const [read] = await Promise.all([importGiven(registry, files, subtask(task, 0, 0.8)), registry.loadReaders()]);
  const [inspected, workflows]: [OpenedFile[], Workflow[]] = [[], []];
  for (const [i, file] of read.entries()) {
    const part = subtask(task, 0.8 + (0.1 * i) / read.length, 0.8 + (0.1 * (i + 1)) / read.length);
    if (isWorkflowText(file.text)) workflows.push(await withStoredFiles(readWorkflow(file, registry), store));
    else inspected.push(inspectFile(registry, await loadAsset(file, store), part));
  }
  const held: Record<string, TextFile> = {};
  for (const [id, file] of Object.entries(bundles)) held[id] = await loadAsset(file, store);
  const { gatherGenes } = await codeFor('opening files', () => import('../../../splitstree/gather-genes'));
  const data = await gatherGenes(registry, inspected, held, task);
  for (const [i, opened] of data.entries()) {
    const part = subtask(task, 0.9 + (0.1 * i) / data.length, 0.9 + (0.1 * (i + 1)) / data.length);
    data[i] = { ...opened, file: await storeAsset(opened.file, store, part) };
  }
  return { data, workflows };
}

async function readForCommand(
  registry: Registry,
  { file, datatype, holder }: { file: File | TextFile; datatype?: Datatype; holder: Holder },
  task: Task,
): Promise<Contents> {
  const store = chunkStore(holder);
  const read = file instanceof File ? (await importGiven(registry, [file], task))[0] : file;
  const { opened, workflow, ...rest } = await contentsOf(registry, { file: read, datatype }, task, store);
  return {
    ...rest,
    opened: opened && { ...opened, file: await storeAsset(opened.file, store) },
    workflow: workflow && (await withStoredFiles(workflow, store)),
  };
}

/** What a file holds, without its text, which the page has. */
async function inspect(
  registry: Registry,
  { file, datatype }: { file: TextFile; datatype?: Datatype },
  task: Task,
): Promise<Omit<OpenedFile, 'file'>> {
  await registry.loadReaders();
  const { file: _file, ...found } = inspectFile(registry, await loadAsset(file, chunkStore()), task, { datatype });
  return found;
}

const BLOB_PART_LENGTH = 2 ** 24;

/** In parts, which a browser can move to disk: the text of a large matrix does not fit a worker's memory. */
function blobOf(chunks: Iterable<string>): Blob {
  const parts: Blob[] = [];
  let pending: string[] = [];
  let length = 0;
  for (const chunk of chunks) {
    pending.push(chunk);
    if ((length += chunk.length) < BLOB_PART_LENGTH) continue;
    parts.push(new Blob(pending));
    [pending, length] = [[], 0];
  }
  return new Blob([...parts, ...pending], { type: 'text/plain' });
}

async function save(registry: Registry, workflow: Workflow, task: Task): Promise<Blob> {
  const warn = ({ name }: TextFile): void =>
    task.warn(`It lacks the data of ${name}, which are not on this device. Add that file again after opening it.`);
  const pieces = await savedWithData(withRegistry(workflow, registry), chunkStore(), task, warn);
  // Piece by piece, so that the whole is never text in memory.
  return new Blob(
    Array.from(pieces, (piece) => new Blob([piece])),
    { type: 'application/json' },
  );
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The page takes its types from this.
export const fileServices = (registry: Registry) => ({
  ...detailsServices(registry),
  open: (request: Parameters<typeof open>[1], task: Task) => open(registry, request, task),
  save: (workflow: Workflow, task: Task) => save(registry, workflow, task),
  inspect: (request: Parameters<typeof inspect>[1], task: Task) => inspect(registry, request, task),
  differenceFromSaved: (request: Recomputed) => differenceFromSaved(registry, request),
  readForCommand: (request: Parameters<typeof readForCommand>[1], task: Task) =>
    readForCommand(registry, request, task),
  writeForCommand: async (request: TextRequest, task: Task) =>
    blobOf(await textOf(registry, request, task, chunkStore())),
  exportBlock: async (request: BlockRequest, task: Task) => blobOf(await exportBlock(registry, request, task)),
  exportAnalysis: (data: DataFile, task: Task) => blobOf(exportAnalysis(data, task)),
});
