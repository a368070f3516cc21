// The usual collector, which keeps one value of each member.
import type { BlockOf, BlockType } from '../core/blocks/block';
import type { Series } from '../core/blocks/series';
import { InputError } from '../core/errors';
import { countOf, formatCount } from '../core/phrases';
import type { Task } from '../core/task';
import { defineMethod, type Declaration, type InputsOf, type Method, type Ports, type RunContext } from './method';
import type { Params, ValuesOf } from './params';
import type { Collected, MemberIncident } from './series';

interface Entry {
  readonly kept?: unknown;
  readonly incidents: readonly MemberIncident[];
}

export interface Gathered<Kept> {
  readonly series: Series;
  /** For each member; nothing for a gap, one that failed, and in a preview one that is yet to come. */
  readonly kept: readonly (Kept | undefined)[];
  /** For each member, why it failed, if it did. */
  readonly failures: readonly (string | undefined)[];
}

type Collector<In extends Ports, Out extends BlockType, Declared extends Params, Code, Kept> = Omit<
  Declaration<In, Out, Declared, Code>,
  'keep' | 'run' | 'sparesMembers'
> & {
  /** The little that is needed of a member. `inputs` lack the main port, which the members come from. */
  keep(block: BlockOf<In[keyof In]['accepts'][number]>, inputs: Partial<InputsOf<In>>, code: Code): Kept;
  run(
    gathered: Gathered<Kept>,
    values: ValuesOf<Declared>,
    context: RunContext,
    code: Code,
    inputs: Partial<InputsOf<In>>,
  ): BlockOf<Out>;
};

/** Warns once for each step that failed or warned in any member, and refuses if none has a result. */
function reportIncidents({ noun, members }: Series, entries: readonly Entry[], task: Task): void {
  const tally = new Map<string, MemberIncident & { count: number; label: string }>();
  entries.forEach(({ incidents }, index) => {
    for (const incident of incidents) {
      const key = `${incident.failed} ${incident.step}`;
      const earlier = tally.get(key) ?? { ...incident, count: 0, label: members[index].label };
      tally.set(key, { ...earlier, count: earlier.count + 1 });
    }
  });
  const sentence = ({
    step,
    failed,
    count,
    label,
    message,
  }: MemberIncident & { count: number; label: string }): string =>
    `${step} ${failed ? 'failed' : 'warned'} in ${formatCount(count)} of ${countOf(members.length, noun)}${failed ? ', which were left out' : ''}. In ${label}: ${message}`;
  if (entries.every(({ kept }) => kept === undefined)) {
    const failure = [...tally.values()].find(({ failed }) => failed);
    throw new InputError(`No ${noun} has a result. ${failure ? sentence(failure) : (members.at(0)?.gap ?? '')}`.trim());
  }
  for (const incident of tally.values()) task.warn(sentence(incident));
}

/** The members that failed, among the parts of a collector that keeps an entry with `incidents` for each. */
export function failuresIn({ series, parts }: Collected): (MemberIncident & { readonly label: string })[] {
  return (parts as readonly Entry[][])
    .flat()
    .flatMap(({ incidents }, index) =>
      incidents.filter(({ failed }) => failed).map((incident) => ({ ...incident, label: series.members[index].label })),
    );
}

/** A method that turns the series at its main port into one block. Changing its values computes no member again. */
export function defineCollector<
  const In extends Ports,
  const Out extends BlockType,
  Declared extends Params,
  Kept,
  Code = undefined,
>(declaration: Collector<In, Out, Declared, Code, Kept>): Method & { readonly params: Declared } {
  return defineMethod<In, BlockType, Declared, Code>({
    ...declaration,
    sparesMembers: Object.keys(declaration.params),
    keep: (results, inputs, _values, _given, code): Entry[] =>
      Array.from(results, ({ block, incidents }) => {
        try {
          return { kept: block && declaration.keep(block as never, inputs, code), incidents };
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return { incidents: [...incidents, { step: declaration.name, failed: true, message: error.message }] };
        }
      }),
    run(inputs, values, context, code) {
      const { series, parts } = context.collected as Collected;
      const entries = (parts as readonly Entry[][]).flat();
      reportIncidents(series, entries, context);
      const at = (index: number): Entry | undefined => entries.at(index);
      const gathered = {
        series,
        kept: series.members.map((_, index) => at(index)?.kept as Kept | undefined),
        failures: series.members.map((_, index) => at(index)?.incidents.find(({ failed }) => failed)?.message),
      };
      return declaration.run(gathered, values, context, code, inputs);
    },
  });
}
