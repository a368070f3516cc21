// What a sweep varies: steps above it, or else the drawing below it, which thus keeps its one viewer.
import { InputError } from '../../core/errors';
import type { Method, Values } from '../../kit/method';
import type { Sweep, SweptStep } from '../../kit/series';
import { checkedValues } from '../../kit/values';
import { isCollector, seriesOf, stepsAbove } from './series';
import { mainChain, methodOf, nodesGiving } from './topology';
import { registryOf, type NodeId, type Workflow } from './workflow';

export interface Swept extends Sweep<Method, Values> {
  /** The nodes that a member's chain stands in for, from the first. */
  readonly varied: readonly NodeId[];
  readonly ofDrawing: boolean;
}

export function drawingBelow(workflow: Workflow, sweep: NodeId): NodeId | undefined {
  return nodesGiving(workflow, 'network').find(
    (id) => mainChain(workflow, id).includes(sweep) && seriesOf(workflow, id).includes(sweep),
  );
}

/** The steps on the way to a drawing, and then the drawing. */
export function stepsThrough(workflow: Workflow, drawing: NodeId): (SweptStep<Method, Values> & { id: NodeId })[] {
  const [method, { params }] = [methodOf(workflow, drawing) as Method, workflow.nodes[drawing]];
  return [...stepsAbove(workflow, drawing), { id: drawing, method, params }];
}

/** Of a node that `sweeps`. Throws InputError if its values suit no step. */
export function sweepAt(workflow: Workflow, id: NodeId, drawing?: NodeId): Swept {
  const method = methodOf(workflow, id) as Method;
  const values = checkedValues(method, workflow.nodes[id].params);
  const among = (steps: ReturnType<typeof stepsAbove>, ofDrawing: boolean): Swept => {
    const sweep = method.sweeps?.(steps, values, registryOf(workflow)) as Sweep<Method, Values>;
    return { ...sweep, varied: steps.slice(sweep.from).map((step) => step.id), ofDrawing };
  };
  try {
    return among(stepsAbove(workflow, id), false);
  } catch (error) {
    const end = drawing ?? drawingBelow(workflow, id);
    const swept = end === undefined ? undefined : among(stepsThrough(workflow, end), true);
    if (swept?.varied.length !== 1) throw error;
    return swept;
  }
}

/** By node, the sweeps on the way to `end` that are in force and have no fault. */
export function sweepsTo(workflow: Workflow, end: NodeId): Map<NodeId, Swept> {
  const found = new Map<NodeId, Swept>();
  for (const { id, method } of methodOf(workflow, end) ? stepsThrough(workflow, end) : []) {
    if (!method.sweeps || workflow.nodes[id].bypassed) continue;
    const isDrawn = methodOf(workflow, end)?.output === 'network' && seriesOf(workflow, end).includes(id);
    try {
      found.set(id, sweepAt(workflow, id, isDrawn ? end : undefined));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return found;
}

/** Whether a sweep on the way to `end` puts other methods in a node's place, so that its own has no say. */
export function isReplaced(workflow: Workflow, end: NodeId, id: NodeId): boolean {
  return [...sweepsTo(workflow, end).values()].some(
    ({ series, varied }) => series.noun === 'method' && varied[0] === id,
  );
}

/** The sweeps that overrule a node: its `setting`, or without one its method. */
export function sweepsOver(workflow: Workflow, id: NodeId): { sweep: NodeId; setting?: string }[] {
  return Object.keys(workflow.nodes).flatMap((sweep) => {
    if (!methodOf(workflow, sweep)?.sweeps || workflow.nodes[sweep].bypassed) return [];
    try {
      const { varied, setting } = sweepAt(workflow, sweep);
      return varied[0] === id ? [{ sweep, setting }] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/**
 * The nodes of a chain whose blocks lie behind the result at its end. The steps that a sweep stands in for hold the
 * results of their own settings, and those above a collector hold just the member in view.
 */
export function chainBehind(workflow: Workflow, end: NodeId): NodeId[] {
  const chain = mainChain(workflow, end);
  const replaced = [...sweepsTo(workflow, end).values()].flatMap(({ varied, ofDrawing }) => (ofDrawing ? [] : varied));
  const collected = chain.flatMap((id, place) =>
    place > 0 && isCollector(methodOf(workflow, id)) && !workflow.nodes[id].bypassed
      ? seriesOf(workflow, chain[place - 1]).slice(-1)
      : [],
  );
  return chain.filter((id) => !replaced.includes(id) && !seriesOf(workflow, id).some((own) => collected.includes(own)));
}
