// A series as plain values, which are the same in the library and in the command line's JSON.
import type { Task } from '../core/task';
import { registryOf, type NodeId, type Workflow } from '../graph/workflow/workflow';
import { Evaluation } from '../headless/evaluation';
import { withExampleStates } from '../headless/series/choose-member';
import type { OpenSeries } from '../headless/series/open-series';
import { statusOf, type Outcome } from '../headless/series/table';
import { describe } from './describe';
import type { Member } from './public';

type Description = ReturnType<typeof describe>;

function memberOf(outcome: Outcome): Member {
  const { member, figures, error, warnings } = outcome;
  const { label, place, sites, gap } = member;
  const reason = gap ?? error;
  return {
    label,
    ...(place && { place: { ...place } }),
    ...(sites !== undefined && { sites }),
    status: statusOf(outcome),
    ...(reason !== undefined && { reason }),
    figures: Object.fromEntries(figures),
    warnings: [...warnings],
  };
}

/** As `describe`, for a result that is a series, or that a collector has made of one. */
export async function describeWithSeries(
  evaluation: Evaluation,
  open: OpenSeries | undefined,
  node: NodeId,
  { warn, workflow }: { readonly warn: Task['warn']; readonly workflow?: Workflow },
): Promise<Description> {
  const { plan, compute } = evaluation;
  const outcomes = await open?.outcomes(warn);
  const failed = new Set(outcomes?.filter(({ error }) => error).map(({ member }) => member.label));
  const example = new Evaluation(plan, compute);
  const { states } = await withExampleStates(evaluation, [node, ...plan.branches], (label) => !failed.has(label));
  states.forEach((state, id) => example.states.set(id, state));
  // The example only lends its steps to the methods paragraph.
  const { steps, methods } = describe(example, node, workflow);
  if (!open || !outcomes) return { ...describe(evaluation, node, workflow), steps, methods };
  const list = await open.list();
  const { reports, ...single } = describe(evaluation, node, workflow);
  const taxa = [...list.taxa.labels];
  return {
    ...(open.varies(node)
      ? { summary: registryOf(plan.workflow).summarize(list), taxa: taxa.length > 0 ? taxa : single.taxa }
      : single),
    ...{ steps, reports, methods },
    series: { noun: list.noun, members: outcomes.map(memberOf) },
  };
}
