// Where all wires run, and where their names stand.
import type { Rect } from '@xyflow/react';
import type { Point } from '../../../../graph/workflow/workflow';
import { stretchesOf, touches, type Obstacles } from './find-way';

export interface WireEnds {
  readonly start: Point;
  readonly end: Point;
  /** It gives way to the other wires, and has no name beside it. */
  readonly recedes: boolean;
  readonly labelWidth: number;
}

export interface Route {
  readonly corners: readonly Point[];
  /** Absent where no place beside the wire is free. */
  readonly label?: Rect;
}

/** The tracks of a lane, from its middle. */
const SHIFTS = [0, -6, 6, -11];
const LABEL = { height: 10, gap: 9 };
const RADIUS = 10;

const isSame = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

function runAlong([a, b]: readonly Point[], [c, d]: readonly Point[]): boolean {
  const [along, across] = a.y === b.y ? (['x', 'y'] as const) : (['y', 'x'] as const);
  return (
    c[across] === d[across] &&
    Math.abs(a[across] - c[across]) < 3 &&
    Math.min(a[along], b[along]) <= Math.max(c[along], d[along]) &&
    Math.min(c[along], d[along]) <= Math.max(a[along], b[along])
  );
}

/** Beside the middle of the wire's last stretch, or else just above its end. */
function labelPlaces(corners: readonly Point[], width: number): Rect[] {
  const [bend, { x, y }] = corners.slice(-2);
  const { height, gap } = LABEL;
  return [(bend.y + y - height) / 2, y - height - 2].flatMap((top) =>
    [x + gap, x - gap - width].map((left) => ({ x: left, y: top, width, height })),
  );
}

/** Wires avoid the boxes, and names avoid both. Only wires that share a port share a track, while a lane has others free. */
export function routeWires(wires: readonly WireEnds[], obstacles: Obstacles): Route[] {
  const laid: { wire: WireEnds; stretch: [Point, Point] }[] = [];
  const ways = new Map<WireEnds, Point[]>();
  for (const wire of wires.toSorted((a, b) => Number(a.recedes) - Number(b.recedes))) {
    const foreign = laid.filter(({ wire: { start, end } }) => !isSame(start, wire.start) && !isSame(end, wire.end));
    let best = { way: [wire.start, wire.end], shared: Infinity };
    for (const shift of SHIFTS) {
      const way = obstacles.wayBetween(wire.start, wire.end, shift);
      const shared = stretchesOf(way).filter((own) => foreign.some(({ stretch }) => runAlong(own, stretch))).length;
      if (shared < best.shared) best = { way, shared };
      if (shared === 0) break;
    }
    ways.set(wire, best.way);
    laid.push(...stretchesOf(best.way).map((stretch) => ({ wire, stretch })));
  }
  const isFree = (place: Rect): boolean =>
    !laid.some(({ stretch: [a, b] }) => touches(a, b, place, 1)) &&
    !obstacles.boxes.some((box) => touches(place, { x: place.x + place.width, y: place.y + place.height }, box, 0));
  return wires.map((wire) => {
    const corners = ways.get(wire) as Point[];
    return { corners, label: wire.recedes ? undefined : labelPlaces(corners, wire.labelWidth).find(isFree) };
  });
}

/** An SVG path with round corners. */
export function pathThrough(corners: readonly Point[]): string {
  const steps = corners.map(({ x, y }, i) => {
    const [before, after] = [corners[i - 1], corners[i + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${x} ${y}`;
    const radius = Math.min(RADIUS, ...[before, after].map((other) => Math.abs(other.x - x + other.y - y) / 2));
    const towards = (other: Point): string =>
      `${x + radius * Math.sign(other.x - x)} ${y + radius * Math.sign(other.y - y)}`;
    return `L${towards(before)}Q${x} ${y} ${towards(after)}`;
  });
  return steps.join('');
}
