import { ZoomIn, ZoomOut } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { IconButton } from '../../../ui/button';
import { taxonLink, useMarking } from '../parts/row-links';
import { afterKey, freshContext, itemsIn, useViewport } from '../../../ui/viewport';
import { ColumnHeads, NAMED_HEIGHT, RowHeads } from './heads';
import { paintMatrix, type CellSize, type Matrix } from './paint-matrix';
import './matrix.css';

const RULER = 22;

/** Column −1 is the taxon's name. */
interface Place {
  readonly row: number;
  readonly column: number;
}

interface MatrixViewProps {
  readonly matrix: Matrix;
  /** The end of the status bar. It can move the cursor. */
  readonly children: (goToColumn: (column: number) => void) => ReactNode;
}

function cellSize({ fullSize, square }: Matrix, zoomedOut: number): CellSize {
  if (zoomedOut === 0) return fullSize;
  const width = (square ? 2 * NAMED_HEIGHT : 12) / 2 ** zoomedOut;
  return { width, height: square ? width : fullSize.height };
}

/** A matrix of any size, with a cursor that the pointer and the arrow keys move. */
export function MatrixView({ matrix, children }: MatrixViewProps): ReactNode {
  const { names, columnCount, square } = matrix;
  const [zoomedOut, setZoomedOut] = useState(0);
  const [place, setPlace] = useState<Place>();
  const cursor = place && place.row < names.length && place.column < columnCount ? place : undefined;
  const cell = useMemo(() => cellSize(matrix, zoomedOut), [matrix, zoomedOut]);
  const gutter = useMemo(
    () => Math.min(190, 56 + 7 * names.reduce((most, name) => Math.max(most, name.length), 0)),
    [names],
  );
  const { attach, x, y } = useViewport(gutter + columnCount * cell.width, RULER + names.length * cell.height);
  const [width, height] = [Math.max(0, x.size - gutter), Math.max(0, y.size - RULER)];
  const marking = useMarking(useMemo(() => taxonLink(names), [names]));

  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = freshContext(canvas.current, width, height);
    if (context) paintMatrix(context, matrix, cell, { start: x.start, size: width }, { start: y.start, size: height });
  }, [matrix, cell, x.start, y.start, width, height]);

  const rows = itemsIn({ start: y.start, size: height }, cell.height, names.length);
  const revealMarked = useEffectEvent(() => {
    const first = names.findIndex((_, row) => marking.isMarked(row));
    if (first >= 0 && !rows.some(marking.isMarked)) y.scrollTo(first * cell.height - height / 2);
  });
  const measured = height > 0;
  useEffect(() => {
    if (measured) revealMarked();
  }, [marking.marked, measured]);

  // Zooming keeps the cell in the top left corner.
  const corner = useRef<Place>(undefined);
  const restoreCorner = useEffectEvent(() => {
    if (!corner.current) return;
    x.scrollTo(corner.current.column * cell.width);
    y.scrollTo(corner.current.row * cell.height);
  });
  useLayoutEffect(() => restoreCorner(), [zoomedOut]);
  const zoom = (steps: number): void => {
    corner.current = { column: x.start / cell.width, row: y.start / cell.height };
    setZoomedOut(zoomedOut + steps);
  };

  const taxaAt = (at?: Place): number[] =>
    !at ? [] : square && at.column >= 0 && at.column !== at.row ? [at.row, at.column] : [at.row];
  const moveTo = (next?: Place): void => {
    if (next?.row !== cursor?.row || next?.column !== cursor?.column) setPlace(next);
    marking.point(next ? { taxa: taxaAt(next).map((taxon) => names[taxon]) } : null);
  };
  const placeOf = ({ currentTarget, clientX, clientY }: MouseEvent): Place | undefined => {
    const box = currentTarget.getBoundingClientRect();
    const [left, top] = [clientX - box.left - gutter, clientY - box.top - RULER];
    const at = {
      row: Math.floor((top + y.start) / cell.height),
      column: left < 0 ? -1 : Math.floor((left + x.start) / cell.width),
    };
    return top >= 0 && at.row < names.length && at.column < columnCount ? at : undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const from = cursor ?? { row: rows[0] ?? 0, column: Math.floor(x.start / cell.width) };
    const sideways = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown', Home: 'Home', End: 'End' }[key];
    const moved = sideways
      ? afterKey(sideways, from.column, columnCount, 0)
      : afterKey(key, from.row, names.length, rows.length - 1);
    if (moved !== undefined) {
      const next = cursor || !key.startsWith('Arrow') ? { ...from, [sideways ? 'column' : 'row']: moved } : from;
      moveTo(next);
      x.reveal(next.column * cell.width, (next.column + 1) * cell.width, gutter);
      y.reveal(next.row * cell.height, (next.row + 1) * cell.height, RULER);
    } else if (key === 'Enter' || key === ' ' || key === 'Escape')
      marking.select(key === 'Escape' ? [] : taxaAt(cursor), event);
    else return;
    event.preventDefault();
  };
  const goToColumn = (column: number): void => {
    setPlace({ row: rows[0] ?? 0, column });
    x.scrollTo((column + 0.5) * cell.width - width / 2);
  };

  const allInView = x.extent <= x.size && (!square || y.extent <= y.size);
  return (
    <>
      <div
        ref={attach}
        className="matrix"
        role="application"
        tabIndex={0}
        aria-label={`${matrix.label}. The arrow keys move from cell to cell, and Enter selects.`}
        onKeyDown={onKeyDown}
        onBlur={() => moveTo()}
      >
        <div style={{ width: x.extent, height: y.extent }}>
          <div
            className="window"
            style={{ width: x.size, height: y.size, gridTemplate: `${RULER}px 1fr / ${gutter}px 1fr` }}
            onPointerMove={(event) => moveTo(placeOf(event))}
            onWheel={() => moveTo()}
            onPointerLeave={() => moveTo()}
            onClick={(event) => marking.select(taxaAt(placeOf(event)), event)}
          >
            <ColumnHeads matrix={matrix} cell={cell} start={x.start} size={width} />
            <RowHeads names={names} rows={rows} height={cell.height} start={y.start} marking={marking} />
            <div className="cells">
              <canvas ref={canvas} style={{ width, height }} />
              {cursor && cursor.column >= 0 && (
                <span
                  className="cursor"
                  style={{
                    ...cell,
                    left: cursor.column * cell.width - x.start,
                    top: cursor.row * cell.height - y.start,
                  }}
                />
              )}
            </div>
          </div>
        </div>
      </div>
      <div className="details-bar">
        <span role="status" className="spacer truncate">
          {cursor && (cursor.column < 0 ? names[cursor.row] : matrix.describe(cursor.row, cursor.column))}
        </span>
        {children(goToColumn)}
        <IconButton icon={ZoomOut} label="Smaller cells" disabled={allInView} onClick={() => zoom(1)} />
        <IconButton icon={ZoomIn} label="Larger cells" disabled={zoomedOut === 0} onClick={() => zoom(-1)} />
      </div>
    </>
  );
}
