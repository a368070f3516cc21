import type { JobRunner } from '../../../graph/engine/engine';
import { WorkerPool } from '../../../graph/engine/pool';
import { spreadOver } from '../../../graph/engine/spread';
import type { WorkerServices } from './worker';
import workerUrl from './worker?worker&url';
import { registry } from '../registry';

/** The page's workers. There are at least three, so that a small job need not wait behind two long ones. */
export const pool = new WorkerPool<WorkerServices>({
  size: Math.max(3, navigator.hardwareConcurrency),
  spawn(onCrash) {
    const worker = new Worker(workerUrl, { type: 'module', name: registry.addresses.join(' ') });
    worker.onerror = ({ message }) => onCrash(message ?? 'a worker could not start. Reload the page.');
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
});

let spread: JobRunner | undefined;

/** Made once, since it remembers the members that were collected, and late, when the registry has its plug-ins. */
export const runInPool: JobRunner = (job) =>
  (spread ??= spreadOver(registry, pool, { lanes: navigator.hardwareConcurrency, preview: true }))(job);
