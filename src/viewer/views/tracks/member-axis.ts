// Where each member of a series lies across a picture: at its place in the genome, or else in a slot of its own.
import { scaleLinear } from 'd3-scale';
import type { Series } from '../../../core/blocks/series';
import { formatCount } from '../../../core/phrases';
import { axisOf, type SeriesAxis } from '../../../core/series/axis';
import type { Shape, Text } from '../../../kit/shapes';
import type { ViewContext } from '../../../kit/view';
import { line, type Scale } from '../axes';

/** Members by their index. Both ends are included. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** The members that share a stretch of at least a pixel. */
export interface Column extends Span {
  readonly left: number;
  readonly right: number;
}

/** As much of one as is on show. */
interface Chromosome {
  readonly name: string;
  /** From positions to pixels. */
  readonly scale: Scale;
}

export interface MemberAxis extends Column {
  /** None where members go by their names. */
  readonly chromosomes: readonly Chromosome[];
  readonly columns: readonly Column[];
  /** Of a member of the span. */
  edgesOf(member: number): readonly [left: number, right: number];
}

const TYPE = 10;

/** That of the scrubber, unless its members do not follow one another there, as a track needs. */
function orderedAxis(series: Series): SeriesAxis {
  const axis = axisOf(series);
  const isOrdered = axis.spans.every(
    ({ from, to }, at, all) => at === 0 || (from >= all[at - 1].from && to >= all[at - 1].to),
  );
  return isOrdered ? axis : axisOf({ ...series, members: series.members.map(({ label, pick }) => ({ label, pick })) });
}

export function memberAxis(series: Series, { first, last }: Span, left: number, right: number): MemberAxis {
  const { spans, chromosomes: all } = orderedAxis(series);
  const isWhole = first === 0 && last === spans.length - 1;
  const [start, end] = isWhole ? [0, 1] : [spans[first].from, spans[last].to];
  const pixel = scaleLinear([start, end], [left, right]);
  const chromosomes = all
    .filter(({ from, to }) => from < end && to > start)
    .map(({ name, length, from, to }) => {
      const shown = [Math.max(from, start), Math.min(to, end)];
      return { name, scale: scaleLinear(shown.map(scaleLinear([from, to], [0, length])), shown.map(pixel)) };
    });
  // Windows that overlap meet halfway between their middles.
  const between = (member: number): number | undefined => {
    const [own, next] = [spans[member], spans[member + 1]];
    return member >= first && member < last && next.from < own.to
      ? (own.from + own.to + next.from + next.to) / 4
      : undefined;
  };
  const edges = spans
    .slice(first, last + 1)
    .map(({ from, to }, at) => [pixel(between(first + at - 1) ?? from), pixel(between(first + at) ?? to)] as const);
  const columns: Column[] = [];
  edges.forEach(([from, to], at) => {
    const open = columns.at(-1);
    if (open && open.right - open.left < 1 && from - open.right < 1)
      columns[columns.length - 1] = { ...open, right: to, last: first + at };
    else columns.push({ left: from, right: to, first: first + at, last: first + at });
  });
  return { first, last, left, right, chromosomes, columns, edgesOf: (member) => edges[member - first] };
}

export function middleOf(axis: MemberAxis, member: number): number {
  const [left, right] = axis.edgesOf(member);
  return (left + right) / 2;
}

/** The member that lies at `x`, or else the nearest. */
export function memberAt(axis: MemberAxis, x: number): number {
  let member = axis.first;
  while (member < axis.last && (axis.edgesOf(member)[1] + axis.edgesOf(member + 1)[0]) / 2 <= x) member++;
  return member;
}

/** Cut short with an ellipsis, if it is wider than `room`. */
export function shortened(text: string, room: number, size: number, { widthOf }: ViewContext): string {
  if (widthOf({ text, size }) <= room) return text;
  const letters = [...text].slice(0, Math.ceil(room / 2));
  while (letters.length > 0 && widthOf({ text: `${letters.join('')}…`, size }) > room) letters.pop();
  return letters.length > 0 ? `${letters.join('')}…` : '';
}

function basesText(bases: number, step: number): string {
  if (bases >= 1e6 && step >= 1e4) return `${bases / 1e6} Mb`;
  return bases >= 1000 && step >= 1000 ? `${formatCount(bases / 1000)} kb` : formatCount(bases);
}

/** The line at `y`, with the chromosomes and their coordinates or the members' labels below it, as far as they fit. */
export function axisShapes(axis: MemberAxis, { members }: Series, y: number, context: ViewContext): Shape[] {
  const { colors, widthOf, width } = context;
  const shapes: Shape[] = [line([axis.left, y, axis.right, y], colors.note)];
  let taken = -Infinity;
  const write = (text: string, from: number, before: number, look?: Partial<Text>): boolean => {
    const to = from + widthOf({ text, size: TYPE, font: look?.font });
    if (from < taken + 8 || to > before) return false;
    shapes.push({ kind: 'text', text, x: from, y: y + 14, size: TYPE, color: colors.note, ...look });
    taken = to;
    return true;
  };
  const tick = (text: string, x: number, before: number): void => {
    if (write(text, x - widthOf({ text, size: TYPE }) / 2, before)) shapes.push(line([x, y, x, y + 3], colors.note));
  };
  for (const { name: full, scale } of axis.chromosomes) {
    const [left, right] = scale.range();
    const name = shortened(full, Math.max(90, (right - left) / 2), TYPE, context);
    if (name && write(name, left, width, { color: colors.text }))
      shapes.push(line([left, y, left, y + 3], colors.note));
    if (right - left < 80) continue;
    const ticks = scale.ticks(Math.max(2, (right - left) / 80)).filter(Number.isInteger);
    const step = ticks.length > 1 ? ticks[1] - ticks[0] : ticks[0];
    for (const at of ticks) if (at > 0) tick(basesText(at, step), scale(at), right);
  }
  if (axis.chromosomes.length > 0) return shapes;
  const room = Math.max(90, (axis.right - axis.left) / axis.columns.length - 8);
  for (const { first } of axis.columns) {
    const x = middleOf(axis, first);
    if (x > taken) tick(shortened(members[first].label, room, TYPE, context), x, width);
  }
  return shapes;
}

/** Seams from `top` to `bottom` where chromosomes meet, as far as there is room to see that. */
export function divisionsOf({ chromosomes }: MemberAxis, top: number, bottom: number, color: string): Shape[] {
  return chromosomes
    .slice(1)
    .map(({ scale }) => scale.range())
    .flatMap(([left, right]) => (right - left < 5 ? [] : line([left, top, left, bottom], color, { width: 2 })));
}
