// Commands at a terminal: one analysis at a time, and files on disk.
import { produce } from 'immer';
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Datatype } from '../../core/blocks/characters';
import type { Network } from '../../core/blocks/network';
import { InputError } from '../../core/errors';
import type { DataFile, TextFile } from '../../core/formats/data-file';
import { contentsOf, type Contents } from '../../command-language/contents';
import type {
  Computed,
  Destination,
  FigureRequest,
  Host,
  Recipe,
  CurrentChain,
  SeriesContent,
} from '../../command-language/host';
import { textOf, type TextRequest } from '../../command-language/text-output';
import { rememberDrawings } from '../../recipes/edits/remember';
import { emptyWorkflow, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import type { Method } from '../../kit/method';
import { Evaluation, savedPlan } from '../../headless/evaluation';
import type { Registry } from '../../kit/registry';
import { figureFormatOf } from '../../viewer/export/formats';
import { seriesOf } from '../../graph/workflow/series';
import { EXIT_CODES } from '../exit-codes';
import { Failures } from '../series/failures';
import { MEMBER } from '../series/file-names';
import { checkWritable, readInput, STANDARD_STREAM, writeOutput } from '../files';
import { print, terminalTask, warn } from '../messages';
import { withProgramOutputs } from '../programs';
import { Runner } from '../runner';
import { warnIfNotAsSaved } from '../saved-result';

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export class TerminalHost implements Host {
  readonly print = (text: string): void => print(text);
  readonly warn = warn;
  private runner?: Runner;
  private current?: CurrentChain;
  /** The analysis as it was last computed, and the last drawing. */
  private computed: Workflow;
  private drawing?: Network;
  private comparedWithSaved = false;
  private readonly failures = new Failures();
  private readonly permitted = new Set<string>();

  constructor(readonly registry: Registry) {
    this.computed = emptyWorkflow(registry);
  }

  subject(): CurrentChain | undefined {
    return this.current;
  }

  edit(recipe: Recipe, base: Workflow = this.current?.workflow ?? emptyWorkflow(this.registry)): void {
    let node = '';
    this.current = { workflow: produce(base, (draft) => void (node = recipe(draft))), node };
  }

  begin(recipe: Recipe): void {
    this.edit(recipe, emptyWorkflow(this.registry));
    this.drawing = undefined;
    this.comparedWithSaved = false;
    this.permitted.clear();
  }

  permit({ id, needsProgram }: Method): void {
    if (!needsProgram || this.permitted.has(id)) return;
    this.permitted.add(id);
    // A runner remembers that it has refused.
    this.dispose();
  }

  async compute(node: NodeId): Promise<Computed> {
    const { node: last } = this.current as CurrentChain;
    // As in the app, Stabilize and Keep refer to the last drawing before they took effect, and Snowball adds each.
    if (node === last) this.edit((draft) => (rememberDrawings(draft, this.computed, () => this.drawing), last));
    const { workflow } = this.current as CurrentChain;
    const states = await this.started().compute(workflow, node);
    if (node !== last && seriesOf(workflow, node).length > 0)
      throw new InputError('This command takes one result, and there is one for each member of a series.');
    this.reportFailures();
    const state = states.get(last);
    if (node === last) this.computed = workflow;
    if (!this.comparedWithSaved) await warnIfNotAsSaved(workflow, states, node);
    this.comparedWithSaved = true;
    if (state?.status === 'done' && state.value.type === 'network' && state.value.x.length > 0)
      this.drawing = state.value;
    return { workflow: withProgramOutputs(workflow, states), node, states };
  }

  async read(file: string | TextFile, datatype?: Datatype): Promise<Contents> {
    // The workers start while the file is read.
    this.started();
    return contentsOf(
      this.registry,
      { file: typeof file === 'string' ? await readInput(file, this.registry) : file, datatype },
      terminalTask,
    );
  }

  check({ path, replace, append }: Destination): void {
    if (path === STANDARD_STREAM) return;
    const existing = statOf(path);
    if (!existing && !statOf(dirname(path))?.isDirectory())
      throw new InputError(`Cannot write ${path}: there is no such folder.`);
    checkWritable(path);
    if (existing?.isFile() && !replace && !append)
      throw new InputError(`${path} exists. Add replace=yes to overwrite it.`);
  }

  async write(destination: Destination, content: TextRequest): Promise<void> {
    // Again, since the file may have come while the result was computed.
    this.check(destination);
    const { path, append } = destination;
    const chunks = await textOf(this.registry, content, terminalTask);
    const existing = append && path !== STANDARD_STREAM ? statOf(path) : undefined;
    if (!existing?.isFile() || existing.size === 0) return writeOutput(path, chunks);
    const earlier = await readFile(path).catch(() => {
      throw new InputError(`Cannot add to ${path}: it cannot be read.`);
    });
    const added = (earlier.at(-1) === 10 ? '' : '\n') + [...chunks].join('').replace(/^(#nexus\n|\ufeff)/, '');
    await writeOutput(path, Buffer.concat([earlier, Buffer.from(added)]));
  }

  withStyle(data: DataFile, { workflow, node, states }: Computed): Promise<DataFile> {
    const evaluation = new Evaluation(savedPlan(workflow, [node]), this.started().compute);
    states.forEach((state, id) => evaluation.states.set(id, state));
    return evaluation.withStyle(data, terminalTask);
  }

  async draw(destination: Destination, computed: Computed, { format, ...flags }: FigureRequest): Promise<void> {
    const [{ figureWriter }, { computeStyled }] = await Promise.all([
      import('../figure/writer'),
      import('../figure/style'),
    ]);
    const subject = { workflow: (this.current as CurrentChain).workflow, viewers: [computed.node] };
    const styled = await computeStyled(this.started().compute, subject, flags, true);
    const bytes = await (
      await figureWriter(this.started().compute, styled, flags)
    )(figureFormatOf(`.${format}`) ?? 'eps');
    this.check(destination);
    await writeOutput(destination.path, bytes);
  }

  async writeSeries(destination: Destination, content: SeriesContent): Promise<boolean> {
    const { current } = this;
    if (!current || seriesOf(current.workflow, current.node).length === 0) {
      if (current && destination.path.includes(MEMBER))
        warn(`The result is no series, so ${MEMBER} is part of the name.`);
      return false;
    }
    const check = (path: string): void => this.check({ ...destination, path });
    const { writeForScript } = await import('./write-series');
    await writeForScript(this.started(), current, destination, content, { failures: this.failures, check });
    this.reportFailures();
    return true;
  }

  private reportFailures(): void {
    this.failures.report();
    if (this.failures.labels.length > 0) process.exitCode = EXIT_CODES.someFailed;
  }

  async text(content: TextRequest): Promise<string> {
    return [...(await textOf(this.registry, content, terminalTask))].join('');
  }

  dispose(): void {
    this.runner?.dispose();
    this.runner = undefined;
  }

  private started(): Runner {
    this.runner ??= new Runner(this.registry);
    this.runner.allowedPrograms = this.permitted;
    this.runner.onFailure = (...failure) => this.failures.add(...failure);
    return this.runner;
  }
}
