// The places that a label may take around its anchor.
import * as StrictMath from '../../../core/strict-math';
import { clamp, type Point } from '../../shapes/plane';
import type { Scene } from '../scene';
import { readableRotation, type Label, type PlacedLabel } from './label';

/** A label that the user has moved this much further than its clearance gets a leader line. */
const FAR = 9;

/** Whether a label runs away from its vertex. A phylogram's names do so anyway. */
export function isRadial({ style, network }: Scene, { kind }: Label): boolean {
  return kind === 'taxon' && style.labelLayout === 'radial' && network.labelSide !== 'right';
}

/** The label in the direction `angle`, at the end of a leader line if there is a `distance` beyond its clearance. */
export function placedTowards(label: Label, anchor: Point, radial: boolean, angle: number, distance = 0): PlacedLabel {
  const cos = StrictMath.cos(angle);
  const sin = StrictMath.sin(angle);
  const reach = label.clearance + distance;
  // Upright text hangs on by its end unless it lies nearly straight above or below.
  const offset = radial
    ? { x: (reach + label.width / 2) * cos, y: (reach + label.width / 2) * sin }
    : {
        x: reach * cos + (clamp(3.3 * cos, -1, 1) * label.width) / 2,
        y: reach * sin + (clamp(1.16 * sin * sin * sin, -1, 1) * label.height) / 2,
      };
  const leader = distance > 0 ? { x: (reach - 2) * cos, y: (reach - 2) * sin } : undefined;
  return { label, anchor, offset, rotation: radial ? readableRotation(angle) : 0, leader };
}

/** Where the user put the label, or else where it would like to be. */
export function placedAsWished(label: Label, anchor: Point, radial: boolean): PlacedLabel {
  const { moved: offset, width, height, clearance } = label;
  if (!offset) return placedTowards(label, anchor, radial, label.angle);
  const share = 1 - (width / 2 + 2) / Math.max(StrictMath.hypot(offset.x, offset.y), width / 2 + 2);
  const nearest = radial
    ? { x: offset.x * share, y: offset.y * share }
    : {
        x: clamp(0, offset.x - width / 2 - 2, offset.x + width / 2 + 2),
        y: clamp(0, offset.y - height / 2, offset.y + height / 2),
      };
  const rotation = radial ? readableRotation(StrictMath.atan2(offset.y, offset.x)) : 0;
  const leader = StrictMath.hypot(nearest.x, nearest.y) > clearance + FAR ? nearest : undefined;
  return { label, anchor, offset, rotation, leader };
}
