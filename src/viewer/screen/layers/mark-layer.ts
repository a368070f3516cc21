import { leaderShapes } from '../../scene/figure/label-shapes';
import { markerShapes } from '../../scene/figure/marker-shapes';
import type { PlacedLabel } from '../../scene/labels/label';
import { mutationShapes } from '../../scene/marks/mutations';
import { supportDotShapes } from '../../scene/figure/support-dots';
import { boxOfSize, clipLine, grown, holds, project } from '../../shapes/plane';
import { strokeColor, type Marker } from '../../scene/scene';
import { paintShape } from '../../shapes/canvas-painter';
import { blankCanvas, type Frame, type Marked } from './frame';
import { groupsIn } from './frame-groups';
import type { ReshapedNetwork } from '../../parts/reshaped';
import { breakShapes, wedgeShapes } from '../../scene/marks/reshaping-marks';

/** Beyond so many selected segments, their own colours are not drawn again on top. */
const MOST_REPAINTED = 5000;

/** Groups, leader lines, highlights and nodes. They lie apart from the edges, so that hovering redraws none. */
export function drawMarks(
  canvas: HTMLCanvasElement,
  frame: Frame,
  labels: readonly PlacedLabel[],
  selected: Marked,
  hovered: Marked,
): void {
  const context = blankCanvas(canvas, frame);
  if (!context) return;
  const { scene, palette, points, projection, pixelRatio } = frame;
  const area = grown(boxOfSize(frame.size), 10 + (scene.markers[0]?.radius ?? 0));
  context.scale(pixelRatio, pixelRatio);

  const strokeSegments = (ends: readonly number[], color: string, width: number, opacity = 1): void => {
    context.beginPath();
    for (let end = 0; end < ends.length; end += 2) {
      const [a, b] = [project(points, ends[end], projection), project(points, ends[end + 1], projection)];
      const line = clipLine(a.x, a.y, b.x, b.y, area);
      if (!line) continue;
      context.moveTo(line[0], line[1]);
      context.lineTo(line[2], line[3]);
    }
    Object.assign(context, { strokeStyle: color, lineWidth: width, lineCap: 'round', globalAlpha: opacity });
    context.setLineDash([]);
    context.stroke();
  };
  const inView = scene.markers
    .map((marker) => ({ marker, at: project(points, marker.point, projection) }))
    .filter(({ at }) => holds(area, at));
  const isIn = ({ taxa }: Marked, marker: Marker): boolean => marker.taxa.some((name) => taxa.has(name));
  const halos = (highlight: Marked, extra: number, opacity: number): void => {
    for (const { marker, at } of highlight.taxa.size > 0 ? inView : []) {
      const radius = marker.radius * (marker.shape === 'circle' ? 1 : 1.4) + extra;
      if (isIn(highlight, marker))
        paintShape(context, { kind: 'circle', ...at, radius, fill: palette.selection, opacity });
    }
  };

  for (const shape of [...groupsIn(frame, labels).shapes, ...leaderShapes(labels, palette)]) paintShape(context, shape);
  // This layer lies above the edges, which must show through a wedge.
  for (const shape of wedgeShapes(scene, points, projection, palette)) paintShape(context, { ...shape, opacity: 0.75 });
  // A wedge lights up for any taxon inside, so that Find leads there.
  for (const wedge of (scene.network as ReshapedNetwork).wedges ?? []) {
    const { base, corners } = wedge;
    const outline = [base[0], corners[0], ...corners, corners[1], base[base.length - 1]];
    if (wedge.taxa.some((name) => selected.taxa.has(name))) strokeSegments(outline, palette.selection, 3);
  }
  const usual = Math.max(1, scene.style.edgeWidth ?? 1.25);
  strokeSegments(hovered.ends, palette.selection, usual + 4, 0.45);
  strokeSegments(selected.ends, palette.selection, usual + 1.5);
  // A selected split keeps the look that it is being given, inside a rim.
  for (const { stroke, ends } of styledAmong(frame, selected.ends)) {
    strokeSegments(ends, palette.selection, stroke.width + 3);
    strokeSegments(ends, strokeColor(stroke, palette), stroke.width);
  }
  for (const shape of breakShapes(scene, points, projection, palette)) paintShape(context, shape);
  for (const shape of mutationShapes(scene, points, projection, area, palette)) paintShape(context, shape);
  for (const shape of supportDotShapes(scene.supportDots, points, projection, area, palette))
    paintShape(context, shape);
  halos(hovered, 3.5, 0.45);
  halos(selected, 1.8, 1);
  for (const { marker, at } of inView) {
    const lit = !marker.color && !marker.slices && marker.shape === 'circle' && isIn(selected, marker);
    if (!lit) for (const shape of markerShapes(marker, at, palette)) paintShape(context, shape);
  }
}

type Styled = { stroke: Frame['scene']['strokes'][number]; ends: number[] }[];
const styled = new WeakMap<readonly number[], { scene: Frame['scene']; found: Styled }>();

/** The segments among `ends` that do not look like all the others, by stroke. */
function styledAmong({ scene }: Frame, ends: readonly number[]): Styled {
  if (ends.length === 0 || ends.length > 2 * MOST_REPAINTED || scene.strokes.length < 2) return [];
  const last = styled.get(ends);
  if (last?.scene === scene) return last.found;
  const count = scene.geometry.points.length;
  const wanted = new Set(ends.flatMap((point, end) => (end % 2 ? [] : [point * count + ends[end + 1]])));
  const commonest = scene.strokes.reduce((a, b) => (b.ends.length > a.ends.length ? b : a));
  const found = scene.strokes
    .filter((stroke) => stroke !== commonest || stroke.color !== scene.style.edgeColor)
    .map((stroke) => {
      const own: number[] = [];
      for (let end = 0; end < stroke.ends.length; end += 2) {
        const [from, to] = [stroke.ends[end], stroke.ends[end + 1]];
        if (wanted.has(from * count + to)) own.push(from, to);
      }
      return { stroke, ends: own };
    });
  styled.set(ends, { scene, found });
  return found;
}
