// What a scrubber shows of its series: where there are members, and the names along it.
import { scaleLinear } from 'd3-scale';
import type { Series } from '../../../core/blocks/series';
import { toDigits } from '../../../core/phrases';
import type { SeriesAxis, Span } from '../../../core/series/axis';

/** In pixels, generously. */
const [LETTER, SPACE, TICK_ROOM] = [6.2, 10, 70];

/** The stretches that members with data cover. The rest are gaps. */
export function coveredSpans({ members }: Series, { spans }: SeriesAxis): Span[] {
  const covered: Span[] = [];
  for (const span of spans.filter((_, index) => members[index].gap === undefined).sort((a, b) => a.from - b.from)) {
    const last = covered.at(-1);
    if (last && span.from <= last.to) covered[covered.length - 1] = { ...last, to: Math.max(last.to, span.to) };
    else covered.push(span);
  }
  return covered;
}

/** Where chromosomes meet, or else members, as far as there is room to see that. */
export function divisionsOf({ spans, chromosomes }: SeriesAxis, width: number): number[] {
  const parts = chromosomes.length > 0 ? chromosomes : spans;
  return parts.filter(({ from, to }) => from > 0 && (to - from) * width >= 5).map(({ from }) => from);
}

function inBases(position: number): string {
  if (position >= 1e6) return `${toDigits(position / 1e6, 6)} Mb`;
  return position >= 1e4 ? `${toDigits(position / 1e3, 6)} kb` : position.toLocaleString('en');
}

export interface Tick {
  /** Where its text starts, as a fraction. */
  readonly at: number;
  readonly text: string;
  readonly isName: boolean;
}

/** Those that fit side by side in `width` pixels. Names go before positions. */
export function ticksOf({ members }: Series, { spans, chromosomes }: SeriesAxis, width: number): Tick[] {
  const named = chromosomes.length > 0 ? chromosomes : members.map(({ label }, i) => ({ ...spans[i], name: label }));
  const positions = chromosomes.flatMap(({ from, to, length }) => {
    const count = Math.floor(((to - from) * width) / TICK_ROOM);
    const round = count > 1 ? scaleLinear([0, length], [0, 1]).ticks(count) : [];
    return round
      .filter((position) => position > 0 && position < length && Number.isInteger(position))
      .map((position) => ({ at: from + ((to - from) * position) / length, text: inBases(position), isName: false }));
  });
  const names = named.filter(({ name }) => name).map(({ name, from }) => ({ at: from, text: name, isName: true }));
  const endOf = ({ at, text }: Tick): number => at + (text.length * LETTER + SPACE) / width;
  const kept: Tick[] = [];
  for (const tick of [...names, ...positions]) {
    const isClear = kept.every((other) => endOf(other) <= tick.at || endOf(tick) <= other.at);
    if (isClear && endOf(tick) <= 1 + SPACE / width) kept.push(tick);
  }
  return kept;
}
