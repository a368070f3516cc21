// Leader lines from tips to feet on a ring, which cross neither a tip nor each other. Each takes the shortest way round
// the tips. Two that cross trade their feet, and are drawn taut.
import { boxOfLine, linesCross, union, type Box, type Line, type Point } from '../../shapes/plane';
import { distance, lineOf, shortestRoute, towards, type Route } from './shortest-route';
import type { Tips } from './tips';

/** Two lines that trade their feet part so many pixels before their crossing. */
const PARTING = 0.05;
/** Bends move to keep this far from other lines, in pixels. */
const ELBOW_ROOM = 1.5;

const along = (a: Point, b: Point, t: number): Point => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) });
/** A route for each anchor, which ends at one of the very `feet`. That of an anchor which tips enclose runs through them. */
export function routesBetween(anchors: readonly Point[], feet: readonly Point[], tips: Tips): Route[] {
  const bundle = new Bundle(
    anchors.map((anchor, i) => shortestRoute(anchor, feet[i], i, { tips }) ?? [anchor, feet[i]]),
  );
  bundle.uncross();
  return tidied(bundle.routes, tips);
}

/** Without needless bends, and apart from each other. It adds no crossing. */
export function tidied(routes: readonly Route[], tips: Tips): Route[] {
  const bundle = new Bundle([...routes]);
  bundle.tighten(tips);
  bundle.spread(tips);
  bundle.tighten(tips);
  return bundle.routes;
}

function gapBetween({ x, y }: Point, [x1, y1, x2, y2]: Line): number {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0));
  return distance({ x, y }, { x: x1 + share * dx, y: y1 + share * dy });
}

/** The routes of one ring. */
class Bundle {
  private readonly lines: Line[][] = [];
  private readonly boxes: Box[] = [];

  constructor(readonly routes: Route[]) {
    routes.forEach((route, owner) => this.set(owner, route));
  }

  /** Each trade takes one crossing away and shortens the lines, so they come to an end. */
  uncross(): void {
    const unsettled = new Set(this.routes.keys());
    let trades = 50 * this.routes.length;
    for (const owner of unsettled) {
      unsettled.delete(owner);
      for (const other of this.near(owner, this.lines[owner])) {
        if (trades <= 0 || !this.trade(owner, other)) continue;
        trades--;
        unsettled.add(owner).add(other);
      }
    }
  }

  /** Leaves out the bends that are not needed. */
  tighten(tips: Tips): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const owner of this.routes.keys()) {
        for (let bend = this.routes[owner].length - 2; bend > 0; bend--) {
          const route = this.routes[owner];
          const [before, at, after] = route.slice(bend - 1, bend + 2);
          const short = [lineOf(before, after)];
          if (tips.crossed(short[0], route[0]).length > 0) continue;
          const others = this.linesNear(owner, short);
          const had = roomOf([lineOf(before, at), lineOf(at, after)], others);
          const room = roomOf(short, others);
          if (room <= 0 || room < Math.min(had, ELBOW_ROOM / 2)) continue;
          this.set(owner, route.toSpliced(bend, 1));
          changed = true;
        }
      }
    }
  }

  /** Lines that nearly touch would seem to cross, so their bends step apart. */
  spread(tips: Tips): void {
    for (const step of [1, 1, 0.5, 0.5, 0.25]) {
      for (const owner of this.routes.keys()) {
        for (let bend = 1; bend < this.routes[owner].length - 1; bend++) {
          const route = this.routes[owner];
          const through = (at: Point): Line[] => [lineOf(route[bend - 1], at), lineOf(at, route[bend + 1])];
          const now = through(route[bend]);
          const others = this.linesNear(owner, now);
          let best = { at: route[bend], push: pushOf(now, others) };
          for (let turn = 0; turn < 8 && best.push > 0; turn++) {
            const at = towards(route[bend], (turn * Math.PI) / 4, step);
            const lines = through(at);
            const push = pushOf(lines, others);
            if (push < best.push && lines.every((line) => tips.crossed(line, route[0]).length === 0))
              best = { at, push };
          }
          this.set(owner, route.with(bend, best.at));
        }
      }
    }
  }

  private set(owner: number, route: Route): void {
    this.routes[owner] = route;
    this.lines[owner] = route.slice(1).map((to, i) => lineOf(route[i], to));
    this.boxes[owner] = this.lines[owner].map(boxOfLine).reduce(union);
  }

  private near(owner: number, lines: readonly Line[], margin = 0): number[] {
    const { minX, minY, maxX, maxY } = lines.map(boxOfLine).reduce(union);
    const found: number[] = [];
    this.boxes.forEach((box, other) => {
      const apart = Math.max(box.minX - maxX, minX - box.maxX, box.minY - maxY, minY - box.maxY);
      if (other !== owner && apart <= margin) found.push(other);
    });
    return found;
  }

  /** Those that `lines` could come close to in one step. */
  private linesNear(owner: number, lines: readonly Line[]): Line[] {
    const found: Line[] = [];
    for (const other of this.near(owner, lines, ELBOW_ROOM + 1)) {
      for (const line of this.lines[other])
        if (lines.some((own) => gapOf(own, line) < ELBOW_ROOM + 1)) found.push(line);
    }
    return found;
  }

  /** At their first crossing, if they have one. */
  private trade(one: number, other: number): boolean {
    for (const [i, line] of this.lines[one].entries()) {
      const j = this.lines[other].findIndex((each) => linesCross(line, each));
      if (j < 0) continue;
      const a = cut(this.routes[one], i, this.lines[other][j]);
      const b = cut(this.routes[other], j, line);
      this.set(one, withoutLoops([...a.head, ...b.tail]));
      this.set(other, withoutLoops([...b.head, ...a.tail]));
      return true;
    }
    return false;
  }
}

/** The route up to just before, and from just after, where its `stretch` crosses a line. */
function cut(route: Route, stretch: number, [x1, y1, x2, y2]: Line): { head: Route; tail: Route } {
  const [from, to] = [route[stretch], route[stretch + 1]];
  const side = ({ x, y }: Point): number => (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
  const [share, parting] = [side(from) / (side(from) - side(to)), PARTING / distance(from, to)];
  return {
    head: [...route.slice(0, stretch + 1), ...(share > parting ? [along(from, to, share - parting)] : [])],
    tail: [...(share + parting < 1 ? [along(from, to, share + parting)] : []), ...route.slice(stretch + 1)],
  };
}

function withoutLoops(route: Route): Route {
  const lines = route.slice(1).map((to, i) => lineOf(route[i], to));
  for (const [i, line] of lines.entries()) {
    const j = lines.findLastIndex((other, later) => later > i + 1 && linesCross(line, other));
    if (j >= 0) return withoutLoops([...cut(route, i, lines[j]).head, ...cut(route, j, line).tail]);
  }
  return route;
}

function gapOf(a: Line, b: Line): number {
  if (linesCross(a, b)) return 0;
  return Math.min(
    gapBetween({ x: a[0], y: a[1] }, b),
    gapBetween({ x: a[2], y: a[3] }, b),
    gapBetween({ x: b[0], y: b[1] }, a),
    gapBetween({ x: b[2], y: b[3] }, a),
  );
}

function roomOf(lines: readonly Line[], others: readonly Line[]): number {
  return others.reduce((least, other) => Math.min(least, ...lines.map((line) => gapOf(line, other))), Infinity);
}

/** How hard the others press on `lines`. It has no bound where they touch. */
function pushOf(lines: readonly Line[], others: readonly Line[]): number {
  let push = 0;
  for (const other of others) for (const line of lines) push += Math.max(0, ELBOW_ROOM / gapOf(line, other) - 1);
  return push;
}
