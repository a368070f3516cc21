// What a method's item in SplitsTree4's menus did: the method takes its place in the chain of a drawing.
import type { Draft } from 'immer';
import type { BlockType } from '../core/blocks/block';
import type { Configured, Method } from '../kit/method';
import { acceptedBy, stepsBetween, type DataHints } from '../recipes/default-steps';
import { setParam } from '../graph/workflow/edits';
import { insertAfter, insertBefore, replaceMethod } from '../recipes/edits/chains';
import { moveClear } from '../recipes/edits/placement';
import { Branches } from '../recipes/edits/splice/branches';
import { guardDrawings } from '../recipes/edits/splice/guards';
import { withObservers } from '../recipes/edits/splice/observers';
import { dropSavedSupport } from '../recipes/edits/support';
import { findNode, isPassThrough, mainChain, methodOf, outputType } from '../graph/workflow/topology';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import { NO_ASSUMPTIONS } from './assumptions';
import { pipelineSteps } from './build';
import { revise } from './revise';
import { assumptionsOf, pipelineTo } from './stages';

/** After one of these, another would have nothing left to choose from. */
const RIVALS = ['GreedyCompatible', 'GreedyWeaklyCompatible', 'ClosestTree'];

/** The dimension filter guards what is drawn, and a bootstrap reruns only the filters before it. */
const LAST_STEPS = ['DimensionFilter', 'SavedSupport', 'Bootstrap', 'ConfidenceFilter'];

const isFilter = (method: Method): boolean =>
  method.output === 'same' || (isPassThrough(method) && acceptedBy(method).length === 1);

function typesOn(workflow: Workflow, last: NodeId): BlockType[] {
  return pipelineTo(workflow, last)?.stages.map(({ type }) => type) ?? [];
}

/** The type of block that a method needs, and that the chain to a node neither has nor leads to. */
export function lackingFor(workflow: Workflow, last: NodeId, method: Method): BlockType | undefined {
  const types = typesOn(workflow, last);
  const [main, ...sides] = Object.values(method.inputs);
  const fits = isFilter(method)
    ? types.some((type) => main.accepts.includes(type))
    : types.some((type) => stepsBetween(type, main.accepts.slice(0, 1)));
  if (!fits) return method.name === 'TaxaFilter' ? 'characters' : main.accepts[0];
  return sides.find(({ accepts, optional }) => !optional && !types.includes(accepts[0]))?.accepts[0];
}

/** Returns the method's node. One that is in the chain already keeps its other values. */
export function putInChain(draft: Draft<Workflow>, last: NodeId, step: Configured, hints: DataHints = {}): NodeId {
  const find = (end: NodeId): NodeId | undefined =>
    mainChain(draft, end).findLast((id) => methodOf(draft, id) === step.method && !draft.nodes[id].bypassed);
  const saved = step.method.resamples ? dropSavedSupport(draft, last) : {};
  const id =
    find(last) ??
    (isFilter(step.method) ? addFilter(draft, last, step) : (find(setTransform(draft, last, step, hints)) as NodeId));
  for (const [name, value] of Object.entries({ ...saved, ...step.params })) setParam(draft, id, name, value);
  return id;
}

function addFilter(draft: Draft<Workflow>, last: NodeId, step: Configured): NodeId {
  const { name } = step.method;
  const chain = mainChain(draft, last);
  const nameOf = (id: NodeId): string => methodOf(draft, id)?.name ?? '';
  const fitting = (type: BlockType): NodeId[] => chain.filter((id) => outputType(draft, id) === type);
  const candidates = acceptedBy(step.method)
    .map(fitting)
    .find(({ length }) => length > 0) as NodeId[];
  if (name === 'TaxaFilter') return insertAfter(draft, candidates[0], step);

  const rival = RIVALS.includes(name) ? chain.find((id) => RIVALS.includes(nameOf(id))) : undefined;
  if (rival !== undefined) {
    replaceMethod(draft, rival, step);
    return rival;
  }
  const later = [...LAST_STEPS.slice(LAST_STEPS.indexOf(name) + 1), 'GroupHaplotypes'];
  const from = candidates.findLast((id) => !later.includes(nameOf(id))) ?? candidates[0];
  const next = chain.at(chain.indexOf(from) + 1);
  // Alternatives are comparable only on the same data, while a filter of splits is about one network.
  return outputType(draft, from) === 'splits' && next !== undefined
    ? insertBefore(draft, next, step)
    : insertAfter(draft, from, step);
}

/** As ASSUME does, but a chain that does not pass the method's input is led there. Returns the new last node. */
function setTransform(draft: Draft<Workflow>, last: NodeId, step: Configured, hints: DataHints): NodeId {
  const pipeline = pipelineTo(draft, last);
  if (!pipeline) return last;
  const [input] = acceptedBy(step.method);
  const before = assumptionsOf(draft, pipeline, NO_ASSUMPTIONS);
  const transforms = { ...before.transforms };
  delete transforms[typesOn(draft, last).findLast((type) => stepsBetween(type, [input])) ?? input];
  transforms[input] = step;
  const old = mainChain(draft, last);
  const { type } = pipeline.stages[0];
  const planned = pipelineSteps(type, { ...before, transforms, leastSquares: false }, hints);
  const hasDistances = type === 'distances' || planned.some(({ method }) => method.output === 'distances');
  const after = { ...before, transforms, leastSquares: before.leastSquares && hasDistances };
  const branches = new Branches(draft);
  const end = revise(draft, pipeline, { before, after, hints });
  withObservers(draft, () => guardDrawings(draft, branches));
  // A step that has left the chain stays if something else reads it.
  const now = mainChain(draft, end);
  moveClear(
    draft,
    old.filter((id) => findNode(draft, id) && !now.includes(id)),
  );
  return end;
}
