// What every worker of an engine offers: a whole job, or a part of one that `spreadOver` has divided.
import type { ChunkStore } from '../../core/assets/asset';
import type { Block } from '../../core/blocks/block';
import { pairMatrix } from '../../core/distances/pair-matrix';
import { estimateShare, type Pairwise, type Share } from '../../core/distances/shares';
import { joinSamples, type Sample } from '../../core/support/sample';
import { hitsIn } from '../../core/support/support';
import { collectingTask, type Task } from '../../core/task';
import type { Registry } from '../../kit/registry';
import { estimateOf, runReplicates, type Range } from './bootstrap/replicates';
import { loadCodeOf, loadJob, runJob, type Job } from './job';
import { inSharedMemory, shared } from './shared-memory';

export interface Batch {
  readonly sample: Sample;
  /** How many of its replicates have each split of the estimate. */
  readonly hits: Int32Array;
  readonly milliseconds: number;
}

const join = (job: Job, samples: readonly Sample[]): Sample => joinSamples(samples, estimateOf(job).taxa.labels.length);

function pairsOf(registry: Registry, { method, inputs, values }: Job, task: Task): Pairwise {
  const pairwise = registry.knownMethod(method).pairs?.(inputs, values, task);
  if (!pairwise) throw new Error(`${method} cannot be divided by pairs`);
  return pairwise;
}

export type EngineServices = {
  runJob(job: Job, task: Task): Promise<Block>;
  runShare(request: { job: Job; share: Share }, task: Task): Promise<Float64Array>;
  finishShares(request: { job: Job; shares: readonly Float64Array[] }, task: Task): Promise<Block>;
  runBatch(request: { job: Job; range: Range }, task: Task): Promise<Batch>;
  finishBatches(request: { job: Job; samples: readonly Sample[] }, task: Task): Promise<Block>;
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

  async runBatch({ job, range }, task) {
    await loadCodeOf(registry, job);
    const start = performance.now();
    const sample = runReplicates(registry, job, range, task);
    return { sample, hits: hitsIn(estimateOf(job), sample), milliseconds: performance.now() - start };
  },
  async finishBatches({ job, samples }, task) {
    await loadCodeOf(registry, job);
    return runJob(registry, job, task, join(job, samples));
  },
});
