import type { Block } from '../src/core/blocks/block';
import { collectingTask } from '../src/core/task';
import type { Inputs, Method, Values } from '../src/kit/method';
import { checkedValues } from '../src/kit/values';
import { Registry } from '../src/kit/registry';
import { BLOCKS } from '../src/nodes/blocks/blocks';

const registry = new Registry([{ blocks: BLOCKS }]);

/** What a collector is given for a series of these blocks. */
export function collectedOf(method: Method, blocks: readonly Block[], inputs: Inputs = {}, values: Values = {}) {
  const members = blocks.map((_, pick) => ({ label: `member ${pick + 1}`, pick }));
  const results = blocks.map((block, index) => ({ member: members[index], block, incidents: [] }));
  const series = { type: 'series', taxa: blocks[0].taxa, noun: 'member', members } as const;
  return { series, parts: [method.keep!(results, inputs, checkedValues(method, values), [])] };
}

/** Runs a method as the engine would, with defaults for the values left out. A collector gets a series of one. */
export function runMethod<Result extends Block>(method: Method, inputs: Inputs, values: Values = {}) {
  const task = collectingTask();
  const isCollector = method.keep && !method.resamples;
  const collected = isCollector
    ? collectedOf(method, [inputs[Object.keys(method.inputs)[0]] as Block], inputs, values)
    : undefined;
  return {
    result: method.run(inputs, checkedValues(method, values), { ...task, registry, collected }) as Result,
    warnings: task.warnings,
  };
}

/** The defaults, and then each other choice, each flag turned over, and rates that vary among sites. */
export function variantsOf({ params }) {
  const others = Object.entries(params).flatMap(([name, param]) => {
    const values = param.options ?? (typeof param.default === 'boolean' ? [true, false] : []);
    const more = name === 'Gamma' ? [0.5] : name.endsWith('Iterations') ? [3] : values;
    return more.filter((value) => value !== param.default).map((value) => ({ [name]: value }));
  });
  return [{}, ...others];
}
