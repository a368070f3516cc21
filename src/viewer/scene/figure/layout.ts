// The scale of a whole figure and the places of its labels. On paper of a given size the network shrinks to
// leave the labels their room. Without one, or where that is not enough, the page grows until every name has room.
import { centredIn, fittingScale } from '../fit';
import { ringScale, type Tiers } from '../labels/ring';
import { hasRings } from '../labels/trait-slots';
import { boxOfSize, shifted } from '../../shapes/plane';
import type { Scene } from '../scene';
import { rowScale, withRoomForRows } from './rows';
import {
  type Layout,
  type Paper,
  USUAL_ROOM,
  MOST_HORIZONTAL,
  LEAST_UNIT,
  LEAST_SHARE,
  isName,
  usualScale,
  widthOf,
  namesOnEdges,
  isCramped,
  namesHidden,
} from './layout-measures';
import { beside, namesBeside, withNotes, withFinerDots } from './layout-beside';
import { onRing, narrowerRing, ringWithin, untangled, type Ring } from './layout-ring';
import { withRoomForNames, withRoomForSupport } from './layout-crowds';
import { ringed } from './layout-traits';

/** A page may be this many font sizes wide before its type, printed at 180 mm, falls below 6 pt. */
const WIDEST_LEGIBLE = 82;

export function layOut(given: Scene, paper?: Paper): Layout {
  if (hasRings(given)) return withNotes(ringed(given, paper), paper);
  if (given.network.labelSide === 'right') return inRows(given, paper);
  const names = paper ? onPaper(given, paper) : unbounded(given);
  const layout = withNotes(names, paper);
  return names.doubtful ? layout : withRoomForSupport(layout, paper);
}

/** A ring of names would need leader lines that look like the edges of a haplotype network. */
function mayHaveRing({ style, network }: Scene): boolean {
  return !style.keepTypeSize && !network.haplotypes && style.labelLayout !== 'horizontal';
}

function unbounded(given: Scene): Layout {
  const [scale, names] = [usualScale(given), given.labels.filter(isName)];
  if (given.style.keepTypeSize) return beside(given, scale, [1, 1.2]);
  if (given.network.haplotypes) return beside(given, scale, [1, 1.25, 1.5, 2]);
  if (!mayHaveRing(given)) return beside(given, scale, [1, 1.4, 2, 3, 4.5, 7, 10]);
  const near = names.length <= MOST_HORIZONTAL ? beside(given, scale, [1, 1.25, 1.5]) : undefined;
  if (near && namesHidden(near) === 0) return near;
  const ringOf = (tiers: Tiers): Ring => onRing(given, Math.max(0.8 * scale, ringScale(given, names, tiers)), tiers);
  return untangled(narrowerRing(ringOf, WIDEST_LEGIBLE * given.fontSize));
}

/** Names beside their nodes, or else on a ring. If neither fits, whichever exceeds the paper less. */
function onPaper(given: Scene, paper: Paper): Layout {
  const names = given.labels.filter(isName);
  const { unit } = given.geometry;
  const fixed = paper.scale && given.network.toScale && unit > 0 ? paper.scale * unit : undefined;
  const within = (growth: number): Layout | undefined => {
    const room = boxOfSize({ width: growth * paper.width, height: growth * paper.height });
    const fitting = Math.min(fittingScale(given, room, LEAST_SHARE), 1.6 * usualScale(given));
    if (given.network.haplotypes && fitting < (LEAST_UNIT / 2) * unit) return undefined;
    // Long names may find room above and below a network that is wider than they would like.
    const wide = fittingScale(given, room, 0.55);
    const wider = wide > 1.1 * fitting && fitting < usualScale(given) ? [wide, (wide + fitting) / 2] : [];
    let best: Layout | undefined;
    let last: Layout | undefined;
    for (const scale of fixed ? [fixed] : [...wider, fitting, 0.85 * fitting]) {
      const { x, y } = centredIn(given, room, scale);
      const usual = namesBeside(given, scale, shifted(room, -x, -y));
      const finer = namesHidden(usual) > 0 && namesHidden(usual) <= 3 && withFinerDots(given, 1.4);
      const layout = finer ? namesBeside(finer, scale, shifted(room, -x, -y)) : usual;
      if (given.style.keepTypeSize) return layout;
      if (namesHidden(layout) === 0 && (!best || namesOnEdges(layout) < namesOnEdges(best) - 1)) best = layout;
      last = usual;
      if (best && !isCramped(best)) break;
      // A smaller network helps only the few names that the paper's edge has pushed out.
      if (namesHidden(layout) > (scale > fitting ? 8 : 3)) break;
    }
    return best ?? (last && withRoomForNames(last, { width: room.maxX, height: room.maxY }));
  };
  const near = names.length <= MOST_HORIZONTAL || !mayHaveRing(given) ? within(1) : undefined;
  if (near) return near;
  const ringOf = (tiers: Tiers): Ring => (fixed ? onRing(given, fixed, tiers) : ringWithin(given, paper, tiers));
  const ring = mayHaveRing(given) ? untangled(narrowerRing(ringOf, paper.width)) : undefined;
  const excess = ring ? widthOf(ring) / paper.width : Infinity;
  for (const growth of names.length <= MOST_HORIZONTAL || !ring ? [1.15, 1.35, 1.6, 2] : []) {
    const larger = growth < excess && within(growth);
    if (larger) return larger;
  }
  // Where the floor is lost anyway, a larger network may at least part its tips.
  if (ring?.doubtful?.length && excess > 1 && !fixed && names.length <= MOST_HORIZONTAL) {
    for (const growth of [1.25, 1.6, 2, 2.5, 3.2]) {
      const larger = untangled(narrowerRing((tiers) => onRing(given, growth * ring.scale, tiers), paper.width));
      if (larger.doubtful?.length === 0) return larger;
    }
  }
  return ring ?? unbounded(given);
}

/** A phylogram is as tall as its rows need. A tall one also gets wider, as far as its type stays legible. */
export function inRows(given: Scene, paper?: Paper): Layout {
  const tallness = given.fontSize * given.labels.filter(isName).length;
  const wanted = Math.max(USUAL_ROOM.maxX, Math.min(0.7 * tallness, WIDEST_LEGIBLE * given.fontSize));
  const width = paper ? Math.min(paper.width, Math.max(wanted, (1.2 * tallness * paper.width) / paper.height)) : wanted;
  // The values of short edges near the root stand to its left.
  const margin = paper && given.labels.some(({ support }) => support) ? 3 * given.fontSize : 0;
  const fixed = paper?.scale && given.network.toScale ? paper.scale * given.geometry.unit : 0;
  const fitting = (scene: Scene, height: number): number =>
    fixed || fittingScale(scene, boxOfSize({ width: width - margin, height }), paper && LEAST_SHARE);
  const scene = withRoomForRows(given, fitting(given, 1000 * width));
  const scale = fitting(scene, scene === given ? (paper?.height ?? USUAL_ROOM.maxY) : 1000 * width);
  const layoutAt = (growth: number): Layout =>
    withNotes(beside(scene, growth * Math.max(scale, rowScale(scene)), [1, 1.5]), paper);
  const usual = layoutAt(1);
  // Mutations and sequences are what such a figure is for, so it grows if that makes room for all of them.
  const { toScale, edgeLabels, vertexLabels } = given.network;
  const annotated =
    !toScale && (edgeLabels ?? vertexLabels) !== undefined && given.labels.length <= 4 * MOST_HORIZONTAL;
  for (const growth of annotated && usual.hidden.length > 0 ? [1.25, 1.5, 2] : []) {
    const larger = layoutAt(growth);
    if (larger.hidden.length === 0) return larger;
  }
  return usual;
}
