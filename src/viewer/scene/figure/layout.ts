// The scale of a whole figure and the places of its labels. On paper of a given size the network shrinks to
// leave the labels their room. Without one, or where that is not enough, the page grows until every name has room.
import { centredIn, fittingScale } from '../fit';
import { crossesTip, withDetours } from '../labels/detours';
import { labelBox, type Label, type PlacedLabel } from '../labels/label';
import { placeLabels, type Placement } from '../labels/place';
import { placeOnRing, ringScale, type Tiers } from '../labels/ring';
import { Tips } from '../labels/tips';
import { boxAround, boxOfSize, grown, shifted, union, type Box, type Size } from '../../shapes/plane';
import { sceneAt, type Marker, type Scene } from '../scene';
import { rowScale, withRoomForRows } from './rows';

/** The network's middle is at 0. */
export interface Layout extends Placement {
  readonly scene: Scene;
  readonly scale: number;
  /** The names whose leader lines could not be kept off other tips. Left out, the names are not on a ring. */
  readonly doubtful?: readonly Label[];
}

/** The pixels that a figure may take if its type is to print large enough. */
export interface Paper extends Size {
  /** Pixels for each unit of length, if it shares its scale with others. */
  readonly scale?: number;
}

/** A journal's full width of 180 mm, and most of its height, in CSS pixels. */
export const USUAL_ROOM = boxOfSize({ width: 660, height: 760 });
const MOST_HORIZONTAL = 120;
/** A page may be this many font sizes wide before its type, printed at 180 mm, falls below 6 pt. */
const WIDEST_LEGIBLE = 82;
/** With fewer pixels for each unit of a haplotype network, its ticks could not be counted. */
const LEAST_UNIT = 12;

/** The least share of the paper's width that names may leave to the network. */
const LEAST_SHARE = 0.25;
/** Among more names than this, leader lines are too dense for a detour. */
const MOST_DETOURED = 400;

const isName = ({ kind }: Label): boolean => kind === 'taxon';

export function layOut(given: Scene, paper?: Paper): Layout {
  if (given.network.labelSide === 'right') return inRows(given, paper);
  const names = paper ? onPaper(given, paper) : unbounded(given);
  const layout = withNotes(names, paper);
  return (!names.doubtful && aroundWeakSupport(layout, paper)) || layout;
}

/** Names may have walled in the few weak values that a reader looks for. Then those go first, if no name is lost by it. */
function aroundWeakSupport(layout: Layout, paper?: Paper): Layout | undefined {
  const { scene, scale, hidden } = layout;
  const valueOf = ({ support }: Label): number => support?.value ?? NaN;
  const strongest = scene.labels.reduce((most, label) => (valueOf(label) > most ? valueOf(label) : most), 0);
  const weakAmong = (labels: readonly Label[]): Label[] => labels.filter((label) => valueOf(label) < strongest);
  const weak = weakAmong(hidden);
  if (weak.length === 0 || weak.length > 6 || scene.labels.some(({ moved }) => moved)) return undefined;
  const area = grown(extentOf(layout), 1);
  const early = greedily(scene, weak, scale, [], area).placed;
  const first = scene.labels.filter((label) => isName(label) || (label.written && !weak.includes(label)));
  const names = greedily(scene, first, scale, early, { ...area, minY: area.minY - 60, maxY: area.maxY + 60 });
  if (namesHidden(names) > namesHidden(layout)) return undefined;
  const other = withNotes({ scene, scale, placed: [...early, ...names.placed], hidden: names.hidden }, paper);
  return weakAmong(other.hidden).length < weak.length ? other : undefined;
}

function usualScale(given: Scene): number {
  return Math.max(fittingScale(given, USUAL_ROOM), given.network.haplotypes ? LEAST_UNIT * given.geometry.unit : 0);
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
  const ringOf = (tiers: Tiers): Layout => onRing(given, Math.max(0.8 * scale, ringScale(given, names, tiers)), tiers);
  return untangled(narrowerRing(ringOf, WIDEST_LEGIBLE * given.fontSize));
}

function narrowerRing(ringOf: (tiers: Tiers) => Layout, width: number): Layout {
  const single = ringOf(1);
  if (widthOf(single) <= width) return single;
  const double = ringOf(2);
  return widthOf(double) <= width || widthOf(double) < 0.9 * widthOf(single) ? double : single;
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
    for (const scale of fixed ? [fixed] : [...wider, fitting, 0.85 * fitting]) {
      const { x, y } = centredIn(given, room, scale);
      const usual = namesBeside(given, scale, shifted(room, -x, -y));
      const finer = namesHidden(usual) > 0 && namesHidden(usual) <= 3 && withFinerDots(given, 1.4);
      const layout = finer ? namesBeside(finer, scale, shifted(room, -x, -y)) : usual;
      if (given.style.keepTypeSize || namesHidden(layout) === 0) return layout;
      // A smaller network helps only the few names that the paper's edge has pushed out.
      if (namesHidden(layout) > (scale > fitting ? 8 : 3)) break;
    }
    return undefined;
  };
  const near = names.length <= MOST_HORIZONTAL || !mayHaveRing(given) ? within(1) : undefined;
  if (near) return near;
  const ringOf = (tiers: Tiers): Layout => (fixed ? onRing(given, fixed, tiers) : ringWithin(given, paper, tiers));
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

/** The network shrinks for as long as that makes the ring smaller. */
function ringWithin(scene: Scene, paper: Size, tiers: Tiers): Layout {
  const least = ringScale(scene, scene.labels.filter(isName), tiers);
  const { maxX, maxY } = scene.geometry.bounds;
  let ring = onRing(scene, Math.max(least, usualScale(scene)), tiers);
  for (let step = 0; step < 4; step++) {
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

/** The network, its nodes and its labels. */
export function extentOf({ scene, scale, placed }: Layout): Box {
  if (scene.network.haplotypes) {
    const { points } = scene.geometry;
    const discs = scene.markers.map(({ point, radius, shape }) =>
      boxAround(scale * points[2 * point], scale * points[2 * point + 1], (shape === 'circle' ? 1 : 1.5) * radius),
    );
    return [...placed.map(labelBox), ...discs].reduce(union, grown(networkBox(scene, scale), 4));
  }
  const reach = 1.5 * (scene.markers[0]?.radius ?? 0);
  return placed.map(labelBox).reduce(union, grown(networkBox(scene, scale), Math.max(4, reach)));
}

function widthOf(layout: Layout): number {
  const { minX, maxX } = extentOf(layout);
  return maxX - minX;
}

function networkBox({ geometry: { bounds } }: Scene, scale: number): Box {
  return boxAround(0, 0, bounds.maxX * scale, bounds.maxY * scale);
}

function namesHidden({ hidden }: Placement): number {
  return hidden.filter(({ kind }) => kind === 'taxon').length;
}

/** A phylogram is as tall as its rows need. A tall one also gets wider, as far as its type stays legible. */
function inRows(given: Scene, paper?: Paper): Layout {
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

/** Labels beside their nodes. Enlarges the network by each of `growths` in turn until every name has room. */
function beside(given: Scene, scale: number, growths: readonly number[]): Layout {
  const layout = namesBeside(given, scale * growths[0]);
  return namesHidden(layout) > 0 && growths.length > 1 ? beside(given, scale, growths.slice(1)) : layout;
}

/** With the notes that the user wrote or moved. */
function namesBeside(given: Scene, scale: number, area?: Box): Layout {
  const scene = sceneAt(given, scale);
  const first = scene.labels.filter((label) => isName(label) || (label.moved ?? label.written));
  return {
    scene,
    scale,
    ...greedily(scene, first, scale, [], area && union(area, grown(networkBox(scene, scale), 1))),
  };
}

/** Adds the labels that are neither placed nor known to have no room. They widen the figure by little. */
function withNotes(layout: Layout, paper?: Paper): Layout {
  const { scene, scale } = layout;
  // A ring sets copies of the names.
  const done = new Set([...layout.placed.map(({ label }) => label), ...layout.hidden]);
  const notes = scene.labels.filter((label) => !isName(label) && !done.has(label));
  const extent = extentOf(layout);
  const [most, inRows] = [4 * scene.fontSize, scene.network.labelSide === 'right'];
  const spare = Math.max(0, (paper?.width ?? Infinity) - (extent.maxX - extent.minX));
  const [left, right] = (inRows ? [spare, 0] : [spare / 2, spare / 2]).map((side) => Math.min(most, side));
  const inside = { ...grown(extent, most), minX: extent.minX - left, maxX: extent.maxX + right };
  const first = greedily(scene, notes, scale, layout.placed, inside);
  const placed = [...layout.placed, ...first.placed];
  const rest =
    notes.length <= MOST_HORIZONTAL
      ? greedily(scene, first.hidden, scale, placed, grown(inside, 4 * scene.fontSize))
      : { ...first, placed: [] };
  return { ...layout, placed: [...placed, ...rest.placed], hidden: [...layout.hidden, ...rest.hidden] };
}

function greedily(
  scene: Scene,
  labels: readonly Label[],
  scale: number,
  fixed: readonly PlacedLabel[],
  within?: Box,
): Placement {
  const reach = scene.style.keepTypeSize || labels.length > 1000 ? 60 : 150;
  const widest = labels.reduce((most, { width, height }) => Math.max(most, width, height), 0);
  const area = within ?? grown(networkBox(scene, scale), widest + reach + 10);
  const [few, many] = labels.some(isName) ? [20, 3] : [3, 1];
  const rounds = labels.length <= MOST_HORIZONTAL ? few : many;
  return placeLabels({ ...scene, labels }, { scale, x: 0, y: 0 }, { area, reach, rounds, fixed, forPrint: true });
}

function onRing(scene: Scene, scale: number, tiers: Tiers): Layout {
  const byHand = scene.labels.filter((label) => label.moved ?? label.written);
  const fixed = greedily(scene, byHand, scale, []).placed;
  const done = new Set(fixed.map(({ label }) => label));
  const taxa = scene.labels.filter((label) => isName(label) && !done.has(label));
  const ring = taxa.length > 0 ? placeOnRing(scene, taxa, scale, tiers, fixed) : [];
  return { scene, scale, placed: [...fixed, ...ring], hidden: [] };
}

/** Leader lines pass between smaller dots. Nothing if the dots' look or size means anything, or is the user's choice. */
function withFinerDots(scene: Scene, radius: number): Scene | undefined {
  const { style, network, markers } = scene;
  const isPlain = (marker: Marker): boolean =>
    !marker.color && !marker.slices && marker.shape === 'circle' && marker.radius === markers[0].radius;
  if (style.nodeSize !== undefined || network.haplotypes) return undefined;
  if (!markers.every((marker) => marker.taxa.length === 0 || isPlain(marker)) || markers[0].radius <= radius)
    return undefined;
  const shrink = markers[0].radius - radius;
  return {
    ...scene,
    markers: markers.map((marker) => (marker.taxa.length > 0 ? { ...marker, radius } : marker)),
    labels: scene.labels.map((label) => (isName(label) ? { ...label, clearance: label.clearance - shrink } : label)),
  };
}

function untangled(ring: Layout): Layout {
  let best = detoured(ring);
  for (const radius of ring.placed.length <= MOST_DETOURED ? [1.4, 1] : []) {
    const scene = best.doubtful.length > 0 && withFinerDots(ring.scene, radius);
    const finer = scene && detoured({ ...ring, scene });
    if (finer && finer.doubtful.length < best.doubtful.length) best = finer;
  }
  return best;
}

function detoured(ring: Layout): Required<Layout> {
  const tips = new Tips(ring.scene, { scale: ring.scale, x: 0, y: 0 });
  const placed = ring.placed.length <= MOST_DETOURED ? withDetours(ring.placed, tips) : ring.placed;
  const doubtful = placed.filter((one) => isName(one.label) && crossesTip(one, tips, 0)).map(({ label }) => label);
  return { ...ring, placed, doubtful };
}
