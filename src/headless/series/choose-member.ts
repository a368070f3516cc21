// From the labels that a user gives to the members that they mean.
import type { Series } from '../../core/blocks/series';
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import { didYouMean } from '../../core/suggest';
import type { NodeStates } from '../../graph/engine/engine';
import type { Shown } from '../../graph/engine/planner';
import { upstreamOf } from '../../graph/workflow/topology';
import type { NodeId } from '../../graph/workflow/workflow';
import { Evaluation } from '../evaluation';

const loose = (label: string): string => label.replace(/\s|(?<=\d),(?=\d{3})/g, '').toLowerCase();

/** Blanks, case and the commas in a number do not matter, unless they tell two members apart. */
function labelIn({ members }: Series, wanted: string): string | undefined {
  if (members.some(({ label }) => label === wanted)) return wanted;
  const alike = members.filter(({ label }) => loose(label) === loose(wanted));
  return alike.length === 1 ? alike[0].label : undefined;
}

function noSuchMember(wanted: string, offered: readonly string[]): InputError {
  const suggestion = offered.length > 1000 ? '' : didYouMean(wanted, offered);
  return new InputError(`The series has no member “${wanted}”.${suggestion} It has ${listNames(offered, 3)}.`);
}

/** Its place in the series. */
export function memberNamed(series: Series, wanted: string): number {
  const [labels, label] = [series.members.map((member) => member.label), labelIn(series, wanted)];
  if (label === undefined) throw noSuchMember(wanted, labels);
  return labels.indexOf(label);
}

/** The analysis of the members with these labels, each of another series, from the outermost. */
export async function withMembers(evaluation: Evaluation, labels: readonly string[]): Promise<Evaluation> {
  if (labels.length === 0) return evaluation;
  const [wanted, ...rest] = labels;
  const { plan, compute } = evaluation;
  const sources = new Set([plan.end, ...plan.branches].flatMap((id) => evaluation.unchosen(id)));
  let offered: string[] = [];
  for (const source of sources) {
    if (!(await evaluation.hasList(source))) continue;
    const series = await evaluation.list(source);
    const label = labelIn(series, wanted);
    offered = offered.concat(series.members.map((member) => member.label));
    if (label === undefined) continue;
    const shown = new Map([...(plan.shown ?? []), [source, label]]);
    return withMembers(new Evaluation({ ...plan, shown }, compute), rest);
  }
  if (sources.size === 0) throw new InputError(`The result is no series, so “${wanted}” cannot be chosen from it.`);
  throw noSuchMember(wanted, offered);
}

const MOST_TRIES = 20;

/**
 * With the states of one member of each series on the way to these nodes, from which the methods paragraph tells the
 * steps of all. `likely` says which members are worth a try.
 */
export async function withExampleStates(
  evaluation: Evaluation,
  ends: readonly NodeId[],
  likely: (label: string) => boolean = () => true,
): Promise<{ states: NodeStates; shown?: Shown }> {
  const { plan, states } = evaluation;
  const above = ends.flatMap((id) => [...upstreamOf(plan.workflow, id)]);
  const sources = new Set(above.flatMap((id) => evaluation.unchosen(id)));
  for (let turn = 0; turn < MOST_TRIES && sources.size > 0; turn++) {
    const shown = new Map(plan.shown);
    const example = new Evaluation({ ...plan, shown }, (workflow, id) =>
      evaluation.compute(workflow, id, { shown: new Map(shown), warn: () => undefined }),
    );
    try {
      for (const source of sources) {
        const all = (await example.list(source)).members.filter(({ gap }) => gap === undefined);
        const good = all.filter(({ label }) => likely(label));
        const members = good.length > 0 ? good : all;
        shown.set(source, members.at(turn % members.length)?.label ?? '');
      }
      for (const id of ends) await example.need(id);
      return { states: new Map([...example.states, ...states]), shown };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { states, shown: plan.shown };
}
