// Commands in the app: they edit the open analysis, workers read and write, and files are downloads.
import type { Datatype } from '../../../core/blocks/characters';
import { InputError } from '../../../core/errors';
import type { DataFile, TextFile } from '../../../core/formats/data-file';
import type { Contents } from '../../../command-language/contents';
import type { Computed, Destination, FigureRequest, Host, Recipe, CurrentChain } from '../../../command-language/host';
import type { TextRequest } from '../../../command-language/text-output';
import type { Outcome } from '../../../graph/engine/attempt';
import { checkStates } from '../../../graph/engine/settle';
import { isBusy, type Failed } from '../../../graph/engine/state';
import { findNode, mainChain, nodesGiving, outputType, titleOf, upstreamOf } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { figureFormatOf } from '../../../viewer/export/formats';
import { download } from '../../session/download';
import { whileOpening } from '../../session/large-files/holds';
import { registry } from '../../session/registry';
import { pool } from '../../session/workers/pool';
import { WORKFLOW_EXTENSION } from '../../../graph/workflow/workflow-file';
import { memberName } from '../../session/viewers/members';
import type { Session } from '../../session/session';
import type { SessionState } from '../../session/state';
import { currentViewer, drawnNodes } from '../../session/viewers/open-viewers';

export type LineKind = 'command' | 'output' | 'note' | 'warning' | 'error';

/** The box, as the host needs it. */
export interface Console {
  say(kind: LineKind, text: string): void;
  /** A page cannot follow a path, so the person points the file out. */
  askFor(name: string): Promise<File>;
  /** Fails as soon as the person stops the command. */
  unlessStopped<Value>(work: Promise<Value>): Promise<Value>;
}

const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');

/** The network that was last used; without any, the end of the longest chain. */
export function subjectNode(state: SessionState): NodeId | undefined {
  const { workflow } = state;
  const ends = Object.keys(workflow.nodes).filter(
    (id) => ![undefined, 'traits', 'report'].includes(outputType(workflow, id)),
  );
  return (
    currentViewer(state) ??
    nodesGiving(workflow, 'network')[0] ??
    ends.toSorted((a, b) => mainChain(workflow, b).length - mainChain(workflow, a).length)[0]
  );
}

export class AppHost implements Host {
  readonly registry = registry;
  /** Fixed for one run of commands, so that a click on another network does not divert a script. */
  node?: NodeId;

  constructor(
    private readonly session: Session,
    private readonly console: Console,
  ) {}

  subject(): CurrentChain | undefined {
    const { workflow } = this.session.state;
    if (this.node !== undefined && !findNode(workflow, this.node))
      throw new InputError('The network that these commands are about has been deleted.');
    return this.node === undefined ? undefined : { workflow, node: this.node };
  }

  edit(recipe: Recipe): void {
    const { session } = this;
    if (session.state.lock)
      throw new InputError('This analysis is read-only at present, so commands cannot change it.');
    const before = session.state.workflow;
    const node = (this.node = session.edit(recipe));
    const { workflow } = session.state;
    if (currentViewer(session.state) !== node) {
      session.viewers.setOpen([node], true);
      session.viewers.activate(node);
    }
    if (Object.keys(workflow.nodes).join() !== Object.keys(before.nodes).join()) session.requests.next('fit-graph');
    this.console.say(
      'note',
      mainChain(workflow, node)
        .map((id) => titleOf(workflow, id))
        .join(' → '),
    );
  }

  /** New data stand beside the old, so that nothing is lost. */
  begin(recipe: Recipe): void {
    this.edit(recipe);
  }

  async compute(node: NodeId): Promise<Computed> {
    const { store } = this.session;
    const isSettled = ({ workflow, states }: SessionState): boolean =>
      [...upstreamOf(workflow, node)].every((id) => !isBusy(states.get(id) ?? { status: 'waiting', reason: '' }));
    let unsubscribe = (): void => undefined;
    const settled = new Promise<void>((resolve) => {
      // A new workflow reaches the store a moment before the states that belong to it.
      const look = (): void => queueMicrotask(() => isSettled(store.getState()) && resolve());
      unsubscribe = store.subscribe(look);
      look();
    });
    await this.console.unlessStopped(settled).finally(() => unsubscribe());

    const { workflow } = this.subject() as CurrentChain;
    const { states } = store.getState();
    const asError = (title: string, failed: Failed): InputError =>
      new InputError(failed.location ? failed.message : `${title}: ${failed.message}`, failed);
    checkStates(workflow, node, states, (warning) => this.warn(warning), asError);
    return { workflow, node, states, member: memberName(store.getState(), node) };
  }

  async read(wanted: string | TextFile, datatype?: Datatype): Promise<Contents> {
    const held = (path: string): TextFile | undefined =>
      Object.values(this.session.state.workflow.files).find(({ name }) => name === baseName(path));
    const file = typeof wanted === 'string' ? (held(wanted) ?? (await this.console.askFor(baseName(wanted)))) : wanted;
    return whileOpening(
      (holder) => this.valueOf(pool.outcome('readForCommand', { file, datatype, holder })),
      ({ opened, workflow }) => (file instanceof File ? [opened?.file, ...Object.values(workflow?.files ?? {})] : []),
    );
  }

  check({ append }: Destination): void {
    if (append) throw new InputError('A browser cannot add to a file. Leave out append=yes.');
  }

  async write({ path }: Destination, content: TextRequest): Promise<void> {
    this.deliver(path, await this.valueOf(pool.outcome('writeForCommand', content)));
  }

  async withStyle(data: DataFile, { node }: Computed): Promise<DataFile> {
    return (await import('../../session/figures/saved-looks')).styledData(this.session.state, node, data);
  }

  async draw({ path }: Destination, { node }: Computed, figure: FigureRequest): Promise<void> {
    const [{ figurePool }, { drawingFor }, { nodeShown, viewNamed }] = await Promise.all([
      import('../../session/workers/figure-pool'),
      import('../../session/figures/export-requests'),
      import('../../../headless/choose-view'),
    ]);
    const { workflow } = this.session.state;
    const { title, width, dpi, scaleBar, textAsShapes } = figure;
    const view = figure.view === undefined ? undefined : viewNamed(workflow, figure.view);
    const compute = async (id: NodeId): Promise<Computed['states']> => (await this.compute(id)).states;
    const shown = view ? await nodeShown(workflow, node, view, compute, (message) => this.warn(message)) : node;
    if (outputType(workflow, shown) === 'network' && !drawnNodes(workflow).includes(shown))
      throw new InputError(`There is no network to draw: the analysis ends with ${titleOf(workflow, shown)}.`);
    const drawings = [await drawingFor(this.session.state, shown, { view, width })];
    const request = { drawings, name: workflow.title, title, width, scaleBar };
    const sheet = await this.valueOf(figurePool.outcome('composeSheet', request));
    const options = { format: figureFormatOf(`.${figure.format}`) ?? 'eps', width, dpi, textAsShapes };
    this.deliver(path, await this.valueOf(figurePool.outcome('write', { sheet, options })));
  }

  async text(content: TextRequest): Promise<string> {
    return (await this.valueOf(pool.outcome('writeForCommand', content))).text();
  }

  print(text: string): void {
    this.console.say('output', text);
  }

  warn(message: string): void {
    this.console.say('warning', message);
  }

  private deliver(path: string, blob: Blob): void {
    // Of a type that no browser has an ending for, so that the file gets the very name.
    download(baseName(path), new Blob([blob], { type: 'application/octet-stream' }));
    const member = path.endsWith(WORKFLOW_EXTENSION) ? '' : memberName(this.session.state, this.subject()?.node ?? '');
    this.console.say('note', `Downloaded ${baseName(path)}${member && `, which holds ${member}`}.`);
  }

  private async valueOf<Value>(work: Promise<Outcome<Value>>): Promise<Value> {
    const outcome = await this.console.unlessStopped(work);
    if (outcome.status === 'failed') throw new InputError(outcome.message, outcome);
    for (const warning of outcome.warnings) this.warn(warning);
    return outcome.value;
  }
}
