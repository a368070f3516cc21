// Members of a series as small multiples or as an animation, above their tracks.
import type { Series } from '../../core/blocks/series';
import type { Tracks } from '../../core/blocks/tracks';
import { countOf, formatCount } from '../../core/phrases';
import { collectingTask, type Task } from '../../core/task';
import type { Animation } from '../../viewer/export/animation';
import { LEAST_TYPE_SIZE } from '../../viewer/export/formats';
import type { SheetRequest } from '../../viewer/export/layout/compose';
import type { NetworkDrawing } from '../../viewer/export/layout/drawing';
import { panelLetter } from '../../viewer/export/layout/panels';
import { PIXELS_PER_MM, POINTS_PER_MM } from '../../viewer/export/sheet';
import type { Figure } from '../../viewer/shapes/shapes';
import type { Style } from '../../viewer/styling/style';
import { figureOfView, type Painting } from '../../viewer/views/picture';
import { middleOf, type Span } from '../../viewer/views/tracks/member-axis';
import {
  heightOf,
  paintTracks,
  SMALLEST_TYPE,
  type TrackContent,
  type TracksPicture,
} from '../../viewer/views/tracks/tracks';

/** Its caption is the member's label. */
export interface MemberDrawing extends NetworkDrawing {
  readonly member: number;
}

export type ChosenTracks = Tracks & { readonly span?: Span };

export const MOST_PANELS = 26;
const MOST_FRAMES = 200;
/** In pixels, where the figure's width is open. */
const USUAL_WIDTH = 720;

/** Up to `most` of the members that are no gaps, evenly spaced from the first to the last. */
export function spacedMembers({ members }: Series, most: number, span?: Span): number[] {
  const open = [...members.keys()]
    .slice(span?.first, span && span.last + 1)
    .filter((member) => members[member].gap === undefined);
  if (open.length <= most) return open;
  return Array.from(
    { length: most },
    (_, place) => open[Math.round((place * (open.length - 1)) / Math.max(1, most - 1))],
  );
}

export function animatedMembers(series: Series, span: Span | undefined, warn: Task['warn']): number[] {
  const all = spacedMembers(series, Infinity, span).length;
  if (all > MOST_FRAMES) {
    warn(
      `The animation shows ${formatCount(MOST_FRAMES)} of ${countOf(all, series.noun)}, evenly spaced. Choose a range to see each of them.`,
    );
  }
  return spacedMembers(series, MOST_FRAMES, span);
}

function painted(content: TrackContent, style: Style, width: number): { figure: Figure; picture: TracksPicture } {
  let picture: TracksPicture | undefined;
  const painting: Painting = (context) => (picture = paintTracks(content, context));
  const setting = { style, inputs: [], theme: 'light', width, height: heightOf(content).usual + 6 } as const;
  return { figure: figureOfView(painting, setting, collectingTask().warn), picture: picture as TracksPicture };
}

/** Several members are marked with the letters of their panels, and one with its label. */
export function stripOf(
  tracks: ChosenTracks,
  members: readonly number[],
  style: Style,
  { width, leastTypeSize = style.leastTypeSize ?? LEAST_TYPE_SIZE }: Pick<SheetRequest, 'width' | 'leastTypeSize'>,
): Figure {
  const marks = members.map((member, place) => ({
    member,
    text: members.length > 1 ? panelLetter(place) : tracks.series.members[member].label,
  }));
  const perMm = Math.min(PIXELS_PER_MM, (POINTS_PER_MM * SMALLEST_TYPE) / leastTypeSize);
  const pixels = width === undefined ? USUAL_WIDTH : Math.max(280, Math.min(1000, width * perMm));
  return painted({ ...tracks, marks }, style, Math.floor(pixels)).figure;
}

export function smallMultiples(
  drawings: readonly MemberDrawing[],
  tracks: ChosenTracks | undefined,
  page: Omit<SheetRequest, 'drawings'>,
): SheetRequest {
  const members = drawings.map(({ member }) => member);
  return {
    ...page,
    drawings,
    oneScale: true,
    strip: tracks && stripOf(tracks, members, drawings[0].style, page),
  };
}

export function animationOf(drawings: readonly MemberDrawing[], tracks: ChosenTracks | undefined): Animation {
  if (!tracks) return { frames: drawings };
  const { figure, picture } = painted(tracks, drawings[0].style, USUAL_WIDTH);
  const { axis, rows } = picture;
  return {
    frames: drawings.map((drawing) =>
      drawing.member < axis.first || drawing.member > axis.last
        ? drawing
        : { ...drawing, cursor: middleOf(axis, drawing.member) },
    ),
    strip: { figure, bottom: rows.at(-1)?.bottom ?? 0 },
  };
}
