// What `splitloom run` checks and says where the analysis has a series.
import { InputError } from '../../core/errors';
import { isCollector } from '../../graph/workflow/series';
import { methodOf, titleOf, upstreamOf } from '../../graph/workflow/topology';
import type { Evaluation } from '../../headless/evaluation';
import { OpenSeries } from '../../headless/series/open-series';
import { warn } from '../messages';
import type { Failures } from '../series/failures';
import { fileNamesOf, MEMBER } from '../series/file-names';
import { isForMembers, type Output } from './outputs';

export const openSeriesOf = (evaluation: Evaluation): OpenSeries | undefined =>
  OpenSeries.of(
    evaluation,
    (noun) =>
      `Put ${MEMBER} in the name of -o for a file for each ${noun}, choose one with --member, or collect them with a step such as SeriesConsensus. Of all, a .csv gets the table, a .gif the animation, and a figure with --panels small multiples.`,
  );

/** Where a member has been chosen, {member} stands for that one. */
export async function withLabel(
  outputs: readonly Output[],
  evaluation: Evaluation,
  open: OpenSeries | undefined,
): Promise<readonly Output[]> {
  const named = outputs.find(isForMembers);
  if (!named || open) return outputs;
  const chosen = [...(evaluation.plan.shown ?? [])].at(-1);
  if (!chosen)
    throw new InputError(
      `${named.path} has ${MEMBER}, but the result is no series. Add a step such as Windows, and no collector.`,
    );
  const labels = (await evaluation.list(chosen[0])).members.map(({ label }) => label);
  const name = fileNamesOf(labels)[labels.indexOf(chosen[1])];
  return outputs.map((output) => ({
    ...output,
    path: output.path.split(MEMBER).join(name),
    isOfMember: isForMembers(output),
  }));
}

/** A test takes the nearest block of its type, which may lie above the series. */
export function warnOfSingleTests(open: OpenSeries): void {
  const { workflow, branches, stepped } = open.evaluation.plan;
  for (const id of stepped ? branches : []) {
    if (open.varies(id) || [...upstreamOf(workflow, id)].some((step) => isCollector(methodOf(workflow, step))))
      continue;
    const [test, source] = [titleOf(workflow, id), titleOf(workflow, open.source)];
    warn(`${test} takes what lies above ${source}, so it runs once, and not for each member.`);
  }
}

/** Names the members that failed, and throws if the table has nothing else. */
export async function checkOutcomes(open: OpenSeries | undefined, failures: Failures): Promise<void> {
  failures.report();
  if (!open?.known || open.known.some(({ figures, error, member }) => figures.size > 0 || !(error ?? member.gap)))
    return;
  const { noun, members } = await open.list();
  throw failures.asError(noun, members[0].gap);
}
