// The ruler above a matrix, and the names beside it.
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import type { Marking } from '../parts/row-links';
import { itemsIn } from '../../../ui/viewport';
import type { CellSize, Matrix } from './paint-matrix';

/** The lowest row that has room for a name. */
export const NAMED_HEIGHT = 16;
const TICK_SPACING = 110;

export function ColumnHeads({
  matrix,
  cell,
  start,
  size,
}: {
  matrix: Matrix;
  cell: CellSize;
  start: number;
  size: number;
}): ReactNode {
  const { square, fullSize, columnCount, names } = matrix;
  if (square && cell.width >= fullSize.width) {
    return (
      <div className="ruler" aria-hidden>
        {itemsIn({ start, size }, cell.width, columnCount).map((column) => (
          <span
            key={column}
            className="truncate"
            title={names[column]}
            style={{ left: column * cell.width - start, width: cell.width }}
          >
            {names[column]}
          </span>
        ))}
      </div>
    );
  }
  const stretch = [start / cell.width, (start + size) / cell.width + 1];
  // Coordinates need more room than numbers.
  const spacing = Math.max(TICK_SPACING, 12 * matrix.columnName(columnCount - 1).length);
  const ticks = scaleLinear(stretch, [0, 1])
    .ticks(Math.max(1, size / spacing))
    .filter(Number.isInteger);
  const columns = new Set(ticks.map((tick) => Math.max(0, tick - 1)).filter((column) => column < columnCount));
  return (
    <div className="ruler" aria-hidden>
      {[...columns].map((column) => (
        <span key={column} className="tick" style={{ left: (column + 0.5) * cell.width - start }}>
          {matrix.columnName(column)}
        </span>
      ))}
    </div>
  );
}

interface RowHeadsProps {
  readonly names: readonly string[];
  readonly rows: readonly number[];
  readonly height: number;
  readonly start: number;
  readonly marking: Marking;
}

/** Where rows are too low for all names, those at even steps are named, and marked rows show as bars. */
export function RowHeads({ names, rows, height, start, marking }: RowHeadsProps): ReactNode {
  const step = Math.ceil(NAMED_HEIGHT / height);
  const barred = step > 1 ? rows.filter((row) => marking.isMarked(row) || marking.isHovered(row)) : [];
  return (
    <div className="names">
      {rows
        .filter((row) => row % step === 0)
        .map((row) => (
          <div
            key={row}
            data-marked={marking.isMarked(row) || undefined}
            data-hovered={marking.isHovered(row) || undefined}
            style={{ top: row * height - start, height: step * height }}
          >
            <span className="muted">{row + 1}</span>
            <span className="truncate">{names[row]}</span>
          </div>
        ))}
      {barred.map((row) => (
        <i key={row} style={{ top: row * height - start, height }} />
      ))}
    </div>
  );
}
