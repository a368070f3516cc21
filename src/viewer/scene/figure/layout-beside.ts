// Labels beside their nodes and edges, at a given scale.
import type { Label, PlacedLabel } from '../labels/label';
import { placeLabels, type Placement } from '../labels/place';
import { bareLeaders, hasRings, slotsOf } from '../labels/trait-slots';
import { grown, union, type Box } from '../../shapes/plane';
import { sceneAt, type Marker, type Scene } from '../scene';
import { type Layout, type Paper, MOST_HORIZONTAL, isName, extentOf, networkBox, namesHidden } from './layout-measures';

/** Labels beside their nodes. Enlarges the network by each of `growths` in turn until every name has room. */
export function beside(given: Scene, scale: number, growths: readonly number[]): Layout {
  const layout = namesBeside(given, scale * growths[0]);
  return namesHidden(layout) > 0 && growths.length > 1 ? beside(given, scale, growths.slice(1)) : layout;
}

/** With the notes that the user wrote or moved. */
export function namesBeside(given: Scene, scale: number, area?: Box): Layout {
  const scene = sceneAt(given, scale);
  const first = scene.labels.filter((label) => isName(label) || (label.moved ?? label.written));
  return {
    scene,
    scale,
    ...greedily(scene, first, scale, [], area && union(area, grown(networkBox(scene, scale), 1))),
  };
}

/** Adds the labels that are neither placed nor known to have no room. They widen the figure by little. */
export function withNotes(layout: Layout, paper?: Paper): Layout {
  const { scene, scale } = layout;
  // A ring sets copies of the names.
  const done = new Set([...layout.placed.map(({ label }) => label), ...layout.hidden]);
  const notes = scene.labels.filter((label) => !isName(label) && !done.has(label));
  const extent = extentOf(layout);
  const [most, inRows] = [4 * scene.fontSize, scene.network.labelSide === 'right'];
  const spare = Math.max(0, (paper?.width ?? Infinity) - (extent.maxX - extent.minX));
  const [left, right] = (inRows ? [spare, 0] : [spare / 2, spare / 2]).map((side) => Math.min(most, side));
  const inside = { ...grown(extent, most), minX: extent.minX - left, maxX: extent.maxX + right };
  const bare = hasRings(scene) ? bareLeaders(slotsOf(scene, { scale, x: 0, y: 0 })) : [];
  const first = greedily(scene, notes, scale, [...layout.placed, ...bare], inside);
  const placed = [...layout.placed, ...first.placed];
  const rest =
    notes.length <= MOST_HORIZONTAL
      ? greedily(scene, first.hidden, scale, [...placed, ...bare], grown(inside, 4 * scene.fontSize))
      : { ...first, placed: [] };
  return { ...layout, placed: [...placed, ...rest.placed], hidden: [...layout.hidden, ...rest.hidden] };
}

export function greedily(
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

/** Leader lines pass between smaller dots. Nothing if the dots' look or size means anything, or is the user's choice. */
export function withFinerDots(scene: Scene, radius: number): Scene | undefined {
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
