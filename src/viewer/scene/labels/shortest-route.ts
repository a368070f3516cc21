// The shortest way of one leader line round tips and other leaders: A* on a visibility graph that is built as it is needed.
import * as StrictMath from '../../../core/strict-math';
import type { Line, Point } from '../../shapes/plane';
import type { Tip, Tips } from './tips';

/** From an anchor to a foot. */
export type Route = readonly Point[];

/**
 * The room left to a tip in pixels, the corners at which a line may bend round it, and the room left to another line.
 * A narrow pass is the last resort.
 */
const WAYS = [
  { berth: 0.5, corners: 8, gaps: [1] },
  { berth: 0.05, corners: 16, gaps: [0.2, 0.01] },
];
/** The least gap between two lines in pixels, before they are spread. */
const NARROWEST = 0.0005;
/** A search gives up after so many stretches. Other lines leave narrow ways, which take longer to find. */
const MOST_TRIED = { amongTips: 1500, amongWalls: 6000 };
/** What a bend costs, in pixels of line. */
const BEND = 1;

/** Another leader line, at its anchor. That is the only end by which it can be passed. */
export interface Wall extends Point {
  readonly route: Route;
}

type Obstacle = Tip | Wall;

interface Terrain {
  readonly tips?: Tips;
  /** Those that a line crosses. */
  readonly walls?: (line: Line) => Wall[];
  /** In pixels, with the cost of the bends. */
  readonly longest?: number;
}

export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
const via = (a: Point, stop: Point, b: Point): number => distance(a, stop) + distance(stop, b);
export const lineOf = (a: Point, b: Point): Line => [a.x, a.y, b.x, b.y];
export const towards = (from: Point, angle: number, way: number): Point => ({
  x: from.x + way * StrictMath.cos(angle),
  y: from.y + way * StrictMath.sin(angle),
});

export function shortestRoute(anchor: Point, foot: Point, serial: number, terrain: Terrain): Route | undefined {
  const { tips, walls, longest = Infinity } = terrain;
  const limits = { longest, mostTried: walls ? MOST_TRIED.amongWalls : MOST_TRIED.amongTips };
  // Each line has corners of its own, or those that pass one tip would merge there.
  const own = (serial * 0.618034) % 1;
  const widestWall = (a: Point, b: Point): Wall | undefined => {
    const crossed = walls?.(lineOf(a, b)) ?? [];
    return crossed.length > 0 ? crossed.reduce((x, y) => (via(a, y, b) > via(a, x, b) ? y : x)) : undefined;
  };
  // An estimate that knows of the walls keeps the search out of their dead ends.
  const known = new Map<Point, number>();
  const wayLeft = (from: Point): number => {
    const way = known.get(from) ?? via(from, widestWall(from, foot) ?? foot, foot);
    known.set(from, way);
    return way;
  };
  for (const { berth, corners, gaps } of WAYS) {
    const round = (middle: Point, radius: number): Point[] => {
      const way = (radius + berth * (1.1 + own)) / StrictMath.cos(Math.PI / corners);
      return Array.from({ length: corners }, (_, i) => towards(middle, (2 * Math.PI * (i + own)) / corners, way));
    };
    const cornersOf = (obstacle: Obstacle): Point[] =>
      'route' in obstacle
        ? [...round(obstacle, 0), ...gaps.flatMap((gap) => outsideBends(obstacle.route, gap * (0.8 + own / 2), walls))]
        : round(obstacle, obstacle.radius);
    const barring = (a: Point, b: Point): Obstacle[] => {
      const wall = a === b ? undefined : widestWall(a, b);
      return wall ? [wall] : (tips?.crossed(lineOf(a, b), anchor, berth) ?? []);
    };
    const route = search(anchor, foot, limits, wayLeft, cornersOf, barring);
    if (route) return route;
  }
  return undefined;
}

/** At `widest` pixels from each bend, or nearer where that would be more than halfway to the next wall. */
function outsideBends(route: Route, widest: number, walls: Terrain['walls']): Point[] {
  return route.slice(1, -1).map((bend, i) => {
    const [before, after] = [route[i], route[i + 2]];
    const out = (axis: keyof Point): number =>
      (bend[axis] - before[axis]) / distance(before, bend) + (bend[axis] - after[axis]) / distance(after, bend) || 0;
    const angle = StrictMath.atan2(out('y'), out('x'));
    let gap = widest;
    while (gap > NARROWEST && walls?.(lineOf(bend, towards(bend, angle, 2 * gap))).length) gap /= 2;
    return towards(bend, angle, gap);
  });
}

interface Stop {
  readonly route: Route;
  readonly length: number;
  /** The obstacles whose corners have been queued from here. */
  readonly met: Set<Obstacle>;
}

/** A stretch is tested only when it is the most promising. If an obstacle bars it, the corners of that are tried instead. */
function search(
  anchor: Point,
  foot: Point,
  { longest, mostTried }: { longest: number; mostTried: number },
  wayLeft: (from: Point) => number,
  cornersOf: (obstacle: Obstacle) => Point[],
  barring: (from: Point, to: Point) => Obstacle[],
): Route | undefined {
  const queue: { from: Stop; to: Point; estimate: number }[] = [];
  const offer = (from: Stop, to: Point): void => {
    const estimate = from.length + distance(from.route[from.route.length - 1], to) + wayLeft(to);
    if (estimate > longest) return;
    let place = queue.length;
    while (place > 0 && queue[place - 1].estimate < estimate) place--;
    queue.splice(place, 0, { from, to, estimate });
  };
  const [corners, reached] = [new Map<Obstacle, { at: Point; covering: Obstacle[] }[]>(), new Set<Point>()];
  offer({ route: [anchor], length: 0, met: new Set() }, foot);
  for (let tried = 0, next = queue.pop(); next && tried < mostTried; next = queue.pop()) {
    const { from, to } = next;
    if (reached.has(to)) continue;
    tried++;
    const here = from.route[from.route.length - 1];
    const barred = barring(here, to);
    if (barred.length === 0) {
      if (to === foot) return [...from.route, foot];
      reached.add(to);
      offer({ route: [...from.route, to], length: from.length + distance(here, to) + BEND, met: new Set() }, foot);
      continue;
    }
    // Tips that cover each other's corners are passed as one.
    const cluster = [barred.reduce((a, b) => (distance(here, b) < distance(here, a) ? b : a))];
    for (const obstacle of cluster) {
      if (from.met.has(obstacle)) continue;
      from.met.add(obstacle);
      const around = corners.get(obstacle) ?? cornersOf(obstacle).map((at) => ({ at, covering: barring(at, at) }));
      corners.set(obstacle, around);
      for (const { at, covering } of around) {
        cluster.push(...covering);
        if (covering.length === 0 && !reached.has(at)) offer(from, at);
      }
    }
  }
  return undefined;
}
