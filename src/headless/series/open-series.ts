// An analysis that gives a result for each member of a series, of which none has been chosen.
import type { Block } from '../../core/blocks/block';
import type { Series } from '../../core/blocks/series';
import type { Tracks } from '../../core/blocks/tracks';
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import type { Task } from '../../core/task';
import { blockAt } from '../../graph/engine/state';
import { isCollector, seriesOf } from '../../graph/workflow/series';
import {
  mainChain,
  mainPortName,
  methodOf,
  nodesGiving,
  outputType,
  titleOf,
  upstreamOf,
} from '../../graph/workflow/topology';
import { registryOf, withRegistry, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { holds } from '../../kit/format';
import type { Method } from '../../kit/method';
import { collectTrees } from '../../nodes/series/collect-trees.methods';
import { tracksNode } from '../../recipes/series/track-nodes';
import { Evaluation, firstHeld, isWholeNexus, type Compute, type TextRequest } from '../evaluation';
import { outcomes, withOutcomes, type SeriesOutcomes } from './outcomes';
import { joinOutcomes, outcomeRows, talliedWarnings, type Outcome } from './table';

/** Its message ends with how to ask for a member, which differs between commands and the library. */
type Advice = (noun: string) => string;

export class OpenSeries {
  readonly source: NodeId;
  /** The steps whose figures are in the table. */
  private readonly tabled: readonly NodeId[];
  /** With a collector below each of those, and below the members' trees. */
  readonly collecting: Workflow;
  /** Set once `outcomes` has computed them. */
  known?: readonly Outcome[];

  /** Nothing if the analysis has single results. */
  static of(evaluation: Evaluation, advice: Advice): OpenSeries | undefined {
    const { workflow, end, named, branches } = evaluation.plan;
    const sources = [...new Set([named ?? end, ...branches].flatMap((id) => evaluation.unchosen(id)))];
    return sources.length > 0 ? new OpenSeries(evaluation, sources, advice, workflow) : undefined;
  }

  private constructor(
    readonly evaluation: Evaluation,
    readonly sources: readonly NodeId[],
    private readonly advice: Advice,
    workflow: Workflow,
  ) {
    [this.source] = sources;
    const tests = evaluation.plan.branches.filter((id) => this.varies(id));
    const { result } = this;
    // Figures do not wait for a drawing, and a window alone has none that is worth a pass.
    const undrawn = mainChain(workflow, result).findLast((id) => !methodOf(workflow, id)?.isLayout && this.varies(id));
    const isBare = result === this.source && tests.length > 0 && !methodOf(workflow, result)?.sweeps;
    const isSwept = seriesOf(workflow, result).some((id) => methodOf(workflow, id)?.sweeps);
    this.tabled = [...(this.varies(result) && !isBare ? [isSwept ? result : (undrawn ?? result)] : []), ...tests];
    const below = (id: NodeId, method: Method): [NodeId, Workflow['nodes'][NodeId]] => [
      `${id}/${method.id}`,
      {
        method: method.id,
        params: {},
        wires: { [mainPortName(method) ?? '']: id },
        position: { x: 0, y: 0 },
        collects: this.source,
      },
    ];
    const { trees } = this;
    const added = [...this.tabled.map((id) => below(id, outcomes)), ...(trees ? [below(trees, collectTrees)] : [])];
    const nodes = { ...workflow.nodes, ...Object.fromEntries(added) };
    this.collecting = withRegistry({ ...workflow, nodes }, withOutcomes(registryOf(workflow)));
  }

  /** The last step that was asked for. */
  get result(): NodeId {
    return this.evaluation.plan.named ?? this.evaluation.plan.end;
  }

  /** Whether all that was asked for below the source has been collected by steps. */
  get isCollected(): boolean {
    const { branches, workflow } = this.evaluation.plan;
    const collects = (id: NodeId): boolean => isCollector(methodOf(workflow, id));
    return branches.some(collects) && !branches.some((id) => this.varies(id));
  }

  varies(id: NodeId): boolean {
    return this.evaluation.unchosen(id).length > 0;
  }

  /** The step that gives the members' trees, unless a later one changes them. */
  private get trees(): NodeId | undefined {
    const { workflow } = this.evaluation.plan;
    const last = mainChain(workflow, this.result).findLast((id) => {
      const [method, { params, bypassed }] = [methodOf(workflow, id), workflow.nodes[id]];
      const isIdle = method?.isAdapter ? Object.keys(params).length === 0 : method?.isLayout && !params.Outgroup;
      return !bypassed && !isIdle;
    });
    return last !== undefined && this.varies(last) && outputType(workflow, last) === 'trees' ? last : undefined;
  }

  async list(): Promise<Series> {
    if (this.sources.length > 1) {
      const names = listNames(this.sources.map((id) => titleOf(this.collecting, id)));
      const { noun } = await this.evaluation.list(this.source);
      throw new InputError(
        `${names} each make a series, and only one can stay open. Collect one, or choose one ${noun}.`,
      );
    }
    return this.evaluation.list(this.source);
  }

  private async collected(id: NodeId, method: Method): Promise<Block> {
    const node = `${id}/${method.id}`;
    const states = await this.evaluation.compute(this.collecting, node, { shown: this.evaluation.plan.shown });
    return blockAt(states, node) as Block;
  }

  async outcomes(warn: Task['warn']): Promise<readonly Outcome[]> {
    if (this.known) return this.known;
    const series = await this.list();
    const steps: SeriesOutcomes[] = [];
    for (const id of this.tabled) steps.push((await this.collected(id, outcomes)) as SeriesOutcomes);
    this.known = joinOutcomes(series, steps);
    for (const warning of talliedWarnings(series, this.known)) warn(warning);
    return this.known;
  }

  /** Those of a step Tracks, or else of the splits that are drawn, if there are any. */
  async tracks({ unlessSlow = false } = {}): Promise<Tracks | undefined> {
    const { workflow, end, shown } = this.evaluation.plan;
    const own = nodesGiving(workflow, 'tracks').find(
      (id) => !this.varies(id) && upstreamOf(workflow, id).has(this.source),
    );
    const node = own === undefined ? tracksNode(workflow, end, this.source) : { workflow, id: own, isSlow: false };
    if (!node || (node.isSlow && unlessSlow)) return undefined;
    return blockAt(await this.evaluation.compute(node.workflow, node.id, { shown }), node.id) as Tracks;
  }

  /** The analysis of one member, with only the tests that vary with it. */
  member(label: string, compute: Compute = this.evaluation.compute): Evaluation {
    const { plan } = this.evaluation;
    const shown = new Map([...(plan.shown ?? []), [this.source, label]]);
    return new Evaluation({ ...plan, shown, branches: plan.branches.filter((id) => this.varies(id)) }, compute);
  }

  async refusal(what: string): Promise<InputError> {
    const { noun } = await this.list();
    return new InputError(`${what} holds one result, and there is one for each ${noun}. ${this.advice(noun)}`);
  }

  /** What a step has collected, the table, or all trees. It is never the result of one member. */
  async text(request: TextRequest, task: Task): Promise<Iterable<string>> {
    const { evaluation, trees } = this;
    const { workflow, branches, stepped } = evaluation.plan;
    const { formats, block: type, path, layout } = request;
    const [registry, series] = [registryOf(workflow), await this.list()];
    const table = formats.find((format) => ['csv', 'tsv'].includes(format.id) && holds(format, series));
    const write = async (blocks: readonly Block[]): Promise<Iterable<string> | undefined> => {
      const held = firstHeld(request, blocks);
      return held && registry.write(held.format, held.block, task, layout);
    };

    // As elsewhere, what a saved analysis has beside its chain comes first only when it is asked for.
    const wantsTracks = type === 'tracks' || (!table && formats[0].writer.types.includes('tracks'));
    const beside = stepped ? branches : wantsTracks ? nodesGiving(workflow, 'tracks') : type || !table ? branches : [];
    const single = isWholeNexus(request) ? [] : beside.filter((id) => !this.varies(id));
    for (const id of single) await evaluation.need(id);
    const fitting = single.flatMap((id) => firstHeld(request, [evaluation.blockAt(id) as Block])?.block ?? []);
    const turn = table ? (request.report ?? 0) : Math.min(request.report ?? 0, fitting.length - 1);
    const collected = await write(fitting.slice(turn));
    if (collected) return collected;

    const hasTests = branches.some((id) => this.varies(id));
    if (table && (type === undefined || type === 'series' || (type === 'report' && hasTests))) {
      const rows = outcomeRows(series, await this.outcomes(task.warn));
      const { writeTable } = await import('../../core/formats/export/table');
      return writeTable(series, () => rows, table.id === 'csv' ? 'CSV' : 'TSV', task);
    }
    const tracks = wantsTracks && (await this.tracks());
    if (tracks) return registry.write(formats[0], tracks, task, layout);
    if (wantsTracks)
      throw new InputError(`${path ?? formats[0].name} holds tracks, and those need a series of splits.`);
    if (!this.varies(this.result)) return evaluation.text(request, task);
    const wantsTrees = type === undefined ? formats[0].id === 'newick' : type === 'trees';
    const all = trees !== undefined && wantsTrees && (await write([await this.collected(trees, collectTrees)]));
    if (all) return all;
    throw await this.refusal(path === undefined || path === '-' ? formats[0].name : path);
  }
}

/** The collectors that come first on the way to these nodes. Their members can run apart. */
export function firstCollectors(
  workflow: Workflow,
  ends: readonly NodeId[],
  isSingle: (id: NodeId) => boolean,
): NodeId[] {
  const all = [...new Set(ends.flatMap((id) => [...upstreamOf(workflow, id)]))].filter(
    (id) => isCollector(methodOf(workflow, id)) && !workflow.nodes[id].bypassed && isSingle(id),
  );
  return all.filter((id) => !all.some((other) => other !== id && upstreamOf(workflow, id).has(other)));
}
