// The way of one wire round the nodes: level and upright stretches, short and with few bends.
import type { Rect } from '@xyflow/react';
import type { Point } from '../../../../graph/workflow/workflow';

/** From a node to the middle of the gap between two columns, and between two rows. */
const LANE = { x: 16, y: 18 };
const CLEARANCE = 4;
/** A bend is as bad as this much length. */
const BEND = 30;
/** Above 1, the search heads for the end, and takes a slightly longer way for much less work. */
const GREED = 1.5;
/** Among more nodes than this a wire gives up, so that a heap of them cannot stall a drag. */
const MOST_OBSTACLES = 40;

/** Whether a level or upright stretch comes within `clearance` of a box. */
export function touches(a: Point, b: Point, { x, y, width, height }: Rect, clearance = CLEARANCE): boolean {
  return (
    Math.max(a.x, b.x) > x - clearance &&
    Math.min(a.x, b.x) < x + width + clearance &&
    Math.max(a.y, b.y) > y - clearance &&
    Math.min(a.y, b.y) < y + height + clearance
  );
}

export const stretchesOf = (way: readonly Point[]): [Point, Point][] => way.slice(1).map((to, i) => [way[i], to]);

interface Visit extends Point {
  readonly column: number;
  readonly row: number;
  readonly upright: boolean;
  readonly cost: number;
  /** The cost, and a guess at what is yet to come. */
  readonly bound: number;
  readonly before?: Visit;
}

const STEPS = [
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
];

/** A* on the grid of the lanes that run along the boxes. */
function search(from: Point, to: Point, boxes: readonly Rect[], shift: number): Point[] | undefined {
  const lanes = (axis: 'x' | 'y', size: 'width' | 'height'): number[] => {
    const beside = boxes.flatMap((box) => [box[axis] - LANE[axis] + shift, box[axis] + box[size] + LANE[axis] + shift]);
    return [...new Set([from[axis], to[axis], ...beside])].sort((a, b) => a - b);
  };
  const [xs, ys] = [lanes('x', 'width'), lanes('y', 'height')];
  const open: Visit[] = [
    { ...from, column: xs.indexOf(from.x), row: ys.indexOf(from.y), upright: true, cost: 0, bound: 0 },
  ];
  const seen = new Set<number>();
  for (let at = open.pop(); at; at = open.pop()) {
    if (at.x === to.x && at.y === to.y) {
      const way: Point[] = [];
      for (let step: Visit | undefined = at; step; step = step.before) way.unshift({ x: step.x, y: step.y });
      return way;
    }
    const key = 2 * (at.row * xs.length + at.column) + Number(at.upright);
    if (seen.has(key)) continue;
    seen.add(key);
    for (const [across, down] of STEPS) {
      const [column, row, upright] = [at.column + across, at.row + down, down !== 0];
      const next = { x: xs[column], y: ys[row] };
      if (next.x === undefined || next.y === undefined || boxes.some((box) => touches(at, next, box))) continue;
      const cost = at.cost + Math.abs(next.x - at.x + next.y - at.y) + (upright === at.upright ? 0 : BEND);
      const bound = cost + GREED * (Math.abs(to.x - next.x) + Math.abs(to.y - next.y));
      const place = open.findLastIndex((other) => other.bound >= bound) + 1;
      open.splice(place, 0, { x: next.x, y: next.y, column, row, upright, cost, bound, before: at });
    }
  }
  return undefined;
}

function cornersOf(way: readonly Point[]): Point[] {
  const distinct = way.filter(({ x, y }, i) => x !== way[i - 1]?.x || y !== way[i - 1].y);
  return distinct.filter((_, i) => {
    const [before, after] = [distinct[i - 1], distinct[i + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
}

/** How far a wire goes straight on, down or up from its port: to its lane, or half way to a box that is nearer. */
function stubLength({ x, y }: Point, direction: 1 | -1, boxes: readonly Rect[], shift: number): number {
  const gaps = boxes
    .filter((box) => x > box.x - CLEARANCE && x < box.x + box.width + CLEARANCE)
    .map((box) => (direction === 1 ? box.y - y : y - box.y - box.height))
    .filter((gap) => gap > 0 && gap < 2 * LANE.y);
  return gaps.length > 0 ? Math.min(...gaps) / 2 : LANE.y + direction * shift;
}

/**
 * The corners of a wire that leaves `start` downwards and reaches `end` from above. `shift` moves it off the middle of its
 * lanes. Only the boxes that turn out to be in the way are searched among, so most wires cost no search at all.
 */
function findWay(start: Point, end: Point, boxes: readonly Rect[], shift: number): Point[] {
  const drop = end.y - start.y;
  const isTight = drop > 0 && drop < 2 * LANE.y;
  const from = { x: start.x, y: start.y + (isTight ? drop / 2 : stubLength(start, 1, boxes, shift)) };
  const to = { x: end.x, y: isTight ? from.y : end.y - stubLength(end, -1, boxes, shift) };
  // There is no way round a node that lies on an end.
  const avoidable = boxes.filter((box) => !touches(from, from, box) && !touches(to, to, box));
  const obstacles: Rect[] = [];
  const direct = [from, { x: to.x, y: from.y }, to];
  let way: Point[] | undefined = direct;
  while (way && obstacles.length <= MOST_OBSTACLES) {
    const stretches = stretchesOf(cornersOf(way));
    const met = avoidable.filter((box) => stretches.some(([a, b]) => touches(a, b, box)));
    if (met.length === 0) break;
    obstacles.push(...met);
    way = search(from, to, obstacles, shift);
  }
  return cornersOf([start, ...(way ?? direct), end]);
}

/** The boxes that wires must avoid. It remembers its ways, so that a drag searches only for the wires that it moves. */
export class Obstacles {
  private readonly ways = new Map<string, Point[]>();

  constructor(readonly boxes: readonly Rect[]) {}

  wayBetween(start: Point, end: Point, shift: number): Point[] {
    const key = [start.x, start.y, end.x, end.y, shift].join();
    const way = this.ways.get(key) ?? findWay(start, end, this.boxes, shift);
    this.ways.set(key, way);
    return way;
  }
}
