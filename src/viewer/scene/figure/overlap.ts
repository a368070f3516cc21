import { boundsOf } from '../../shapes/shape-bounds';
import type { Path } from '../../shapes/shapes';

/** In pixels, between the points at which patches are sampled. */
const GRID = 4;

/** The share of the area of some convex patches that belongs to more than one group. */
export function overlapOf(patches: readonly { readonly group: object; readonly shape: Path }[]): number {
  const [owners, shared] = [new Map<number, object>(), new Set<number>()];
  for (const { group, shape } of patches) {
    const [{ minY, maxY }, { points }] = [boundsOf(shape), shape];
    for (let row = Math.ceil(minY / GRID); row * GRID < maxY; row++) {
      const [y, cuts] = [row * GRID, [] as number[]];
      for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
        const along = (y - points[j + 1]) / (points[i + 1] - points[j + 1]);
        if (along >= 0 && along <= 1) cuts.push(points[j] + along * (points[i] - points[j]));
      }
      for (let column = Math.ceil(Math.min(...cuts) / GRID); column * GRID < Math.max(...cuts); column++) {
        const spot = 100_000 * row + column;
        if ((owners.get(spot) ?? group) !== group) shared.add(spot);
        owners.set(spot, group);
      }
    }
  }
  return shared.size / Math.max(1, owners.size);
}
