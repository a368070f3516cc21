import { parentPort, workerData } from 'node:worker_threads';
import { engineServices, type EngineServices } from '../graph/engine/services';
import { serve } from '../graph/engine/worker-side';
import { BUILT_INS } from '../nodes/registry';
import { withOutcomes } from '../headless/series/outcomes';
import { figureServices, type FigureServices } from './figure/services';
import { endpointOf } from './threads/endpoint';

export type ThreadServices = EngineServices & FigureServices;

/** The URLs of the plug-ins. The main thread has loaded them already, and told of any fault. */
const addresses = (workerData ?? []) as readonly string[];

async function services(): Promise<ThreadServices> {
  const registry =
    addresses.length === 0 ? BUILT_INS : await (await import('../plugin/add')).loadAgain(BUILT_INS, addresses);
  return { ...engineServices(withOutcomes(registry)), ...figureServices };
}

if (parentPort) serve(services(), endpointOf(parentPort));
