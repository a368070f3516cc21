import { availableParallelism } from 'node:os';
import { lastValueFrom, tap } from 'rxjs';
import type { Series } from '../core/blocks/series';
import { InputError } from '../core/errors';
import type { Task } from '../core/task';
import { ResultCache } from '../graph/engine/cache';
import { Engine, type NodeStates } from '../graph/engine/engine';
import type { WorkerPool } from '../graph/engine/pool';
import { gather, within } from '../graph/engine/series/batches';
import { checkStates, neededFor } from '../graph/engine/settle';
import { spreadOver } from '../graph/engine/spread';
import type { Failed } from '../graph/engine/state';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import type { Compute, ComputeOptions } from '../headless/evaluation';
import { withOutcomes } from '../headless/series/outcomes';
import { failuresIn } from '../kit/collector';
import type { Registry } from '../kit/registry';
import { inputTitles } from '../recipes/describe/branch-titles';
import type { FigureServices } from './figure/services';
import { warn } from './messages';
import { withPrograms } from './programs';
import { withReadAhead } from './read-ahead';
import { withNodeProgress } from './terminal/node-progress';
import { withSmallJobsHere } from './threads/small-jobs';
import { threadPool } from './threads/threads';
import type { ThreadServices } from './worker';

type Outcome<Name extends keyof FigureServices> = Awaited<ReturnType<FigureServices[Name]>>;

/** The engine on worker threads, with its warnings and failures put into words for a terminal. */
export class Runner {
  private readonly pool: WorkerPool<ThreadServices>;
  private readonly engine: Engine;
  private readonly newEngine: () => Engine;
  private readonly lanes: number;
  /** The ids of the methods that may start an external program, because the user asked for them. */
  allowedPrograms: ReadonlySet<string> = new Set();
  /** Gives what a collector keeps of its members. On a cluster that is a part of them, or comes from files. */
  gather = gather;
  /** Told of each member that a collector had to leave out. A bootstrap accounts for its own. */
  onFailure?: (noun: string, label: string, reason: string) => void;

  /** Without `threads`, there is one for each core. */
  constructor(given: Registry, { threads: lanes = availableParallelism() }: { readonly threads?: number } = {}) {
    const registry = withOutcomes(given);
    this.lanes = lanes;
    this.pool = threadPool<ThreadServices>(workerScript(), lanes, registry.addresses);
    const noting: typeof gather = (pool, job, range, options) =>
      this.gather(pool, job, range, options).pipe(
        tap((state) => {
          if (state.status !== 'gathered' || registry.knownMethod(job.method).resamples) return;
          this.noteFailures(within(job, range).rerun.series, state.parts);
        }),
      );
    const onWorkers = spreadOver(registry, this.pool, { lanes, preview: false, gather: noting });
    const spread = withReadAhead(registry, withSmallJobsHere(registry, onWorkers));
    const runJob = withPrograms(registry, spread, (method) => this.allowedPrograms.has(method));
    const cache = new ResultCache();
    this.newEngine = () => new Engine(runJob, inputTitles, cache);
    this.engine = this.newEngine();
  }

  noteFailures(series: Series, parts: readonly unknown[]): void {
    for (const { label, step, message } of failuresIn({ series, parts }))
      this.onFailure?.(series.noun, label, `${step}: ${message}`);
  }

  /** Computes one node and what it needs. Throws the first failure that it cannot do without. */
  readonly compute: Compute = (workflow, target, options) =>
    settle(this.engine, workflow, target, options, (settled) =>
      withNodeProgress(workflow, this.engine.states$, settled),
    );

  /** Runs `work` once for each core, but at most `most` times, and gives each a way to compute beside the others. */
  async inLanes(most: number, work: (compute: Compute) => Promise<void>): Promise<void> {
    const engines = Array.from({ length: Math.min(most, this.lanes) }, this.newEngine);
    try {
      await Promise.all(engines.map((engine) => work((...request) => settle(engine, ...request))));
    } finally {
      for (const engine of engines) engine.dispose();
    }
  }

  /** Has a worker draw or measure a figure. */
  async call<Name extends keyof FigureServices>(
    name: Name,
    request: Parameters<ThreadServices[Name]>[0],
    task: Task,
  ): Promise<Outcome<Name>> {
    const outcome = await lastValueFrom(this.pool.call(name, request));
    if (outcome.status === 'failed') throw new InputError(outcome.message);
    if (outcome.status === 'running') throw new Error(`${name} ended without an outcome`);
    for (const warning of outcome.warnings) task.warn(warning);
    return outcome.value as Outcome<Name>;
  }

  dispose(): void {
    this.engine.dispose();
    this.pool.dispose();
  }
}

async function settle(
  engine: Engine,
  workflow: Workflow,
  target: NodeId,
  options: ComputeOptions = {},
  watch = (settled: Promise<NodeStates>): Promise<NodeStates> => settled,
): Promise<NodeStates> {
  engine.updateChosen(neededFor(workflow, target), options.shown ?? new Map());
  const states = await watch(engine.settled());
  checkStates(workflow, target, states, options.warn ?? warn, asError);
  return states;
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
