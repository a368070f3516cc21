// Which member a pointer or a key means.
import type { Series } from '../../../core/blocks/series';
import type { Track } from '../../../core/blocks/tracks';
import { memberAt, type MemberAxis, type Span } from '../../../viewer/views/tracks/member-axis';
import { hasPeaks, heightsOf, rangeOf } from '../../../viewer/views/tracks/rows';
import type { TrackRow } from '../../../viewer/views/tracks/tracks';

/** A member that is narrower than twice this many pixels cannot be aimed at. */
const REACH = 2.5;

export const spanOf = (a: number, b: number): Span => ({ first: Math.min(a, b), last: Math.max(a, b) });

/** The first member whose height is nearest to `aim`, or without one the highest. Nothing if none has a value. */
export function peakOf(track: Track, { first, last }: Span, aim?: number): number | undefined {
  const heights = heightsOf(track);
  let best: { member?: number; miss: number } = { miss: Infinity };
  for (let member = first; member <= last; member++) {
    const miss = aim === undefined ? -heights[member] : Math.abs(heights[member] - aim);
    if (miss < best.miss) best = { member, miss };
  }
  return best.member;
}

/** Among narrow members, the peak beside the pointer, or on a line the one that is nearest to it. */
export function pointedMember(axis: MemberAxis, row: TrackRow | undefined, x: number, y: number): number {
  const member = memberAt(axis, x);
  const [left, right] = axis.edgesOf(member);
  if (!row || right - left >= 2 * REACH) return member;
  const { track, top, bottom } = row;
  const [low, high] = rangeOf(track, axis) ?? [0, 0];
  const aim = hasPeaks(track) ? undefined : low + ((high - low) * (bottom - y)) / (bottom - top);
  const peak = peakOf(track, spanOf(memberAt(axis, x - REACH), memberAt(axis, x + REACH)), aim);
  return peak === undefined || track.values[peak] === track.values[member] ? member : peak;
}

/** Where a key leads from a member, past any gaps. Nothing for other keys. */
export function memberAfterKey(key: string, from: number, { members }: Series, span: Span): number | undefined {
  const [count, page] = [members.length, Math.ceil((span.last - span.first + 1) / 10)];
  const steps: Partial<Record<string, number>> = {
    ...{ ArrowLeft: -1, PageUp: -page, Home: -count },
    ...{ ArrowRight: 1, PageDown: page, End: count },
  };
  const step = steps[key];
  if (step === undefined) return undefined;
  const open = [...members.keys()]
    .slice(span.first, span.last + 1)
    .filter((member) => members[member].gap === undefined);
  const reached =
    step > 0
      ? (open.find((member) => member >= from + step) ?? open.at(-1))
      : (open.findLast((member) => member <= from + step) ?? open.at(0));
  return reached ?? from;
}
