import { edgeKey, vertexKeys } from '../../parts/part-keys';
import { labelCorners, type PlacedLabel } from '../labels/label';
import { boxAround, holds, project, union, type Point, type Projection } from '../../shapes/plane';
import type { Scene } from '../scene';
import type { PictureSelection } from '../selection';
import { splitKeys } from '../../parts/split-keys';

/** By the winding number, so that a lasso that overshoots its start still holds all that it went round. */
export function encircles(outline: readonly Point[], { x, y }: Point): boolean {
  let winding = 0;
  for (let i = 0, a = outline[outline.length - 1]; i < outline.length; a = outline[i++]) {
    const b = outline[i];
    if (a.y <= y !== b.y <= y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) winding += b.y > a.y ? 1 : -1;
  }
  return winding !== 0;
}

/**
 * The taxa inside an outline in pixels, and the splits that have a whole edge there. A label may stand far from its
 * taxon, so an outline round vertices takes only whole labels without a leader. One round labels alone takes them all.
 */
export function selectionWithin(
  { network, geometry }: Scene,
  labels: readonly PlacedLabel[],
  projection: Projection,
  outline: readonly Point[],
): PictureSelection {
  const bounds = outline.map(({ x, y }) => boxAround(x, y, 0)).reduce(union);
  const within = (point: Point): boolean => holds(bounds, point) && encircles(outline, point);
  const inside = Array.from(network.x, (_, vertex) => within(project(geometry.points, vertex, projection)));
  const taxa = network.taxa.labels.filter((_, taxon) => inside[network.taxonVertex[taxon]]);
  const named = labels.filter((placed) => {
    const { anchor, offset, leader } = placed;
    if (taxa.length === 0) return within({ x: anchor.x + offset.x, y: anchor.y + offset.y });
    return !leader && labelCorners(placed).every(within);
  });
  const [splits, parts] = [new Set<string>(), new Set<string>()];
  network.edgeSplit.forEach((split, edge) => {
    if (!inside[network.from[edge]] || !inside[network.to[edge]]) return;
    if (network.splits && split >= 0) splits.add(splitKeys(network.splits)[split]);
    else parts.add(edgeKey(network, edge));
  });
  return { taxa: new Set([...taxa, ...named.flatMap(({ label }) => label.taxa)]), splits, parts };
}

/** The vertices inside an outline, for graph editing. */
export function verticesWithin(
  { network, geometry }: Scene,
  projection: Projection,
  outline: readonly Point[],
): PictureSelection {
  const keys = vertexKeys(network).filter((_, vertex) =>
    encircles(outline, project(geometry.points, vertex, projection)),
  );
  return { taxa: new Set(), splits: new Set(), parts: new Set(keys) };
}
