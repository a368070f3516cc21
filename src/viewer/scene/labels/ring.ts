// Radial labels on an oval around the network. Texts at right angles to a convex curve fan out, so with a font's
// size between their feet none can overlap. Each starts where its vertex points; crowds are spread by isotonic
// regression (pool adjacent violators); leaders that cross swap places. In two tiers every other label stands beyond
// its neighbours, with its leader line between them. Cost: O(points + passes × pairs of leaders).
import * as StrictMath from '../../../core/strict-math';
import { clamp, linesCross, type Line, type Point } from '../../shapes/plane';
import type { Scene } from '../scene';
import { anchorOf, readableRotation, type Label, type PlacedLabel } from './label';
import { Occupancy } from './occupancy';
import type { Route } from './shortest-route';
import { arcAhead, lengthOf, networkHull, ovalOf, perimeterOf, stationAt, supportOf } from './oval';

export type Tiers = 1 | 2;

const ROUNDING = 22;
const MARGIN = 8;
/** Spare room on the oval, which lets labels stay near their vertices. */
const SLACK = 1.05;
/** How much of the oval the network takes. Leader lines fan out in the rest. */
const FILL = 0.88;
/** How many pairs of leaders a pass compares, which is all of them for up to 500 names, and the least for each. */
const [MOST_PAIRS, SWAP_WINDOW] = [125_000, 40];
/** The least mean resultant length at which a drawing counts as following its cycle. */
const AGREEMENT = 0.45;

/** The scale at which the network suits the oval that `labels` need. */
export function ringScale(scene: Scene, labels: readonly Label[], tiers: Tiers): number {
  const perimeter = perimeterOf(supportOf(networkHull(scene.geometry), ROUNDING));
  return perimeter > 0 ? (FILL * SLACK * spacingOf(labels, tiers) * labels.length) / perimeter : 0;
}

/** The network's middle is at 0. Labels step outwards to pass those that are `fixed`. Leaders are straight without `route`. */
export function placeOnRing(
  scene: Scene,
  labels: readonly Label[],
  scale: number,
  tiers: Tiers,
  fixed: readonly PlacedLabel[],
  route?: (anchors: readonly Point[], feet: readonly Point[]) => Route[],
): PlacedLabel[] {
  const spacing = spacingOf(labels, tiers);
  const support = supportOf(networkHull(scene.geometry), ROUNDING).map((reach) => reach * scale);
  const clearance = labels.reduce((most, label) => Math.max(most, label.clearance), MARGIN);
  const needed = SLACK * spacing * (labels.length + 1);
  const oval = ovalOf(support, Math.max(clearance, (needed - perimeterOf(support)) / (2 * Math.PI)));
  const angles = cycleAngles(scene, labels);
  const wishes = labels
    .map((label, i) => {
      const anchor = anchorOf(label, scene.geometry.points, { scale, x: 0, y: 0 });
      return { label, anchor, arc: arcAhead(oval, anchor, angles?.[i] ?? label.angle) };
    })
    .sort((a, b) => a.arc - b.arc);
  const wanted = wishes.map(({ arc }) => arc);
  // With an odd count the last and the first are both in the inner tier, and need a place between them.
  if (tiers === 2 && wanted.length % 2 === 1) wanted.push(wanted[wanted.length - 1]);
  const feet = spreadRound(wanted, spacing, lengthOf(oval))
    .slice(0, wishes.length)
    .map((arc) => stationAt(oval, arc));
  uncross(wishes, feet);
  const routes = route?.(
    wishes.map(({ anchor }) => anchor),
    feet,
  );
  const owners = new Map(routes?.map((each, owner) => [each.at(-1), owner]));

  const occupancy = new Occupancy();
  fixed.forEach((placed) => occupancy.add(placed));
  const ring = new Array<PlacedLabel>(wishes.length);
  for (const i of [...wishes.keys()].sort((a, b) => (a % tiers) - (b % tiers))) {
    const owner = owners.get(feet[i]) ?? i;
    const { label, anchor } = wishes[owner];
    const detour = routes?.[owner].slice(1, -1).map(({ x, y }) => ({ x: x - anchor.x, y: y - anchor.y }));
    const foot = { x: feet[i].x - anchor.x, y: feet[i].y - anchor.y };
    const { angle } = feet[i];
    const [cos, sin, rotation] = [StrictMath.cos(angle), StrictMath.sin(angle), readableRotation(angle)];
    const beyond = (way: number): Point => ({ x: foot.x + way * cos, y: foot.y + way * sin });
    // Set solid, since the oval's size decides how small the print will be.
    const solid = { ...label, height: label.fontSize };
    for (let out = 0; !ring[i] || !occupancy.isFree(ring[i], 3); out += 2) {
      ring[i] = {
        label: solid,
        anchor,
        offset: beyond(out + label.width / 2 + 2),
        rotation,
        clear: true,
        leader: beyond(out),
        elbow: out > 0 ? foot : undefined,
        detour,
      };
    }
    occupancy.add(ring[i]);
  }
  return ring;
}

/** Even directions in the order of the cycle, if the drawing follows it. They are true for inner vertices too. */
export function cycleAngles({ network: { splits } }: Scene, labels: readonly Label[]): number[] | undefined {
  if (!splits?.cycle) return undefined;
  const { cycle, taxa } = splits;
  const turns = new Map(Array.from(cycle, (taxon, i) => [taxa.labels[taxon], (2 * Math.PI * i) / cycle.length]));
  for (const sense of [1, -1]) {
    const even = labels.map((label) => sense * (turns.get(label.taxa[0]) ?? 0));
    const mean = (part: (angle: number) => number): number =>
      labels.reduce((sum, { angle }, i) => sum + part(angle - even[i]), 0) / labels.length;
    const [cos, sin] = [mean(StrictMath.cos), mean(StrictMath.sin)];
    if (StrictMath.hypot(cos, sin) >= AGREEMENT) return even.map((angle) => angle + StrictMath.atan2(sin, cos));
  }
  return undefined;
}

function spacingOf(labels: readonly Label[], tiers: Tiers): number {
  return (tiers === 1 ? 1.02 : 0.6) * labels.reduce((most, { fontSize }) => Math.max(most, fontSize), 0);
}

/** The positions nearest to the sorted `wanted` that are `spacing` apart on a loop. */
function spreadRound(wanted: readonly number[], spacing: number, perimeter: number): number[] {
  const count = wanted.length;
  // The middle of three laps has neighbours on both sides, as on a loop.
  const pools: { sum: number; size: number }[] = [];
  for (let i = 0; i < 3 * count; i++) {
    const pool = { sum: wanted[i % count] + (Math.floor(i / count) - 1) * perimeter - (i - count) * spacing, size: 1 };
    for (let last = pools.at(-1); last && last.sum / last.size > pool.sum / pool.size; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.size += last.size;
      pools.pop();
    }
    pools.push(pool);
  }
  const shifts = pools.flatMap(({ sum, size }) => new Array<number>(size).fill(sum / size)).slice(count, 2 * count);
  return shifts.map((shift, i) => clamp(shift, shifts[0], shifts[0] + perimeter - count * spacing) + i * spacing);
}

/** Each swap shortens the two lines together, so the passes come to an end. */
export function uncross(wishes: { anchor: Point }[], feet: readonly Point[]): void {
  const leader = (i: number): Line => [wishes[i].anchor.x, wishes[i].anchor.y, feet[i].x, feet[i].y];
  const lines = feet.map((_, i) => leader(i));
  const window = Math.min(feet.length >> 1, Math.max(SWAP_WINDOW, MOST_PAIRS / feet.length));
  for (let pass = 0, swapped = true; swapped && pass < Math.max(SWAP_WINDOW, window); pass++) {
    swapped = false;
    for (let i = 0; i < feet.length; i++) {
      for (let ahead = 1; ahead <= window; ahead++) {
        const j = (i + ahead) % feet.length;
        if (!linesCross(lines[i], lines[j])) continue;
        [wishes[i], wishes[j]] = [wishes[j], wishes[i]];
        [lines[i], lines[j]] = [leader(i), leader(j)];
        swapped = true;
      }
    }
  }
}
