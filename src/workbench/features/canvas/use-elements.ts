import type { EdgeChangeset, Node, NodeChangeset } from '@xyflow/react';
import { useMemo, useState } from 'react';
import { insertOnWire } from '../../../recipes/edits/chains';
import { NODE_WIDTH, nodeHeight } from '../../../recipes/edits/placement';
import { allWires, methodOf, type Wire } from '../../../graph/workflow/topology';
import type { Point, Workflow } from '../../../graph/workflow/workflow';
import { useSession, useSessionState } from '../../session/hooks';
import { wireId } from '../../session/state';
import { boxesOf, edgesOf, framesOf, type WireEdge } from './elements';
import { routedEdges } from './wires/routed-edges';
import { wireUnder } from './wires/wire-under';

type Places = ReadonlyMap<string, Point>;
const NOT_DRAGGING: Places = new Map();

interface Elements {
  readonly nodes: Node[];
  readonly edges: WireEdge[];
  readonly onNodesChange: (changes: NodeChangeset) => void;
  readonly onEdgesChange: (changes: EdgeChangeset<WireEdge>) => void;
}

/** The wire that a lone filter without wires would be inserted on. */
function wireToJoin(workflow: Workflow, edges: readonly WireEdge[], places: Places): Wire | undefined {
  const [id] = places.keys();
  const place = places.get(id);
  if (places.size !== 1 || !place || allWires(workflow).some(({ from, to }) => from === id || to === id))
    return undefined;
  return wireUnder(workflow, edges, methodOf(workflow, id), {
    x: place.x + NODE_WIDTH / 2,
    y: place.y + nodeHeight(workflow, id) / 2,
  });
}

/** React Flow's view of the document. A drag stays here until it ends, and is then one edit. */
export function useElements(): Elements {
  const session = useSession();
  const workflow = useSessionState((state) => state.workflow);
  const selected = useSessionState((state) => state.selected);
  const [dragged, setDragged] = useState(NOT_DRAGGING);

  const resting = useMemo(() => boxesOf(workflow, selected), [workflow, selected]);
  const boxes = useMemo(
    () => resting.map((box) => (dragged.has(box.id) ? { ...box, position: dragged.get(box.id) as Point } : box)),
    [resting, dragged],
  );
  const nodes = useMemo(() => [...framesOf(workflow, boxes, selected), ...boxes], [workflow, boxes, selected]);
  const wires = useMemo(() => edgesOf(workflow, selected), [workflow, selected]);
  const routed = useMemo(() => routedEdges(wires, boxes, (id) => dragged.has(id)), [wires, boxes, dragged]);
  const target = wireToJoin(workflow, routed, dragged);
  const edges = target
    ? routed.map((edge) => (edge.id === wireId(target) ? { ...edge, selected: true } : edge))
    : routed;

  const select = (changes: readonly { id: string; selected: boolean }[]): void => {
    if (changes.length === 0) return;
    const ids = new Set(session.state.selected);
    for (const change of changes) ids[change.selected ? 'add' : 'delete'](change.id);
    session.selection.pick([...ids]);
  };

  const withMembers = (id: string, position: Point): [string, Point][] => {
    const frame = framesOf(workflow, resting, []).find((candidate) => candidate.id === id);
    if (!frame) return [[id, position]];
    const [dx, dy] = [position.x - frame.position.x, position.y - frame.position.y];
    const members = resting.filter((box) => workflow.groups[id].members.includes(box.id));
    return members.map((box) => [box.id, { x: box.position.x + dx, y: box.position.y + dy }]);
  };

  const onNodesChange = (changes: NodeChangeset): void => {
    select(changes.getByType('select'));
    const moves = changes.getByType('position');
    if (moves.length === 0) return;
    const places = new Map(moves.flatMap(({ id, position }) => (position ? withMembers(id, position) : [])));
    if (moves.some(({ dragging }) => dragging)) return setDragged(places);
    const wire = dragged.size > 0 ? wireToJoin(workflow, routed, places) : undefined;
    setDragged(NOT_DRAGGING);
    session.edit((draft) => {
      for (const [id, { x, y }] of places) {
        const box = draft.nodes[id] ?? draft.notes[id];
        if (box) box.position = { x: Math.round(x), y: Math.round(y) };
        if (wire) insertOnWire(draft, id, wire);
      }
    });
  };

  return { nodes, edges, onNodesChange, onEdgesChange: (changes) => select(changes.getByType('select')) };
}
