// Draws the part of a matrix that is in view. The cost depends on the window, not on the matrix.
import { itemsIn, type Axis } from '../../../ui/viewport';

export interface Swatch {
  /** Red, green, blue and opacity, from 0 to 255. */
  readonly fill: readonly [number, number, number, number];
  /** The colour of text on it. */
  readonly ink: string;
}

/** In pixels, which may be less than one. */
export interface CellSize {
  readonly width: number;
  readonly height: number;
}

/** A row for each taxon. */
export interface Matrix {
  readonly label: string;
  readonly names: readonly string[];
  readonly columnCount: number;
  /** The cell size at which every cell has room for its text. */
  readonly fullSize: CellSize;
  /** The columns are the taxa too. */
  readonly square?: boolean;
  columnName(column: number): string;
  swatch(row: number, column: number): Swatch;
  text(row: number, column: number): string;
  describe(row: number, column: number): string;
}

type Window = Pick<Axis, 'start' | 'size'>;

export function paintMatrix(
  context: CanvasRenderingContext2D,
  matrix: Matrix,
  cell: CellSize,
  x: Window,
  y: Window,
): void {
  // Where several cells share a pixel, the first stands for them.
  const [across, down] = [Math.ceil(1 / cell.width), Math.ceil(1 / cell.height)];
  const columns = itemsIn(x, across * cell.width, Math.ceil(matrix.columnCount / across)).map((i) => i * across);
  const rows = itemsIn(y, down * cell.height, Math.ceil(matrix.names.length / down)).map((i) => i * down);
  if (columns.length === 0 || rows.length === 0) return;
  const image = new ImageData(columns.length, rows.length);
  let at = 0;
  for (const row of rows) {
    for (const column of columns) {
      const { fill } = matrix.swatch(row, column);
      for (let channel = 0; channel < 4; channel++) image.data[at++] = fill[channel];
    }
  }
  const tile = new OffscreenCanvas(image.width, image.height);
  tile.getContext('2d')?.putImageData(image, 0, 0);
  const left = (column: number): number => column * cell.width - x.start;
  const top = (row: number): number => row * cell.height - y.start;
  context.imageSmoothingEnabled = false;
  context.drawImage(
    tile,
    left(columns[0]),
    top(rows[0]),
    columns.length * across * cell.width,
    rows.length * down * cell.height,
  );

  if (cell.width < matrix.fullSize.width) return;
  context.font = `11px ${getComputedStyle(context.canvas).fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (const row of rows) {
    context.clearRect(0, top(row + 1) - 1, x.size, 1);
    for (const column of columns) {
      context.fillStyle = matrix.swatch(row, column).ink;
      context.fillText(matrix.text(row, column), left(column + 0.5), top(row + 0.5), cell.width - 2);
    }
  }
}
