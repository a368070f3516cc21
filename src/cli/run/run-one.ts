// One input, from its file to its outputs.
import type { Block } from '../../core/blocks/block';
import { reportText } from '../../core/blocks/report';
import { listNames } from '../../core/phrases';
import { branchTitles } from '../../recipes/describe/branch-titles';
import { observedNetworks } from '../../recipes/describe/own-data';
import { nodesGiving } from '../../graph/workflow/topology';
import type { NodeId } from '../../graph/workflow/workflow';
import { checkSavable } from '../../graph/workflow/workflow-file';
import { describe } from '../../library/describe';
import { Evaluation } from '../../headless/evaluation';
import { requireBootstrap } from './require-bootstrap';
import type { FigureWriter } from '../figure/writer';
import type { Computed } from '../figure/style';
import { checkWritable, writeOutputs, type OutputFile } from '../files';
import { terminalTask, warn } from '../messages';
import { withProgramOutputs } from '../programs';
import type { Runner } from '../runner';
import { warnIfNotAsSaved } from '../saved-result';
import { wantsAll, type RunOptions } from './options';
import type { Output } from './outputs';
import { subjectOf, type Recipe, type RunSubject } from './subject';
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
}

export async function runOne(
  runner: Runner,
  input: string,
  outputs: readonly Output[],
  recipe: Recipe,
  options: RunOptions,
): Promise<Finished> {
  for (const { path } of outputs) checkWritable(path);
  const subject = withSupportFlag(await subjectOf(input, recipe, options), options.support);
  const { workflow, viewers, branches, stepped } = subject;
  if (outputs.some(({ kind }) => kind === 'analysis')) checkSavable(workflow);
  if (options.merge) requireBootstrap(subject, '--merge');
  runner.allowedPrograms = subject.askedFor;
  const evaluation = new Evaluation(subject, (...request) => runner.compute(...request));
  await evaluation.needNamed(warn);
  // A test or a table of distances does not wait for a network that nobody has asked for.
  if (!stepped || (outputs.length === 0 && branches.length === 0)) for (const id of viewers) await evaluation.need(id);
  await writeOutputs(await contentsOf(outputs, runner, evaluation, subject, options));
  if (subject.opened && !stepped) await warnIfNotAsSaved(workflow, evaluation.states, subject.end);

  const shown: readonly NodeId[] = stepped ? [evaluation.reached] : viewers;
  if (options.json) await evaluation.needComparisons(shown, warn);
  const networks = stepped ? [] : nodesGiving(workflow, 'network');
  const titles = branchTitles(workflow, networks.length > 0 ? networks : shown);
  // The methods paragraph names the version of each program.
  const recorded = withProgramOutputs(workflow, evaluation.states);
  return {
    summaries: shown.map((id) => options.registry.summarize(evaluation.blocksTo(id)[0])),
    branches: evaluation.branchBlocks,
    subjects: subjectsOf(evaluation, titles),
    results: options.json ? shown.map((id) => ({ title: titles.get(id), ...describe(evaluation, id, recorded) })) : [],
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

async function contentsOf(
  outputs: readonly Output[],
  runner: Runner,
  evaluation: Evaluation,
  subject: RunSubject,
  options: RunOptions,
): Promise<OutputFile[]> {
  let styled: Computed | undefined;
  if (wantsAll(options) || outputs.some(({ kind }) => kind !== 'text')) {
    const drawn = outputs.some(({ kind }) => kind === 'figure');
    const { computeStyled } = await import('../figure/style');
    styled = await computeStyled(runner, { ...subject, states: evaluation.states }, options, drawn);
    styled.states.forEach((state, id) => evaluation.states.set(id, state));
  }

  const files: OutputFile[] = [];
  let figure: FigureWriter | undefined;
  for (const [index, output] of outputs.entries()) {
    const { path } = output;
    if (output.kind === 'text') {
      // Files of one format take the reports in turn.
      const isAlike = (other: Output): boolean => other.kind === 'text' && other.formats[0] === output.formats[0];
      const report = outputs.slice(0, index).filter(isAlike).length;
      const request = { formats: output.formats, block: options.block, layout: output.layout, report, path };
      files.push({ path, content: await evaluation.text({ ...request, styled: styled?.workflow }, terminalTask) });
      const reports = evaluation.reportsFor(request).map(({ title }) => title);
      if (reports.length > outputs.filter(isAlike).length)
        warn(
          `Of ${reports.length} reports, ${path} holds “${reports[report]}”. Files of one format take them in turn.`,
        );
    } else if (styled && output.kind === 'figure') {
      figure ??= await (await import('../figure/writer')).figureWriter(runner, styled, options);
      files.push({ path, content: await figure(output.format) });
    } else if (styled) {
      const { savedWithData } = await import('../../graph/workflow/saved-with-data');
      files.push({ path, content: await savedWithData(withProgramOutputs(styled.workflow, styled.states)) });
    }
  }
  return files;
}

export function finishedText(registry: Registry, { summaries, branches, subjects }: Finished): string {
  const reports = branches.map((block) => {
    const subject = subjects.has(block) ? `For ${subjects.get(block)}:\n` : '';
    return subject + (block.type === 'report' ? reportText(block) : `${registry.summarize(block)}\n`);
  });
  return [`${summaries.join('\n')}\n`, ...reports].join('\n');
}
