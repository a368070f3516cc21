// Everything that takes time happens here, off the page's thread.
import type { Endpoint } from 'comlink';
import { codeFor } from '../../../core/errors';
import { engineServices, type EngineServices } from '../../../graph/engine/services';
import { serve } from '../../../graph/engine/worker-side';
import type { Registry } from '../../../kit/registry';
import { BUILT_INS } from '../../../nodes/registry';
import { chunkStore } from './chunk-store';
import type { fileServices } from './file-services';
import { withKernels } from './with-kernels';

export type WorkerServices = EngineServices & ReturnType<typeof fileServices>;

/** The page gives the URLs of its plug-ins as the worker's name, which is there before any message. */
async function registryOfPage(): Promise<Registry> {
  if (self.name === '') return BUILT_INS;
  const { loadAgain } = await codeFor('plug-ins', () => import('../../../plugin/add'));
  return loadAgain(BUILT_INS, self.name.split(' '));
}

const registry = registryOfPage();

serve(
  registry.then((loaded) => withKernels(engineServices(loaded, chunkStore()))),
  self as Endpoint,
  async () =>
    withKernels(
      (await codeFor('reading and writing files', () => import('./file-services'))).fileServices(await registry),
    ),
);
