// What every worker of an engine offers: a whole job, or a part of one that `spreadOver` has divided.
import type { ChunkStore } from '../../core/assets/asset';
import type { Block } from '../../core/blocks/block';
import { withoutReplicates } from '../../core/blocks/replicates';
import { pairMatrix } from '../../core/distances/pair-matrix';
import { estimateShare, type Pairwise, type Share } from '../../core/distances/shares';
import { collectingTask, type Task } from '../../core/task';
import type { Registry } from '../../kit/registry';
import type { CollectorJob } from './job-parts';
import { keepMembers, loadCodeOf, loadJob, runJob, type Job } from './job';
import { inSharedMemory, shared } from './shared-memory';

interface Batches {
  readonly job: CollectorJob;
  readonly parts: readonly unknown[];
}

function pairsOf(registry: Registry, { method, inputs, values }: Job, task: Task): Pairwise {
  const pairwise = registry.knownMethod(method).pairs?.(inputs, values, task);
  if (!pairwise) throw new Error(`${method} cannot be divided by pairs`);
  return pairwise;
}

export type EngineServices = {
  runJob(job: Job, task: Task): Promise<Block>;
  runShare(request: { job: Job; share: Share }, task: Task): Promise<Float64Array>;
  finishShares(request: { job: Job; shares: readonly Float64Array[] }, task: Task): Promise<Block>;
  /** For the members of the job's series, which are a batch of all. */
  runBatch(job: CollectorJob, task: Task): Promise<{ kept: unknown; milliseconds: number }>;
  finishBatches(request: Batches, task: Task): Promise<Block>;
  previewBatches(request: Batches, task: Task): Promise<Block>;
};

/** `store` has the chunks of the assets that come without their content. */
export const engineServices = (registry: Registry, store?: ChunkStore): EngineServices => ({
  async runJob(job, task) {
    return inSharedMemory(runJob(registry, await loadJob(registry, job, task, store), task));
  },

  // The warnings are given once, when the shares are finished.
  async runShare({ job, share }, task) {
    await loadCodeOf(registry, job);
    return shared(estimateShare(pairsOf(registry, job, collectingTask()), share, task));
  },
  async finishShares({ job, shares }, task) {
    await loadCodeOf(registry, job);
    return inSharedMemory(pairMatrix(pairsOf(registry, job, task), task, shares));
  },

  async runBatch(job, task) {
    await loadCodeOf(registry, job);
    const start = performance.now();
    return { kept: keepMembers(registry, job, task), milliseconds: performance.now() - start };
  },
  async finishBatches({ job, parts }, task) {
    await loadCodeOf(registry, job);
    return inSharedMemory(runJob(registry, job, task, parts));
  },
  async previewBatches({ job, parts }, task) {
    await loadCodeOf(registry, job);
    return withoutReplicates(runJob(registry, job, task, parts));
  },
});
