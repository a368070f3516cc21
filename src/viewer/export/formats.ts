// What can be said of a figure's file without writing it. The page and the command line load this without the writers.
import { formatCount } from '../../core/phrases';
import type { Size } from '../shapes/plane';
import { MM_PER_INCH, PIXELS_PER_MM, POINTS_PER_MM, type Sheet } from './sheet';

export const FIGURE_FORMATS = {
  pdf: { name: 'PDF', endings: ['pdf'], type: 'application/pdf', vector: true, canBeClear: true },
  svg: { name: 'SVG', endings: ['svg'], type: 'image/svg+xml', vector: true, canBeClear: true },
  eps: { name: 'EPS', endings: ['eps'], type: 'application/postscript', vector: true, canBeClear: true },
  png: { name: 'PNG', endings: ['png'], type: 'image/png', vector: false, canBeClear: true },
  jpeg: { name: 'JPEG', endings: ['jpg', 'jpeg'], type: 'image/jpeg', vector: false, canBeClear: false },
  gif: { name: 'GIF', endings: ['gif'], type: 'image/gif', vector: false, canBeClear: false },
  bmp: { name: 'BMP', endings: ['bmp'], type: 'image/bmp', vector: false, canBeClear: false },
} as const;

export type FigureFormat = keyof typeof FIGURE_FORMATS;

export const FORMAT_IDS = Object.keys(FIGURE_FORMATS) as FigureFormat[];

export function figureFormatOf(path: string): FigureFormat | undefined {
  return FORMAT_IDS.find((id) =>
    FIGURE_FORMATS[id].endings.some((ending) => path.toLowerCase().endsWith(`.${ending}`)),
  );
}

export interface FileOptions {
  readonly format: FigureFormat;
  /** In millimetres. Left out, labels are as large as on the screen. */
  readonly width?: number;
  /** For bitmaps. Left out, 300, or less if the picture would be too large. */
  readonly dpi?: number;
  readonly textAsShapes?: boolean;
  readonly transparent?: boolean;
}

/** The least and the greatest value. */
export const WIDTH_RANGE = [10, 5000] as const;
export const DPI_RANGE = [10, 4800] as const;
export const USUAL_DPI = 300;
/** The usual floor of all type, in points. */
export const LEAST_TYPE_SIZE = 7;

const MOST_PIXELS = 100_000_000;
const LONGEST_SIDE = 32_000;
export const PIXEL_LIMIT = `${MOST_PIXELS / 1e6} million pixels, and ${formatCount(LONGEST_SIDE)} on a side`;

type Measured = Pick<Sheet, 'width' | 'height' | 'fontSize'>;

/** In millimetres. */
export function paperSize(sheet: Measured, width = sheet.width / PIXELS_PER_MM): Size {
  return { width, height: (width * sheet.height) / sheet.width };
}

export function pixelSize({ width, height }: Size, dpi: number): Size {
  const across = Math.max(1, Math.round((width / MM_PER_INCH) * dpi));
  return { width: across, height: Math.max(1, Math.round((across * height) / width)) };
}

export function highestDpi({ width, height }: Size): number {
  const perMm = Math.min(Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  return Math.floor(perMm * MM_PER_INCH);
}

/** Of the taxa's names, to a tenth of a point. */
export function typeSize({ fontSize, width }: Measured, paper: Size): number | undefined {
  return fontSize && Math.round((10 * fontSize * paper.width * POINTS_PER_MM) / width) / 10;
}

/** Of all its texts, in its own pixels. */
export function smallestFont({ panels }: Sheet): number {
  let least = Infinity;
  for (const { figure, zoom } of panels)
    for (const { shapes } of figure.groups)
      for (const shape of shapes) if (shape.kind === 'text') least = Math.min(least, shape.size * zoom);
  return least;
}

/** The size of its smallest type, to a tenth of a point, if that is below its floor. */
export function typeBelowFloor(sheet: Sheet, width?: number): number | undefined {
  const size = typeSize({ ...sheet, fontSize: smallestFont(sheet) }, paperSize(sheet, width)) ?? Infinity;
  return size < (sheet.leastTypeSize ?? LEAST_TYPE_SIZE) ? size : undefined;
}

/** The least width, in steps of 5 mm, at which all type keeps its floor. */
export function legibleWidth(sheet: Sheet): number {
  const floor = sheet.leastTypeSize ?? LEAST_TYPE_SIZE;
  return 5 * Math.ceil((floor * sheet.width) / (smallestFont(sheet) * POINTS_PER_MM) / 5);
}

/** The millimetres that a journal's page has for a figure. One that is wider than such a page is for a larger one. */
export function pageHeight(width: number): number {
  return (4 / 3) * Math.max(width, 180);
}
