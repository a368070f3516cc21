import { availableParallelism } from 'node:os';
import { InputError } from '../core/errors';
import { Engine, type JobRunner, type NodeStates } from '../graph/engine/engine';
import { collects, type CollectorJob } from '../graph/engine/job-parts';
import type { WorkerPool } from '../graph/engine/pool';
import { checkStates, neededFor } from '../graph/engine/settle';
import { spreadOver } from '../graph/engine/spread';
import type { Failed } from '../graph/engine/state';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import type { Registry } from '../kit/registry';
import { inputTitles } from '../recipes/describe/branch-titles';
import { warn } from './messages';
import { withPrograms } from './programs';
import { withReadAhead } from './read-ahead';
import { withNodeProgress } from './terminal/node-progress';
import { withSmallJobsHere } from './threads/small-jobs';
import { threadPool } from './threads/threads';
import type { ThreadServices } from './worker';

/** Stands in for running all the replicates of a bootstrap. */
export type BootstrapRunner = (
  job: CollectorJob,
  pool: WorkerPool<ThreadServices>,
  lanes: number,
) => ReturnType<JobRunner>;

interface RunnerOptions {
  /** One for each core, if not given. */
  readonly threads?: number;
  readonly bootstrap?: BootstrapRunner;
}

/** The engine on worker threads, with its warnings and failures put into words for a terminal. */
export class Runner {
  private readonly pool: WorkerPool<ThreadServices>;
  private readonly engine: Engine;
  /** The ids of the methods that may start an external program, because the user asked for them. */
  allowedPrograms: ReadonlySet<string> = new Set();

  constructor(registry: Registry, { threads: lanes = availableParallelism(), bootstrap }: RunnerOptions = {}) {
    this.pool = threadPool<ThreadServices>(workerScript(), lanes, registry.addresses);
    const onWorkers = spreadOver(registry, this.pool, { lanes, preview: false });
    const spread = withReadAhead(registry, withSmallJobsHere(registry, onWorkers));
    const runJob: JobRunner = (job) =>
      collects(job) && registry.knownMethod(job.method).resamples && bootstrap
        ? bootstrap(job, this.pool, lanes)
        : spread(job);
    this.engine = new Engine(
      withPrograms(registry, runJob, (method) => this.allowedPrograms.has(method)),
      inputTitles,
    );
  }

  /** Computes one node and what it needs. Throws the first failure that it cannot do without. */
  async compute(workflow: Workflow, target: NodeId): Promise<NodeStates> {
    this.engine.update(neededFor(workflow, target));
    const states = await withNodeProgress(workflow, this.engine.states$, this.engine.settled());
    checkStates(workflow, target, states, warn, asError);
    return states;
  }

  dispose(): void {
    this.engine.dispose();
    this.pool.dispose();
  }
}

/** Beside the built command. The name is a variable, so that the bundler does not take it for an asset. */
function workerScript(name = 'worker.js'): URL {
  return new URL(name, import.meta.url);
}

function asError(title: string, { message, location, remedies = [] }: Failed): InputError {
  const datatypes = remedies.flatMap(({ action, params }) =>
    action === 'set' && typeof params?.Datatype === 'string' ? [params.Datatype] : [],
  );
  const hint =
    datatypes.length > 0 ? ` Give --datatype, or datatype= after load, as one of ${datatypes.join(', ')}.` : '';
  const readings = remedies.flatMap(({ action, params }) =>
    action === 'set' && typeof params?.ReadAs === 'string' ? [params.ReadAs] : [],
  );
  const choice = readings.map((reading) => ` If it holds ${reading}, give --read-as ${reading}.`).join('');
  return new InputError(`${location ? '' : `${title}: `}${message}${hint}${choice}`, { location });
}
