import { labelBox } from '../labels/label';
import { namingScale, slotNames, slotsOf } from '../labels/trait-slots';
import { boxAround, union, type Box, type Size } from '../../shapes/plane';
import { boundsOf } from '../../shapes/shape-bounds';
import { sceneAt, type Scene } from '../scene';
import { outerMarks } from './trait-rings';

/** A network with its rings of traits, its names and its groups. Its middle is at 0. */
export function ringedExtent(given: Scene, scale: number): Box {
  const [scene, to] = [sceneAt(given, scale), { scale, x: 0, y: 0 }];
  const { placed } = slotNames(slotsOf(scene, to));
  const { shapes, names } = outerMarks(scene, to, placed);
  const { maxX, maxY } = scene.geometry.bounds;
  const network = boxAround(0, 0, maxX * scale + 4, maxY * scale + 4);
  return [...shapes.map(boundsOf), ...[...placed, ...names].map(labelBox)].reduce(union, network);
}

/** The largest scale at which all that fits into a room: with the names, if there is such a scale. */
export function ringedScale(scene: Scene, { width, height }: Size): number {
  const { maxX, maxY } = scene.geometry.bounds;
  const fits = (scale: number): boolean => {
    const extent = ringedExtent(scene, scale);
    return extent.maxX - extent.minX <= width && extent.maxY - extent.minY <= height;
  };
  const full = Math.max(1, Math.min(width / (2 * maxX || 1), height / (2 * maxY || 1)));
  const naming = Math.max(namingScale(scene), full / 5);
  let [low, high] = naming < full && fits(naming) ? [naming, full] : [full / 5, Math.min(full, naming)];
  for (let step = 0; step < 6; step++) {
    const scale = (low + high) / 2;
    if (fits(scale)) low = scale;
    else high = scale;
  }
  return low;
}
