// Leader lines that must keep their feet, as at the cells of traits. The shortest goes first, and each is a wall to the
// later ones. One that is walled in goes first instead, if its neighbours then find a way (rip-up and reroute, as on
// circuit boards).
import RBush from 'rbush';
import { boxOfLine, linesCross, type Box, type Line, type Point } from '../../shapes/plane';
import { leaderLines, wholeLeader, type PlacedLabel } from './label';
import { tidied } from './routes';
import { distance, lineOf, shortestRoute, type Route, type Wall } from './shortest-route';
import type { Tips } from './tips';

/** A reader could follow no longer detour: a share of the straight way, and some pixels more. */
const DETOUR = { share: 1, pixels: 80 };
/** How many neighbours on one side a leader pushes aside, in turn. */
const PUSHED = [2, 8, 32];
/** Once pushing has failed so often, it is not worth its time. */
const MOST_STUCK = 12;

type Stretch = Box & { readonly line: Line; readonly owner: number };

/** Whether the label's leader line runs through the tip of another taxon. */
export function crossesTip(placed: PlacedLabel, tips: Tips, berth?: number): boolean {
  return leaderLines(placed).some((line) => tips.crossed(line, placed.anchor, berth).length > 0);
}

const stretchOf = (line: Line, owner: number): Stretch => ({ ...boxOfLine(line), line, owner });
const linesOf = (route: Route): Line[] => route.slice(1).map((to, i) => lineOf(route[i], to));

/** Those whose leader lines cross another's. */
export function crossingEachOther(labels: readonly PlacedLabel[]): PlacedLabel[] {
  const stretches = labels.map((placed, owner) => wholeLeader(placed).map((line) => stretchOf(line, owner)));
  const all = new RBush<Stretch>().load(stretches.flat());
  const isCrossed = (own: Stretch): boolean =>
    all.search(own).some((other) => other.owner !== own.owner && linesCross(own.line, other.line));
  return labels.filter((_, owner) => stretches[owner].some(isCrossed));
}

/** The routes that have been laid. */
class Walls {
  private readonly tree = new RBush<Stretch>();
  private readonly stretches: Stretch[][] = [];
  private readonly walls: Wall[] = [];
  readonly routes: (Route | undefined)[] = [];

  set(owner: number, route: Route | undefined): void {
    this.stretches[owner]?.forEach((stretch) => this.tree.remove(stretch));
    this.routes[owner] = route;
    this.stretches[owner] = linesOf(route ?? []).map((line) => stretchOf(line, owner));
    this.stretches[owner].forEach((stretch) => this.tree.insert(stretch));
    if (route) this.walls[owner] = { x: route[0].x, y: route[0].y, route };
  }

  readonly across = (line: Line): Wall[] =>
    this.tree
      .search(boxOfLine(line))
      .filter((other) => linesCross(line, other.line))
      .map(({ owner }) => this.walls[owner]);
}

export function withDetours(ring: readonly PlacedLabel[], tips: Tips): PlacedLabel[] {
  const straight = ring.map(({ anchor, elbow, leader }): [Point, Point] => {
    const { x, y } = elbow ?? leader ?? { x: 0, y: 0 };
    return [anchor, { x: anchor.x + x, y: anchor.y + y }];
  });
  const lengths = straight.map((ends) => distance(...ends));
  const shortestFirst = (owners: Iterable<number>): number[] => [...owners].sort((a, b) => lengths[a] - lengths[b]);
  const routeOf = (owner: number, terrain: { tips?: Tips; walls?: Walls['across'] }): Route | undefined =>
    shortestRoute(...straight[owner], owner, {
      ...terrain,
      longest: (1 + DETOUR.share) * lengths[owner] + DETOUR.pixels,
    });
  // Tips enclose an anchor that has no such route. Its line has only the other lines to avoid.
  const alone = ring.map((_, owner) => routeOf(owner, { tips }));
  const laid = new Walls();
  const lay = (owner: number): boolean => {
    laid.set(owner, routeOf(owner, { tips: alone[owner] && tips, walls: laid.across }));
    return laid.routes[owner] !== undefined;
  };
  const relay = (owners: readonly number[]): boolean => {
    const before = owners.map((each) => laid.routes[each]);
    owners.forEach((each) => laid.set(each, undefined));
    if (owners.every(lay)) return true;
    owners.forEach((each, i) => laid.set(each, before[i]));
    return false;
  };
  // Lines that go round the same tip nest in the order of their feet.
  const push = (owner: number): boolean =>
    PUSHED.some((count) =>
      [1, -1].some((side) => {
        const next = Array.from(
          { length: Math.min(count, ring.length - 1) },
          (_, i) => (owner + side * (i + 1) + ring.length) % ring.length,
        );
        return relay([owner, ...next.filter((each) => laid.routes[each])]);
      }),
    );
  const stuck: number[] = [];
  for (const owner of shortestFirst(ring.keys()))
    if (!lay(owner) && !(stuck.length < MOST_STUCK && push(owner))) stuck.push(owner);
  // Through a tip one name is in doubt, and across other lines several are.
  for (const owner of stuck) if (!lay(owner)) laid.set(owner, routeOf(owner, { walls: laid.across }));
  const routes = ring.map((_, owner) => laid.routes[owner] ?? alone[owner] ?? straight[owner]);
  return tidied(routes, tips).map(([anchor, ...stops], owner) => ({
    ...ring[owner],
    detour: stops.slice(0, -1).map(({ x, y }) => ({ x: x - anchor.x, y: y - anchor.y })),
  }));
}
