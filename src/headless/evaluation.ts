// An analysis that is computed only as far as what is asked of it. The library and the command line share this.
import type { Block, BlockOf, BlockType } from '../core/blocks/block';
import type { Series } from '../core/blocks/series';
import { describeFailure, InputError } from '../core/errors';
import type { DataFile } from '../core/formats/data-file';
import { ownId } from '../kit/plugin-record';
import { formatsNamed } from './formats';
import type { NexusLayout } from '../core/formats/nexus/layout';
import type { Task } from '../core/task';
import { observersOf, testsBeside } from '../recipes/describe/own-data';
import type { NodeStates } from '../graph/engine/engine';
import { memberName } from '../graph/engine/members';
import type { Shown } from '../graph/engine/planner';
import { listOf, seriesOf } from '../graph/workflow/series';
import { blockAt, type NodeState } from '../graph/engine/state';
import { missingPlugin } from '../graph/workflow/plugins';
import { exportAnalysis } from './exports';
import { selectedTree } from '../splitstree/saving/selected-tree';
import { snapshotOf } from '../splitstree/saving/snapshot';
import type { SteppedAnalysis } from './steps/analyse-file';
import { registryOf, type NodeId, type Workflow } from '../graph/workflow/workflow';
import { dependencyOrder, mainChain, methodOf, nodesGiving, outputType, titleOf } from '../graph/workflow/topology';
import { chainBehind } from '../graph/workflow/sweeps';
import { comparisonsOf } from './comparisons';
import { holds, type WrittenFormat } from '../kit/format';

export interface ComputeOptions {
  /** The chosen members. What varies with any other series is not computed, and has no state. */
  readonly shown?: Shown;
  /** In place of the usual way to warn. */
  readonly warn?: Task['warn'];
}

/** Computes a node and what it needs, or throws the first failure. */
export type Compute = (workflow: Workflow, target: NodeId, options?: ComputeOptions) => Promise<NodeStates>;

export interface Plan extends SteppedAnalysis {
  /** The branches were asked for by name, and are not merely there in a saved analysis. */
  readonly stepped: boolean;
  readonly shown?: Shown;
}

export interface TextRequest {
  /** The first that can hold a block writes it. */
  readonly formats: readonly WrittenFormat[];
  readonly block?: BlockType;
  readonly layout?: NexusLayout;
  /** Which of the reports that the formats can hold, from 0, if it is to be one of them. */
  readonly report?: number;
  /** The workflow with further traits and styles, which have been computed. */
  readonly styled?: Workflow;
  /** For messages. */
  readonly path?: string;
}

export const isWholeNexus = ({ formats, block }: TextRequest): boolean =>
  formats[0].id === 'nexus' && block === undefined;

/** The first of the blocks that one of the formats can hold. */
export function firstHeld(
  { formats, block: type }: TextRequest,
  blocks: readonly Block[],
): { block: Block; format: WrittenFormat } | undefined {
  const preferred = blocks.filter((block) => block.type === formats[0].writer.prefers);
  for (const block of [...preferred, ...blocks].filter((candidate) => (type ?? candidate.type) === candidate.type)) {
    const format = formats.find((each) => holds(each, block));
    if (format) return { block, format };
  }
  return undefined;
}

/**
 * Where the chains of a saved analysis end: at its networks, or if it only runs tests, at what the first of them tests.
 * Failing both, at a plug-in's own type of block, or at the node that will say which plug-in is missing.
 */
export function endsOf(workflow: Workflow): NodeId[] {
  const networks = nodesGiving(workflow, 'network');
  const tested = nodesGiving(workflow, 'report').flatMap((id) => mainChain(workflow, id).at(-2) ?? []);
  if (networks.length + tested.length > 0) return networks.length > 0 ? networks : tested.slice(0, 1);
  const own = dependencyOrder(workflow).ordered.findLast(
    (id) => outputType(workflow, id)?.includes(':') || missingPlugin(workflow, id),
  );
  if (own === undefined) throw new InputError('This analysis draws no network.');
  return [own];
}

/** The tests that are reported with some ends of chains: those of their own data, and those that no network has. */
export function testsOf(workflow: Workflow, ends: readonly NodeId[]): NodeId[] {
  const told = [...observersOf(workflow, ends), ...testsBeside(workflow, ends)];
  return nodesGiving(workflow, 'report').filter((id) => told.includes(id));
}

export function savedPlan(workflow: Workflow, ends: readonly NodeId[]): Plan {
  return { workflow, end: ends[0], branches: testsOf(workflow, ends), stepped: false };
}

export class Evaluation {
  readonly states = new Map<NodeId, NodeState>();

  constructor(
    readonly plan: Plan,
    readonly compute: Compute,
  ) {}

  async need(id: NodeId): Promise<void> {
    if (this.blockAt(id)) return;
    const [source] = this.unchosen(id);
    if (source === undefined) return this.reach(id);
    const { noun } = await this.list(source);
    throw new InputError(`${titleOf(this.plan.workflow, id)} gives a result for each ${noun}, and none is chosen.`);
  }

  /** Computes as much of the way to a node as is the same for all members. */
  private async reach(id: NodeId): Promise<void> {
    const { workflow, shown } = this.plan;
    (await this.compute(workflow, id, { shown })).forEach((state, node) => this.states.set(node, state));
  }

  /** The sources of the series that a node varies with, and of which no member is chosen. */
  unchosen(id: NodeId): NodeId[] {
    return seriesOf(this.plan.workflow, id).filter((source) => !this.plan.shown?.has(source));
  }

  /** A source has none while it varies with an earlier series. */
  async hasList(source: NodeId): Promise<boolean> {
    // A sweep may vary the drawing below it.
    const { workflow, end } = this.plan;
    const last = methodOf(workflow, source)?.sweeps && this.unchosen(end).includes(source) ? end : source;
    if (!this.blockAt(listOf(source))) await this.reach(last);
    return this.blockAt(listOf(source)) !== undefined;
  }

  async list(source: NodeId): Promise<Series> {
    if (await this.hasList(source)) return this.blockAt(listOf(source)) as Series;
    throw new InputError(
      `${titleOf(this.plan.workflow, source)} makes a series of each member of another. Choose one of those.`,
    );
  }

  /** The steps that were named. Those of a saved analysis may be unfinished, which is only a warning. */
  async needNamed(warn: Task['warn']): Promise<void> {
    const { named, branches, stepped } = this.plan;
    const isSingle = (id: NodeId): boolean => this.unchosen(id).length === 0;
    if (named !== undefined) await (isSingle(named) ? this.need(named) : this.reach(named));
    for (const id of branches.filter(isSingle))
      await (stepped ? this.need(id) : this.needOrWarn(id, 'There is no report of', warn));
  }

  /** For their values, which a figure may show as traits. */
  async needReports(warn: Task['warn']): Promise<void> {
    for (const id of nodesGiving(this.plan.workflow, 'report'))
      await this.needOrWarn(id, 'The figure is drawn without', warn);
  }

  /** Computes a node that may fail, and then warns: `consequence`, its title and the cause. */
  private async needOrWarn(id: NodeId, consequence: string, warn: Task['warn']): Promise<void> {
    await this.need(id).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      warn(`${consequence} ${titleOf(this.plan.workflow, id)}. ${describeFailure(error)}`);
    });
  }

  /** The comparisons that the methods of these networks tell. They do without one that fails. */
  async needComparisons(networks: readonly NodeId[], warn: Task['warn']): Promise<void> {
    const { workflow } = this.plan;
    for (const id of observersOf(workflow, networks).filter((each) => outputType(workflow, each) === 'comparison'))
      await this.needOrWarn(id, 'The methods leave out', warn);
  }

  blockAt(id: NodeId): Block | undefined {
    return blockAt(this.states, id);
  }

  private memberAt(id: NodeId): string {
    return memberName({ ...this.plan, states: this.states }, id);
  }

  /** The last node of the chain that has been computed. */
  get reached(): NodeId {
    const { workflow, end } = this.plan;
    return mainChain(workflow, end).findLast((id) => this.blockAt(id)) ?? end;
  }

  /** Along the chain, the last first. */
  blocksTo(node: NodeId): Block[] {
    return chainBehind(this.plan.workflow, node)
      .reverse()
      .flatMap((id) => this.blockAt(id) ?? []);
  }

  get branchBlocks(): Block[] {
    return this.plan.branches.flatMap((id) => this.blockAt(id) ?? []);
  }

  /** The reports that come before the chain's blocks. Those of a saved analysis do so only when asked for. */
  reportsFor(request: TextRequest): BlockOf<'report'>[] {
    if (!this.plan.stepped && request.block !== 'report') return [];
    return this.branchBlocks.filter((block) => block.type === 'report').filter((block) => firstHeld(request, [block]));
  }

  /** The traits and the comparisons that colour the last network. As in the app, it does without one that fails. */
  async needColours(warn: Task['warn']): Promise<void> {
    const { workflow, end } = this.plan;
    for (const id of [...nodesGiving(workflow, 'traits'), ...comparisonsOf(workflow, end)])
      await this.needOrWarn(id, 'The figure is drawn without', warn);
  }

  /** Gives the last network, among these data, the look of its figure. */
  async withStyle(data: DataFile, task: Task, workflow = this.plan.workflow): Promise<DataFile> {
    const { end } = this.plan;
    if (!data.network || Object.keys(workflow.styles).length + comparisonsOf(workflow, end).length === 0) return data;
    await this.need(end);
    await this.needColours(task.warn);
    return (await import('./styled-data')).styledData(workflow, this.states, end, data);
  }

  /** A report, or the result of the last step that was named, or else the last block that the format can hold. */
  async text(request: TextRequest, task: Task): Promise<Iterable<string>> {
    const { workflow, end, named, branches, stepped } = this.plan;
    const registry = registryOf(workflow);
    if (isWholeNexus(request)) {
      await this.need(end);
      const own = this.blocksTo(end).filter(({ type }) => type.includes(':'));
      if (own.length > 0)
        task.warn(`Nexus cannot hold the ${registry.listBlocks(own.slice(0, 1))} of a plug-in. CSV can.`);
      const data = await this.withStyle(snapshotOf(workflow, this.states, end), task, request.styled);
      return exportAnalysis({ ...data, member: this.memberAt(end) }, task, request.layout);
    }
    // A table or a tree is wanted of the splits rather than of their drawing.
    const isDrawing = (block: Block): boolean => block.type === 'network' && (!stepped || block.splits !== undefined);
    const early = named === undefined ? [] : this.blocksTo(named).filter((block) => !isDrawing(block));
    // In a saved analysis one may have failed, and the next must not take its place.
    if (request.block === 'report') for (const id of branches) await this.need(id);
    const reports = this.reportsFor(request);
    const report = reports.slice(Math.min(request.report ?? 0, reports.length - 1));
    const tracks = this.branchBlocks.filter((block) => block.type === 'tracks');
    let held = firstHeld(request, [...report, ...tracks, ...early]);
    if (!held) {
      await this.need(end);
      const blocks = this.blocksTo(end).sort((a, b) => Number(isDrawing(a)) - Number(isDrawing(b)));
      held = firstHeld(request, [...blocks, ...this.branchBlocks]);
      // The Newick of a network with reticulations is the extended one.
      if (!held && request.formats[0].id === 'newick') {
        const hybrids = blocks.filter(
          (block) => block.type === 'network' && !block.splits && block.reticulateEdges?.size,
        );
        held = firstHeld({ ...request, formats: formatsNamed(registry, ownId('extended-newick')) }, hybrids);
      }
    }
    if (held) {
      const { block, format } = held;
      const node = [...mainChain(workflow, end), ...branches].findLast((id) => this.blockAt(id) === block);
      return registry.write(
        format,
        this.withRoot(block, format, request),
        task,
        request.layout,
        this.memberAt(node ?? end),
      );
    }
    const { block, formats, path } = request;
    throw new InputError(
      `This analysis has no ${block ? registry.blockName(block) : 'result'} that ${formats[0].name} can hold${path ? `, for ${path}` : ''}.`,
    );
  }

  /** Newick gets the root of a drawing's outgroup. Otherwise a rooted tree is written as it was, with its order and labels. */
  private withRoot(block: Block, format: WrittenFormat, request: TextRequest): Block {
    if (block.type !== 'splits' || format.id !== 'newick' || request.block) return block;
    const { workflow, end } = this.plan;
    const node = mainChain(workflow, end).find((id) => this.blockAt(id) === block) ?? end;
    const drawing = this.blockAt(end);
    const isDrawn = block === this.blockAt(workflow.nodes[end].wires.splits);
    if (isDrawn && drawing?.type === 'network' && drawing.rootedBy === 'outgroup')
      return { ...block, root: drawing.splits?.root ?? block.root };
    const tree = selectedTree(workflow, this.states, node);
    return tree?.trees[0].rooted ? tree : block;
  }
}
