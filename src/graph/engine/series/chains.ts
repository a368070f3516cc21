// Finds what a collector must run for each member, and what is the same for all.
import { InputError } from '../../../core/errors';
import type { Method, Values } from '../../../kit/method';
import type { Resampling, StepAbove } from '../../../kit/series';
import { checkedValues } from '../../../kit/values';
import { keyOf } from '../keys';
import {
  callOf,
  memberValues,
  needsOf,
  overOf,
  type Call,
  type Chain,
  type Computation,
  type Over,
  type PlannedNode,
  type Rerun,
} from '../step';

type Varies = (step: PlannedNode) => step is Computation;

/** The steps down to `last` that vary, each after those that it needs. */
function varyingUpTo(last: PlannedNode, varies: Varies): Computation[] {
  const ordered = new Map<string, Computation>();
  const visit = (step: PlannedNode): void => {
    if (!varies(step) || ordered.has(step.key)) return;
    needsOf(step).forEach(visit);
    ordered.set(step.key, step);
  };
  visit(last);
  return [...ordered.values()];
}

/** The keys of inner chains are those for the member in view. */
export function withoutKeys({ chains, ...call }: Call): object {
  return { ...call, chains: chains?.map(({ steps }) => steps.map(withoutKeys)) };
}

/** Adds to `given` what the steps need from outside. */
function chainOf(ordered: readonly Computation[], varies: Varies, given: PlannedNode[]): Chain {
  const keys: string[] = [];
  const steps = ordered.map((step) => {
    const { name } = step.method;
    // What a file has saved holds only for its own data, so such a step runs without it.
    if ((step.file && !step.method.checksOrigin) || step.method.needsProgram) {
      const reason = step.file ? 'reads a file' : 'is an external program';
      throw new InputError(`${name} ${reason}, and is not run again for each member of a series.`);
    }
    const needs = needsOf(step).map((need) => {
      if (varies(need)) return ordered.findIndex(({ key }) => key === need.key);
      if (!given.some(({ key }) => key === need.key)) given.push(need);
      return ~given.findIndex(({ key }) => key === need.key);
    });
    const call = callOf(step);
    const above = needs.map((place) => (place < 0 ? given[~place].key : keys[place]));
    keys.push(keyOf([withoutKeys(call), above]));
    return { ...call, needs };
  });
  return { key: keys[keys.length - 1], steps };
}

/** A source that gives each member in turn. It needs no list, since a member says what it is. */
const forEachMember = ({ series: _, ...step }: Computation): Computation => ({
  ...step,
  values: memberValues(step.method, step.values),
  asked: 'each',
});

/** `ends` are the step above a collector: one for all members, or in a sweep one for each. */
export function rerunOver({ source, series }: Over, ends: readonly PlannedNode[]): Rerun<PlannedNode> {
  const varies: Varies = (step): step is Computation => overOf(step).some((over) => over.source === source);
  const given: PlannedNode[] = [];
  const chains = ends.map((end) => {
    const ordered = varyingUpTo(end, varies).map((step) => (step.series === series ? forEachMember(step) : step));
    return chainOf(ordered, varies, given);
  });
  return { given, chains };
}

function givesInputOf(step: PlannedNode, taker: Method): boolean {
  if ('state' in step || step.asked === 'list') return false;
  const { output } = step.method;
  return output === 'same'
    ? givesInputOf(step.inputs[0].step, taker)
    : Object.values(taker.inputs)[0].accepts.includes(output);
}

/**
 * The replicates of a method that resamples: its source is put below each of the last steps that give what that takes.
 * There are none if an obstacle lies between, which is reported there.
 */
export function rerunResampled({
  source,
  valuesFor,
  last,
  fixed,
  check,
}: Resampling<Method, Values>): { series: Computation; rerun: Rerun<PlannedNode> } | undefined {
  // No node holds the result of a method's own step, so that runs even where no replicate affects it.
  const affected = new Map<string, boolean>(fixed && [[fixed.key, false]]);
  const isDrawn = (step: PlannedNode): boolean => !affected.has(step.key) && givesInputOf(step, source);
  const adopt = (step: StepAbove<Method>): PlannedNode => {
    if ('values' in step || !step.method) return step as PlannedNode;
    affected.set(step.key, true);
    const inputs = (step.inputs ?? []).map((input) => ({ ...input, step: adopt(input.step) }));
    return { key: step.key, method: step.method, values: checkedValues(step.method, {}), inputs, over: [] };
  };
  const varies: Varies = (step): step is Computation => {
    if ('state' in step || isDrawn(step)) return false;
    const isAffected = affected.get(step.key) ?? needsOf(step).some((need) => isDrawn(need) || varies(need));
    affected.set(step.key, isAffected);
    return isAffected;
  };
  const end = adopt(last);
  const between = new Set([end]);
  for (const step of between) {
    if ('state' in step && step.state.status !== 'done') return undefined;
    if (!('state' in step) && !isDrawn(step)) for (const need of needsOf(step)) between.add(need);
  }
  const ordered = varyingUpTo(end, varies);
  const outside = ordered.flatMap(needsOf).filter((need) => !varies(need));
  const given = [...new Map(outside.map((step) => [step.key, step])).values()];
  check(given.some(isDrawn) ? ordered.map(({ method }) => method) : []);

  const [port] = Object.keys(source.inputs);
  const draws = new Map<string, Computation>();
  given.forEach((step, place) => {
    const values = checkedValues(source, valuesFor(place));
    const key = keyOf([source.id, values, step.key]);
    if (isDrawn(step))
      draws.set(step.key, { key, method: source, values, inputs: [{ port, step }], over: overOf(step) });
  });
  const drawn = (step: PlannedNode): PlannedNode => draws.get(step.key) ?? step;
  const redrawn = ordered.map((step) => ({
    ...step,
    inputs: step.inputs.map((input) => ({ ...input, step: drawn(input.step) })),
    ...(step.rerun && { rerun: { ...step.rerun, given: step.rerun.given.map(drawn) } }),
  }));
  const steps = [...[...draws.values()].map(forEachMember), ...redrawn];
  const isStep: Varies = (step): step is Computation => steps.some(({ key }) => key === step.key);
  const [first] = draws.values();
  return {
    series: { ...first, key: keyOf(['list', first.key]), asked: 'list' },
    rerun: { given, chains: [chainOf(steps, isStep, given)] },
  };
}
