// The outputs of one analysis, from its results to the disk.
import { dirname } from 'node:path';
import { InputError } from '../../core/errors';
import { seriesOf } from '../../graph/workflow/series';
import type { NodeId } from '../../graph/workflow/workflow';
import type { Compute, Evaluation } from '../../headless/evaluation';
import { withExampleStates } from '../../headless/series/choose-member';
import type { OpenSeries } from '../../headless/series/open-series';
import { rangeIn } from '../cluster/range';
import type { Computed, FigureSource } from '../figure/style';
import type { FigureWriter } from '../figure/writer';
import { makeFolder, writeOutputs, type OutputFile } from '../files';
import { terminalTask, warn } from '../messages';
import { withProgramOutputs } from '../programs';
import type { Runner } from '../runner';
import type { Failures } from '../series/failures';
import { wantsAll, type RunOptions } from './options';
import { isForMembers, textRequestsOf, type Output } from './outputs';

interface Writing {
  readonly evaluation: Evaluation;
  readonly open?: OpenSeries;
  readonly subject: FigureSource;
  readonly outputs: readonly Output[];
  readonly options: RunOptions;
  readonly failures: Failures;
  /** Throws if one of the files of members may not be written. */
  check(paths: readonly string[]): void;
}

/** Gives the paths that it wrote. */
export async function writeAll(runner: Runner, writing: Writing): Promise<string[]> {
  const { open, options, failures } = writing;
  const forMembers = open ? writing.outputs.filter(isForMembers) : [];
  const outputs = writing.outputs.filter((output) => !forMembers.includes(output));
  const figures = isOfSeries(writing) ? outputs.filter((output) => output.kind === 'figure') : [];
  const hasPanels = (options.panels ?? options.panel) !== undefined;
  if (hasPanels && figures.length === 0)
    throw new InputError('--panels and --panel need a series, and a figure without {member} in its name.');
  const single = figures.find(({ format }) => wantsAll(options) || !(hasPanels || format === 'gif'));
  if (single && open) throw await open.refusal(single.path);

  const styled = await styledOf(writing);
  const files = await contentsOf(runner, { ...writing, outputs }, styled);
  const own = outputs.filter(({ isOfMember }) => isOfMember).map(({ path }) => path);
  writing.check(own);
  for (const path of own) await makeFolder(dirname(path));
  await writeOutputs(files);
  const paths = outputs.map(({ path }) => path);
  if (!open || forMembers.length === 0) return paths;

  const { writeMemberFiles } = await import('./member-files');
  const series = await open.list();
  const range = options.members && rangeIn(series, options.members);
  const check = (wanted: readonly string[]): void => {
    writing.check(wanted);
    const taken = wanted.find((path) => paths.includes(path));
    if (taken) throw new InputError(`${taken} is both a member's file and another output. Give one another name.`);
  };
  const written = await writeMemberFiles(runner, open, { outputs: forMembers, flags: options, styled, range, check });
  for (const { member, error } of written) if (error) failures.add(series.noun, member.label, error);
  if (written.every(({ error }) => error) && (written.length > 0 || !range))
    throw failures.asError(series.noun, series.members[0].gap);
  return [...paths, ...written.flatMap((member) => member.paths)];
}

/** Whether a figure would show what varies with the members. */
const isOfSeries = ({ open, options, subject }: Writing): boolean =>
  options.view === undefined && subject.viewers.some((id) => open?.varies(id));

const chosenIn =
  ({ compute, plan }: Evaluation): Compute =>
  (workflow, id) =>
    compute(workflow, id, { shown: plan.shown });

async function styledOf({ evaluation, open, subject, outputs, options }: Writing): Promise<Computed | undefined> {
  if (!wantsAll(options) && outputs.every(({ kind }) => kind === 'text')) return undefined;
  const { computeStyled } = await import('../figure/style');
  const varied = subject.viewers.filter((id) => open?.varies(id));
  if (varied.length === 0) {
    const drawn = outputs.some(({ kind }) => kind === 'figure');
    const styled = await computeStyled(chosenIn(evaluation), { ...subject, states: evaluation.states }, options, drawn);
    styled.states.forEach((state, id) => evaluation.states.set(id, state));
    return styled;
  }
  // One member tells which traits there are. Its results go no further.
  const { states, shown } = await withExampleStates(evaluation, [...varied, ...evaluation.plan.branches]);
  const compute: Compute = (workflow, id) =>
    evaluation.compute(workflow, id, { shown, warn: seriesOf(workflow, id).length > 0 ? () => undefined : warn });
  const styled = await computeStyled(compute, { ...subject, states }, options, false);
  const isSingle = (id: NodeId): boolean =>
    seriesOf(styled.workflow, id).every((source) => evaluation.plan.shown?.has(source));
  return { ...styled, states: new Map([...styled.states].filter(([id]) => isSingle(id))) };
}

async function contentsOf(runner: Runner, writing: Writing, styled?: Computed): Promise<OutputFile[]> {
  const { evaluation, open, outputs, options, failures } = writing;
  const files: OutputFile[] = [];
  const requests = textRequestsOf(outputs, options.block);
  let figure: FigureWriter | undefined;
  for (const [index, output] of outputs.entries()) {
    const [{ path }, request] = [output, requests.get(index)];
    if (request) {
      const content = await (open ?? evaluation).text({ ...request, styled: styled?.workflow }, terminalTask);
      files.push({ path, content });
      const reports = evaluation.reportsFor(request).map(({ title }) => title);
      if (reports.length > [...requests.values()].filter(({ formats }) => formats[0] === request.formats[0]).length)
        warn(
          `Of ${reports.length} reports, ${path} holds “${reports[request.report ?? 0]}”. Files of one format take them in turn.`,
        );
    } else if (styled && output.kind === 'figure' && open && isOfSeries(writing)) {
      const { seriesFigure } = await import('../series/series-figure');
      files.push({
        path,
        content: await seriesFigure(runner, open, output.format, { flags: options, styled, failures }),
      });
    } else if (styled && output.kind === 'figure') {
      figure ??= await (
        await import('../figure/writer')
      ).figureWriter(chosenIn(evaluation), styled, options, evaluation.plan.shown);
      files.push({ path, content: await figure(output.format) });
    } else if (styled) {
      const { savedWithData } = await import('../../graph/workflow/saved-with-data');
      files.push({ path, content: await savedWithData(withProgramOutputs(styled.workflow, styled.states)) });
    }
  }
  return files;
}
