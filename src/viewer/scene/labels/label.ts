import * as StrictMath from '../../../core/strict-math';
import { boxAround, project, type Box, type Line, type Point, type Projection } from '../../shapes/plane';
import type { SplitFigure } from '../../styling/style';
import { BASELINE, LINE_HEIGHT, printable, textWidth, type Font } from '../../shapes/text';

/** A stretch of a label in one font. */
export interface Run {
  readonly text: string;
  readonly font: Font;
}

/** A text and what it belongs to, whatever the zoom. Sizes are in pixels. */
export interface Label {
  readonly text: string;
  readonly runs: readonly Run[];
  /** Left out, the palette's colour for its kind. */
  readonly color?: string;
  /** Where the user put it, as an offset. */
  readonly moved?: Point;
  /** Whether the user wrote it or asked for it on this very split or edge, so that it is placed before the names. */
  readonly written?: boolean;
  readonly kind: 'taxon' | 'vertex' | 'edge';
  /** The names of the taxa that it stands for. */
  readonly taxa: readonly string[];
  /** The key of the split that it labels. */
  readonly split?: string;
  /** The key of the single edge, or of the vertex without taxa, that it labels. */
  readonly part?: string;
  /** The one figure that it shows, if that is all. */
  readonly figure?: SplitFigure;
  /** The confidence that it shows, and the number of its split. An export never leaves it out. */
  readonly support?: { readonly split: number; readonly value: number };
  /** Whether a count stands in for some of the names. */
  readonly abridged: boolean;
  /** It belongs halfway between these points, which are the same for a vertex. */
  readonly between: readonly [number, number];
  /** The way it should point, in radians clockwise from the right. */
  readonly angle: number;
  /** The room to leave around its anchor. */
  readonly clearance: number;
  readonly fontSize: number;
  readonly width: number;
  readonly height: number;
}

/** A label at one zoom, in pixels. */
export interface PlacedLabel {
  readonly label: Label;
  readonly anchor: Point;
  /** From the anchor to the middle of the text. */
  readonly offset: Point;
  /** About that middle, in radians clockwise. */
  readonly rotation: number;
  /** From the anchor to the end of its leader line, if it has one. */
  readonly leader?: Point;
  /** From the anchor to where that line bends, if it does. */
  readonly elbow?: Point;
  /** From the anchor to each earlier bend, by which that line passes tips. */
  readonly detour?: readonly Point[];
  /** Whether it is known to lie on no edge, and so needs no halo. */
  readonly clear?: boolean;
}

/** The notes on edges and inner vertices, in sizes of the names. */
export const NOTE_SIZE = 0.85;

/** The size to draw for one that is asked for, or without one a `share` of that of the names. */
export type SizeOf = (size?: number, share?: number) => number;

export function noteSize(size: number | undefined, sizeOf: SizeOf): number {
  return size === undefined ? sizeOf(undefined, NOTE_SIZE) : sizeOf(size);
}

/** Joins runs of one font, and measures them. */
export function measured(
  given: readonly Run[],
  fontSize: number,
): Pick<Label, 'text' | 'runs' | 'fontSize' | 'width' | 'height'> {
  const runs: Run[] = [];
  for (const { text, font } of given.filter((run) => run.text !== '')) {
    const last = runs.at(-1);
    const same = last?.font.family === font.family && last.font.bold === font.bold && last.font.italic === font.italic;
    if (same) runs[runs.length - 1] = { font, text: last.text + text };
    else runs.push({ text, font });
  }
  const width = runs.reduce((sum, { text, font }) => sum + textWidth(text, fontSize, font), 0);
  return { text: runs.map(({ text }) => text).join(''), runs, fontSize, width, height: LINE_HEIGHT * fontSize };
}

/** A text in one font that stands for no taxon. */
export function note(
  text: string,
  font: Font,
  fontSize: number,
): Omit<Label, 'kind' | 'between' | 'angle' | 'clearance'> {
  return { ...measured([{ text: printable(text), font }], fontSize), taxa: [], abridged: false };
}

export function anchorOf({ between }: Pick<Label, 'between'>, points: Float32Array, projection: Projection): Point {
  const [a, b] = [project(points, between[0], projection), project(points, between[1], projection)];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** The upright box around the text. */
export function labelBox({ label, anchor, offset, rotation }: PlacedLabel): Box {
  if (rotation === 0) return boxAround(anchor.x + offset.x, anchor.y + offset.y, label.width / 2, label.height / 2);
  const cos = Math.abs(StrictMath.cos(rotation));
  const sin = Math.abs(StrictMath.sin(rotation));
  return boxAround(
    anchor.x + offset.x,
    anchor.y + offset.y,
    (label.width * cos + label.height * sin) / 2,
    (label.width * sin + label.height * cos) / 2,
  );
}

/** A point as the text sees it: from its middle, along it and down. */
export function seenFrom({ anchor, offset, rotation }: PlacedLabel, { x, y }: Point): Point {
  const [dx, dy] = [x - anchor.x - offset.x, y - anchor.y - offset.y];
  if (rotation === 0) return { x: dx, y: dy };
  const [cos, sin] = [StrictMath.cos(rotation), StrictMath.sin(rotation)];
  return { x: dx * cos + dy * sin, y: dy * cos - dx * sin };
}

/** Whether a point lies on the text, however that is turned. */
export function labelHolds(placed: PlacedLabel, at: Point, margin = 0.5): boolean {
  const { x, y } = seenFrom(placed, at);
  return Math.abs(x) <= placed.label.width / 2 + margin && Math.abs(y) <= placed.label.height / 2 + margin;
}

export function labelCorners({ label, anchor, offset, rotation }: PlacedLabel): Point[] {
  const [cos, sin] = [StrictMath.cos(rotation), StrictMath.sin(rotation)];
  return [-label.width / 2, label.width / 2].flatMap((along) =>
    [-label.height / 2, label.height / 2].map((down) => ({
      x: anchor.x + offset.x + along * cos - down * sin,
      y: anchor.y + offset.y + along * sin + down * cos,
    })),
  );
}

/** The rotation of a text that lies along `angle` and is not upside down. */
export function readableRotation(angle: number): number {
  const [cos, sin] = [StrictMath.cos(angle), StrictMath.sin(angle)];
  return cos < 0 ? StrictMath.atan2(-sin, -cos) : StrictMath.atan2(sin, cos);
}

/** Up to its elbow, if it has one. */
export function leaderLines({ anchor: { x, y }, leader, elbow, detour }: PlacedLabel): Line[] {
  const end = elbow ?? leader;
  if (!end) return [];
  if (!detour) return [[x, y, x + end.x, y + end.y]];
  const stops = [{ x: 0, y: 0 }, ...detour, end];
  return stops.slice(1).map((to, i) => [x + stops[i].x, y + stops[i].y, x + to.x, y + to.y]);
}

/** With the stretch beyond its elbow. */
export function wholeLeader(placed: PlacedLabel): Line[] {
  const [{ anchor, elbow, leader }, lines] = [placed, leaderLines(placed)];
  if (elbow && leader) lines.push([anchor.x + elbow.x, anchor.y + elbow.y, anchor.x + leader.x, anchor.y + leader.y]);
  return lines;
}

/** Whether it is a number that reads as another from the other side, such as 6, and so has a line beneath it. */
export function isUnderlined({ label: { text }, rotation }: PlacedLabel): boolean {
  return Math.abs(rotation) > 0.5 && /^[01689]+$/.test(text) && /[69]/.test(text);
}

/** Where the baseline is pinned: at the end nearer the anchor, so that a wider font grows away from the network. */
export function textOrigin(placed: PlacedLabel): Point & { readonly align: 'start' | 'middle' | 'end' } {
  const { label, anchor, offset, rotation } = placed;
  const [cos, sin] = [StrictMath.cos(rotation), StrictMath.sin(rotation)];
  const ahead = offset.x * cos + offset.y * sin;
  const align = Math.abs(ahead) < label.width / 4 ? 'middle' : ahead > 0 ? 'start' : 'end';
  const along = { start: -label.width / 2, middle: 0, end: label.width / 2 }[align];
  // Text that is set solid sits a little higher, to keep its descenders inside.
  const down = Math.min(BASELINE * label.fontSize, label.height / 2 - 0.2 * label.fontSize);
  return {
    x: anchor.x + offset.x + along * cos - down * sin,
    y: anchor.y + offset.y + along * sin + down * cos,
    align,
  };
}
