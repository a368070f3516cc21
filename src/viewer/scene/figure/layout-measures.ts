// What a layout is, and how large and how crowded it has come out.
import { fittingScale } from '../fit';
import { labelBox, type Label } from '../labels/label';
import type { Placement } from '../labels/place';
import { boxAround, boxOfSize, grown, union, type Box, type Size } from '../../shapes/plane';
import type { Scene } from '../scene';
import { hasRings } from '../labels/trait-slots';
import { ringedExtent } from './ring-fit';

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

export const MOST_HORIZONTAL = 120;

/** With fewer pixels for each unit of a haplotype network, its ticks could not be counted. */
export const LEAST_UNIT = 12;

/** The least share of the paper's width that names may leave to the network. */
export const LEAST_SHARE = 0.25;

export const isName = ({ kind }: Label): boolean => kind === 'taxon';

export function usualScale(given: Scene): number {
  return Math.max(fittingScale(given, USUAL_ROOM), given.network.haplotypes ? LEAST_UNIT * given.geometry.unit : 0);
}

/** The network, its nodes and its labels. */
export function extentOf({ scene, scale, placed }: Layout): Box {
  if (hasRings(scene)) return placed.map(labelBox).reduce(union, ringedExtent(scene, scale));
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

export function widthOf(layout: Layout): number {
  const { minX, maxX } = extentOf(layout);
  return maxX - minX;
}

export function networkBox({ geometry: { bounds } }: Scene, scale: number): Box {
  return boxAround(0, 0, bounds.maxX * scale, bounds.maxY * scale);
}

export function namesOnEdges({ placed }: Placement): number {
  return placed.filter(({ label, clear }) => isName(label) && clear === false).length;
}

/** Whether labels are missing, on a ring, or lie across edges. */
export function isCramped(layout: Placement & Pick<Layout, 'doubtful'>): boolean {
  const names = layout.placed.filter(({ label }) => isName(label)).length;
  return layout.hidden.length > 0 || layout.doubtful !== undefined || namesOnEdges(layout) > Math.max(1, names / 12);
}

export function namesHidden({ hidden }: Placement): number {
  return hidden.filter(({ kind }) => kind === 'taxon').length;
}
