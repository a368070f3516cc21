// The members of a series one by one, on every core.
import type { Member } from '../../core/blocks/series';
import { describeFailure, InputError } from '../../core/errors';
import { countOf, formatCount } from '../../core/phrases';
import type { Task } from '../../core/task';
import type { NodeState } from '../../graph/engine/state';
import { nodeShown, viewNamed } from '../../headless/choose-view';
import { drawingOf } from '../../headless/drawing';
import { Evaluation, type Compute } from '../../headless/evaluation';
import type { OpenSeries } from '../../headless/series/open-series';
import type { Outcome } from '../../headless/series/table';
import type { Drawing } from '../../viewer/export/layout/drawing';
import type { FigureFlags } from '../figure/options';
import type { Computed } from '../figure/style';
import { hasSaid, progressReporter } from '../messages';
import type { Runner } from '../runner';
import { progressBar } from '../terminal/progress';

/** Takes as many members at once as there are cores. What `work` returns is run next, and its failure ends all. */
export async function forEachMember(
  runner: Runner,
  open: OpenSeries,
  stage: string,
  members: readonly Member[],
  work: (
    evaluation: Evaluation,
    task: Task,
    member: Member,
  ) => Promise<(() => Promise<void>) | undefined> | Promise<void>,
): Promise<Outcome[]> {
  const [outcomes, waiting, report] = [[] as Outcome[], members.entries(), progressReporter()];
  const { noun } = await open.list();
  let [done, isEnded] = [0, false];
  const follow = async (compute: Compute): Promise<void> => {
    for (const [index, member] of waiting) {
      if (isEnded) return;
      const said = new Set<string>();
      // What holds for all members has been said.
      const task: Task = {
        progress: () => undefined,
        warn: (message) => void (hasSaid(message) || said.add(message)),
      };
      const evaluation = open.member(member.label, (workflow, id, view) =>
        compute(workflow, id, { ...view, warn: task.warn }),
      );
      let error: string | undefined;
      const finish = await work(evaluation, task, member).catch((failure: unknown) => {
        if (!(failure instanceof InputError)) throw failure;
        error = describeFailure(failure);
      });
      await finish?.();
      outcomes[index] = { member, figures: new Map(), error, warnings: [...said] };
      report(++done / members.length, `${stage} ${formatCount(done)} of ${countOf(members.length, noun)}`);
    }
  };
  try {
    await runner.inLanes(members.length, follow);
  } finally {
    isEnded = true;
    progressBar.clear();
  }
  return outcomes;
}

export async function drawingOfMember(
  member: Evaluation,
  styled: Computed | undefined,
  flags: FigureFlags,
  task: Task,
): Promise<Drawing> {
  const [workflow, { end }] = [styled?.workflow ?? member.plan.workflow, member.plan];
  const evaluation = new Evaluation({ ...member.plan, workflow }, member.compute);
  const { states } = evaluation;
  const need = (id: string): Promise<Map<string, NodeState>> => evaluation.need(id).then(() => states);
  const view = flags.view === undefined ? undefined : viewNamed(workflow, flags.view);
  const node = view ? await nodeShown(workflow, end, view, need, task.warn) : end;
  await need(node);
  await evaluation.needColours(task.warn);
  // A test may give the traits that the figure shows.
  if (styled?.showsTraits) await evaluation.needReports(task.warn);
  return drawingOf({ workflow, states, shown: member.plan.shown }, node, { view, width: flags.width });
}
