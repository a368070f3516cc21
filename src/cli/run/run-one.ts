// One input, from its file to its outputs.
import type { Block } from '../../core/blocks/block';
import { reportText } from '../../core/blocks/report';
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import { branchTitles } from '../../recipes/describe/branch-titles';
import { observedNetworks } from '../../recipes/describe/own-data';
import { nodesGiving } from '../../graph/workflow/topology';
import type { NodeId } from '../../graph/workflow/workflow';
import { checkSavable } from '../../graph/workflow/workflow-file';
import { describeWithSeries } from '../../library/series';
import { Evaluation } from '../../headless/evaluation';
import { withMembers } from '../../headless/series/choose-member';
import { checkWritable, STANDARD_STREAM } from '../files';
import { Failures } from '../series/failures';
import { checkOutcomes, openSeriesOf, warnOfSingleTests, withLabel } from './of-series';
import { writeAll } from './write-all';
import { warn } from '../messages';
import { withProgramOutputs } from '../programs';
import type { Runner } from '../runner';
import { warnIfNotAsSaved } from '../saved-result';
import type { RunOptions } from './options';
import { checkNotOverwritten, isForMembers, outputsAt, type Output } from './outputs';
import { subjectOf, type Recipe } from './subject';
import { withSupportFlag } from './support-flag';
import type { Registry } from '../../kit/registry';

export interface Finished {
  /** A line for each network. */
  readonly summaries: readonly string[];
  /** The results of tests and other branches. */
  readonly branches: readonly Block[];
  /** What each of those is about, where an analysis has several networks. */
  readonly subjects: ReadonlyMap<Block, string>;
  /** For --json, one for each network. */
  readonly results: readonly object[];
  /** The paths that were written. */
  readonly outputs: readonly string[];
  /** The labels of the members of a series that have no result, and are no gaps. */
  readonly failedMembers: readonly string[];
}

/** `isAlone`: no other input shares standard output, which then gets the table of a series that has no outputs. */
export async function runOne(
  runner: Runner,
  input: string,
  given: readonly Output[],
  recipe: Recipe,
  options: RunOptions,
  isAlone = false,
): Promise<Finished> {
  for (const { path } of given.filter((output) => !isForMembers(output))) checkWritable(path);
  const subject = withSupportFlag(await subjectOf(input, recipe, options), options.support);
  const { workflow, viewers, branches, stepped } = subject;
  if (given.some(({ kind }) => kind === 'analysis')) checkSavable(workflow);
  runner.allowedPrograms = subject.askedFor;
  const failures = new Failures();
  runner.onFailure = (...failure) => failures.add(...failure);
  const evaluation = await withMembers(new Evaluation(subject, runner.compute), options.member ?? []);
  const open = openSeriesOf(evaluation);
  const wantsTable = open && isAlone && given.length === 0 && !options.json && !open.isCollected;
  const outputs = wantsTable
    ? outputsAt([STANDARD_STREAM], { ...options, format: 'csv' })
    : await withLabel(given, evaluation, open);
  if (options.members && !open) throw new InputError('--members with {member} needs a series, and no --member.');
  if (options.merge) await (await import('../cluster/merge')).mergeInto(runner, evaluation, options.merge);
  await evaluation.needNamed(warn);
  if (open) warnOfSingleTests(open);
  // A test or a table of distances does not wait for a network that nobody has asked for.
  if (!stepped || (outputs.length === 0 && branches.length === 0))
    for (const id of viewers.filter((viewer) => !open?.varies(viewer))) await evaluation.need(id);

  const read = [input, options.traits, options.workflow, ...(options.merge ?? [])];
  const check = (paths: readonly string[]): void => checkNotOverwritten(paths, read);
  const written = await writeAll(runner, { evaluation, open, subject, outputs, options, failures, check });
  if (subject.opened && !stepped && !open) await warnIfNotAsSaved(workflow, evaluation.states, subject.end);

  const shown: readonly NodeId[] = stepped ? [open?.varies(open.result) ? open.result : evaluation.reached] : viewers;
  const single = shown.filter((id) => !open?.varies(id));
  if (options.json) await evaluation.needComparisons(single, warn);
  const networks = stepped ? [] : nodesGiving(workflow, 'network');
  const titles = branchTitles(workflow, networks.length > 0 ? networks : shown);
  // The methods paragraph names the version of each program.
  const recorded = withProgramOutputs(workflow, evaluation.states);
  const results: object[] = [];
  for (const id of options.json ? shown : [])
    results.push({
      title: titles.get(id),
      ...(await describeWithSeries(evaluation, open, id, { warn, workflow: recorded })),
    });
  if (open && outputs.length === 0 && !open.isCollected) await open.outcomes(warn);
  await checkOutcomes(open, failures);
  const list = await open?.list();
  return {
    summaries: shown.map((id) =>
      options.registry.summarize(list && !single.includes(id) ? list : evaluation.blocksTo(id)[0]),
    ),
    branches: evaluation.branchBlocks,
    subjects: subjectsOf(evaluation, titles),
    results,
    outputs: written,
    failedMembers: failures.labels,
  };
}

function subjectsOf(evaluation: Evaluation, titles: ReadonlyMap<NodeId, string>): Map<Block, string> {
  const { workflow, branches, stepped } = evaluation.plan;
  const [subjects, observed] = [new Map<Block, string>(), observedNetworks(workflow)];
  for (const id of stepped ? [] : branches) {
    const [block, networks] = [evaluation.blockAt(id), observed.get(id) ?? []];
    const names =
      networks.length > 0 ? networks.map((each) => titles.get(each)) : branchTitles(workflow, [id]).values();
    if (block && networks.length < titles.size) subjects.set(block, listNames([...names].map((name) => `“${name}”`)));
  }
  return subjects;
}

export function finishedText(registry: Registry, { summaries, branches, subjects }: Finished): string {
  const reports = branches.map((block) => {
    const subject = subjects.has(block) ? `For ${subjects.get(block)}:\n` : '';
    return subject + (block.type === 'report' ? reportText(block) : `${registry.summarize(block)}\n`);
  });
  return [`${summaries.join('\n')}\n`, ...reports].join('\n');
}
