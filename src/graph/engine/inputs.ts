// From the states of a step's inputs to its job. Each list is in the order of `needsOf`.
import type { Block } from '../../core/blocks/block';
import { jobOf, type Job } from './job-parts';
import { keyOf } from './keys';
import { isDispensable } from './left-out';
import { AFTER_FAILURE } from './planner';
import { isBusy, type Done, type Failed, type NodeState, type Waiting } from './state';
import { callOf, memberValues, type Computation } from './step';

export const PENDING: Waiting = { status: 'waiting' };

/** The results to run on, with a gap for each input that is left out, or else why the step cannot run. */
export function readiness(
  { method, inputs, series }: Computation,
  states: readonly NodeState[],
): (Done | undefined)[] | Waiting | Failed {
  // A list has no node of its own, so the step that asked for it tells its fault.
  const list = series && (method.list || method.resamples) ? states[inputs.length] : undefined;
  if (list?.status === 'failed') return list;
  const isBroken = states.map((state) => state.status !== 'done' && !isBusy(state));
  const canSpare = (index: number): boolean => {
    const port = inputs.at(index)?.port;
    if (port === undefined || !isDispensable(method.inputs[port])) return false;
    return method.inputs[port].optional === true || inputs.some((other, at) => other.port === port && !isBroken[at]);
  };
  if (isBroken.some((broken, index) => broken && !canSpare(index))) return AFTER_FAILURE;
  return states.some(isBusy) ? PENDING : states.map((state) => (state.status === 'done' ? state : undefined));
}

/**
 * A job that was stopped, or lacked a program, can succeed later under the same key. So what was computed without it,
 * and all that follows from that, must not be kept under the key of the complete result.
 */
export function partialKeyOf(step: Computation, results: readonly (Done | undefined)[]): string | undefined {
  const parts = results.map((result) => (result ? (result.partialKey ?? 'complete') : 'left out'));
  return parts.every((part) => part === 'complete') ? undefined : keyOf([step.key, parts]);
}

/** What decides what a collector keeps, beside a member's chain. */
function keepingOf({ method, values, inputs }: Computation, partialKey: string | undefined): string {
  return keyOf([
    method.id,
    method.plugin,
    memberValues(method, values),
    inputs.map(({ step }) => step.key),
    partialKey,
  ]);
}

export function jobFor(step: Computation, blocks: readonly (Block | undefined)[], partialKey?: string): Job {
  const job = { ...jobOf(step.method, callOf(step), blocks), file: step.file };
  return step.rerun ? { ...job, keeping: keepingOf(step, partialKey) } : job;
}
