// A matrix as its file has it, before any check: each number once where the halves agree, and in as few bytes as it needs.
import type { Task } from '../../task';
import { POWERS_OF_TEN, type CellScanner } from './cell-scanner';

type Cells = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/** Stored in documents, so it may only gain optional fields. */
export type PackedRow = {
  readonly name: string;
  readonly line: number;
  /** Whether its values before the diagonal are those of its column, and so are not kept. */
  readonly mirrors: boolean;
  /** The column of the first cell. Those outside the cells have no value. */
  readonly from: number;
  /** A value is its cell divided by this. */
  readonly divisor: number;
  readonly cells: Cells;
};

/** Columns are read in bands of this many, whose lines stay in the processor's cache. */
const BAND = 32;

/** Whole numbers, if dividing them gives back the very same values. */
function compact(values: Float64Array, places: number): Pick<PackedRow, 'divisor' | 'cells'> {
  const divisor = POWERS_OF_TEN[Math.min(places, 9)];
  let most = 0;
  for (let i = 0; i < values.length && most < Infinity; i++) {
    const whole = Math.floor(values[i] * divisor + 0.5);
    if (whole < 0 || whole / divisor !== values[i]) most = Infinity;
    else if (whole > most) most = whole;
  }
  if (most > 0xffffffff) return { divisor: 1, cells: values.slice() };
  const cells = new (most <= 0xff ? Uint8Array : most <= 0xffff ? Uint16Array : Uint32Array)(values.length);
  // Storing cuts off the fraction.
  for (let i = 0; i < values.length; i++) cells[i] = values[i] * divisor + 0.5;
  return { divisor, cells };
}

/** Collects the rows of a matrix of `n` taxa. Rows that each have one cell less than the last end at the right. */
export class RowCollector {
  readonly rows: PackedRow[] = [];
  /** For each row, how many cells it had. */
  readonly counts: number[] = [];

  /** The band of columns that the next rows may mirror, each as a row, and how many rows have been copied there. */
  private readonly columns: Float64Array;
  private copied = 0;

  constructor(private readonly n: number) {
    this.columns = new Float64Array(BAND * n);
  }

  get shrinks(): boolean {
    return this.counts[1] === this.counts[0] - 1;
  }

  /** False if the row does not fit those before it. */
  add(name: string, line: number, { values, count, places }: CellScanner): boolean {
    const { rows, counts, n } = this;
    const i = rows.length;
    counts.push(count);
    if (i === n || count > n || (this.shrinks && count !== counts[0] - i)) return false;
    if (i === 1 && this.shrinks) rows[0] = { ...rows[0], from: rows[0].from + n - counts[0] };
    if (i % BAND === 0) this.copied = 0;
    const offset = this.shrinks ? n - count : 0;
    const mirrors = offset === 0 && count >= i && this.isColumn(values, i);
    let [start, end] = [mirrors ? i : 0, count];
    while (start < end && Number.isNaN(values[start])) start++;
    while (start < end && Number.isNaN(values[end - 1])) end--;
    rows.push({ name, line, mirrors, from: offset + start, ...compact(values.subarray(start, end), places) });
    return true;
  }

  private isColumn(values: Float64Array, column: number): boolean {
    const { rows, columns, n } = this;
    const first = column - (column % BAND);
    for (let j = this.copied; j < column; j++) {
      const { cells, from, divisor } = rows[j];
      for (let k = 0, at = first - from; k < BAND; k++, at++)
        columns[k * n + j] = at >= 0 && at < cells.length ? cells[at] / divisor : NaN;
    }
    this.copied = column;
    for (let j = 0, start = (column - first) * n; j < column; j++) if (columns[start + j] !== values[j]) return false;
    return true;
  }
}

/** From this size on, threads share a matrix and do not copy it. */
const SHARED_BYTES = 2 ** 24;

/** The zeros of an n × n matrix. A large one lies where all threads see it, if they can, so that it is never held twice. */
function newMatrix(n: number): Float64Array {
  const bytes = 8 * n * n;
  const isShared = bytes >= SHARED_BYTES && typeof SharedArrayBuffer !== 'undefined';
  return isShared ? new Float64Array(new SharedArrayBuffer(bytes)) : new Float64Array(n * n);
}

/** `values[i * n + j]`, NaN where the file gives no value. */
export function unpackRows(rows: readonly PackedRow[], task: Task): Float64Array {
  const n = rows.length;
  const values = newMatrix(n);
  rows.forEach(({ cells, from, divisor, mirrors }, i) => {
    const start = i * n + from;
    values.fill(NaN, i * n + (mirrors ? i : 0), start).fill(NaN, start + cells.length, (i + 1) * n);
    values.set(cells, start);
    if (divisor !== 1) for (let at = start, end = start + cells.length; at < end; at++) values[at] /= divisor;
    task.progress(i / n / 2);
  });
  const mirrors = Uint8Array.from(rows, (row) => Number(row.mirrors));
  for (let first = 0; first < n; first += BAND) {
    const end = Math.min(n, first + BAND);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(first, j + 1); i < end; i++) if (mirrors[i]) values[i * n + j] = values[j * n + i];
    }
    task.progress(0.5 + first / n / 2);
  }
  return values;
}
