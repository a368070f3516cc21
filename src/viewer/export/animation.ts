// Networks one after the other at one scale, as a GIF that repeats.
import { GIFEncoder } from 'gifenc';
import { countOf } from '../../core/phrases';
import { collectingTask, type Task } from '../../core/task';
import { figureOf } from '../scene/figure/figure-of';
import { RING_VIEW } from '../scene/ring-view';
import { fitView, viewScene } from '../scene/view';
import { geometryOf } from '../parts/geometry';
import { FITTED } from '../shapes/camera';
import type { Figure, Shape } from '../shapes/shapes';
import { PLAIN_FONT, plainText } from '../shapes/text';
import { PALETTES } from '../styling/style';
import { indexed } from './bitmap/encoders';
import { loadTypefaces } from './fonts/typefaces';
import { withHalos } from './halos';
import type { NetworkDrawing } from './layout/drawing';
import { withStrip } from './layout/strip';
import { PIXELS_PER_MM, textsOf, type Sheet } from './sheet';
import type { Platform } from './write-sheet';

export interface Animation {
  /** Each under its caption. `cursor` is where a line crosses the strip. */
  readonly frames: readonly (NetworkDrawing & { readonly cursor?: number })[];
  /** Below every frame. */
  readonly strip?: { readonly figure: Figure; readonly bottom: number };
}

const ROOM = { width: 720, height: 520 };
const HEAD = 28;
const FRAME_MS = 300;

function scaleToFit({ network, style }: NetworkDrawing): number {
  const { unit } = geometryOf(network);
  return network.toScale && unit > 0
    ? fitView(viewScene(network, style, ROOM), ROOM, undefined, RING_VIEW).projection.scale / unit
    : Infinity;
}

function frameOf({ frames, strip }: Animation, index: number, commonScale: number | undefined, task: Task): Sheet {
  const { network, style, caption, cursor, departures = {} } = frames[index];
  const { text: color, background } = PALETTES.light;
  for (const sentence of Object.values(departures)) if (sentence) task.warn(sentence);
  const figure = figureOf(network, style, { region: { camera: FITTED, size: ROOM, commonScale } }, task);
  const words = plainText(caption, { x: 12, y: HEAD / 2 + 2 }, 14, { ...PLAIN_FONT, bold: true }, color);
  const page = { width: ROOM.width, height: HEAD + ROOM.height, background, title: caption, description: caption };
  const panels = [
    { figure, x: 0, y: HEAD, zoom: 1 },
    { figure: { ...page, groups: [{ name: 'title', shapes: words }] }, x: 0, y: 0, zoom: 1 },
  ];
  if (!strip) return { ...page, panels };
  const shapes: Shape[] =
    cursor === undefined
      ? []
      : [{ kind: 'path', points: [cursor, 2, cursor, strip.bottom], stroke: { color, width: 1.5 } }];
  const groups = [...strip.figure.groups, { name: 'cursor', shapes }];
  return withStrip({ ...page, panels }, { ...strip.figure, groups });
}

export async function writeAnimation(
  animation: Animation,
  { painter, readAsset }: Platform,
  task: Task,
): Promise<Uint8Array> {
  const { frames } = animation;
  const least = Math.min(...frames.map(scaleToFit));
  const [encoder, warned] = [GIFEncoder(), new Array<string>()];
  for (const [index, { caption }] of frames.entries()) {
    task.progress(index / frames.length, `Frame ${index + 1} of ${frames.length}`);
    const own = collectingTask();
    const sheet = frameOf(animation, index, least < Infinity ? least : undefined, own);
    if (own.warnings.length > 0) warned.push(`In ${caption}: ${own.warnings.join(' ')}`);
    const size = { width: sheet.width, height: Math.round(sheet.height) };
    const page = { width: sheet.width / PIXELS_PER_MM, transparent: false, textAsShapes: true };
    const typefaces = await loadTypefaces(textsOf(sheet), readAsset);
    const bitmap = await painter.paint(withHalos(sheet, typefaces), page, typefaces, size);
    const { indices, palette } = indexed(bitmap.pixels().data);
    encoder.writeFrame(indices, size.width, size.height, { palette, repeat: 0, delay: FRAME_MS });
  }
  if (warned.length > 0) task.warn(`There are warnings for ${countOf(warned.length, 'frame')}. ${warned[0]}`);
  encoder.finish();
  return encoder.bytes();
}
