import type { Network } from '../../../core/blocks/network';
import { formatCount } from '../../../core/phrases';
import * as StrictMath from '../../../core/strict-math';
import { byVertex } from '../../parts/part-keys';
import { memoised } from '../../parts/memo';
import { taxonStyle, type LegendSection, type NodeShape, type Style } from '../../styling/style';
import { geometryOf } from '../../parts/geometry';
import { wedgeAt } from '../../parts/reshaped';

export interface Slice {
  /** Left out, the palette's colour for text. */
  readonly color?: string;
  /** Of the marker's taxa. */
  readonly share: number;
}

export interface Marker {
  readonly point: number;
  /** A ring is for a root without taxa. */
  readonly shape: NodeShape | 'ring';
  /** Of the circle with the same area. */
  readonly radius: number;
  readonly taxa: readonly string[];
  /** Left out, the palette's colour for text. Of a pie, that of its largest slice. */
  readonly color?: string;
  /** Where its taxa differ in colour or shape it is a pie. The largest slice is first. */
  readonly slices?: readonly Slice[];
}

/** The most that the radius of a shared node grows. */
const MOST_GROWTH = 3.6;

/** The names of the taxa on each vertex that has some. */
export const taxaByVertex: (network: Network) => ReadonlyMap<number, readonly string[]> = memoised(
  ({ taxonVertex, taxa }: Network) => {
    const names = new Map<number, string[]>();
    taxonVertex.forEach((vertex, taxon) => {
      if (vertex >= 0 && !names.get(vertex)?.push(taxa.labels[taxon])) names.set(vertex, [taxa.labels[taxon]]);
    });
    return names;
  },
);

/** In pixels across, for a vertex that has been given a colour or a shape and no size. */
const INNER_SIZE = 7;

/** Adds those of the styled vertices without taxa. The largest stay first. */
export function withInnerMarkers(
  markers: readonly Marker[],
  network: Network,
  style: Style,
  scale: number,
): readonly Marker[] {
  const styled = byVertex(network, style.vertices);
  if (styled.size === 0) return markers;
  const all = new Map(markers.map((marker) => [marker.point, marker]));
  for (const [point, { nodeColor: color, nodeShape: shape, nodeSize }] of styled) {
    if (taxaByVertex(network).has(point) || (color ?? shape ?? nodeSize) === undefined) continue;
    all.set(point, {
      point,
      taxa: [],
      color,
      shape: shape ?? 'circle',
      radius: (scale * (nodeSize ?? INNER_SIZE)) / 2,
    });
  }
  return [...all.values()].sort((a, b) => b.radius - a.radius);
}

/** The largest come first, then those of the commonest colour, so that they hide no others. `scale` is that of the type. */
export function markersOf(
  network: Network,
  style: Style,
  scale: number,
): { markers: Marker[]; legend: LegendSection[] } {
  const names = taxaByVertex(network);
  const plain = names.size > 600 ? 2.2 : names.size > 150 ? 3 : names.size > 40 ? 4 : 5;
  const most = [...names].reduce(
    (count, [at, taxa]) => (endsWedge(network, at) ? count : Math.max(count, taxa.length)),
    1,
  );
  // The area rises evenly with the count, and in proportion to it for as long as the largest node allows.
  const perTaxon = style.sizeByCount && most > 1 ? Math.min(1, (StrictMath.square(MOST_GROWTH) - 1) / (most - 1)) : 0;
  const growth = (count: number): number => Math.sqrt(1 + perTaxon * (count - 1));
  // A colour or a shape needs more room than a black dot.
  const telling = style.nodeSize ?? 1.2 * plain + 2.5;

  const markers = [...names].map(([point, taxa]): Marker => {
    if (endsWedge(network, point)) return { point, taxa, radius: 1, shape: 'none' };
    const looks = new Map<string, { color?: string; shape: NodeShape; share: number }>();
    let size = 0;
    for (const name of taxa) {
      const { nodeColor: color = style.nodeColor, nodeShape = style.nodeShape, nodeSize } = taxonStyle(style, name);
      const shape = nodeShape ?? 'circle';
      const key = `${color} ${shape}`;
      looks.set(key, { color, shape, share: (looks.get(key)?.share ?? 0) + 1 / taxa.length });
      size = Math.max(size, nodeSize ?? (color || nodeShape ? telling : (style.nodeSize ?? plain)));
    }
    const slices = [...looks.values()].sort((a, b) => b.share - a.share);
    const least = most > 1 ? ((network.sharedVertexSize ?? 0) * taxa.length) / most : 0;
    const look = {
      point,
      taxa,
      radius: (scale * Math.max(least, size * growth(taxa.length))) / 2,
      color: slices[0].color,
    };
    return slices.length > 1 ? { ...look, shape: 'circle', slices } : { ...look, shape: slices[0].shape };
  });
  const uses = new Map<string | undefined, number>();
  for (const { color } of markers) uses.set(color, (uses.get(color) ?? 0) + 1);
  markers.sort((a, b) => b.radius - a.radius || (uses.get(b.color) ?? 0) - (uses.get(a.color) ?? 0));
  if (network.root !== undefined && !names.has(network.root)) {
    markers.push({ point: network.root, taxa: [], radius: 3 * scale, shape: 'ring' });
  }
  const counts = [...new Set([1, Math.round(most / 4) || 1, most])];
  const entries = counts.map((count) => ({ text: formatCount(count), size: telling * growth(count) }));
  return { markers, legend: perTaxon > 0 ? [{ title: 'Taxa on a node', entries }] : [] };
}

/** As a share of the drawing's size. */
const FLATTEST_WEDGE = 0.002;

/** A wedge of identical taxa has no depth and cannot be seen, so its taxa keep their node. */
function endsWedge(network: Network, vertex: number): boolean {
  const wedge = wedgeAt(network, vertex);
  if (!wedge) return false;
  const { points } = geometryOf(network);
  const [dx, dy] = [0, 1].map((axis) => points[2 * wedge.tip + axis] - points[2 * wedge.base[0] + axis]);
  return StrictMath.hypot(dx, dy) > FLATTEST_WEDGE;
}
