import type { ChunkStore } from '../../core/assets/asset';
import { chunkLines } from '../../core/assets/chunk-lines';
import { withChunks } from '../../core/formats/asset-file';
import type { TextFile } from '../../core/formats/data-file';
import type { Task } from '../../core/task';
import type { Workflow } from './workflow';
import { writeWorkflow } from './workflow-file';

/**
 * The text of a saved analysis, in pieces, with the chunks of its assets. `store` has those that the files lack.
 * With `onAbsent`, a file whose chunks cannot be had is only named, so that the rest of the work is saved.
 */
export async function savedWithData(
  workflow: Workflow,
  store?: ChunkStore,
  task?: Task,
  onAbsent?: (file: TextFile) => void,
): Promise<Iterable<string>> {
  const files: Record<string, TextFile> = {};
  const chunks: Record<string, Uint8Array> = {};
  for (const [id, file] of Object.entries(workflow.files)) {
    files[id] = await withChunks(file, store, task).catch((error: unknown) => {
      if (!onAbsent) throw error;
      onAbsent(file);
      return file;
    });
    Object.assign(chunks, files[id].held?.chunks);
  }
  const text = writeWorkflow({ ...workflow, files });
  function* pieces(): Generator<string> {
    yield `${text.slice(0, text.lastIndexOf('}')).trimEnd()},`;
    yield* chunkLines(chunks);
    yield '\n}\n';
  }
  return Object.keys(chunks).length > 0 ? pieces() : [text];
}
