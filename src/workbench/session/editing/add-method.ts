// The ways in which a method becomes a node.
import type { BlockType } from '../../../core/blocks/block';
import { addNode, connect, portFor } from '../../../graph/workflow/edits';
import { appendStep, insertAfter, insertOnWire, isSource, stepsBefore } from '../../../recipes/edits/chains';
import { below, moveClear, newColumn } from '../../../recipes/edits/placement';
import {
  allWires,
  isPassThrough,
  mainPortName,
  methodOf,
  outputType,
  titleOf,
  type Wire,
} from '../../../graph/workflow/topology';
import { acceptedBy } from '../../../recipes/default-steps';
import { isCollector } from '../../../graph/workflow/series';
import type { NodeId, Point } from '../../../graph/workflow/workflow';
import type { Method } from '../../../kit/method';
import { showFailure } from '../../ui/show-failure';
import { registry } from '../registry';
import type { Session } from '../session';
import { selectedNode, wireId } from '../state';

export function selectedWire({ state: { workflow, selected } }: Session): Wire | undefined {
  return selected.length === 1 ? allWires(workflow).find((wire) => wireId(wire) === selected[0]) : undefined;
}

function takes(method: Method, type: BlockType | undefined): boolean {
  return !isSource(method) && portFor(method, type) === mainPortName(method);
}

export function fitsOnWire(method: Method | undefined, type: BlockType | undefined): boolean {
  return (
    method !== undefined &&
    type !== undefined &&
    isPassThrough(method) &&
    !isCollector(method) &&
    takes(method, type) &&
    (method.output === 'same' || method.output === type)
  );
}

/** Adds a node on the selected wire, after the selected node, or else to what is in view. */
export function addMethod(session: Session, method: Method): void {
  const { workflow } = session.state;
  const selected = selectedNode(session.state);
  const source =
    selected !== undefined && !isCollector(method) && takes(method, outputType(workflow, selected))
      ? selected
      : undefined;
  const wire = selectedWire(session);
  const onWire = wire && fitsOnWire(method, outputType(workflow, wire.from));
  if (!onWire && source === undefined && !isSource(method)) {
    import('./attach-method')
      .then(({ attachMethod }) => attachMethod(session, method))
      .catch((error) => showFailure(`Cannot add ${method.name}`, error));
    return;
  }
  session.build((draft) => {
    const step = { method, params: {} };
    if (source !== undefined && fitsOnWire(method, outputType(draft, source))) return insertAfter(draft, source, step);
    const ids = source === undefined ? [addNode(draft, step, newColumn(draft))] : appendStep(draft, source, step);
    if (onWire) insertOnWire(draft, ids[0], wire);
    else moveClear(draft, ids);
    return ids.at(-1);
  });
}

/** Offers every method, starting with those that fit the selected wire or node, or else the data of the analysis. */
export function pickStep(session: Session): void {
  const { workflow } = session.state;
  const { methods } = registry;
  const ids = Object.keys(workflow.nodes);
  const types = new Set(ids.map((id) => outputType(workflow, id)));
  // `attach` adds the distances that a method needs.
  if (types.has('characters')) types.add('distances');
  const isFed = (method: Method): boolean => acceptedBy(method).some((type) => types.has(type));
  const wire = selectedWire(session);
  const from = wire?.from ?? selectedNode(session.state) ?? '';
  const type = outputType(workflow, from);
  const next = methods.filter((method) => type && (wire ? fitsOnWire(method, type) : takes(method, type)));
  // Little follows a drawing or a report, so a step asked for there is one for the analysis.
  const place = next.some(({ usual }) => usual)
    ? { title: `Add a step after ${titleOf(workflow, from)}`, fitting: next }
    : {
        title: 'Add a step',
        fitting: methods.filter(ids.length > 0 ? isFed : isSource),
        present: ids.flatMap((id) => methodOf(workflow, id) ?? []),
      };
  session.panes.pickMethod({
    ...place,
    methods,
    needs: (method) => (isSource(method) || isFed(method) ? undefined : registry.blockName(acceptedBy(method)[0])),
    pick: (method) => addMethod(session, method),
  });
}

/** Offers what can follow a node: directly, or for a layout after the steps that are missing. */
export function pickNextStep(session: Session, from: NodeId, position?: Point): void {
  const { workflow } = session.state;
  const type = outputType(workflow, from);
  session.panes.pickMethod({
    title: `Add a step after ${titleOf(workflow, from)}`,
    methods: registry.methods.filter((method) => stepsBefore(method, type) !== undefined),
    fitting: registry.methods.filter((method) => stepsBefore(method, type)?.length === 0),
    pick: (method) =>
      session.build((draft) => {
        const ids = appendStep(draft, from, { method, params: {} });
        const { x, y } = below(draft, from);
        for (const { position: place } of ids.map((id) => draft.nodes[id])) {
          place.x += (position?.x ?? x) - x;
          place.y += (position?.y ?? y) - y;
        }
        moveClear(draft, ids, position && position.x < x ? -1 : 1);
        return ids.at(-1);
      }),
  });
}

/** Offers what can feed an input. */
export function pickPreviousStep(
  session: Session,
  to: NodeId,
  slot: string,
  accepts: readonly BlockType[],
  position: Point,
): void {
  session.panes.pickMethod({
    title: `Add a step before ${titleOf(session.state.workflow, to)}`,
    methods: registry.methods.filter((method) =>
      accepts.some((type) => method.output === type || fitsOnWire(method, type)),
    ),
    pick: (method) =>
      session.build((draft) => {
        const from = addNode(draft, { method, params: {} }, position);
        connect(draft, { from, to, slot });
        return from;
      }),
  });
}

/** The action that offers filters for a wire, or for all that a node feeds. There is none if no filter fits. */
export function pickFilter(session: Session, place: Wire | NodeId): (() => void) | undefined {
  const { workflow } = session.state;
  const from = typeof place === 'string' ? place : place.from;
  const type = outputType(workflow, from);
  const methods = registry.methods.filter((method) => fitsOnWire(method, type));
  const picker = {
    title: `Add a filter after ${titleOf(workflow, from)}`,
    methods,
    pick: (method: Method) => addMethod(session, method),
  };
  return methods.length > 0 ? () => session.panes.pickMethod(picker) : undefined;
}
