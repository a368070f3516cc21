// The workflow as React Flow's nodes and edges. They hold ids and places only; each node reads the rest itself.
import type { Edge, Node } from '@xyflow/react';
import { NODE_WIDTH, nodeHeight } from '../../../recipes/edits/placement';
import {
  allWires,
  findNode,
  isMainWire,
  mainPortName,
  methodOf,
  outputType,
  portName,
  portOf,
  titleOf,
  type Wire,
} from '../../../graph/workflow/topology';
import { seriesOf } from '../../../graph/workflow/series';
import { registryOf, type Point, type Workflow } from '../../../graph/workflow/workflow';
import { wireId } from '../../session/state';
import type { Route } from './wires/routes';

export const OUTPUT_HANDLE = 'output';
const NO_DATA = {};
const FRAME = { side: 12, top: 34 };

type WireData = {
  wire: Wire;
  type?: string;
  /** Of its type. */
  name: string;
  side: boolean;
  series: boolean;
  /** It guides, observes or only assists, and so is faint unless it is `atSelection`. */
  recedes: boolean;
  atSelection: boolean;
  atFurtherPort: boolean;
  route?: Route;
};
export type WireEdge = Edge<WireData, 'wire'>;

function sized(width: number, height: number): Pick<Node, 'width' | 'height' | 'measured'> {
  return { width, height, measured: { width, height } };
}

/** Enough for its text, roughly. What does not fit scrolls. */
function noteHeight(text: string): number {
  const lines = text.split('\n').reduce((count, line) => count + Math.max(1, Math.ceil(line.length / 29)), 0);
  return 22 + 17 * Math.min(12, Math.max(2, lines));
}

export function boxesOf(workflow: Workflow, selected: readonly string[]): Node[] {
  const box = (id: string, type: string, position: Point, height: number, ariaLabel: string): Node => ({
    id,
    type,
    position,
    ariaLabel,
    data: NO_DATA,
    selected: selected.includes(id),
    ...sized(NODE_WIDTH, height),
  });
  return [
    ...Object.entries(workflow.notes).map(([id, { position, text }]) =>
      box(id, 'note', position, noteHeight(text), 'Note'),
    ),
    ...Object.entries(workflow.nodes).map(([id, { position }]) =>
      box(id, 'method', position, nodeHeight(workflow, id), titleOf(workflow, id)),
    ),
  ];
}

/** A group's frame has no place of its own: it lies around its members. */
export function framesOf(workflow: Workflow, boxes: readonly Node[], selected: readonly string[]): Node[] {
  return Object.entries(workflow.groups).flatMap(([id, { label, members }]) => {
    const inside = boxes.filter((box) => members.includes(box.id));
    if (inside.length === 0) return [];
    const x = Math.min(...inside.map(({ position }) => position.x)) - FRAME.side;
    const y = Math.min(...inside.map(({ position }) => position.y)) - FRAME.top;
    const right = Math.max(...inside.map(({ position }) => position.x)) + NODE_WIDTH + FRAME.side;
    const bottom = Math.max(...inside.map(({ position, height = 0 }) => position.y + height)) + FRAME.side;
    const frame = { id, type: 'frame', position: { x, y }, data: NO_DATA, zIndex: -1, dragHandle: '.frame-label' };
    return { ...frame, ariaLabel: `Group ${label}`, selected: selected.includes(id), ...sized(right - x, bottom - y) };
  });
}

export function edgesOf(workflow: Workflow, selected: readonly string[]): WireEdge[] {
  const isDrawable = ({ from, to, slot }: Wire): boolean =>
    Boolean(findNode(workflow, from) && (!methodOf(workflow, to) || portOf(methodOf(workflow, to), slot)));
  return allWires(workflow)
    .filter(isDrawable)
    .map((wire) => {
      const [id, type] = [wireId(wire), outputType(workflow, wire.from)];
      const method = methodOf(workflow, wire.to);
      const side =
        method !== undefined && (!isMainWire(workflow, wire) || ['guide', 'comparison'].includes(method.output));
      const name = type ? registryOf(workflow).blockName(type) : '';
      return {
        id,
        type: 'wire',
        source: wire.from,
        sourceHandle: OUTPUT_HANDLE,
        target: wire.to,
        targetHandle: portName(wire.slot),
        selected: selected.includes(id),
        ariaLabel: `${name || 'Wire'} from ${titleOf(workflow, wire.from)} to ${titleOf(workflow, wire.to)}`,
        data: {
          wire,
          type,
          name,
          side,
          series: !side && seriesOf(workflow, wire.from).length > 0,
          recedes: side || (portOf(method, wire.slot)?.role ?? 'data') !== 'data',
          atSelection: [id, wire.from, wire.to].some((each) => selected.includes(each)),
          atFurtherPort: method !== undefined && portName(wire.slot) !== mainPortName(method),
        },
      };
    });
}
