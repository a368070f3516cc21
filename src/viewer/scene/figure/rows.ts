import type { Scene } from '../scene';
import { wedgeAt } from '../../parts/reshaped';

/** The scale at which the usual gap between a phylogram's rows holds a line of text. */
export function rowScale({ geometry: { points }, labels }: Scene): number {
  const names = labels.filter(({ kind }) => kind === 'taxon');
  const rows = names.map(({ between }) => points[2 * between[0] + 1]).sort((a, b) => a - b);
  const gaps = rows
    .slice(1)
    .map((row, i) => row - rows[i])
    .filter((gap) => gap > 1e-5);
  return gaps.length > 0 ? (1.03 * names[0].height) / gaps.sort((a, b) => a - b)[gaps.length >> 1] : 0;
}

/** Spaces a phylogram's rows for their names at `scale`, so that many taxa make a figure tall but not wide. */
export function withRoomForRows(scene: Scene, scale: number, needed = rowScale(scene)): Scene {
  if (!heightIsFree(scene)) return scene;
  const stretch = needed / scale;
  if (stretch <= 1) return scene;
  const { points, bounds } = scene.geometry;
  const geometry = {
    ...scene.geometry,
    points: points.map((value, i) => (i % 2 === 1 ? value * stretch : value)),
    bounds: { ...bounds, minY: bounds.minY * stretch, maxY: bounds.maxY * stretch },
  };
  return { ...scene, geometry };
}

/** Whether heights stand for nothing. In a drawing to scale they do as soon as a tree edge slants. */
function heightIsFree({ network, geometry: { points, ends, segmentEdge } }: Scene): boolean {
  if (network.labelSide !== 'right') return false;
  const level = (segment: number, axis: number): boolean =>
    points[2 * ends[2 * segment] + axis] === points[2 * ends[2 * segment + 1] + axis];
  const square = (edge: number, segment: number): boolean =>
    level(segment, 0) ||
    level(segment, 1) ||
    !!wedgeAt(network, network.to[edge]) ||
    !!network.reticulateEdges?.has(edge);
  return !network.toScale || (!!network.bends?.size && segmentEdge.every(square));
}
