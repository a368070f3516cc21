// What a dragged wire does when it is let go.
import type { FinalConnectionState } from '@xyflow/react';
import { listNames } from '../../../../core/phrases';
import { disconnect, portFor } from '../../../../graph/workflow/edits';
import { connectThrough } from '../../../../recipes/edits/chains';
import { missingSteps } from '../../../../recipes/edits/splice/adapters';
import { NODE_WIDTH } from '../../../../recipes/edits/placement';
import {
  findNode,
  mainPortName,
  methodOf,
  outputType,
  portOf,
  titleOf,
  type Wire,
} from '../../../../graph/workflow/topology';
import { loopProblem, wireProblem } from '../../../../graph/workflow/wire-check';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { pickNextStep, pickPreviousStep } from '../../../session/editing/add-method';
import type { Session } from '../../../session/session';
import { toast } from '../../../ui/toast';

/** Why a wire cannot be made, even with steps added between its ends. */
export function refusal(workflow: Workflow, wire: Wire): string | undefined {
  if (!portOf(methodOf(workflow, wire.to), wire.slot)) return `${titleOf(workflow, wire.to)} takes no input.`;
  return missingSteps(workflow, wire)?.length ? loopProblem(workflow, wire.from, wire.to) : wireProblem(workflow, wire);
}

function makeWire(session: Session, wire: Wire, replacing?: Wire): void {
  const reason = refusal(session.state.workflow, wire);
  if (reason) return void toast.error('Wire refused', { id: 'wire', description: reason });
  const added = session.edit((draft) => {
    if (replacing) disconnect(draft, replacing);
    return connectThrough(draft, wire) ?? [];
  });
  if (added.length === 0) return;
  session.requests.next('reveal-selection');
  toast.info(`Added ${listNames(added.map((id) => titleOf(session.state.workflow, id)))} in between.`, {
    id: 'wire',
  });
}

function elementAt(event: MouseEvent | TouchEvent): Element | null {
  const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
  return document.elementFromPoint(clientX, clientY);
}

function slotFor(workflow: Workflow, from: NodeId, to: NodeId): string {
  const method = methodOf(workflow, to);
  return (method && portFor(method, outputType(workflow, from))) ?? mainPortName(method) ?? '';
}

/** A wire may end on a port or anywhere on a node. On empty canvas a new wire offers methods, and an old one goes. */
export function dropWire(
  session: Session,
  event: MouseEvent | TouchEvent,
  { fromHandle, toHandle, to: point }: FinalConnectionState,
  replacing?: Wire,
): void {
  const { workflow } = session.state;
  const element = elementAt(event);
  if (!fromHandle || !point) return;
  const downwards = fromHandle.type === 'source';
  const onPort = toHandle && toHandle.type !== fromHandle.type ? toHandle : undefined;
  const other = onPort?.nodeId ?? element?.closest<HTMLElement>('.react-flow__node')?.dataset.id;

  if (other !== undefined && findNode(workflow, other)) {
    if (other === fromHandle.nodeId && !onPort) return;
    const [from, to] = downwards ? [fromHandle.nodeId, other] : [other, fromHandle.nodeId];
    const slot = (downwards ? onPort?.id : fromHandle.id) ?? slotFor(workflow, from, to);
    if (replacing?.from !== from || replacing.to !== to) makeWire(session, { from, to, slot }, replacing);
  } else if (!element?.closest('.react-flow')) {
    return;
  } else if (replacing) {
    session.edit((draft) => disconnect(draft, replacing));
  } else if (downwards) {
    pickNextStep(session, fromHandle.nodeId, { x: point.x - NODE_WIDTH / 2, y: point.y });
  } else {
    const slot = fromHandle.id ?? '';
    const accepts = portOf(methodOf(workflow, fromHandle.nodeId), slot)?.accepts ?? [];
    pickPreviousStep(session, fromHandle.nodeId, slot, accepts, { x: point.x - NODE_WIDTH / 2, y: point.y - 72 });
  }
}
