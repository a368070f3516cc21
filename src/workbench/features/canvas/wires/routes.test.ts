import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Obstacles } from './find-way';
import { pathThrough, routeWires } from './routes';

const route = (wires, boxes) => routeWires(wires, new Obstacles(boxes));
const cell = (column, row) => ({ x: 240 * column, y: 108 * row, width: 208, height: 72 });
const wire = (from, to, recedes = false) => ({
  start: { x: from.x + 104, y: from.y + from.height },
  end: { x: to.x + 104, y: to.y },
  recedes,
  labelWidth: 50,
});

/** Every point of a route, a unit apart. */
function* pointsOn({ corners }) {
  for (const [i, to] of corners.slice(1).entries()) {
    const from = corners[i];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    for (let step = 0; step <= length; step++)
      yield { x: from.x + ((to.x - from.x) * step) / length, y: from.y + ((to.y - from.y) * step) / length };
  }
}
const enters = (way, box) =>
  [...pointsOn(way)].some(
    ({ x, y }) => x > box.x + 0.01 && x < box.x + box.width && y > box.y + 0.01 && y < box.y + box.height - 0.01,
  );

test('a wire to the node below is straight, and has its name beside it', () => {
  const boxes = [cell(0, 0), cell(0, 1)];
  const [{ corners, label }] = route([wire(...boxes)], boxes);
  expect(pathThrough(corners)).toBe('M104 72L104 108');
  expect(label).toMatchObject({ x: 113, y: 85 });
});

test('a wire passes a node that is in its way through the gap between two columns', () => {
  const boxes = [cell(0, 0), cell(0, 1), cell(0, 2), cell(-1, 1), cell(1, 1)];
  const [{ corners }] = route([wire(boxes[0], boxes[2])], boxes);
  expect(corners).toHaveLength(6);
  expect([-16, 224]).toContain(corners[2].x);
});

test('wires from one port share a track, and others keep apart', () => {
  const [a, b, ...below] = [cell(0, 0), cell(1, 0), cell(2, 1), cell(3, 1), cell(4, 1)];
  const wires = [wire(a, below[0]), wire(a, below[1]), wire(b, below[2])];
  const [first, second, other] = route(wires, [a, b, ...below]).map(({ corners }) => corners[1].y);
  expect(second).toBe(first);
  expect(Math.abs(other - first)).toBeGreaterThan(4);
});

test('a receding wire leaves the middle of the lane to the data, and has no name', () => {
  const boxes = [cell(0, 0), cell(1, 0), cell(2, 1), cell(3, 1)];
  const [side, main] = route([wire(boxes[0], boxes[2], true), wire(boxes[1], boxes[3])], boxes);
  expect([main.corners[1].y, side.corners[1].y, side.label]).toEqual([90, 84, undefined]);
});

test('a wire turns aside before a node that stands close below its port', () => {
  const boxes = [cell(0, 0), cell(0, 0.8), cell(0, 2)];
  const [way] = route([wire(boxes[0], boxes[2])], boxes);
  expect(boxes.filter((box) => enters(way, box))).toEqual([]);
});

test('nodes that lie on each other still get their wire', () => {
  const boxes = [cell(0, 0), cell(0.1, 0.1), cell(0, 0.5)];
  const ends = wire(boxes[0], boxes[1]);
  const [{ corners }] = route([ends], boxes);
  expect([corners[0], corners.at(-1)]).toEqual([ends.start, ends.end]);
  expect(pathThrough(corners)).not.toContain('NaN');
});

test('in any graph whose nodes stand apart, no wire enters a node or a name, whether it runs down or up', () => {
  const places = fc.uniqueArray(fc.nat(41), { minLength: 2, maxLength: 30, size: 'max' });
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 10 });
  fc.assert(
    fc.property(places, pairs, fc.nat(120), (cells, links, stagger) => {
      const boxes = cells.map((n) => cell((n % 7) + (Math.floor(n / 7) % 2) * (stagger / 240), Math.floor(n / 7)));
      const wires = links.map(([a, b, recedes]) => wire(boxes[a % boxes.length], boxes[b % boxes.length], recedes));
      const routes = route(wires, boxes);
      const kept = [...boxes, ...routes.flatMap(({ label }) => label ?? [])];
      for (const [i, way] of routes.entries()) {
        expect([way.corners[0], way.corners.at(-1)]).toEqual([wires[i].start, wires[i].end]);
        expect(kept.filter((box) => enters(way, box))).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
