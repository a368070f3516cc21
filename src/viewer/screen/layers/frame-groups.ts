import { groupMarks, type GroupMarks } from '../../scene/figure/groups';
import type { PlacedLabel } from '../../scene/labels/label';
import type { Frame } from './frame';

const known = new WeakMap<readonly PlacedLabel[], GroupMarks>();

/** Two layers draw these, and hovering changes none. Labels are placed anew whenever the picture moves. */
export function groupsIn({ scene, points, projection, rings }: Frame, labels: readonly PlacedLabel[]): GroupMarks {
  // During a morph the nodes have not reached their groups yet.
  if (points !== scene.geometry.points) return { shapes: [], names: [] };
  const marks = known.get(labels) ?? (rings?.marks ?? groupMarks)(scene, projection, labels);
  known.set(labels, marks);
  return marks;
}
