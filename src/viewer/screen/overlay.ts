import { boxOfSize, holds, project, type Point } from '../shapes/plane';
import type { Selection } from '../scene/selection';
import { blankCanvas, type Frame, type Marked } from './layers/frame';

export interface PeerSelection {
  readonly colour: string;
  readonly selection: Selection;
}

export interface Overlay {
  readonly peers: readonly (Marked & { readonly colour: string })[];
  /** Whether every vertex gets a handle, and those whose handles stand out. */
  readonly handles: boolean;
  readonly chosen: readonly number[];
  /** In pixels: the outline of a region that is being selected, or the two ends of an edge that is being drawn. */
  readonly sketch: readonly Point[];
}

/** More handles than this would hide the network. They come back on zooming in. */
const MOST_HANDLES = 1500;

/** What belongs to the work on a picture and never to the figure. */
export function drawOverlay(
  canvas: HTMLCanvasElement,
  frame: Frame,
  { peers, handles, chosen, sketch }: Overlay,
): void {
  canvas.hidden = !handles && peers.length + chosen.length + sketch.length === 0;
  const context = !canvas.hidden && blankCanvas(canvas, frame);
  if (!context) return;
  const { scene, points, projection, palette, pixelRatio } = frame;
  const place = (point: number): Point => project(points, point, projection);
  const rings = (places: readonly Point[], radius: number): void => {
    context.beginPath();
    for (const { x, y } of places) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
  };
  context.scale(pixelRatio, pixelRatio);
  context.lineCap = context.lineJoin = 'round';

  for (const { colour, taxa, ends } of peers) {
    const markers = scene.markers.filter((marker) => marker.taxa.some((name) => taxa.has(name)));
    rings(
      markers.map(({ point }) => place(point)),
      Math.max(0, ...markers.map(({ radius }) => radius)) + 4,
    );
    Object.assign(context, { strokeStyle: colour, lineWidth: 1.5, globalAlpha: 1 }).stroke();
    context.beginPath();
    ends.map(place).forEach(({ x, y }, end) => (end % 2 ? context.lineTo(x, y) : context.moveTo(x, y)));
    Object.assign(context, { lineWidth: 6, globalAlpha: 0.35 }).stroke();
  }

  Object.assign(context, { lineWidth: 1.25, globalAlpha: 1, strokeStyle: palette.note, fillStyle: palette.background });
  const area = boxOfSize(frame.size);
  const inView = handles
    ? Array.from(scene.network.x, (_, vertex) => place(vertex)).filter((at) => holds(area, at))
    : [];
  rings(inView.length <= MOST_HANDLES ? inView : [], 2.75);
  context.fill();
  context.stroke();
  context.strokeStyle = context.fillStyle = palette.selection;
  // A node keeps the look that it is being given, inside a rim.
  const nodes = new Map(chosen.length > 0 ? scene.markers.map((marker) => [marker.point, marker]) : []);
  rings(chosen.filter((vertex) => !nodes.has(vertex)).map(place), 4.5);
  context.fill();
  context.lineWidth = 2;
  for (const { point, radius, shape } of chosen.flatMap((vertex) => nodes.get(vertex) ?? [])) {
    rings([place(point)], radius * (shape === 'circle' ? 1 : 1.4) + 2);
    context.stroke();
  }
  context.lineWidth = 1.25;

  context.beginPath();
  for (const { x, y } of sketch) context.lineTo(x, y);
  if (sketch.length > 2) context.closePath();
  context.setLineDash([4, 4]);
  context.stroke();
  Object.assign(context, { globalAlpha: 0.08 }).fill();
  context.setLineDash([]);
}
