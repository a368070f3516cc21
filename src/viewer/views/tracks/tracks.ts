// Tracks and a heat map of splits, one above the other on the axis of a series.
import { shortNumber } from '../../../core/blocks/report';
import type { Track, Tracks } from '../../../core/blocks/tracks';
import { countOf } from '../../../core/phrases';
import type { Shape, Text } from '../../../kit/shapes';
import type { Draw, Picture, ViewContext } from '../../../kit/view';
import { line } from '../axes';
import { axisShapes, divisionsOf, memberAxis, middleOf, shortened, type MemberAxis, type Span } from './member-axis';
import { box, fullWeight, groundShapes, heatShapes, laneShapes, rangeOf, shadeOf, type Band } from './rows';
import { splitName } from './split-name';

/** `tracks` become lanes, and `conflicts` the heat map. */
export interface TrackContent extends Pick<Tracks, 'series' | 'taxa' | 'tracks' | 'conflicts'> {
  /** By default all members. */
  readonly span?: Span;
  /** Stands in a lane of its own above the others, which keeps the place of a track to come. */
  readonly hint?: string;
  /** Members to point out, such as the panels of a figure. */
  readonly marks?: readonly { readonly member: number; readonly text: string }[];
}

export interface TrackRow extends Band {
  readonly track: Track;
  readonly isHeat: boolean;
}

export interface TracksPicture extends Picture {
  readonly axis: MemberAxis;
  readonly rows: readonly TrackRow[];
}

const LANE = { usual: 34, least: 23 };
const HEAT = { usual: 14, least: 12, fewest: 2 };
const [AXIS, MARKS, MARGIN, TYPE] = [20, 16, 12, 10];

export const SMALLEST_TYPE = 9.5;

const laneCount = ({ tracks, hint }: TrackContent): number => tracks.length + (hint ? 1 : 0);
const fixedHeight = ({ marks }: TrackContent): number => AXIS + (marks ? MARKS : 0) + 4;

/** In less than `usual` the lanes shrink, and the heat map loses its last rows. */
export function heightOf(content: TrackContent): { usual: number; least: number } {
  const [lanes, rows, fixed] = [laneCount(content), content.conflicts.length, fixedHeight(content)];
  return {
    usual: fixed + lanes * LANE.usual + rows * HEAT.usual,
    least: fixed + lanes * LANE.least + Math.min(rows, HEAT.fewest) * HEAT.least,
  };
}

function rowsOf(content: TrackContent, height: number): { rows: TrackRow[]; hint: Band; bottom: number } {
  const [lanes, room] = [laneCount(content), height - fixedHeight(content)];
  const growth = Math.min(2.5, room / (lanes * LANE.usual + content.conflicts.length * HEAT.usual));
  const [lane, heat] = [Math.max(LANE.least, LANE.usual * growth), Math.max(HEAT.least, HEAT.usual * growth)];
  const shown = content.conflicts.slice(0, Math.max(HEAT.fewest, Math.floor((room - lanes * lane) / heat + 1e-6)));
  let y = content.marks ? MARKS : 0;
  const take = (size: number, space: number): Band => ({ top: y + space, bottom: (y += size) });
  const hint = take(content.hint ? lane : 0, 5);
  const rows = content.tracks.map((track) => ({ track, isHeat: false, ...take(lane, 5) }));
  y += shown.length > 0 ? 4 : 0;
  rows.push(...shown.map((track) => ({ track, isHeat: true, ...take(heat, 1) })));
  return { rows, hint, bottom: y + 2 };
}

function rangeText(track: Track, span: Span): string {
  const range = rangeOf(track, span);
  if (!range) return 'no values';
  const digits = [2, 3, 4, 5].find((each) => shortNumber(range[0], each) !== shortNumber(range[1], each)) ?? 3;
  const what = track.split ? 'weight ' : track.isProbability ? '−log10 ' : '';
  return what + [...new Set(range.map((value) => shortNumber(value, Math.max(digits, 3))))].join(' to ');
}

function labelsOf(row: TrackRow, content: TrackContent, axis: MemberAxis, context: ViewContext): Text[] {
  const { track, top, bottom, isHeat } = row;
  const [room, middle] = [axis.left - MARGIN - 6, (top + bottom) / 2];
  const look = { kind: 'text', x: axis.left - 6, anchor: 'end', size: TYPE } as const;
  const text = track.split
    ? splitName(track.split, content, { room, size: TYPE }, context)
    : shortened(track.name, room, TYPE, context);
  const name = { ...look, text, tooltip: track.name };
  if (isHeat) return [{ ...name, y: middle + 3.5 }];
  const range = { ...look, text: shortened(rangeText(track, axis), room, SMALLEST_TYPE, context), size: SMALLEST_TYPE };
  return [
    { ...name, y: middle - 1.5 },
    { ...range, y: middle + 8, color: context.colors.note },
  ];
}

/** It stands under the names of the rows. */
function heatKey(full: number, right: number, y: number, context: ViewContext): Shape[] {
  const { colors, widthOf } = context;
  const [look, text] = [
    { kind: 'text', y: y + 14, size: SMALLEST_TYPE, color: colors.note } as const,
    shortNumber(full, 2),
  ];
  const from = right - widthOf({ text, size: SMALLEST_TYPE }) - 33;
  const band = { top: y + 7, bottom: y + 14 };
  return [
    { ...look, text: from > 50 ? 'weight 0' : '0', x: from - 3, anchor: 'end' },
    ...[0, 1, 2, 3, 4].map((at) => box(from + 6 * at, from + 6 * at + 6, band, shadeOf(at / 4, colors))),
    { ...look, text, x: right, anchor: 'end' },
  ];
}

function markShapes({ marks = [] }: TrackContent, axis: MemberAxis, bottom: number, context: ViewContext): Shape[] {
  const font = { bold: true };
  let taken = -Infinity;
  return marks
    .filter(({ member }) => member >= axis.first && member <= axis.last)
    .toSorted((a, b) => a.member - b.member)
    .flatMap(({ member, text }): Shape[] => {
      const [x, half] = [middleOf(axis, member), context.widthOf({ text, font }) / 2];
      const at = Math.max(Math.min(x, context.width - half - 2), taken + half + 2);
      taken = at + half;
      return [
        line([at, MARKS - 3, x, MARKS + 2, x, bottom], context.colors.text, { width: 0.75 }),
        { kind: 'text', text, font, x: at, y: MARKS - 5, anchor: 'middle' },
      ];
    });
}

export function valueText({ values }: Track, member: number): string {
  return Number.isNaN(values[member]) ? 'no value' : shortNumber(values[member], 3);
}

export function paintTracks(content: TrackContent, context: ViewContext): TracksPicture {
  const { series, span = { first: 0, last: series.members.length - 1 } } = content;
  const { width, height, colors } = context;
  // The scrubber above has the same margins.
  const axis = memberAxis(series, span, Math.max(120, Math.min(190, width / 4)), width - MARGIN);
  const { rows, hint, bottom } = rowsOf(content, height);
  const [lanes, heat] = [rows.filter(({ isHeat }) => !isHeat), rows.filter(({ isHeat }) => isHeat)];
  const full = fullWeight(
    heat.map(({ track }) => track),
    span,
  );
  const hinted: Text = {
    kind: 'text',
    text: shortened(content.hint ?? '', width - 2 * MARGIN, 11, context),
    ...{ x: width / 2, y: (hint.top + hint.bottom) / 2 + 3, anchor: 'middle', color: colors.note },
  };
  const colorOf = ({ split }: Track): string => (split ? colors.highlight : colors.note);
  return {
    axis,
    rows,
    title: `Tracks of ${countOf(span.last - span.first + 1, series.noun)}`,
    groups: [
      { name: 'grid', shapes: lanes.flatMap((row) => groundShapes(row.track, axis, row, colors)) },
      { name: 'heat-map', shapes: heat.flatMap((row) => heatShapes(row.track, axis, row, full, context)) },
      { name: 'chromosomes', shapes: divisionsOf(axis, rows.at(0)?.top ?? bottom, bottom - 2, colors.background) },
      { name: 'tracks', shapes: lanes.flatMap((row) => laneShapes(row.track, axis, row, colorOf(row.track))) },
      { name: 'axes', shapes: axisShapes(axis, series, bottom, context) },
      { name: 'track-names', shapes: [hinted, ...rows.flatMap((row) => labelsOf(row, content, axis, context))] },
      { name: 'key', shapes: heat.length > 0 ? heatKey(full, axis.left - 10, bottom, context) : [] },
      { name: 'marks', shapes: markShapes(content, axis, bottom, context) },
    ],
  };
}

export const drawTracks: Draw<Tracks> = (block, context) => {
  const picture = paintTracks(block, context);
  const { members, noun } = block.series;
  return {
    ...picture,
    caption: `Tracks by ${noun}${block.conflicts.length > 0 ? ', and the weights of the heaviest conflicting splits' : ''}. A blank is a gap.`,
    byColumn: true,
    spots: members.map((_, member) => ({ x: middleOf(picture.axis, member), y: picture.rows.at(-1)?.bottom ?? 0 })),
    readOff: (member) =>
      [members[member].label, ...block.tracks.map((track) => `${track.name}: ${valueText(track, member)}`)].join(' · '),
  };
};
