import { geometryOf } from '../parts/geometry';
import { morphStart, type Picture } from '../scene/interaction/morph';

const DURATION = 320;
/** Of a morph that takes over from another, as while scrubbing through a series. */
const HURRIED = 140;
const FRAME = 16;
const MOST_SEGMENTS = 12_000;

/** The points at a time, or nothing once they have arrived. */
export type Transition = (now: number) => Float32Array | undefined;

/** A short morph, unless the user prefers less motion or a network is too large for one. */
export function transitionBetween(before: Picture, next: Picture, isHurried: boolean): Transition | undefined {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return undefined;
  if ([before, next].some(({ network }) => geometryOf(network).segmentEdge.length > MOST_SEGMENTS)) return undefined;
  const start = morphStart(before, next);
  if (!start) return undefined;
  let began: number | undefined;
  return (now) => {
    // A hurried one is under way in its first frame, which may be its only one.
    const time = isHurried ? (now + FRAME - (began ??= now)) / HURRIED : (now - (began ??= now)) / DURATION;
    if (time >= 1) return undefined;
    const eased = isHurried ? 1 - (1 - time) * (1 - time) * (1 - time) : time * time * (3 - 2 * time);
    return start.map((from, i) => from + eased * (next.points[i] - from));
  };
}
