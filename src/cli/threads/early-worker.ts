// A worker takes as long to load as the command itself, so the first is started before the command loads.
import { statSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

let early: { readonly script: string; readonly worker: Worker } | undefined;

const LARGE_FILE_BYTES = 2 ** 20;

/** A guess from one argument. If it is wrong, a worker starts later or in vain. */
export function needsWorker(argument: string): boolean {
  try {
    return /bootstrap/i.test(argument) || statSync(argument).size > LARGE_FILE_BYTES;
  } catch {
    return false;
  }
}

/** Until it is taken, the worker does not keep the process alive. */
export function startWorkerEarly(script: URL): void {
  // If it fails, so will the worker that is started in its place, and that one is reported.
  const worker = new Worker(script).on('error', () => (early = undefined));
  worker.unref();
  early = { script: script.href, worker };
}

/** The early worker if it runs this script and no plug-ins are wanted, and otherwise a new one. */
export function takeWorker(script: URL, plugins: readonly string[]): Worker {
  if (early?.script !== script.href || plugins.length > 0) return new Worker(script, { workerData: plugins });
  const { worker } = early;
  early = undefined;
  worker.ref();
  return worker;
}
