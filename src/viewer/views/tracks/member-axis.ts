// Where each member of a series lies across a picture: at its place in the genome, or else in a slot of its own.
import { scaleLinear } from 'd3-scale';
import type { Member, Place, Series } from '../../../core/blocks/series';
import { formatCount } from '../../../core/phrases';
import type { Shape, Text } from '../../../kit/shapes';
import type { ViewContext } from '../../../kit/view';
import { line } from '../axes';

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

interface Chromosome extends Place, Column {}

export interface MemberAxis extends Column {
  /** None where members have no place. */
  readonly chromosomes: readonly Chromosome[];
  readonly columns: readonly Column[];
  /** Of a member of the span. */
  edgesOf(member: number): readonly [left: number, right: number];
}

const CHROMOSOME_GAP = 8;
const TYPE = 10;

/** Nothing unless each member has a place, and follows the last along its chromosome. */
function runsOf(members: readonly Member[], { first, last }: Span): (Place & Span)[] {
  const runs: (Place & Span)[] = [];
  const seen = new Set<string>();
  for (let member = first; member <= last; member++) {
    const [{ place }, run, before] = [members[member], runs.at(-1), members[member - 1]?.place];
    if (!place) return [];
    if (run?.chromosome !== place.chromosome) {
      if (seen.has(place.chromosome)) return [];
      seen.add(place.chromosome);
      runs.push({ ...place, first: member, last: member });
    } else if (!before || place.start < before.start || place.end < before.end) return [];
    else runs[runs.length - 1] = { ...run, end: place.end, last: member };
  }
  return runs;
}

function sideBySide(runs: readonly (Place & Span)[], left: number, right: number): Chromosome[] {
  const gap = Math.min(CHROMOSOME_GAP, (right - left) / (20 * runs.length));
  const bases = runs.reduce((sum, { start, end }) => sum + end - start + 1, 0);
  const perBase = (right - left - gap * (runs.length - 1)) / bases;
  let next = left;
  return runs.map((run) => {
    const [from, to] = [next, next + perBase * (run.end - run.start + 1)];
    next = to + gap;
    return { ...run, left: from, right: to };
  });
}

const scaleOf = ({ start, end, left, right }: Chromosome): ReturnType<typeof scaleLinear<number>> =>
  scaleLinear([start - 1, end], [left, right]);

export function memberAxis({ members }: Series, span: Span, left: number, right: number): MemberAxis {
  const { first, last } = span;
  const chromosomes = sideBySide(runsOf(members, span), left, right);
  const slot = (right - left) / (last - first + 1);
  const edges = Array.from({ length: last - first + 1 }, (_, at): [number, number] => [
    left + at * slot,
    left + (at + 1) * slot,
  ]);
  const placeOf = (member: number): Place => members[member].place as Place;
  // Windows that overlap meet halfway between their middles.
  const between = (a: Place, b: Place): number => (a.start + a.end + b.start + b.end - 2) / 4;
  for (const chromosome of chromosomes) {
    const scale = scaleOf(chromosome);
    for (let member = chromosome.first; member <= chromosome.last; member++) {
      const own = placeOf(member);
      const [before, after] = [
        member > chromosome.first && placeOf(member - 1),
        member < chromosome.last && placeOf(member + 1),
      ];
      edges[member - first] = [
        scale(before && before.end >= own.start ? between(before, own) : own.start - 1),
        scale(after && after.start <= own.end ? between(own, after) : own.end),
      ];
    }
  }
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
  const shapes: Shape[] = [];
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
  for (const chromosome of axis.chromosomes) {
    const { left, right } = chromosome;
    shapes.push(line([left, y, right, y], colors.note));
    const name = shortened(chromosome.chromosome, Math.max(90, (right - left) / 2), TYPE, context);
    if (name && write(name, left, width, { color: colors.text }))
      shapes.push(line([left, y, left, y + 3], colors.note));
    if (right - left < 80) continue;
    const scale = scaleOf(chromosome);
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
  return [line([axis.left, y, axis.right, y], colors.note), ...shapes];
}
