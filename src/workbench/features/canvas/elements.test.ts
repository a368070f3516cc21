import { expect, test, vi } from 'vitest';
import { edited, exampleFile, nodeOf, workflowFor } from '../../../../testing/workflows';
import { stabilize } from '../../../recipes/edits/alternatives';
import { builtIn } from '../../../recipes/default-steps';
import { boxesOf, edgesOf, framesOf } from './elements';
import { fitting, MARGIN, revealing } from './framing';
import { routedEdges } from './wires/routed-edges';
import { wireUnder } from './wires/wire-under';

vi.mock('../../ui/theme', () => ({}));

const workflow = workflowFor(exampleFile('woodmouse.fasta'));
const [distances, splits, layout] = ['UncorrectedP', 'NeighborNet', 'EqualAngle'].map((name) => nodeOf(workflow, name));

test('each node has a box and each wire an edge, which say what they are', () => {
  const boxes = boxesOf(workflow, [splits]);
  expect(boxes).toHaveLength(4);
  expect(boxes.filter(({ selected }) => selected)).toMatchObject([{ id: splits, ariaLabel: 'NeighborNet' }]);
  const edges = edgesOf(workflow, [`${layout}/splits`]);
  expect(edges).toHaveLength(3);
  expect(edges.filter(({ selected }) => selected)).toMatchObject([
    { source: splits, target: layout, ariaLabel: expect.stringMatching(/^splits from NeighborNet to EqualAngle$/i) },
  ]);
});

test('a wire from a missing node, or into a missing port, is not drawn', () => {
  const broken = edited(workflow, (draft) => void (draft.nodes[layout].wires = { splits: 'gone', other: splits }));
  expect(edgesOf(broken, []).filter(({ target }) => target === layout)).toEqual([]);
});

test('the wires to and from a guide lie beside the main flow', () => {
  const guided = edited(workflow, (draft) => stabilize(draft, [layout]));
  const isGuide = ({ source, target }) => !(source in workflow.nodes && target in workflow.nodes);
  const edges = edgesOf(guided, []);
  expect(edges.filter(isGuide)).toHaveLength(2);
  expect(edges.map(({ data }) => data.side)).toEqual(edges.map(isGuide));
  const faint = (selected) => edgesOf(guided, selected).filter(({ data }) => data.recedes && !data.atSelection);
  const guide = nodeOf(guided, 'Stabilize');
  expect([[], [layout], [guide]].map((selected) => faint(selected).length)).toEqual([2, 1, 0]);
});

test('a frame lies around its members, and a group without any has none', () => {
  const grouped = edited(workflow, (draft) => {
    draft.groups = { full: { label: 'Full', members: [distances, splits] }, empty: { label: '', members: ['gone'] } };
  });
  const boxes = boxesOf(grouped, []);
  const [frame, ...others] = framesOf(grouped, boxes, []);
  const holds = ({ position: { x, y }, width, height }) =>
    x > frame.position.x &&
    y > frame.position.y &&
    x + width < frame.position.x + frame.width &&
    y + height < frame.position.y + frame.height;
  expect(others).toEqual([]);
  expect(boxes.filter(holds).map(({ id }) => id)).toEqual([distances, splits]);
});

test('a filter finds the wire under it only if it fits that wire', () => {
  const { x, y } = workflow.nodes[layout].position;
  const edges = routedEdges(edgesOf(workflow, []), boxesOf(workflow, []), () => false);
  const under = (name, point = { x: x + 90, y: y - 10 }) => wireUnder(workflow, edges, builtIn(name).method, point);
  expect(under('WeightFilter')).toEqual({ from: splits, to: layout, slot: 'splits' });
  expect(under('SiteFilter')).toBeUndefined();
  expect(under('WeightFilter', { x: x + 900, y })).toBeUndefined();
});

test('the graph is centred without being enlarged, and a box is revealed by the least move', () => {
  const [start, pane] = [
    { x: 0, y: 0, zoom: 1 },
    { width: 400, height: 300 },
  ];
  expect(fitting(start, { x: 0, y: 0, width: 200, height: 100 }, pane, 0.4)).toEqual({ x: 100, y: 100, zoom: 1 });
  expect(fitting(start, { x: 0, y: 0, width: 9000, height: 100 }, pane, 0.4).zoom).toBe(0.4);
  expect(revealing(start, { x: 500, y: 50, width: 100, height: 50 }, pane)).toEqual({ ...start, x: -200 - MARGIN });
});
