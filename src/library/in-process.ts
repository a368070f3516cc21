// The engine on the caller's own thread.
import { defer, startWith } from 'rxjs';
import { InputError } from '../core/errors';
import { awaitedRequest } from '../core/programs/request';
import type { Task } from '../core/task';
import { ResultCache } from '../graph/engine/cache';
import { Engine, type JobRunner } from '../graph/engine/engine';
import { attempt } from '../graph/engine/attempt';
import { loadJob, runJob } from '../graph/engine/job';
import { checkStates, neededFor } from '../graph/engine/settle';
import type { Failed } from '../graph/engine/state';
import { registryOf } from '../graph/workflow/workflow';
import type { Compute } from '../headless/evaluation';
import type { Registry } from '../kit/registry';
import { inputTitles } from '../recipes/describe/branch-titles';

const runnerOf =
  (registry: Registry): JobRunner =>
  (job) =>
    defer(() =>
      attempt(
        (task) => loadJob(registry, job, task).then((loaded) => runJob(registry, loaded, task)),
        () => undefined,
      ),
    ).pipe(startWith({ status: 'running', progress: 0 } as const));

/** Each call has an engine of its own, so that calls may overlap. They share their results. */
export function computeHere(warn: Task['warn'], cache = new ResultCache()): Compute {
  return async (workflow, target, options = {}) => {
    const engine = new Engine(runnerOf(registryOf(workflow)), inputTitles, cache);
    engine.updateChosen(neededFor(workflow, target), options.shown ?? new Map());
    const states = await engine.settled().finally(() => engine.dispose());
    checkStates(workflow, target, states, options.warn ?? warn, asError);
    return states;
  };
}

function asError(title: string, failed: Failed): InputError {
  if (awaitedRequest(failed))
    return new InputError(
      `${title} needs an external program, which the library does not start. The command line does.`,
    );
  return new InputError(failed.location ? failed.message : `${title}: ${failed.message}`, failed);
}
