import type { Draft } from 'immer';
import { InputError } from '../core/errors';
import type { DataHints } from '../recipes/default-steps';
import { NO_ASSUMPTIONS, type Assumptions } from '../splitstree/assumptions';
import { unusedAssumptions } from '../splitstree/build';
import { assumptionsIn } from '../splitstree/open';
import { revise } from '../splitstree/revise';
import { assumptionsOf, pipelineTo, type Pipeline } from '../splitstree/stages';
import { listNames } from '../core/phrases';
import { sweepsTo } from '../graph/workflow/sweeps';
import { methodOf, titleOf } from '../graph/workflow/topology';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import type { Computed, Host, CurrentChain } from './host';

/** What lasts from one command to the next. The analysis itself is the host's, and others may change it in between. */
export class ScriptState {
  /** For the blocks that the chain does not pass at present. */
  private remembered = NO_ASSUMPTIONS;
  private hints: DataHints = {};
  /** Assumptions that were made since the last computing, and may have nothing to act on. */
  private unchecked = NO_ASSUMPTIONS;

  constructor(readonly host: Host) {}

  restart(assumptions = NO_ASSUMPTIONS, hints: DataHints = {}): void {
    [this.remembered, this.unchecked, this.hints] = [assumptions, assumptions, hints];
  }

  subject(): CurrentChain {
    const subject = this.host.subject();
    if (!subject) throw new InputError("No data is loaded. Begin with load file='…'.");
    return subject;
  }

  pipeline({ workflow, node } = this.subject()): Pipeline {
    const pipeline = pipelineTo(workflow, node);
    if (!pipeline) throw new InputError('This chain of nodes has no data at its start. Wire it to some.');
    return pipeline;
  }

  /** Changes the assumptions, and the graph with them. */
  async assume(change: (before: Assumptions) => Assumptions): Promise<void> {
    const underlying = await this.splitsOfStoredNetwork();
    const { workflow } = this.subject();
    const found = this.pipeline();
    const pipeline: Pipeline = underlying ? { ...found, stages: [{ type: 'splits', filters: [] }] } : found;
    const before = underlying ?? assumptionsOf(workflow, pipeline, this.remembered);
    const after = change(before);
    if (after === before) return;
    this.host.edit((draft: Draft<Workflow>) => {
      if (underlying) draft.nodes[pipeline.source].method = 'splits';
      return revise(draft, pipeline, { before: underlying ? NO_ASSUMPTIONS : before, after, hints: this.hints });
    });
    this.warnOfSweeps(workflow);
    this.remembered = after;
    this.unchecked = withChanges(this.unchecked, before, after);
  }

  async compute(node: NodeId = this.subject().node): Promise<Computed> {
    const computed = await this.host.compute(node);
    this.warnOfUnused();
    return computed;
  }

  warnOfUnused(): void {
    const subject = this.host.subject();
    const types = subject && pipelineTo(subject.workflow, subject.node)?.stages.map(({ type }) => type);
    for (const keyword of types ? unusedAssumptions(types, this.unchecked) : [])
      this.host.warn(`${keyword} has no effect: this analysis has no block for it to act on.`);
    this.unchecked = NO_ASSUMPTIONS;
  }

  /** A sweep overrules what an assumption has just set in the step that it varies. */
  private warnOfSweeps(before: Workflow): void {
    const { workflow, node } = this.subject();
    const stated = ({ nodes }: Workflow, id: NodeId): string => JSON.stringify([nodes[id]?.method, nodes[id]?.params]);
    for (const { series, varied } of sweepsTo(workflow, node).values()) {
      if (stated(before, varied[0]) === stated(workflow, varied[0])) continue;
      const members = listNames(series.members.map(({ label }) => label));
      this.host.warn(`A sweep still runs ${members} in the place of what ${titleOf(workflow, varied[0])} says.`);
    }
  }

  /** A stored drawing is shown until an assumption asks for a new one. Gives the file's own assumptions. */
  private async splitsOfStoredNetwork(): Promise<Assumptions | undefined> {
    const { workflow, node } = this.subject();
    const file = workflow.files[String(workflow.nodes[node].params.File)];
    if (methodOf(workflow, node)?.id !== 'network' || !file) return undefined;
    const { opened } = await this.host.read(file);
    if (opened?.types[0] !== 'splits') return undefined;
    const { assumptions, skipped } = assumptionsIn(this.host.registry, opened);
    for (const message of skipped) this.host.warn(message);
    return assumptions;
  }
}

function withChanges(earlier: Assumptions, before: Assumptions, after: Assumptions): Assumptions {
  const changed = <Holder extends object>(old: Holder, now: Holder): Partial<Holder> =>
    Object.fromEntries(Object.entries(now).filter(([key, value]) => value !== old[key as keyof Holder])) as Holder;
  return {
    ...earlier,
    ...changed(before, after),
    transforms: { ...earlier.transforms, ...changed(before.transforms, after.transforms) },
  };
}
