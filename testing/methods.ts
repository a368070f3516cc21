import type { Block } from '../src/core/blocks/block';
import { collectingTask } from '../src/core/task';
import type { Inputs, Method, Values } from '../src/kit/method';
import { checkedValues } from '../src/kit/values';
import { Registry } from '../src/kit/registry';
import { BLOCKS } from '../src/nodes/blocks/blocks';

const registry = new Registry([{ blocks: BLOCKS }]);

/** Runs a method as the engine would, with defaults for the values left out. */
export function runMethod<Result extends Block>(method: Method, inputs: Inputs, values: Values = {}) {
  const task = collectingTask();
  return {
    result: method.run(inputs, checkedValues(method, values), { ...task, registry }) as Result,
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
