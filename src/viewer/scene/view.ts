// A scene in a viewer of some size. The screen and the export of the visible region both go by this.
import type { Network } from '../../core/blocks/network';
import type { MovedNetwork } from '../editing/move';
import { groupMarks, hasGroupMarks } from './figure/groups';
import { legendShapes, type LegendRoom } from './figure/legend';
import { boundsOf } from '../shapes/shape-bounds';
import { centredIn, fittingScale } from './fit';
import { anchorOf, labelBox, type PlacedLabel } from './labels/label';
import type { placeLabels, PlacementOptions } from './labels/place';
import { isRadial, placedAsWished } from './labels/spots';
import { discKey } from './figure/disc-key';
import {
  boxAround,
  boxOfSize,
  clamp,
  encloses,
  grown,
  union,
  type Box,
  type Point,
  type Projection,
  type Size,
} from '../shapes/plane';
import { buildScene, sceneAt, type Scene } from './scene';
import { PALETTES, type Style } from '../styling/style';
import type { ReshapedNetwork } from '../parts/reshaped';

const INSET = 14;
/** Below this shorter side, type shrinks. */
const ROOMY = 520;

/** Type shrinks with the viewer. Call this on every resize: it returns `last` for as long as that still suits. */
export function viewScene(network: Network, style: Style, { width, height }: Size, last?: Scene): Scene {
  const typeScale = clamp(Math.round(2 + (18 * Math.min(width, 1.25 * height)) / ROOMY) / 20, 0.65, 1);
  const suits = last?.network === network && last.style === style && last.typeScale === typeScale;
  return suits ? last : buildScene(network, style, typeScale);
}

/** The legend runs along the top. */
export function legendRoom({ typeScale }: Scene, { width }: Size): LegendRoom {
  const fontSize = Math.max(9.5, 12 * typeScale);
  return { x: INSET, y: 6, width: width - 2 * INSET, fontSize, emphasis: 1, most: typeScale < 1 ? 10 : 24 };
}

/** Nothing without a legend. */
export function legendBox(scene: Scene, size: Size): Box | undefined {
  const room = legendRoom(scene, size);
  const { width, height } = legendShapes(scene, room, PALETTES.light);
  return height > 0 ? boxOfSize({ width: room.x + width + 8, height: room.y + height + 2 }) : undefined;
}

/** The left end of the scale bar, and the most that it may measure. */
export function scaleBarRoom({ width, height }: Size): Point & { readonly longest: number } {
  return { x: INSET + 0.5, y: Math.round(height - INSET) + 0.5, longest: Math.min(120, width / 4) };
}

/** The key to a haplotype network's discs stands in place of the scale bar. */
function keyBox(scene: Scene, size: Size): Box | undefined {
  const corner = scaleBarRoom(size);
  const { width, height } = discKey(scene, corner, 11, PALETTES.light);
  return height > 0 ? { minX: 0, minY: corner.y - height - 4, maxX: corner.x + width, maxY: size.height } : undefined;
}

/** Whether the viewer has more to spare beside the picture than below it. Names make a picture wider. */
function hasRoomBeside({ geometry: { bounds } }: Scene, { width, height }: Size): boolean {
  return width >= 1.2 * height * clamp(bounds.maxX / bounds.maxY, 0.7, 1.5);
}

/** The room that the picture leaves to its insets: a column on the right, or a row below. */
export function insetSlots(scene: Scene, size: Size): Box[] {
  const { insets = [] }: ReshapedNetwork = scene.network;
  if (insets.length === 0) return [];
  const [top, right, bottom] = [
    (legendBox(scene, size)?.maxY ?? 0) + INSET,
    size.width - INSET,
    size.height - 3 * INSET,
  ];
  const wide = hasRoomBeside(scene, size);
  const depth = Math.min(0.4 * (wide ? size.width : size.height), 420);
  const length = (wide ? bottom - top : right - INSET) / insets.length;
  const half =
    Math.min(length - 8, scene.network.labelSide === 'right' && wide ? Infinity : (wide ? 1.2 : 1.8) * depth) / 2;
  return insets.map((_, i) =>
    wide
      ? boxAround(right - depth / 2, top + (i + 0.5) * length, depth / 2, half)
      : boxAround(INSET + (i + 0.5) * length, bottom - depth / 2, half, depth / 2),
  );
}

/** Where labels may go in a view, and how hard to try. */
export function viewPlacement(scene: Scene, size: Size): PlacementOptions {
  const { x, y, longest } = scaleBarRoom(size);
  const bar = { minX: 0, minY: y - 19, maxX: x + longest + 7, maxY: size.height };
  const count = scene.labels.length;
  return {
    area: grown(boxOfSize(size), -2),
    reach: Math.min(count <= 100 && !hasGroupMarks(scene) ? 70 : 40, size.width / 7, size.height / 7),
    rounds: count <= 60 ? 12 : 1,
    reserved: [
      scene.network.toScale ? bar : (keyBox(scene, size) ?? []),
      legendBox(scene, size) ?? [],
      insetSlots(scene, size),
    ].flat(),
  };
}

/** What rings of traits change in a view. A viewer loads this on use. `fit` and `names` give nothing without rings. */
export interface RingView {
  readonly marks: typeof groupMarks;
  readonly place: typeof placeLabels;
  fit(scene: Scene, room: Box): Projection | undefined;
  /** Quick enough for every frame of a gesture. */
  names(scene: Scene, projection: Projection): PlacedLabel[] | undefined;
}

export interface FittedView {
  /** At zoom 1. */
  readonly projection: Projection;
  /** Pixels for each unit of length when this network fills the view. Nothing if it is not to scale. */
  readonly ownScale?: number;
}

/** Fits the network with its labels, groups, legend and scale bar. `commonScale` stands in for its `ownScale`. */
export function fitView(scene: Scene, size: Size, commonScale?: number, rings?: RingView): FittedView {
  const { toScale, distorted }: MovedNetwork = scene.network;
  const margin = clamp(Math.min(size.width, size.height) / 20, 8, 36);
  const room = {
    minX: margin,
    minY: Math.max(margin, Math.min((legendBox(scene, size)?.maxY ?? 0) + margin / 2, size.height / 2)),
    maxX: size.width - margin,
    maxY: size.height - Math.max(margin, toScale || distorted ? 34 : 0),
  };
  const [slot] = insetSlots(scene, size);
  if (slot && hasRoomBeside(scene, size)) room.maxX = slot.minX - INSET;
  else if (slot) room.maxY = slot.minY - INSET;
  const key = scene.network.haplotypes && keyBox(sceneAt(scene, fittingScale(scene, room)), size);
  if (key) room.maxY = clamp(key.minY, 0.7 * size.height, room.maxY);
  const fitted = rings?.fit(scene, room) ?? fittedWithGroups(scene, room);
  const unit = toScale ? scene.geometry.unit : 0;
  return {
    projection: unit > 0 && commonScale ? centredIn(scene, room, commonScale * unit) : fitted,
    ownScale: unit > 0 ? fitted.scale / unit : undefined,
  };
}

function fittedWithGroups(scene: Scene, room: Box): Projection {
  const plain = centredIn(scene, room, fittingScale(scene, room));
  if (!hasGroupMarks(scene)) return plain;
  const fits = (share: number): Projection | undefined => {
    const to = { scale: share * plain.scale, x: 0, y: 0 };
    const labels = scene.labels.map((label) =>
      placedAsWished(
        { ...label, moved: undefined },
        anchorOf(label, scene.geometry.points, to),
        isRadial(scene, label),
      ),
    );
    const { shapes, names } = groupMarks(scene, to, labels);
    const { minX, minY, maxX, maxY } = scene.geometry.bounds;
    const network = { minX: minX * to.scale, minY: minY * to.scale, maxX: maxX * to.scale, maxY: maxY * to.scale };
    const all = [...shapes.map(boundsOf), ...[...labels, ...names].map(labelBox)].reduce(union, network);
    const [x, y] = [
      (room.minX + room.maxX - all.minX - all.maxX) / 2,
      (room.minY + room.maxY - all.minY - all.maxY) / 2,
    ];
    const centred = { minX: all.minX + x, minY: all.minY + y, maxX: all.maxX + x, maxY: all.maxY + y };
    return encloses(room, centred) || share < 0.6 ? { scale: to.scale, x, y } : undefined;
  };
  for (let share = 1; ; share -= 0.06) {
    const found = fits(share);
    if (found) return found;
  }
}
