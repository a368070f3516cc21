import type { BlockType } from '../../core/blocks/block';
import type { Series } from '../../core/blocks/series';
import { InputError } from '../../core/errors';
import { MOST_SWEPT_VALUES } from '../../core/limits';
import { listNames } from '../../core/phrases';
import { defineMethod, type Method, type Port, type Values } from '../../kit/method';
import { text } from '../../kit/params';
import type { Registry } from '../../kit/registry';
import type { Sweep, SweptStep } from '../../kit/series';
import { looseName } from '../../kit/values';
import { BLOCKS } from '../blocks/blocks';
import { canBeSwept, itemsOf, sweptValues } from './swept-values';

type Step = SweptStep<Method, Values>;

const mainPortOf = ({ inputs }: Method): Port | undefined => Object.values(inputs).at(0);

/** A drawing is varied from above, and what gathers branches is a step of none. */
const canFollow = (type: string): boolean => !['network', 'guide', 'comparison', 'series'].includes(type);

function seriesOf(noun: string, labels: readonly string[]): Series {
  return { type: 'series', taxa: { labels: [] }, noun, members: labels.map((label) => ({ label, pick: label })) };
}

function ofParameter(above: readonly Step[], stated: string, values: string): Sweep<Method, Values> {
  // "K2P.Gamma" names the step too, where several have the parameter.
  const [wanted, owner = ''] = stated.split('.').reverse().map(looseName);
  const nameIn = ({ method }: Step): string | undefined =>
    Object.entries(method.params).find(
      ([name, param]) => canBeSwept(param) && [name, ...(param.aliases ?? [])].map(looseName).includes(wanted),
    )?.[0];
  const from = above.findLastIndex(
    (step) => !step.method.sweeps && nameIn(step) && ['', looseName(step.method.name)].includes(owner),
  );
  if (from < 0) {
    const offered = above
      .filter(({ method }) => !method.sweeps)
      .toReversed()
      .flatMap(({ method }) => Object.keys(method.params).filter((name) => canBeSwept(method.params[name])));
    throw new InputError(
      `${stated ? `No step has a setting “${stated}”` : 'Name the setting to vary'}. There are ${listNames(['Method', ...offered], 8)}.`,
    );
  }
  const [step, name] = [above[from], nameIn(above[from]) as string];
  const tried = sweptValues(name, step.method.params[name], values);
  return {
    from,
    setting: name,
    series: seriesOf(
      'value',
      tried.map(({ shown }) => `${name} = ${shown}`),
    ),
    chains: tried.map(({ value }) => [
      { ...step, params: { ...step.params, [name]: value } },
      ...above.slice(from + 1),
    ]),
  };
}

function ofMethods(above: readonly Step[], methods: readonly Method[], registry: Registry): Sweep<Method, Values> {
  const types: BlockType[] = [];
  for (const { method } of above) types.push(method.output === 'same' ? types[types.length - 1] : method.output);
  const isFilter = (method: Method, type: BlockType): boolean => method.output === 'same' || method.output === type;
  const from = above.findLastIndex(
    ({ method: old }, place) =>
      place > 0 &&
      !old.sweeps &&
      !old.list &&
      methods.every(
        (method) =>
          mainPortOf(method)?.accepts.includes(types[place - 1]) &&
          (method.output === 'network') === (old.output === 'network') &&
          isFilter(method, types[place - 1]) === isFilter(old, types[place - 1]),
      ),
  );
  const names = methods.map(({ name }) => name);
  if (from < 0) throw new InputError(`${listNames(names)} cannot all stand in the place of one step above.`);
  const adapted = above.at(from + 1)?.method.isAdapter ? from + 1 : from;
  const chains = methods.map((method): Step[] => {
    const step = method.id === above[from].method.id ? above[from] : { id: above[from].id, method, params: {} };
    const type = method.output === 'same' ? types[from - 1] : method.output;
    if (type === types[from]) return [step, ...above.slice(from + 1)];
    const rest = above.slice(adapted + 1);
    if (type === types[adapted]) return [step, ...rest];
    const adapter = registry.methods.find(
      (other) => other.isAdapter && other.output === types[adapted] && mainPortOf(other)?.accepts.includes(type),
    );
    if (adapter) return [step, { method: adapter, params: {} }, ...rest];
    throw new InputError(
      `${method.name} gives ${registry.blockName(type)}, where the steps below need ${registry.blockName(types[adapted])}.`,
    );
  });
  return { from, series: seriesOf('method', names), chains };
}

export const sweep = defineMethod({
  id: 'sweep',
  name: 'Sweep',
  keywords: ['sensitivity', 'parameter'],
  group: 'Series',
  help: 'Tries several values of a setting, or several methods, so that you can see how much the result depends on the choice.',
  details: `It varies the nearest step above that has the setting, or else the drawing below; \`K2P.Gamma\` names another. Values stand between commas, as in
\`0.001,0.005,0.02\`, and \`0..1 by 0.1\` is a range. With the setting \`Method\` the values are methods, which have their defaults. A sweep
takes at most ${MOST_SWEPT_VALUES} values.`,
  inputs: {
    data: {
      accepts: BLOCKS.map(({ id }) => id).filter(canFollow),
      alsoAccepts: ({ id }) => canFollow(id),
    },
  },
  output: 'same',
  params: {
    Parameter: text({
      label: 'Setting',
      help: 'A setting of a step above or of the drawing, or Method. The value that the step has itself is passed over.',
      placeholder: 'Method',
      control: 'setting',
    }),
    Values: text({
      label: 'Values',
      help: 'A list, a range, or the names of methods.',
      placeholder: '0.1,0.5,2 or 0..1 by 0.1',
    }),
  },
  describe(_values, result) {
    if (result?.type !== 'series') return 'The analysis was run once for each value of a sweep';
    const labels = result.members.map(({ label }) => label);
    const name = result.noun === 'value' ? labels[0].split(' = ')[0] : '';
    const items = listNames(
      labels.map((label) => label.slice(name ? name.length + 3 : 0)),
      Infinity,
    );
    return `The analysis was run once ${name ? `for each value of ${name}` : 'with each method'} (${items})`;
  },
  sweeps(above, { Parameter, Values }, registry) {
    const stated = Parameter.trim();
    const methods = ['', 'method'].includes(looseName(stated))
      ? itemsOf(Values).map((name) => registry.methodStated(name))
      : [];
    // ConsensusTree has a setting that is called Method.
    if (methods.length > 0 && methods.every((method) => method !== undefined))
      return ofMethods(above, [...new Set(methods)], registry);
    if (methods.length > 0 && !above.some(({ method }) => 'Method' in method.params)) {
      const unknown = itemsOf(Values)[methods.indexOf(undefined)];
      throw new InputError(`There is no method “${unknown}”.${stated ? '' : ' To vary a setting, name it.'}`);
    }
    return ofParameter(above, stated, Values);
  },
  run: ({ data }) => data,
});
