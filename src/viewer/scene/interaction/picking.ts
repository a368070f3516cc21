import Flatbush from 'flatbush';
import * as StrictMath from '../../../core/strict-math';
import type { Geometry } from '../../parts/geometry';
import { labelHolds, type Label, type PlacedLabel } from '../labels/label';
import { memoised } from '../../parts/memo';
import { clamp, project, type Point, type Projection } from '../../shapes/plane';
import type { Scene } from '../scene';
import { edgeTarget, singleEdgeTarget, vertexTarget, type Hover } from '../selection';
import { splitsByKey } from '../../parts/split-keys';
import type { ReshapedNetwork } from '../../parts/reshaped';
import { wedgeOutline } from '../marks/reshaping-marks';
import { encircles } from './region';

/** Indexing runs of segments in place of single ones keeps the first pick in a huge network short. */
const MOST_RUNS = 16_000;

/** What lies at a pixel, and the part of the picture that stands for it there. */
export interface Hit {
  readonly target: Hover;
  readonly label?: PlacedLabel;
  readonly vertex?: number;
  readonly edge?: number;
  /** How much of that edge lies between its first vertex and the pixel. */
  readonly share?: number;
}

/** What lies within `slop` pixels of `at`: a label, else a node, else the nearest edge. */
export function hitAt(
  scene: Scene,
  labels: readonly PlacedLabel[],
  projection: Projection,
  at: Point,
  slop: number,
): Hit {
  const label = labels.find((placed) => labelHolds(placed, at));
  const named = label && labelTarget(scene, label.label);
  if (named) return { target: named, label };

  let nearest: { taxa: readonly string[]; vertex: number; gap: number } | undefined;
  for (const { point, taxa, radius } of scene.markers) {
    const gap = distance(project(scene.geometry.points, point, projection), at) - radius;
    if (gap < (nearest?.gap ?? slop / 2)) nearest = { taxa, vertex: point, gap };
  }
  if (nearest) {
    const { taxa, vertex } = nearest;
    return { target: taxa.length > 0 ? { taxa } : vertexTarget(scene.network, vertex), vertex };
  }

  const { wedges }: ReshapedNetwork = scene.network;
  const wedge = wedges?.find((each) => encircles(wedgeOutline(each, scene.geometry.points, projection), at));
  if (wedge) return { target: { taxa: wedge.taxa }, vertex: wedge.tip };

  const edge = edgeAt(scene, projection, at, slop);
  return edge ? { ...edge, target: edgeTarget(scene.network, edge.edge) } : { target: null };
}

/** As `hitAt`, but every vertex counts, and an edge stands for itself alone. */
export function partAt(
  scene: Scene,
  labels: readonly PlacedLabel[],
  projection: Projection,
  at: Point,
  slop: number,
): Hit {
  const { network, geometry } = scene;
  let [vertex, least] = [-1, slop + 2];
  for (let other = 0; other < network.x.length; other++) {
    const gap = distance(project(geometry.points, other, projection), at);
    if (gap < least) [vertex, least] = [other, gap];
  }
  if (vertex < 0) vertex = labels.find((on) => on.label.kind !== 'edge' && labelHolds(on, at))?.label.between[0] ?? -1;
  if (vertex >= 0) return { vertex, target: vertexTarget(network, vertex) };
  const edge = edgeAt(scene, projection, at, slop);
  return edge ? { ...edge, target: singleEdgeTarget(network, edge.edge) } : { target: null };
}

export function distance(a: Point, b: Point): number {
  return StrictMath.hypot(a.x - b.x, a.y - b.y);
}

function labelTarget({ network, geometry }: Scene, { kind, taxa, between, part, split }: Label): Hover {
  if (taxa.length > 0) return { taxa };
  if (kind === 'vertex') return vertexTarget(network, between[0]);
  const { ends, segmentEdge } = geometry;
  const edge = segmentEdge.find((_, i) => ends[2 * i] === between[0] && ends[2 * i + 1] === between[1]);
  if (edge === undefined) return null;
  return part !== undefined && split !== undefined ? singleEdgeTarget(network, edge) : edgeTarget(network, edge);
}

function edgeAt(
  { network, geometry }: Scene,
  projection: Projection,
  at: Point,
  slop: number,
): { edge: number; share: number } | undefined {
  const { scale, x, y } = projection;
  const segment = nearestSegment(geometry, (at.x - x) / scale, (at.y - y) / scale, slop / scale);
  if (segment === undefined) return undefined;
  const edge = geometry.segmentEdge[segment];
  const [a, b] = [network.from[edge], network.to[edge]].map((end) => project(geometry.points, end, projection));
  // In a phylogram only the way to the right counts as length.
  const [dx, dy] = [b.x - a.x, network.labelSide === 'right' ? 0 : b.y - a.y];
  return { edge, share: clamp(((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1) };
}

const indexOf = memoised(({ points, ends }: Geometry) => {
  const runLength = 2 * Math.ceil(ends.length / 2 / MOST_RUNS);
  const index = new Flatbush(Math.ceil(ends.length / runLength));
  for (let start = 0; start < ends.length; start += runLength) {
    let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let end = start; end < Math.min(start + runLength, ends.length); end++) {
      minX = Math.min(minX, points[2 * ends[end]]);
      maxX = Math.max(maxX, points[2 * ends[end]]);
      minY = Math.min(minY, points[2 * ends[end] + 1]);
      maxY = Math.max(maxY, points[2 * ends[end] + 1]);
    }
    index.add(minX, minY, maxX, maxY);
  }
  index.finish();
  return { index, runLength };
});

/** Builds the index and the splits' keys ahead of the first pick, which would otherwise take several frames. */
export function preparePicking({ geometry, network }: Scene): void {
  if (geometry.ends.length > 0) indexOf(geometry);
  if (network.splits) splitsByKey(network.splits);
}

function nearestSegment(geometry: Geometry, x: number, y: number, within: number): number | undefined {
  const { points, ends } = geometry;
  if (ends.length === 0) return undefined;
  const { index, runLength } = indexOf(geometry);
  let nearest: number | undefined;
  let least = within * within;
  for (const run of index.search(x - within, y - within, x + within, y + within)) {
    for (let end = run * runLength; end < Math.min((run + 1) * runLength, ends.length); end += 2) {
      const fromX = points[2 * ends[end]] - x;
      const fromY = points[2 * ends[end] + 1] - y;
      const dx = points[2 * ends[end + 1]] - x - fromX;
      const dy = points[2 * ends[end + 1] + 1] - y - fromY;
      const along = clamp(-(fromX * dx + fromY * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const squared = StrictMath.square(fromX + along * dx) + StrictMath.square(fromY + along * dy);
      if (squared < least) [least, nearest] = [squared, end / 2];
    }
  }
  return nearest;
}
