// Names on a ring, at a given scale or within a paper's size.
import { crossesTip, crossingEachOther, withDetours } from '../labels/detours';
import { placeOnRing, ringScale, type Tiers } from '../labels/ring';
import { routesBetween } from '../labels/routes';
import { Tips } from '../labels/tips';
import type { Point, Size } from '../../shapes/plane';
import type { Scene } from '../scene';
import { type Layout, LEAST_SHARE, isName, usualScale, extentOf, widthOf } from './layout-measures';
import { greedily, withFinerDots } from './layout-beside';

/** Among more names than this, leader lines are too dense for a detour. */
const MOST_DETOURED = 400;

export interface Ring extends Layout {
  readonly tiers: Tiers;
}

/** Its leader lines are straight, unless they are to pass `tips`. */
export function onRing(scene: Scene, scale: number, tiers: Tiers, tips?: Tips): Ring {
  const byHand = scene.labels.filter((label) => label.moved ?? label.written);
  const fixed = greedily(scene, byHand, scale, []).placed;
  const done = new Set(fixed.map(({ label }) => label));
  const taxa = scene.labels.filter((label) => isName(label) && !done.has(label));
  const route = tips && ((anchors: readonly Point[], feet: readonly Point[]) => routesBetween(anchors, feet, tips));
  const ring = taxa.length > 0 ? placeOnRing(scene, taxa, scale, tiers, fixed, route) : [];
  return { scene, scale, tiers, placed: [...fixed, ...ring], hidden: [] };
}

export function narrowerRing(ringOf: (tiers: Tiers) => Ring, width: number): Ring {
  const single = ringOf(1);
  if (widthOf(single) <= width) return single;
  const double = ringOf(2);
  return widthOf(double) <= width || widthOf(double) < 0.9 * widthOf(single) ? double : single;
}

/** The network shrinks for as long as that makes the ring smaller. */
export function ringWithin(scene: Scene, paper: Size, tiers: Tiers): Ring {
  const least = ringScale(scene, scene.labels.filter(isName), tiers);
  const { maxX, maxY } = scene.geometry.bounds;
  let ring = onRing(scene, Math.max(least, usualScale(scene)), tiers);
  for (let step = 0; step < 4 && 0.9 * least < 2 * paper.width; step++) {
    const extent = extentOf(ring);
    const [wide, high] = [extent.maxX - extent.minX - paper.width, extent.maxY - extent.minY - paper.height];
    if (wide <= 0 && high <= 0) break;
    const wanted = ring.scale - 2 - Math.max(wide / (2 * maxX + 0.05), high / (2 * maxY + 0.05));
    const scale = Math.max(wanted, 0.9 * least, LEAST_SHARE * paper.width);
    if (scale >= ring.scale) break;
    ring = onRing(scene, scale, tiers);
  }
  return ring;
}

/** With leader lines that pass the tips. */
export function untangled(ring: Ring): Layout {
  const { scale, tiers } = ring;
  return withNotesAside(routed(ring, (scene, tips) => onRing(scene, scale, tiers, tips)));
}

/** For names that cannot trade places. `ringOf` has them with straight leader lines. */
export function detoured(given: Scene, ringOf: (scene: Scene) => Layout): Layout {
  return routed(ringOf(given), (scene, tips) => {
    const ring = ringOf(scene);
    return { ...ring, placed: withDetours(ring.placed, tips) };
  });
}

/** Plain dots shrink where they enclose a tip. */
function routed(straight: Layout, route: (scene: Scene, tips: Tips) => Layout): Layout {
  const tipsOf = (scene: Scene): Tips => new Tips(scene, { scale: straight.scale, x: 0, y: 0 });
  if (straight.placed.length > MOST_DETOURED) return withDoubts(straight, tipsOf(straight.scene));
  const attempt = (scene: Scene): Required<Layout> => {
    const tips = tipsOf(scene);
    return withDoubts(route(scene, tips), tips);
  };
  const faultsOf = ({ doubtful, placed }: Required<Layout>): number =>
    doubtful.length + crossingEachOther(placed.filter(({ label }) => isName(label))).length;
  let best = attempt(straight.scene);
  for (const radius of [1.4, 1]) {
    const scene = faultsOf(best) > 0 && withFinerDots(straight.scene, radius);
    const finer = scene && attempt(scene);
    if (finer && faultsOf(finer) < faultsOf(best)) best = finer;
  }
  return best;
}

/**
 * Written notes chose before the ring had its leader lines, so those that cross one choose again. Without room a value
 * of support goes to the key, and any other note stays, since it would be lost.
 */
function withNotesAside(ring: Layout): Layout {
  const astray = crossingEachOther(ring.placed).filter(({ label }) => !isName(label) && !label.moved);
  let { placed, hidden } = ring;
  for (const note of astray) {
    const others = placed.filter((one) => one !== note);
    const again = greedily(ring.scene, [note.label], ring.scale, others, extentOf(ring));
    if (again.placed.length === 0 && !note.label.support) continue;
    [placed, hidden] = [
      [...others, ...again.placed],
      [...hidden, ...again.hidden],
    ];
  }
  return { ...ring, placed, hidden };
}

function withDoubts(ring: Layout, tips: Tips): Required<Layout> {
  const doubtful = ring.placed.filter((one) => isName(one.label) && crossesTip(one, tips, 0)).map(({ label }) => label);
  return { ...ring, doubtful };
}
