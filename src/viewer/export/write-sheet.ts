import { InputError } from '../../core/errors';
import { countOf, formatCount, listNames } from '../../core/phrases';
import type { Task } from '../../core/task';
import type { Size } from '../shapes/plane';
import { encodeBmp, encodeGif, encodePng, withJpegDensity, type Pixels } from './bitmap/encoders';
import { loadTypefaces, type ReadAsset, type Typefaces } from './fonts/typefaces';
import {
  FIGURE_FORMATS,
  highestDpi,
  LEAST_TYPE_SIZE,
  pageHeight,
  paperSize,
  PIXEL_LIMIT,
  pixelSize,
  typeBelowFloor,
  typeSize,
  USUAL_DPI,
  type FileOptions,
} from './formats';
import { withHalos } from './halos';
import { shapesOf, textsOf, type Page, type Sheet } from './sheet';
import { writeEps } from './vector/eps';
import { writePdf } from './vector/pdf';
import { writeSvg } from './vector/svg';

export interface Bitmap {
  pixels(): Pixels;
  jpeg(): Promise<Uint8Array>;
}

export interface Painter {
  /** Whether it can draw characters that the bundled fonts lack. */
  readonly hasOtherFonts: boolean;
  paint(sheet: Sheet, page: Page, typefaces: Typefaces, size: Size): Promise<Bitmap>;
}

/** What the browser and Node each do in their own way. */
export interface Platform {
  readonly readAsset: ReadAsset;
  readonly painter: Painter;
}

/** Checks a sheet against its format and gives all warnings. The function that it returns writes the file. */
export async function prepareFile(
  sheet: Sheet,
  options: FileOptions,
  { readAsset, painter }: Platform,
  task: Task,
): Promise<() => Promise<Uint8Array>> {
  const { format, textAsShapes = false } = options;
  const { name, vector, canBeClear } = FIGURE_FORMATS[format];
  const paper = paperSize(sheet, options.width);
  const dpi = vector ? 0 : resolutionFor(paper, options.dpi, task);
  const page = { width: paper.width, textAsShapes, transparent: canBeClear && options.transparent === true };
  if (options.transparent && !canBeClear) task.warn(`A ${name} file cannot be transparent, and has a background.`);
  if (format === 'eps' && shapesOf(sheet).filter((shape) => 'opacity' in shape && (shape.opacity ?? 1) < 1).length > 1)
    task.warn('An EPS cannot be translucent, so where shaded areas overlap, one hides the other. A PDF shows both.');
  warnOfSmallType(sheet, paper, task);
  warnOfHeight(paper, task);
  const typefaces = await loadTypefaces(textsOf(sheet), readAsset);
  warnOfLackingCharacters(sheet, typefaces, format === 'svg' || (!vector && painter.hasOtherFonts), name, task);

  return async () => {
    const drawn = withHalos(sheet, typefaces);
    if (format === 'svg') return new TextEncoder().encode(writeSvg(drawn, page, typefaces));
    if (format === 'eps') return new TextEncoder().encode(writeEps(drawn, page, typefaces));
    if (format === 'pdf') return writePdf(drawn, page, typefaces);
    const bitmap = await painter.paint(drawn, page, typefaces, pixelSize(paper, dpi));
    if (format === 'jpeg') return withJpegDensity(await bitmap.jpeg(), dpi);
    return { png: encodePng, gif: encodeGif, bmp: encodeBmp }[format](bitmap.pixels(), dpi, page.transparent);
  };
}

export async function writeSheet(
  sheet: Sheet,
  options: FileOptions,
  platform: Platform,
  task: Task,
): Promise<Uint8Array> {
  return (await prepareFile(sheet, options, platform, task))();
}

function resolutionFor(paper: Size, wanted: number | undefined, task: Task): number {
  const [dpi, highest] = [wanted ?? USUAL_DPI, highestDpi(paper)];
  if (dpi <= highest) return dpi;
  const { width, height } = pixelSize(paper, dpi);
  const excess = `At ${dpi} dpi the picture would have ${formatCount(width)} × ${formatCount(height)} pixels. The limit is ${PIXEL_LIMIT}.`;
  if (wanted !== undefined || highest < 1)
    throw new InputError(`${excess} Use at most ${highest} dpi, a smaller width, or PDF.`);
  task.warn(`${excess} It has ${highest} dpi instead.`);
  return highest;
}

function warnOfSmallType(sheet: Sheet, paper: Size, task: Task): void {
  const size = typeBelowFloor(sheet, paper.width);
  if (size === undefined) return;
  const [what, advice] =
    size === typeSize(sheet, paper)
      ? ['the names are', 'Widen the figure, number the names, or show fewer or shorter ones.']
      : ['some type is', 'Widen the figure, or give it fewer columns.'];
  task.warn(
    `At a width of ${Math.round(paper.width)} mm ${what} set in ${size} pt, below the least of ${sheet.leastTypeSize ?? LEAST_TYPE_SIZE} pt. ${advice}`,
  );
}

function warnOfHeight({ width, height }: Size, task: Task): void {
  const [high, page] = [height, pageHeight(width)].map(Math.round);
  if (high > page)
    task.warn(
      `The figure is ${formatCount(high)} mm high, taller than a page (${formatCount(page)} mm). A journal would reduce it, and its type with it.`,
    );
}

function warnOfLackingCharacters(
  sheet: Sheet,
  typefaces: Typefaces,
  fallsBack: boolean,
  format: string,
  task: Task,
): void {
  const lacking = textsOf(sheet).filter(({ font, text }) => typefaces(font).lacks(text));
  const labels = [...new Set(lacking.map(({ text }) => text))];
  if (labels.length === 0) return;
  const outcome = fallsBack
    ? `The ${format} relies on the computer's own fonts for them, so check that they show.`
    : `The ${format} shows an empty box for each. SVG, and bitmaps from the app, use the computer's own fonts instead.`;
  task.warn(
    `The bundled fonts lack characters of ${countOf(labels.length, 'label')}: ${listNames(labels)}. ${outcome}`,
  );
}
