import { codeFor } from '../../../core/errors';
import type { Task } from '../../../core/task';
import type { Job } from '../../../graph/engine/job';
import type { Services } from '../../../graph/engine/worker-side';

const TINY = { taxa: 32, sites: 10_000, text: 100_000 };

/** Whether plain TypeScript is done with a job sooner than the kernels could be fetched. Both give the same bits. */
export function isTiny({ inputs, file, rerun }: Job): boolean {
  if (rerun || (file && (file.asset || file.text.length > TINY.text))) return false;
  return Object.values(inputs)
    .flat()
    .every(
      (block) =>
        !block ||
        ('taxa' in block &&
          block.taxa.labels.length <= TINY.taxa &&
          !('siteCount' in block && block.siteCount > TINY.sites)),
    );
}

/** The services, each of which first waits for the kernels, unless it runs a tiny job. */
export function withKernels(services: Services): Services {
  const waiting = Object.entries(services).map(([name, service]) => {
    const run = async (request: never, task: Task): Promise<unknown> => {
      if (name !== 'runJob' || !isTiny(request)) await codeFor('fast computing', () => import('./kernels'));
      return service(request, task);
    };
    return [name, run] as const;
  });
  return Object.fromEntries(waiting);
}
