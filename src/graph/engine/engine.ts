import {
  BehaviorSubject,
  combineLatest,
  concatWith,
  defer,
  distinctUntilChanged,
  exhaustMap,
  filter,
  finalize,
  firstValueFrom,
  map,
  NEVER,
  of,
  shareReplay,
  startWith,
  Subject,
  switchMap,
  tap,
  Subscription,
  type Observable,
} from 'rxjs';
import { Registry } from '../../kit/registry';
import { recordOn, versionWarnings } from '../workflow/plugins';
import { emptyWorkflow, type NodeId, type Workflow } from '../workflow/workflow';
import { ResultCache } from './cache';
import { jobFor, partialKeyOf, PENDING, readiness } from './inputs';
import type { Job } from './job-parts';
import { withLeftOutNamed, type NameInputs } from './left-out';
import { plan } from './plan';
import type { Shown } from './planner';
import { isBusy, latestOf, type Done, type Failed, type NodeState, type Running, type Waiting } from './state';
import { needsOf, overOf, type Computation, type PlannedNode } from './step';

/** Runs a job, and cancels it when unsubscribed. It says `running` at once, or the engine would seem to have settled. */
export type JobRunner = (job: Job) => Observable<Running | Done | Failed>;
export type NodeStates = ReadonlyMap<NodeId, NodeState>;

const STOPPED: Failed = { status: 'failed', message: 'You stopped this computation.', stopped: true };

/**
 * Keeps every node's result in step with a workflow. There is one stream for each key in use, which all nodes with
 * that key share. A key fixes the keys of its inputs, so a stream never sees inputs of two generations.
 */
export class Engine {
  readonly states$ = new BehaviorSubject<NodeStates>(new Map());
  private readonly current = new Map<NodeId, NodeState>();
  private readonly watched = new Map<NodeId, { key: string; subscription: Subscription }>();
  private readonly streams = new Map<string, Observable<NodeState>>();
  private readonly orders = new Subject<{ key?: string; run: boolean }>();
  /** The results that lack an input or come from a plug-in, before `withOwnWarnings`. */
  private readonly unannotated = new Map<NodeId, Done>();
  private workflow = emptyWorkflow(new Registry([]));
  private shown: Shown = new Map();
  private preparing = new Subscription();
  private rewiring = false;

  constructor(
    private readonly runner: JobRunner,
    private readonly nameInputs: NameInputs,
    private readonly cache = new ResultCache(),
  ) {}

  /** Below a series, a node's state is that of the member that is `shown`. */
  update(workflow: Workflow, shown = this.shown): void {
    const isEdited = workflow !== this.workflow;
    [this.workflow, this.shown] = [workflow, shown];
    this.follow(plan(workflow, shown));
    if (isEdited) this.prepare([]);
  }

  /** As `update`, but a node that varies with a series has no state unless `shown` names a member of it. */
  updateChosen(workflow: Workflow, shown: Shown): void {
    [this.workflow, this.shown] = [workflow, shown];
    const isChosen = (step: PlannedNode): boolean => overOf(step).every(({ source }) => shown.has(source));
    this.follow(new Map([...plan(workflow, shown)].filter(([, step]) => isChosen(step))));
  }

  /** Computes these members too, until the workflow changes, so that they are there when they are shown. */
  prepare(members: readonly Shown[]): void {
    const earlier = this.preparing;
    this.preparing = new Subscription();
    for (const shown of members) {
      for (const step of plan(this.workflow, shown).values())
        if (overOf(step).length > 0) this.preparing.add(this.streamOf(step).subscribe());
    }
    earlier.unsubscribe();
  }

  /** A node's state for other members than those in view. It is computed for as long as anyone subscribes. */
  stateAt(id: NodeId, shown: Shown): Observable<NodeState> {
    const step = plan(this.workflow, shown).get(id);
    return step ? this.streamOf(step) : NEVER;
  }

  /** A node of a workflow that extends the engine's. It shares the steps above it, and is none of the `states$`. */
  aside(workflow: Workflow, id: NodeId, shown: Shown): { key: string; state$: Observable<NodeState> } {
    const step = plan(workflow, shown).get(id) as PlannedNode;
    return { key: step.key, state$: defer(() => this.streamOf(step)) };
  }

  /** The states, once nothing is left to compute. */
  settled(): Promise<NodeStates> {
    return firstValueFrom(this.states$.pipe(filter((states) => ![...states.values()].some(isBusy))));
  }

  stop(id: NodeId): void {
    if (this.current.get(id)?.status === 'running') this.orders.next({ key: this.watched.get(id)?.key, run: false });
  }

  retry(id: NodeId): void {
    if (this.current.get(id)?.status === 'failed') this.orders.next({ key: this.watched.get(id)?.key, run: true });
  }

  dispose(): void {
    for (const { subscription } of this.watched.values()) subscription.unsubscribe();
    this.watched.clear();
    this.preparing.unsubscribe();
  }

  private follow(steps: ReadonlyMap<NodeId, PlannedNode>): void {
    const outdated = [...this.watched].filter(([id, { key }]) => steps.get(id)?.key !== key);
    for (const [id] of outdated) {
      this.watched.delete(id);
      this.current.delete(id);
      this.unannotated.delete(id);
    }
    const renamed = this.renewOwnWarnings();
    const fresh = [...steps].filter(([id]) => !this.watched.has(id));
    if (outdated.length + fresh.length === 0 && !renamed) return;

    this.rewiring = true;
    // New before old, so that a job whose key has only moved to another node keeps running.
    for (const [id, step] of fresh) this.watch(id, step);
    for (const [, { subscription }] of outdated) subscription.unsubscribe();
    this.rewiring = false;
    this.states$.next(new Map(this.current));
  }

  private watch(id: NodeId, step: PlannedNode): void {
    const subscription = this.streamOf(step).subscribe((state) => {
      const annotates = state.status === 'done' && (state.leftOut ?? recordOn(this.workflow, id)) !== undefined;
      if (annotates) this.unannotated.set(id, state);
      else this.unannotated.delete(id);
      this.current.set(id, annotates ? this.withOwnWarnings(id, state) : state);
      if (!this.rewiring) this.states$.next(new Map(this.current));
    });
    this.watched.set(id, { key: step.key, subscription });
  }

  /** Those that follow from the node, and not from its key. */
  private withOwnWarnings(id: NodeId, state: Done): Done {
    const named = withLeftOutNamed(this.workflow, id, state, this.nameInputs);
    return { ...named, warnings: [...versionWarnings(this.workflow, id), ...named.warnings] };
  }

  /** A branch can get another name without another key. Returns whether any warning changed. */
  private renewOwnWarnings(): boolean {
    let renamed = false;
    for (const [id, state] of this.unannotated) {
      const named = this.withOwnWarnings(id, state);
      if (named.warnings.join() === (this.current.get(id) as Done).warnings.join()) continue;
      this.current.set(id, named);
      renamed = true;
    }
    return renamed;
  }

  private streamOf(step: PlannedNode): Observable<NodeState> {
    if ('state' in step) return of(step.state);
    let stream = this.streams.get(step.key);
    if (!stream) {
      const cached = this.cache.get(step.key);
      stream = (cached ? of(cached) : defer(() => this.compute(step))).pipe(
        // A result that is in use stays, whatever the cache forgets.
        concatWith(NEVER),
        finalize(() => this.streams.delete(step.key)),
        shareReplay({ bufferSize: 1, refCount: true }),
      );
      this.streams.set(step.key, stream);
    }
    return stream;
  }

  private compute(step: Computation): Observable<NodeState> {
    const needed = needsOf(step);
    const inputs = needed.length > 0 ? combineLatest(needed.map((input) => this.streamOf(input))) : of([]);
    return inputs.pipe(
      map((states) => readiness(step, states)),
      distinctUntilChanged(),
      switchMap((ready) => {
        if (Array.isArray(ready)) return this.run(step, ready);
        return ready === PENDING && step.method.drawsFromPreviews ? this.preview(step, inputs) : of(ready);
      }),
    );
  }

  /** Follows the previews of the inputs as fast as it can, and passes over those that come meanwhile. */
  private preview(step: Computation, inputs: Observable<readonly NodeState[]>): Observable<Waiting> {
    return inputs.pipe(
      filter((states) => readiness(step, states) === PENDING),
      filter((states) => states.every((state) => !isBusy(state) || latestOf(state))),
      exhaustMap((states) => this.runner(jobFor(step, states.map(latestOf)))),
      filter((state) => state.status === 'done'),
      map(({ value }): Waiting => ({ status: 'waiting', preview: value })),
      startWith(PENDING),
    );
  }

  private run(step: Computation, results: readonly (Done | undefined)[]): Observable<NodeState> {
    const partialKey = partialKeyOf(step, results);
    const cached = partialKey === undefined ? undefined : this.cache.get(partialKey);
    if (cached) return of(cached);
    const blocks = results.map((result) => result?.value);
    const job = jobFor(step, blocks, partialKey);
    // A source's node shows a member, and has to say what the list warned of.
    const listed = (typeof step.asked === 'object' && results[step.inputs.length]?.warnings) || [];
    return this.orders.pipe(
      filter((order) => order.key === step.key),
      startWith({ run: true }),
      switchMap(({ run }) => (run ? this.runner(job) : of(STOPPED))),
      map((state) => (state.status === 'done' && partialKey ? { ...state, partialKey, leftOut: job.leftOut } : state)),
      map((state) =>
        state.status === 'done' && listed.length > 0 ? { ...state, warnings: [...listed, ...state.warnings] } : state,
      ),
      tap((state) => {
        if (state.status === 'done') this.cache.set(partialKey ?? step.key, state);
      }),
    );
  }
}
