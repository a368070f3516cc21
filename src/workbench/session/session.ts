import { produce, type Draft } from 'immer';
import { merge, Subject, Subscription } from 'rxjs';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { EditOptions, Notice, WorkflowDocument } from '../../collab/document';
import type { LocalStore } from '../../collab/local-store';
import type { Version } from '../../collab/versions';
import { storedVersion } from '../../collab/y-workflow';
import type { BlockOf, BlockType } from '../../core/blocks/block';
import { blockAt } from '../../graph/engine/state';
import { setParam } from '../../graph/workflow/edits';
import { rememberDrawings } from '../../recipes/edits/remember';
import { Engine, type JobRunner, type NodeStates } from '../../graph/engine/engine';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { inputTitles } from '../../recipes/describe/branch-titles';
import { NO_SELECTION } from '../../viewer/scene/selection';
import { PaneActions, SelectionActions, SeriesActions, ViewerActions } from './actions';
import type { Commands } from './commands/command';
import { PREFERENCES_KEY, storedPreferences, type Preferences } from './preferences';
import { ProgramRuns } from './programs/program-runs';
import { readPreference, writePreference } from '../ui/preferences';
import { announceLosses } from './announce-losses';
import { keepVersions } from './automatic-versions';
import { followMendedFiles } from './follow-mended-files';
import { keepRecords } from './keep-records';
import { afterArrival } from './large-files/arrival';
import { hashesIn } from './large-files/holds';
import { logAfter, logWith } from './log';
import { areMembersBusy, paced } from './paced-states';
import { Room } from './room';
import { saveState, withLargeFiles } from './save-state';
import { DEFAULT_VIEW, type LogEntry, type SessionState, type ViewSettings } from './state';

/** What a command asks of a pane that has state of its own. */
export type Request = 'fit-graph' | 'whole-graph' | 'reveal-selection' | 'fit-network' | 'zoom-in' | 'zoom-out';

export const viewKey = (documentId: string): string => `view.${documentId}`;
export const shownKey = (documentId: string): string => `shown.${documentId}`;

/** What a session has done away from the page. */
export interface Workers {
  readonly run: JobRunner;
  readonly inspect: Parameters<typeof followMendedFiles>[1];
}

/** An open document, its engine, and the state of the page around them. */
export class Session {
  private readonly writable: StoreApi<SessionState>;
  readonly selection: SelectionActions = new SelectionActions(this, (changes) => this.set(changes));
  readonly viewers: ViewerActions = new ViewerActions(this, (changes) => this.set(changes));
  readonly panes: PaneActions = new PaneActions(this, (changes) => this.set(changes));
  readonly series: SeriesActions;
  readonly programs: ProgramRuns = new ProgramRuns({
    retry: (id) => this.document.permit() && this.engine.retry(id),
    store: (id, method, output) =>
      this.edit((draft) => void (draft.nodes[id]?.method === method && setParam(draft, id, 'Output', output))),
  });
  readonly engine: Engine;
  readonly requests = new Subject<Request>();
  readonly room: Room;
  private readonly subscriptions = new Subscription();
  /** A merge may come before the page can show what it says. */
  private readonly earlyNotices: Notice[] = [];
  private readonly waitingForPage: Subscription;
  /** A workflow that the engine has, and the state not yet. */
  private arriving?: Workflow;
  /** Whether the last change was one of the member in view, and not an edit. */
  private isScrubbing = false;

  constructor(
    readonly id: string,
    readonly document: WorkflowDocument,
    readonly storage: LocalStore,
    workers: Workers,
    /** The shell's list of what can be done. `commandsOf` gives the commands as they stand. */
    readonly commands: readonly Commands[] = [],
  ) {
    this.room = new Room(id, document);
    this.engine = new Engine(afterArrival(this.room.chunks.state$, this.programs.around(workers.run)), inputTitles);
    const members = Object.entries(readPreference<Record<NodeId, string>>(shownKey(id)) ?? {});
    this.series = new SeriesActions(new Map(members), () => this.showMembers());
    this.writable = createStore<SessionState>(() => ({
      workflow: document.workflow,
      states: new Map(),
      shown: this.series.wanted,
      history: document.history$.value,
      saveStatus: storage.status$.value,
      saveState: saveState(storage.status$.value, undefined),
      arrived: false,
      coauthors: [],
      log: [],
      view: { ...DEFAULT_VIEW, ...readPreference<ViewSettings>(viewKey(id)) },
      preferences: storedPreferences(),
      selected: [],
      marked: NO_SELECTION,
      hover: null,
      tool: 'move',
      features: {},
    }));
    const { subscriptions, engine } = this;
    subscriptions.add(
      document.workflow$.subscribe((workflow) => {
        const { preview, workflow: shown } = this.state;
        this.show(preview ? { ...shown, comments: workflow.comments } : workflow);
      }),
    );
    subscriptions.add(
      paced(engine.states$, (states) => this.isUrgent(states)).subscribe((states) => {
        const next = { workflow: this.takeArriving(), shown: this.series.wanted, states };
        this.set({ ...next, log: logAfter(this.state, next, this.isScrubbing) });
      }),
    );
    subscriptions.add(document.history$.subscribe((history) => this.set({ history })));
    subscriptions.add(document.lock$.subscribe((lock) => this.set({ lock })));
    this.waitingForPage = document.notices$.subscribe((notice) => this.earlyNotices.push(notice));
    subscriptions.add(keepVersions(document));
    subscriptions.add(followMendedFiles(document, workers.inspect));
    subscriptions.add(keepRecords(document, engine.states$));

    const noteArrival = (): void => {
      if (!this.state.arrived && storedVersion(document.doc) !== undefined) this.set({ arrived: true });
    };
    noteArrival();
    document.doc.on('update', noteArrival);

    subscriptions.add(() => this.room.close());
    subscriptions.add(storage.status$.subscribe(() => this.noteSaving()));
    subscriptions.add(this.room.store.subscribe(() => this.noteSaving()));
    subscriptions.add(merge(this.room.chunks.state$, document.workflow$).subscribe(() => this.noteSaving()));
    this.room.store.subscribe(({ peers }) => {
      const coauthors = peers.map(({ id: peer, name, colour, viewOnly }) => ({ id: peer, name, colour, viewOnly }));
      if (JSON.stringify(coauthors) !== JSON.stringify(this.state.coauthors)) this.set({ coauthors });
    });
  }

  get store(): Omit<StoreApi<SessionState>, 'setState'> {
    return this.writable;
  }

  get state(): SessionState {
    return this.store.getState();
  }

  /** For `featureState`. */
  keepFeatureState(key: symbol, state: object): void {
    this.set({ features: { ...this.state.features, [key]: state } });
  }

  setView(changes: Partial<ViewSettings>): void {
    this.set({ view: { ...this.state.view, ...changes } });
    writePreference(viewKey(this.id), this.state.view);
  }

  setPreferences(changes: Partial<Preferences>): void {
    this.set({ preferences: { ...this.state.preferences, ...changes } });
    writePreference(PREFERENCES_KEY, this.state.preferences);
  }

  /** The one way to change the analysis. */
  edit<Result>(recipe: (draft: Draft<Workflow>) => Result, options?: EditOptions): Result {
    if (this.state.lock) return this.rehearse(recipe);
    const before = this.document.workflow;
    return this.document.edit((draft) => {
      const result = recipe(draft);
      rememberDrawings(draft, before, (id) => this.result(id, 'network'));
      return result;
    }, options);
  }

  /** An edit that adds to the graph: what its recipe returns is selected and brought into view. */
  build(recipe: (draft: Draft<Workflow>) => string | readonly string[] | undefined): void {
    const before = this.document.workflow;
    const made = this.edit(recipe);
    announceLosses(this.document, before);
    const selected = typeof made === 'string' ? [made] : made;
    const { lock, workflow } = this.state;
    if (lock && !selected?.every((id) => Object.hasOwn(workflow.nodes, id))) return;
    if (selected) this.set({ selected });
    this.requests.next('reveal-selection');
  }

  /** Shows a version, read-only, or with none the document again. */
  preview(version: Version | undefined): void {
    const { document } = this;
    const workflow = version ? document.versions.open(version, document.workflow) : document.workflow;
    document.setLock('preview', version !== undefined);
    this.set({ preview: version, renaming: undefined });
    this.show(workflow);
    this.requests.next('reveal-selection');
  }

  /** A node's block, if it is done and of this type. */
  result<Type extends BlockType>(id: NodeId, type: Type): BlockOf<Type> | undefined {
    return resultIn(this.state, id, type);
  }

  log(...entries: LogEntry[]): void {
    if (entries.length > 0) this.set({ log: logWith(this.state.log, entries) });
  }

  clearLog(): void {
    this.set({ log: [] });
  }

  onNotice(show: (notice: Notice) => void): Subscription {
    this.waitingForPage.unsubscribe();
    this.earlyNotices.splice(0).forEach(show);
    return this.document.notices$.subscribe(show);
  }

  /** Runs `teardown` when the session closes. */
  onClose(teardown: Subscription | (() => void)): void {
    this.subscriptions.add(teardown);
  }

  async close(): Promise<void> {
    this.subscriptions.unsubscribe();
    this.engine.dispose();
    await this.storage.close();
  }

  private set(changes: Partial<SessionState>): void {
    this.writable.setState(changes);
  }

  private noteSaving(): void {
    const [saveStatus, { membership, status }] = [this.storage.status$.value, this.room.state];
    const hashes = hashesIn(Object.values(this.document.workflow.files));
    const now = withLargeFiles(saveState(saveStatus, membership && status), hashes, this.room.chunks.state);
    if (saveStatus !== this.state.saveStatus || now.text !== this.state.saveState.text)
      this.set({ saveStatus, saveState: now });
  }

  private isUrgent(states: NodeStates): boolean {
    const { workflow, states: before } = this.state;
    if (this.arriving) return true;
    const awaitsMembers = this.series.wanted !== this.state.shown || areMembersBusy(workflow, before);
    return awaitsMembers && !areMembersBusy(workflow, states);
  }

  private showMembers(): void {
    const shown = this.series.wanted;
    this.isScrubbing = true;
    this.engine.update(this.state.workflow, shown);
    if (this.engine.states$.value === this.state.states && shown !== this.state.shown) this.set({ shown });
    writePreference(shownKey(this.id), Object.fromEntries(shown));
  }

  private show(workflow: Workflow): void {
    this.isScrubbing = false;
    // The engine goes first, so that its workers compute while the page follows.
    this.arriving = workflow;
    try {
      this.engine.update(workflow, this.series.wanted);
    } finally {
      if (this.arriving) this.set({ workflow: this.takeArriving() });
    }
  }

  private takeArriving(): Workflow {
    const workflow = this.arriving ?? this.state.workflow;
    this.arriving = undefined;
    return workflow;
  }

  /** Runs a recipe without keeping its changes. One that would make any is refused aloud. */
  private rehearse<Result>(recipe: (draft: Draft<Workflow>) => Result): Result {
    const { workflow } = this.state;
    let result: Result | undefined;
    if (produce(workflow, (draft) => void (result = recipe(draft))) !== workflow) this.document.permit();
    return result as Result;
  }
}

export function resultIn<Type extends BlockType>(
  { states }: SessionState,
  id: NodeId | undefined,
  type: Type,
): BlockOf<Type> | undefined {
  const block = blockAt(states, id);
  return block?.type === type ? (block as BlockOf<Type>) : undefined;
}
