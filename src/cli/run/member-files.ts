// A file for each member of a series. One that fails does not stop the others.
import { dirname } from 'node:path';
import type { Member } from '../../core/blocks/series';
import type { Task } from '../../core/task';
import type { Range } from '../../graph/engine/series/batches';
import type { Evaluation } from '../../headless/evaluation';
import type { OpenSeries } from '../../headless/series/open-series';
import { talliedWarnings, type Outcome } from '../../headless/series/table';
import { isOfNetwork, type NetworkDrawing } from '../../viewer/export/layout/drawing';
import { FITTED } from '../../viewer/shapes/camera';
import type { Size } from '../../viewer/shapes/plane';
import type { FigureFlags } from '../figure/options';
import type { Computed } from '../figure/style';
import { fileOptionsOf, sheetRequestOf } from '../figure/writer';
import { makeFolder, writeOutputs, type OutputFile } from '../files';
import { warn } from '../messages';
import type { RunOptions } from './options';
import { textRequestsOf, type Output } from './outputs';
import type { Runner } from '../runner';
import { fileNamesOf, MEMBER } from '../series/file-names';
import { drawingOfMember, forEachMember } from '../series/members';

interface MemberFiles {
  /** Their paths have {member}. */
  readonly outputs: readonly Output[];
  readonly flags: FigureFlags & Pick<RunOptions, 'block'>;
  readonly styled?: Computed;
  readonly range?: Range;
  /** Throws if one of the files may not be written. It is asked before any member is computed. */
  check(paths: readonly string[]): void;
}

interface Written extends Outcome {
  readonly paths: readonly string[];
}

export async function writeMemberFiles(runner: Runner, open: OpenSeries, request: MemberFiles): Promise<Written[]> {
  const series = await open.list();
  const { first, last } = request.range ?? { first: 1, last: series.members.length };
  const names = fileNamesOf(series.members.map(({ label }) => label));
  const paths = new Map(
    series.members
      .map(
        (member, index) => [member, request.outputs.map(({ path }) => path.split(MEMBER).join(names[index]))] as const,
      )
      .slice(first - 1, last)
      .filter(([{ gap }]) => gap === undefined),
  );
  request.check([...paths.values()].flat());
  const writer = new MemberWriter(runner, open, request, [...paths.keys()]);
  await writer.findScale();
  if (writer.region?.commonScale !== undefined && last - first + 1 < series.members.length)
    warn(`The figures share a scale only within this range of ${series.noun}s.`);
  const written = await writer.write(paths);
  for (const warning of talliedWarnings(series, written)) warn(warning);
  return written;
}

class MemberWriter {
  /** The page and the scale that all networks share. */
  region: NetworkDrawing['region'];

  constructor(
    private readonly runner: Runner,
    private readonly open: OpenSeries,
    private readonly request: MemberFiles,
    private readonly members: readonly Member[],
  ) {}

  /** A pass of its own, since no figure can be drawn before the largest network is known, and none is kept. */
  async findScale(): Promise<void> {
    const { flags, outputs, styled } = this.request;
    if (flags.oneScale === false || this.members.length < 2 || !outputs.some(({ kind }) => kind === 'figure')) return;
    const networkOf = async (evaluation: Evaluation, task: Task): Promise<NetworkDrawing | undefined> => {
      const drawing = await drawingOfMember(evaluation, styled, flags, task);
      return isOfNetwork(drawing) && drawing.network.toScale ? drawing : undefined;
    };
    let size: Size | undefined;
    // The page is that of the first network, on any number of cores.
    for (let next = 0, isKnown = false; !isKnown && next < this.members.length; next++) {
      await forEachMember(this.runner, this.open, 'Measuring', [this.members[next]], async (evaluation, task) => {
        const drawing = await networkOf(evaluation, task);
        size = drawing && (await this.runner.call('pageFor', drawing, task));
        isKnown = true;
      });
    }
    const page = size;
    if (!page) return;
    let commonScale = Infinity;
    await forEachMember(this.runner, this.open, 'Measuring', this.members, async (evaluation, task) => {
      const drawing = await networkOf(evaluation, task);
      const scale = drawing && (await this.runner.call('scaleOn', { drawing, size: page }, task));
      if (scale) commonScale = Math.min(commonScale, scale);
    });
    if (Number.isFinite(commonScale)) this.region = { camera: FITTED, size: page, commonScale };
  }

  async write(paths: ReadonlyMap<Member, readonly string[]>): Promise<Written[]> {
    const outcomes = await forEachMember(
      this.runner,
      this.open,
      'Writing',
      this.members,
      async (evaluation, task, member) => {
        const files = await this.filesOf(evaluation, paths.get(member) ?? [], task, member);
        // A full disk is no fault of the member, and would be that of all the rest.
        return async () => {
          for (const { path } of files) await makeFolder(dirname(path));
          await writeOutputs(files);
        };
      },
    );
    return outcomes.map((outcome) => ({ ...outcome, paths: outcome.error ? [] : (paths.get(outcome.member) ?? []) }));
  }

  private async filesOf(
    evaluation: Evaluation,
    paths: readonly string[],
    task: Task,
    member: Member,
  ): Promise<OutputFile[]> {
    const { outputs, flags, styled } = this.request;
    const files: OutputFile[] = [];
    for (const [index, request] of textRequestsOf(outputs, flags.block)) {
      // A test that fails costs only the files that would hold it.
      const { types } = request.formats[0].writer;
      if (types === 'all' || types.includes('report')) await evaluation.needNamed(task.warn);
      else if (evaluation.plan.named !== undefined) await evaluation.need(evaluation.plan.named);
      const path = paths[index];
      files.push({ path, content: [...(await evaluation.text({ ...request, path, styled: styled?.workflow }, task))] });
    }
    const figures = outputs.flatMap((output, index) =>
      output.kind === 'figure' ? { ...output, path: paths[index] } : [],
    );
    if (figures.length === 0) return files;
    const own = await drawingOfMember(evaluation, styled, flags, task);
    const drawing = isOfNetwork(own) && own.network.toScale && this.region ? { ...own, region: this.region } : own;
    const title = flags.title?.split(MEMBER).join(member.label);
    const memberName = flags.memberName !== false && !flags.title?.includes(MEMBER);
    const sheet = sheetRequestOf([drawing], member.label, { ...flags, title, memberName, oneScale: undefined });
    const options = figures.map(({ format }) => fileOptionsOf(format, flags));
    const contents = await this.runner.call('drawFiles', { sheet, files: options }, task);
    return [...files, ...figures.map(({ path }, index) => ({ path, content: contents[index] }))];
  }
}
