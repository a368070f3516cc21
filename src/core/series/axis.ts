// Where the members of a series lie on one line, so that a scrubber and its tracks agree.
import type { Series } from '../blocks/series';
import { hasOwnNames } from './member-table';

/** In fractions of the line. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface AxisChromosome extends Span {
  readonly name: string;
  /** Its last position. It starts at 1. */
  readonly length: number;
}

export interface SeriesAxis {
  /** For each member. They overlap where the windows do. */
  readonly spans: readonly Span[];
  /** End to end. There are none where members have names of their own. Without places, members are equally wide. */
  readonly chromosomes: readonly AxisChromosome[];
}

export function axisOf(series: Series): SeriesAxis {
  const { members } = series;
  const places = members.flatMap(({ place }) => place ?? []);
  if (places.length < members.length) {
    const spans = members.map((_, index) => ({ from: index / members.length, to: (index + 1) / members.length }));
    return { spans, chromosomes: [] };
  }
  const lengths = new Map<string, number>();
  for (const { chromosome, end } of places) lengths.set(chromosome, Math.max(end, lengths.get(chromosome) ?? 0));
  const offsets = new Map<string, number>();
  let total = 0;
  for (const [name, length] of lengths) {
    offsets.set(name, total);
    total += length;
  }
  const spanOf = (chromosome: string, start: number, end: number): Span => {
    const offset = offsets.get(chromosome) ?? 0;
    return { from: (offset + start - 1) / total, to: (offset + end) / total };
  };
  return {
    spans: places.map(({ chromosome, start, end }) => spanOf(chromosome, start, end)),
    chromosomes: hasOwnNames(series)
      ? []
      : [...lengths].map(([name, length]) => ({ name, length, ...spanOf(name, 1, length) })),
  };
}

/** Of the members that cover a point of the line the one whose middle is nearest, or else the nearest of all. */
export function memberAt({ spans }: SeriesAxis, point: number): number {
  let [nearest, least] = [0, Infinity];
  spans.forEach(({ from, to }, index) => {
    const outside = Math.max(from - point, point - to);
    const distance = outside > 0 ? 1 + outside : Math.abs(point - (from + to) / 2);
    if (distance < least) [nearest, least] = [index, distance];
  });
  return nearest;
}

/** The nearest member after `index` that is no gap, or with a `direction` of -1 before it. */
export function nextMember({ members }: Series, index: number, direction: number): number | undefined {
  for (let next = index + direction; next >= 0 && next < members.length; next += direction)
    if (members[next].gap === undefined) return next;
  return undefined;
}
