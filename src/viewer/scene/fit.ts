import { anchorOf, labelBox } from './labels/label';
import { isRadial, placedAsWished } from './labels/spots';
import { boxAround, shifted, union, type Box, type Projection } from '../shapes/plane';
import { sceneAt, type Scene } from './scene';

/** Long names may shrink the network to this share of the room, and no further; in a small viewer, to the second. */
const LEAST_SHARE = 0.5;
const LEAST_SHARE_SMALL = 0.7;

/** The largest scale at which the network fits into `room` with its labels where they would like to be. */
export function fittingScale(scene: Scene, room: Box, leastShare?: number): number {
  const { bounds, unit } = scene.geometry;
  const [width, height] = [Math.max(room.maxX - room.minX, 1), Math.max(room.maxY - room.minY, 1)];
  if (unit === 0) return Math.min(width, height);
  let high = Math.min(width / (bounds.maxX - bounds.minX), height / (bounds.maxY - bounds.minY));
  const extentAt = extents(sceneAt(scene, high));
  const small = scene.typeScale < 1 && scene.network.labelSide !== 'right';
  let low = (leastShare ?? (small ? LEAST_SHARE_SMALL : LEAST_SHARE)) * high;
  for (let step = 0; step < 10; step++) {
    const scale = (low + high) / 2;
    const { minX, minY, maxX, maxY } = extentAt(scale);
    if (maxX - minX <= width && maxY - minY <= height) low = scale;
    else high = scale;
  }
  return low;
}

/** Puts the network with its labels in the middle of `room`. If they do not fit, the network itself stays inside. */
export function centredIn(scene: Scene, room: Box, scale: number): Projection {
  const extent = extents(sceneAt(scene, scale))(scale);
  const { bounds } = scene.geometry;
  const centre = (min: 'minX' | 'minY', max: 'maxX' | 'maxY'): number => {
    const spare = Math.max(0, (room[max] - room[min]) / 2 - bounds[max] * scale);
    const shift = (extent[min] + extent[max]) / 2;
    return (room[min] + room[max]) / 2 - Math.sign(shift) * Math.min(Math.abs(shift), spare);
  };
  return { scale, x: centre('minX', 'maxX'), y: centre('minY', 'maxY') };
}

/** A label counts where it was before the user moved it, or the picture would jump when one is dropped. */
function extents(scene: Scene): (scale: number) => Box {
  const { points, bounds } = scene.geometry;
  const wishes = scene.labels.map((label) => ({
    anchor: anchorOf(label, points, { scale: 1, x: 0, y: 0 }),
    box: labelBox(placedAsWished({ ...label, moved: undefined }, { x: 0, y: 0 }, isRadial(scene, label))),
  }));
  // The largest disc of a haplotype network is seldom at its edge, so each counts where it is.
  const discs = scene.network.haplotypes ? scene.markers : [];
  for (const { point, radius } of discs) {
    wishes.push({ anchor: { x: points[2 * point], y: points[2 * point + 1] }, box: boxAround(0, 0, radius) });
  }
  const radius = discs.length > 0 ? 0 : (scene.markers[0]?.radius ?? 0);
  return (scale) =>
    wishes.reduce(
      (extent, { anchor, box }) => union(extent, shifted(box, anchor.x * scale, anchor.y * scale)),
      boxAround(0, 0, bounds.maxX * scale + radius, bounds.maxY * scale + radius),
    );
}
