import type { Figure, Shape, Text } from '../shapes/shapes';

/** A figure at its place on a sheet, which cuts it off at its own edges. */
export interface Panel {
  readonly figure: Figure;
  readonly x: number;
  readonly y: number;
  /** The factor by which it is enlarged. */
  readonly zoom: number;
  /** Gathers its groups under this name. */
  readonly name?: string;
}

/** What goes into one file: one figure, or several with their captions. */
export interface Sheet extends Omit<Figure, 'groups' | 'scale'> {
  readonly panels: readonly Panel[];
  /** The floor of its type in points, if it has one of its own. */
  readonly leastTypeSize?: number;
}

export function sheetOf(figure: Figure): Sheet {
  const { groups, scale, ...page } = figure;
  return { ...page, panels: [{ figure, x: 0, y: 0, zoom: 1 }] };
}

export function shapesOf({ panels }: Sheet): Shape[] {
  return panels.flatMap(({ figure }) => figure.groups.flatMap(({ shapes }) => shapes));
}

export function textsOf(sheet: Sheet): Text[] {
  return shapesOf(sheet).filter((shape) => shape.kind === 'text');
}

/** How a sheet is put on paper. */
export interface Page {
  /** In millimetres. */
  readonly width: number;
  readonly transparent: boolean;
  readonly textAsShapes: boolean;
}

export const MM_PER_INCH = 25.4;
export const POINTS_PER_MM = 72 / MM_PER_INCH;
export const PIXELS_PER_MM = 96 / MM_PER_INCH;
