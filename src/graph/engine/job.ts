import { TEXT_PACKING, type ChunkStore } from '../../core/assets/asset';
import type { Block } from '../../core/blocks/block';
import { loadAsset } from '../../core/formats/asset-file';
import type { Sample } from '../../core/support/sample';
import type { Task } from '../../core/task';
import { checkRoomFor } from '../../kit/memory';
import type { Registry } from '../../kit/registry';
import { runReplicates, wholeRange } from './bootstrap/replicates';
import type { Job } from './job-parts';

export type { Job };

/** Fetches the code of a job's method, and of the steps that it runs again, so that those can run without a pause. */
export async function loadCodeOf(registry: Registry, { method, rerun, file }: Job): Promise<void> {
  const ids = [method, ...(rerun?.steps.map((step) => step.method) ?? [])];
  const text = file?.asset?.packing === TEXT_PACKING ? undefined : file?.text;
  await Promise.all([...ids.map((id) => registry.knownMethod(id).load?.()), file && registry.loadReaders(text)]);
}

/** The job with its code loaded, and with the content of its file. */
export async function loadJob(registry: Registry, job: Job, task: Task, store?: ChunkStore): Promise<Job> {
  const [file] = await Promise.all([job.file && loadAsset(job.file, store, task), loadCodeOf(registry, job)]);
  return file === job.file ? job : { ...job, file };
}

/** All of a job on this thread, after `loadJob`. A bootstrap runs its own replicates, unless they are given. */
export function runJob(registry: Registry, job: Job, task: Task, given?: Sample): Block {
  const method = registry.knownMethod(job.method);
  checkRoomFor(method, job.inputs, job.values);
  const sample = given ?? (job.rerun && runReplicates(registry, job, wholeRange(job), task));
  return method.run(job.inputs, job.values, { ...task, registry, file: job.file, leftOut: job.leftOut, sample });
}
