import { expect, it } from 'vitest';
import { range } from '../../../../testing/blocks';
import { seededRandom } from '../../../core/random';
import { linesCross, type Line, type Point } from '../../shapes/plane';
import type { Scene } from '../scene';
import { routesBetween } from './routes';
import type { Route } from './shortest-route';
import { Tips } from './tips';

const RADIUS = 2;
const round = (count: number, radius: number): Point[] =>
  range(count).map((i) => ({
    x: radius * Math.cos((2 * Math.PI * i) / count),
    y: radius * Math.sin((2 * Math.PI * i) / count),
  }));
const linesOf = (route: Route) => route.slice(1).map((to, i): Line => [route[i].x, route[i].y, to.x, to.y]);

function tipsAt(anchors: Point[]): Tips {
  const markers = anchors.map((_, point) => ({ point, radius: RADIUS, taxa: [point] }));
  const geometry = { points: anchors.flatMap(({ x, y }) => [x, y]) };
  return new Tips({ markers, geometry } as unknown as Scene, { scale: 1, x: 0, y: 0 });
}

it.each([1, 2, 3])('leads out of a crowd without a crossing, whatever the order of the feet (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const anchors = range(49).map((i) => ({ x: 7 * (i % 7) - 21 + random(), y: 7 * Math.floor(i / 7) - 21 + random() }));
  const [feet, tips] = [round(49, 100), tipsAt(anchors)];
  const routes = routesBetween(anchors, feet, tips);
  expect(routes.map(([start]) => start)).toEqual(anchors);
  expect(new Set(routes.map((route) => route.at(-1)))).toEqual(new Set(feet));
  expect(routes.flatMap((route) => linesOf(route).flatMap((line) => tips.crossed(line, route[0], 0)))).toEqual([]);
  const lines = routes.flatMap(linesOf);
  expect(lines.filter((line) => lines.some((other) => linesCross(line, other)))).toEqual([]);
});

it('finds the one way out of a pocket, and goes straight where there is none', () => {
  const [middle, foot, wall] = [{ x: 0, y: 0 }, { x: -50, y: 0 }, round(12, 6)];
  const pocket = tipsAt([middle, ...wall.slice(1)]);
  const [route] = routesBetween([middle], [foot], pocket);
  expect(linesOf(route).flatMap((line) => pocket.crossed(line, middle, 0))).toEqual([]);
  expect(routesBetween([middle], [foot], tipsAt([middle, ...wall]))).toEqual([[middle, foot]]);
});
