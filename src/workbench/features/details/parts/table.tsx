import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useService } from '../../../session/use-call';
import { formatNumber } from '../../../ui/format-number';
import { useMarking, type RowLink } from './row-links';
import { sortRows } from '../../../session/workers/sort-rows';
import { afterKey, itemsIn, useViewport } from '../../../ui/viewport';
import './table.css';

export interface Column {
  readonly title: string;
  /** In pixels. The last column takes what is left as well. */
  readonly width: number;
  readonly numeric?: boolean;
  /** What the column is sorted by. */
  value(row: number): number | string;
  /** What is shown, if not the value. */
  show?(row: number): ReactNode;
}

export interface TableModel {
  readonly label: string;
  readonly count: number;
  /** The rows to show, if not all. */
  readonly rows?: readonly number[];
  readonly columns: readonly Column[];
  readonly link: RowLink;
}

export function numberColumn(title: string, value: (row: number) => number, width = 96): Column {
  return { title, width, numeric: true, value };
}

export const ROW_NUMBERS = numberColumn('No.', (row) => row + 1, 68);

const ROW = 26;
const MOST_SORTED_HERE = 10_000;

interface Sorting {
  readonly column: number;
  /** A sort lapses when another column takes that place. */
  readonly title: string;
  readonly descending: boolean;
}

/** Gives the row at each place, and whether a worker is still sorting. */
function useOrder(
  { count, rows, columns }: TableModel,
  sorting?: Sorting,
): { rowAt: (place: number) => number; busy: boolean } {
  const request = useMemo(() => {
    const column = columns.find(({ title }, index) => index === sorting?.column && title === sorting.title);
    if (!column || !sorting) return undefined;
    return {
      values: Array.from({ length: rows?.length ?? count }, (_, i) => column.value(rows?.[i] ?? i)),
      descending: sorting.descending,
    };
  }, [count, rows, columns, sorting]);
  const near = useMemo(
    () => (request && request.values.length <= MOST_SORTED_HERE ? sortRows(request) : undefined),
    [request],
  );
  const far = useService('sortRows', near ? undefined : request);
  const order = near ?? (far?.status === 'done' ? far.value : undefined);
  return {
    rowAt: (place) => rows?.[order?.[place] ?? place] ?? order?.[place] ?? place,
    busy: Boolean(request && !order),
  };
}

function cellOf(column: Column, row: number): ReactNode {
  if (column.show) return column.show(row);
  const value = column.value(row);
  return typeof value === 'number' ? formatNumber(value) : value;
}

/** A sortable table that draws only the rows in view. Keep the model's identity between renders. */
export function Table({ model }: { model: TableModel }): ReactNode {
  const { label, columns, link } = model;
  const count = model.rows?.length ?? model.count;
  const id = useId();
  const [sorting, setSorting] = useState<Sorting>();
  const [cursor, setCursor] = useState(-1);
  const { rowAt, busy } = useOrder(model, sorting);
  const { attach, y } = useViewport(0, (count + 1) * ROW);
  const marking = useMarking(link);
  const inView = itemsIn({ start: y.start, size: y.size - ROW }, ROW, count);
  const drawn = itemsIn({ start: y.start - 4 * ROW, size: y.size + 8 * ROW }, ROW, count);

  const revealMarked = useEffectEvent(() => {
    const isMarked = (place: number): boolean => marking.isMarked(rowAt(place));
    if (link.slow || inView.some(isMarked)) return;
    for (let place = 0; place < count; place++) if (isMarked(place)) return y.scrollTo((place + 1) * ROW - y.size / 2);
  });
  const measured = y.size > 0;
  useEffect(() => {
    if (measured) revealMarked();
  }, [marking.marked, measured]);

  const sortBy = (column: number): void => {
    const { title, numeric = false } = columns[column];
    setSorting({ column, title, descending: sorting?.column === column ? !sorting.descending : numeric });
    setCursor(-1);
    y.scrollTo(0);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || count === 0) return;
    const next = afterKey(event.key, cursor, count, inView.length - 1);
    if (next !== undefined) {
      setCursor(next);
      y.reveal(next * ROW, (next + 1) * ROW, ROW);
      marking.point(link.target(rowAt(next)));
    } else if ((event.key === 'Enter' || event.key === ' ') && cursor >= 0 && cursor < count)
      marking.select([rowAt(cursor)], event);
    else if (event.key === 'Escape') marking.select([], event);
    else return;
    event.preventDefault();
  };

  const gridTemplateColumns = columns
    .map(({ width }, i) => (i + 1 < columns.length ? `${width}px` : `minmax(${width}px, 1fr)`))
    .join(' ');
  const minWidth = columns.reduce((sum, { width }) => sum + width, 0);
  return (
    <div
      ref={attach}
      className="data-table"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={count + 1}
      aria-multiselectable
      aria-busy={busy}
      aria-activedescendant={drawn.includes(cursor) ? `${id}-${cursor}` : undefined}
      onKeyDown={onKeyDown}
      onBlur={() => marking.point(null)}
    >
      <div role="row" aria-rowindex={1} className="heading" style={{ gridTemplateColumns, minWidth }}>
        {columns.map((column, index) => {
          const direction =
            sorting?.column === index && sorting.title === column.title
              ? sorting.descending
                ? 'descending'
                : 'ascending'
              : undefined;
          return (
            <div key={index} role="columnheader" aria-sort={direction} data-numeric={column.numeric}>
              <button type="button" title={column.title} onClick={() => sortBy(index)}>
                <span>{column.title}</span>
                {direction && (sorting?.descending ? <ArrowDown aria-hidden /> : <ArrowUp aria-hidden />)}
              </button>
            </div>
          );
        })}
      </div>
      <div role="rowgroup" style={{ height: y.extent - ROW, minWidth }} onPointerLeave={() => marking.point(null)}>
        {drawn.map((place) => {
          const row = rowAt(place);
          return (
            <div
              key={place}
              id={`${id}-${place}`}
              role="row"
              aria-rowindex={place + 2}
              aria-selected={marking.isMarked(row)}
              data-hovered={marking.isHovered(row) || undefined}
              data-cursor={place === cursor || undefined}
              style={{ gridTemplateColumns, top: place * ROW + y.shift }}
              onPointerMove={() => marking.point(link.target(row))}
              onClick={(event) => {
                setCursor(place);
                marking.select([row], event);
              }}
            >
              {columns.map((column, index) => (
                <div key={index} role="gridcell" className="truncate" data-numeric={column.numeric}>
                  {cellOf(column, row)}
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}
