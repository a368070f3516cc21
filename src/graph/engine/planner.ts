// Turns a node into its computation. Below a series, that is the computation of one member.
import { shownIndex, type Series } from '../../core/blocks/series';
import { InputError, toFailure } from '../../core/errors';
import type { Method } from '../../kit/method';
import { checkedValues } from '../../kit/values';
import { missingPlugin } from '../workflow/plugins';
import { isCollector, seriesOf, withChain } from '../workflow/series';
import { sweepAt, sweepsTo } from '../workflow/sweeps';
import {
  downstreamOf,
  findNode,
  isPassThrough,
  mainChain,
  mainPortName,
  methodOf,
  outputTypes,
  portName,
  portOf,
  sourcesOf,
  titleOf,
  wiresInto,
} from '../workflow/topology';
import { acceptedNames, typeProblem } from '../workflow/wire-check';
import { registryOf, type NodeId, type Workflow, type WorkflowNode } from '../workflow/workflow';
import { keyOf, keyOfFile } from './keys';
import { isDispensable } from './left-out';
import { originOf } from './origin';
import { rerunOver, rerunResampled } from './series/chains';
import type { Failed, Waiting } from './state';
import { overOf, type Computation, type Over, type PlannedNode, type Settled } from './step';

/** By the source of a series, the label of the member in view. */
export type Shown = ReadonlyMap<NodeId, string>;

export const AFTER_FAILURE: Waiting = { status: 'waiting', reason: 'Held up by an earlier step.' };

export const obstacle = (state: Waiting | Failed): Settled => ({ key: JSON.stringify(state), state });

type Input = Computation['inputs'][number];

/** How a planner differs from the one that it was made by. */
interface Departure {
  readonly parent: Planner;
  readonly differs: (id: NodeId) => boolean;
  /** The first step of a sweep's member, which varies with the sweep although nothing above it does. */
  readonly swept?: { readonly first: NodeId; readonly over: Over };
}

function distinct(series: readonly Over[]): Over[] {
  return series.filter(({ source }, place) => series.findIndex((other) => other.source === source) === place);
}

/** Its nodes must be asked for in an order in which none comes before a loop that feeds it. */
export class Planner {
  readonly steps = new Map<NodeId, PlannedNode>();
  /** By source. */
  readonly lists = new Map<NodeId, PlannedNode>();
  private readonly typeOf: ReturnType<typeof outputTypes>;
  private undivided?: Planner;

  /** Without `shown`, it plans for the undivided data. */
  constructor(
    private readonly workflow: Workflow,
    private readonly shown: Shown | undefined,
    private readonly departure?: Departure,
  ) {
    this.typeOf = outputTypes(workflow);
  }

  stepOf(id: NodeId): PlannedNode {
    if (this.departure && !this.departure.differs(id)) return this.departure.parent.stepOf(id);
    let step = this.steps.get(id);
    try {
      step ??= this.planNode(id);
    } catch (error) {
      step = obstacle({ status: 'failed', ...toFailure(error) });
    }
    this.steps.set(id, step);
    return step;
  }

  private wholeOf(id: NodeId): PlannedNode {
    const differs = (other: NodeId): boolean => overOf(this.stepOf(other)).length > 0;
    return (this.undivided ??= new Planner(this.workflow, undefined, { parent: this, differs })).stepOf(id);
  }

  /** The undivided data serve as a reference, which needs no support, and nothing that rests on support. */
  private isPassedOver(id: NodeId, method: Method): boolean {
    if (!isPassThrough(method)) return false;
    if (this.workflow.nodes[id].bypassed) return true;
    if (this.shown) return false;
    const isSupported = mainChain(this.workflow, id).some(
      (step) => methodOf(this.workflow, step)?.resamples && !this.workflow.nodes[step].bypassed,
    );
    return isSupported || method.sweeps !== undefined;
  }

  private planNode(id: NodeId): PlannedNode {
    const workflow = this.asDrawn(id);
    const node = workflow.nodes[id];
    const missing = missingPlugin(workflow, id);
    if (missing) throw new InputError(missing);
    const method = registryOf(workflow).method(node.method);
    if (!method)
      throw new InputError(`This version of Splitloom has no method “${node.method}”. Update it, or replace the node.`);
    const wired = wiresInto(workflow, id).map((wire) => {
      const port = portOf(method, wire.slot);
      const problem = findNode(workflow, wire.from)
        ? typeProblem(workflow, wire, this.typeOf(wire.from))
        : 'The node that fed this one was deleted. Wire it to another.';
      if (problem && !isDispensable(port)) throw new InputError(problem);
      const stepOf = (): PlannedNode => (port?.takesWhole ? this.wholeOf(wire.from) : this.stepOf(wire.from));
      return { port: portName(wire.slot), step: problem ? obstacle(AFTER_FAILURE) : stepOf(), problem };
    });

    const bypassed = this.isPassedOver(id, method);
    const ports = bypassed ? [mainPortName(method) ?? ''] : Object.keys(method.inputs);
    const unwired = ports.find((port) => !method.inputs[port].optional && sourcesOf(node, port).length === 0);
    if (unwired !== undefined) {
      return obstacle({
        status: 'waiting',
        reason: `Wire ${acceptedNames(registryOf(workflow), method.inputs[unwired])} into this node.`,
      });
    }
    const [main] = sourcesOf(node, ports[0]);
    const inputs = ports.flatMap((port): Input[] => {
      const atPort = wired.filter((input) => input.port === port);
      if (!method.inputs[port].optional && atPort.every(({ problem }) => problem))
        throw new InputError(atPort[0].problem as string);
      return atPort.length > 0 ? atPort.map(({ step }) => ({ port, step })) : this.steadying(method, port, main);
    });
    if (bypassed) return 'state' in inputs[0].step ? obstacle(AFTER_FAILURE) : inputs[0].step;

    const { values, file, key: ownKey } = settingsOf(workflow, node, method);
    if (method.sweeps) return 'state' in inputs[0].step ? obstacle(AFTER_FAILURE) : this.swept(id, inputs[0].step);
    const swept = this.departure?.swept?.first === id ? [this.departure.swept.over] : [];
    const stepWith = (used: readonly Input[]): Computation => ({
      key: keyOf([ownKey, used.map(({ port, step }) => [port, step.key])]),
      ...{ method, file, inputs: used },
      values: method.checksOrigin ? { ...values, origin: originOf(workflow, main) } : values,
      over: distinct([...used.flatMap(({ step }) => overOf(step)), ...swept]),
    });
    if (isCollector(method)) return this.collecting(id, main, stepWith(inputs.slice(1)));
    const step = stepWith(inputs);
    if (method.list) return this.member(id, step);
    if (!method.resamples) return step;
    const replicates = rerunResampled(method.resamples(inputs[0].step, values, registryOf(workflow)));
    return replicates ? { ...step, ...replicates } : obstacle(AFTER_FAILURE);
  }

  /** The workflow in which a drawing has the method and the values that the sweeps above it give the member in view. */
  private asDrawn(id: NodeId): Workflow {
    let { workflow } = this;
    if (!this.shown || this.typeOf(id) !== 'network') return workflow;
    for (const source of seriesOf(this.workflow, id)) {
      // One with a fault says so itself.
      if (!sweepsTo(this.workflow, source).get(source)?.ofDrawing) continue;
      const { series, chains, ofDrawing } = sweepAt(workflow, source, id);
      const chain = chains[shownIndex(series, this.shown.get(source))];
      if (ofDrawing) ({ workflow } = withChain(workflow, source, id, chain));
    }
    return workflow;
  }

  /** One guide for all members, so that their drawings are alike. */
  private steadying({ inputs }: Method, port: string, main: NodeId): Input[] {
    const { steadiedBy } = inputs[port];
    if (steadiedBy === undefined || overOf(this.stepOf(main)).length === 0) return [];
    const method = registryOf(this.workflow).knownMethod(steadiedBy);
    const [values, whole] = [checkedValues(method, {}), this.wholeOf(main)];
    const own = [{ port: mainPortName(method) ?? '', step: whole }];
    const key = keyOf([keyOf([method.id, values]), [[own[0].port, whole.key]]]);
    return [{ port, step: { key, method, values, inputs: own, over: [] } }];
  }

  private member(source: NodeId, whole: Computation): Computation {
    if (!this.shown) return whole;
    const series: Computation = { ...whole, key: keyOf(['list', whole.key]), asked: 'list' };
    this.lists.set(source, series);
    const asked = { shown: this.shown.get(source) };
    return { ...whole, key: keyOf([series.key, asked]), asked, series, over: [...whole.over, { source, series }] };
  }

  /** A member of a sweep is planned as if its nodes were in the graph, and so has their keys and origins. */
  private swept(source: NodeId, input: Computation): PlannedNode {
    const sweep = sweepAt(this.workflow, source);
    const series = { key: keyOf(sweep.series), state: { status: 'done', value: sweep.series, warnings: [] } } as const;
    this.lists.set(source, series);
    if (sweep.ofDrawing) return { ...input, over: [...input.over, { source, series }] };
    const chain = sweep.chains[shownIndex(sweep.series, this.shown?.get(source))];
    const { workflow, ids } = withChain(this.workflow, source, sweep.varied[0], chain);
    const below = downstreamOf(workflow, ids[0]);
    const differs = (id: NodeId): boolean => ids.includes(id) || (below.has(id) && !('state' in this.stepOf(id)));
    const over = { source, series };
    const variant = new Planner(workflow, this.shown, { parent: this, differs, swept: { first: ids[0], over } });
    const steps = ids.map((id) => variant.stepOf(id));
    // Those nodes show their own results, so the sweep must tell the fault.
    const faulty = steps.find((step) => 'state' in step && step.state.status === 'failed');
    const last = faulty ?? steps[steps.length - 1];
    if ('state' in last) return last;
    const inner = last.over.find((other) => ids.includes(other.source));
    if (inner) {
      const name = titleOf(workflow, inner.source);
      throw new InputError(`Each value would give another series. Collect the members of ${name} above this sweep.`);
    }
    return { ...last, over: [...last.over.filter((other) => other.source !== source), over] };
  }

  /** `own` is the collector without its main input, whose member in view must not count in its key. */
  private collecting(id: NodeId, main: NodeId, own: Computation): PlannedNode {
    const { workflow } = this;
    const source = workflow.nodes[id].collects ?? seriesOf(workflow, main).at(-1);
    if (source === undefined) {
      throw new InputError(
        `${titleOf(workflow, id)} collects a series, and ${titleOf(workflow, main)} gives a single result. Put a step from the group Series above it.`,
      );
    }
    const planner = this.withMembers();
    const last = planner.stepOf(main);
    const collected = overOf(last).find((over) => over.source === source);
    if (!collected) return obstacle(AFTER_FAILURE);
    const { series } = collected;
    const ends =
      'state' in series && series.state.status === 'done'
        ? planner.ends(source, series.state.value as Series, main)
        : [last];
    const rerun = rerunOver(collected, ends);
    const key = keyOf([own.key, series.key, rerun.chains.map((chain) => chain.key)]);
    const over = distinct([...overOf(last).filter((other) => other.source !== source), ...own.over]);
    return { ...own, key, series, rerun, over };
  }

  /** The undivided data have no members, but a series that is collected again must have them. */
  private withMembers(): Planner {
    return this.shown || !this.departure ? this : this.departure.parent.withMembers();
  }

  /** A node below a sweep, for each member. */
  private ends(source: NodeId, { members }: Series, id: NodeId): PlannedNode[] {
    const differs = (other: NodeId): boolean => overOf(this.stepOf(other)).some((over) => over.source === source);
    return members.map(({ label }) => {
      const shown = new Map([...(this.shown ?? []), [source, label]]);
      const planner = new Planner(this.workflow, shown, { parent: this, differs });
      const sweep = planner.stepOf(source);
      if ('state' in sweep && sweep.state.status === 'failed') throw new InputError(`${label}: ${sweep.state.message}`);
      return planner.stepOf(id);
    });
  }
}

function settingsOf(
  workflow: Workflow,
  node: WorkflowNode,
  method: Method,
): Pick<Computation, 'values' | 'file' | 'key'> {
  const values = checkedValues(method, node.params);
  const fileParam = Object.keys(method.params).find((name) => method.params[name].kind === 'file');
  if (fileParam === undefined) return { values, key: keyOf([method.id, values]) };
  const fileId = values[fileParam] as string;
  if (!Object.hasOwn(workflow.files, fileId)) throw new InputError('This node has no file. Choose one in its form.');
  const file = workflow.files[fileId];
  return { values, file, key: keyOf([method.id, { ...values, [fileParam]: keyOfFile(file) }]) };
}
