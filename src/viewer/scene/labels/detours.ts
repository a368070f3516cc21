// A leader line that must keep its foot, as at the cells of traits, bends around a tip where it then crosses nothing.
// A neighbour that is in the way may be bent in turn (rip-up and reroute, as on circuit boards).
import * as StrictMath from '../../../core/strict-math';
import { boxOfLine, linesCross, type Box, type Line } from '../../shapes/plane';
import RBush from 'rbush';
import { leaderLines, type PlacedLabel } from './label';
import type { Tips } from './tips';

/** From the anchor to the bend, in pixels, and off the straight way, in radians. The mildest come first. */
const BENDS = [2.5, 4, 7, 11, 16, 24, 36, 54, 80, 120]
  .flatMap((way) => [0.06, 0.12, 0.22, 0.4, 0.65, 1, 1.4, 1.9, 2.4].map((turn) => ({ way, turn })))
  .sort((a, b) => a.way * a.turn + 3 * a.turn - (b.way * b.turn + 3 * b.turn))
  .flatMap(({ way, turn }) => [turn, -turn].map((signed) => ({ way, turn: signed })));
/** Among many leaders a wide bend would only meet the next. */
const FEW_BENDS = BENDS.filter(({ way, turn }) => way >= 4 && way <= 16 && Math.abs(turn) > 0.2 && Math.abs(turn) <= 1);

/** How often one leader may push a neighbour aside in a pass, and among how many names at most. */
const [MOST_PUSHES, MOST_PUSHED] = [12, 160];

type Stretch = Box & { readonly line: Line; readonly owner: number };

/** Whether the label's leader line runs through the tip of another taxon. */
export function crossesTip(placed: PlacedLabel, tips: Tips, berth?: number): boolean {
  return leaderLines(placed).some((line) => tips.crossed(line, placed.anchor, berth).length > 0);
}

const stretchOf = (line: Line, owner: number): Stretch => ({ ...boxOfLine(line), line, owner });
const stretchesOf = (placed: PlacedLabel, owner: number): Stretch[] =>
  leaderLines(placed).map((line) => stretchOf(line, owner));

/** Those whose leader lines cross another's. */
export function crossingEachOther(ring: readonly PlacedLabel[]): PlacedLabel[] {
  const stretches = ring.map((placed, owner) => {
    const { anchor, elbow, leader } = placed;
    const foot = elbow && leader && { x: anchor.x + elbow.x, y: anchor.y + elbow.y };
    const rest: Line[] = foot ? [[foot.x, foot.y, anchor.x + leader.x, anchor.y + leader.y]] : [];
    return [...leaderLines(placed), ...rest].map((line) => stretchOf(line, owner));
  });
  const all = new RBush<Stretch>().load(stretches.flat());
  const isCrossed = (own: Stretch): boolean =>
    all.search(own).some((other) => other.owner !== own.owner && linesCross(own.line, other.line));
  return ring.filter((_, owner) => stretches[owner].some(isCrossed));
}

/** The straight way and the bent ones, as far as they pass all tips. */
function* coursesOf(placed: PlacedLabel, tips: Tips, bends: typeof BENDS): Generator<PlacedLabel> {
  const foot = placed.elbow ?? placed.leader;
  if (!foot) return;
  if (!crossesTip(placed, tips)) yield placed;
  const [angle, length] = [StrictMath.atan2(foot.y, foot.x), StrictMath.hypot(foot.x, foot.y)];
  for (const { way, turn } of bends) {
    if (way >= 0.9 * length) continue;
    const course = {
      ...placed,
      detour: [{ x: way * StrictMath.cos(angle + turn), y: way * StrictMath.sin(angle + turn) }],
    };
    if (!crossesTip(course, tips)) yield course;
  }
}

export function withDetours(ring: readonly PlacedLabel[], tips: Tips): PlacedLabel[] {
  const [result, stretches] = [[...ring], ring.map(stretchesOf)];
  const all = new RBush<Stretch>().load(stretches.flat());
  const bends = ring.length <= MOST_PUSHED ? BENDS : FEW_BENDS;
  const known = new Map<number, PlacedLabel[]>();
  const courses = (owner: number): PlacedLabel[] => {
    const found = known.get(owner) ?? [...coursesOf(ring[owner], tips, bends)];
    known.set(owner, found);
    return found;
  };
  const take = (owner: number, course: PlacedLabel): void => {
    stretches[owner].forEach((stretch) => all.remove(stretch));
    [result[owner], stretches[owner]] = [course, stretchesOf(course, owner)];
    all.load(stretches[owner]);
  };
  const inTheWay = (owner: number, course: PlacedLabel): number[] => {
    const crossed = leaderLines(course).flatMap((line) =>
      all.search(boxOfLine(line)).filter((other) => other.owner !== owner && linesCross(line, other.line)),
    );
    return [...new Set(crossed.map((other) => other.owner))];
  };
  const reroute = (owner: number): boolean => {
    const course = courses(owner).find((each) => inTheWay(owner, each).length === 0);
    if (course) take(owner, course);
    return course !== undefined;
  };
  const push = (owner: number): boolean =>
    courses(owner)
      .map((course) => ({ course, others: inTheWay(owner, course) }))
      .filter(({ others }) => others.length <= 2)
      .slice(0, MOST_PUSHES)
      .some(({ course, others }) => {
        const before = [owner, ...others].map((each) => [each, result[each]] as const);
        take(owner, course);
        if (others.every(reroute)) return true;
        for (const [each, old] of before) take(each, old);
        return false;
      });
  for (const mend of ring.length <= MOST_PUSHED ? [reroute, push, push] : [reroute]) {
    for (const owner of ring.keys())
      if (crossesTip(result[owner], tips) || inTheWay(owner, result[owner]).length > 0) mend(owner);
  }
  return result;
}
