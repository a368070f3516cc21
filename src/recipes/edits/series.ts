// The edits that make a series, collect it, and spread it out into ordinary branches.
import { current, type Draft } from 'immer';
import type { Block } from '../../core/blocks/block';
import type { Series } from '../../core/blocks/series';
import { InputError } from '../../core/errors';
import { MOST_SPREAD_MEMBERS } from '../../core/limits';
import { countOf } from '../../core/phrases';
import { connect, setParam } from '../../graph/workflow/edits';
import { isCollector, seriesOf } from '../../graph/workflow/series';
import { drawingBelow, sweepAt } from '../../graph/workflow/sweeps';
import { isObserver, mainChain, methodOf, outputType, titleOf } from '../../graph/workflow/topology';
import { portOf, wiresFrom } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import type { Configured, Method, Values } from '../../kit/method';
import { acceptedBy, builtIn } from '../default-steps';
import { branch, branchFrom, layoutsBelow, stabilize } from './alternatives';
import { appendAll } from './append';
import { drawColumn, insertAfter, insertBefore, removeNodes, replaceMethod } from './chains';

/** Puts a Sweep next to the step that it varies, so that all below that step follows. */
export function addSweep(draft: Draft<Workflow>, varied: NodeId, params: Values): NodeId {
  const step = builtIn('Sweep', params);
  if (outputType(draft, varied) === 'network') return insertBefore(draft, varied, step);
  // Past an adapter, trees can take turns with splits.
  const [next, ...others] = wiresFrom(draft, varied).map(({ to }) => to);
  const isAdapted = params.Parameter === 'Method' && others.length === 0 && methodOf(draft, next)?.isAdapter;
  return insertAfter(draft, isAdapted ? next : varied, step);
}

/** Beside the chain to `end`, with a drawing of its own. Nothing if no series on that chain gives what it takes. */
export function addCollector(draft: Draft<Workflow>, end: NodeId, method: Method): NodeId | undefined {
  const inSeries = mainChain(draft, end).filter((id) => seriesOf(draft, id).length > 0);
  const last = (types: readonly unknown[]): NodeId | undefined =>
    inSeries.findLast((id) => types.includes(outputType(draft, id)));
  const fitting = last(acceptedBy(method));
  const from = fitting ?? (acceptedBy(method).includes('trees') ? last(['distances']) : undefined);
  if (from === undefined) return undefined;
  const ids = appendAll(draft, from, [...(fitting ? [] : [builtIn('BioNJ')]), { method, params: {} }]);
  const collector = ids[ids.length - 1];
  // The usual drawing of trees would show only the first.
  const summary = method.output === 'trees' ? appendAll(draft, collector, [builtIn('ConsensusNetwork')]) : [];
  drawColumn(draft, ...ids, ...summary);
  return collector;
}

/** Makes a member's branch of the nodes that `own` gives for those of the series. */
type Settle = (own: (id: NodeId) => NodeId) => void;

function become(draft: Draft<Workflow>, id: NodeId, { method, params }: Configured): void {
  if (methodOf(draft, id)?.id !== method.id) replaceMethod(draft, id, { method, params });
  for (const name of Object.keys({ ...draft.nodes[id].params, ...params })) setParam(draft, id, name, params[name]);
}

function checkCount({ noun }: Series, count: number): void {
  if (count === 0) throw new InputError(`Every ${noun} is a gap.`);
  if (count > MOST_SPREAD_MEMBERS)
    throw new InputError(`There are ${countOf(count, noun)}, and at most ${MOST_SPREAD_MEMBERS} can be spread out.`);
}

/** The nodes from `first` on are copied for each member. The series stays beside them while anything else needs it. */
function spread(draft: Draft<Workflow>, source: NodeId, first: NodeId, members: readonly Settle[]): NodeId[] {
  const before = current(draft);
  const all = branchFrom(before, first);
  const chain = mainChain(before, source);
  const isOwn = (id: NodeId): boolean =>
    chain.includes(id) ||
    seriesOf(before, id).includes(source) ||
    (isObserver(methodOf(before, id)) &&
      !isCollector(methodOf(before, id)) &&
      chain.includes(mainChain(before, id).at(-2) ?? ''));
  const own = all.filter(isOwn);
  const staysBeside = own.length < all.length;
  const added = (change: () => void): NodeId[] => {
    const old = Object.keys(draft.nodes);
    change();
    return Object.keys(draft.nodes).filter((id) => !old.includes(id));
  };
  const made = members
    .slice(staysBeside ? 0 : 1)
    .flatMap((settle) => added(() => branch(draft, first, (_, copies) => settle((id) => copies.get(id) ?? id), own)));
  if (!staysBeside) members[0]((id) => id);
  const nodes = [...(staysBeside ? [] : own), ...made].filter((id) => id in draft.nodes);
  const layouts = [...new Set(nodes.flatMap((id) => layoutsBelow(draft, id)))];
  if (layouts.length > 1) stabilize(draft, layouts);
  return nodes.filter((id) => outputType(draft, id) === 'network');
}

function spreadSweep(draft: Draft<Workflow>, source: NodeId): NodeId[] {
  const { series, chains, varied, ofDrawing } = sweepAt(current(draft), source, drawingBelow(draft, source));
  checkCount(series, chains.length);
  const members = chains.map(([step]): Settle => (own) => {
    removeNodes(draft, [own(source)]);
    become(draft, own(varied[0]), step);
  });
  return spread(draft, source, ofDrawing ? source : varied[0], members);
}

/**
 * Turns a short series into a branch for each member that is no gap, and returns their drawings. A source that lists
 * its members must be loaded, and needs that list and its `input`.
 */
export function spreadOut(draft: Draft<Workflow>, source: NodeId, series?: Series, input?: Block): NodeId[] {
  const method = methodOf(draft, source);
  if (method?.sweeps) return spreadSweep(draft, source);
  if (!method?.alone || !series || !input) throw new InputError(`${titleOf(draft, source)} has no members yet.`);
  if (seriesOf(draft, source).length > 1) throw new InputError('Spread out the series above this one first.');
  const present = series.members.filter(({ gap }) => gap === undefined);
  checkCount(series, present.length);
  // What takes the undivided data, as the matching of traits does, must get neither one member nor keep the series.
  for (const wire of wiresFrom(draft, source)) {
    const port = portOf(methodOf(draft, wire.to), wire.slot);
    if (port?.takesWhole && !port.many) connect(draft, { ...wire, from: mainChain(draft, source).at(-2) as NodeId });
  }
  const below = branchFrom(draft, source).flatMap((id) => methodOf(draft, id) ?? []);
  const members = present.map((member): Settle => {
    const [filter, ...further] = (method.alone?.(input, member, below) ?? []).map(([name, params]) =>
      builtIn(name, params),
    );
    return (own) => {
      become(draft, own(source), filter);
      draft.nodes[own(source)].title = member.label;
      for (const step of further) insertAfter(draft, own(source), step);
    };
  });
  return spread(draft, source, source, members);
}
