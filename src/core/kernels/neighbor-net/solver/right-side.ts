// AᵀW·d, the slopes at x = 0. With many taxa, those of any arcs take one pass over the pairs, which spares a table
// of them all. Portable.
import type { int } from '../../twins/portable';
import { copyRange } from '../../twins/vectors';
import { rowStart, type Triangle } from '../triangle';
import { ArcPicker } from './arc-picker';
import { maxNorm } from './vectors';

/** Up to this many taxa the table takes 4 MB. */
const MOST_FOR_TABLE = 1000;

export class RightSide {
  /** For each place, the sum over its pairs. */
  readonly margins: Float64Array;
  /** Empty with many taxa. */
  private readonly table: Triangle;

  /** `precisions` is empty where all pairs weigh the same. */
  constructor(
    private readonly n: int,
    private readonly distances: Triangle,
    private readonly precisions: Triangle,
  ) {
    const isWeighted = precisions.length > 0;
    const margins = new Float64Array(n);
    for (let i = 0, pair = 0; i < n; i++) {
      let sum: number = 0;
      for (let j = i + 1; j < n; j++, pair++) {
        const weighted = isWeighted ? distances[pair] * precisions[pair] : distances[pair];
        sum += weighted;
        margins[j] += weighted;
      }
      margins[i] += sum;
    }
    this.margins = margins;
    const table = new Float64Array(n <= MOST_FOR_TABLE ? distances.length : 0);
    this.table = table;
    const row = new Float64Array(n);
    for (let a = n - 2; a >= 0 && table.length > 0; a--) {
      this.lengthen(row, a);
      copyRange(row, a + 1, n - a - 1, table, rowStart(a, n) + a + 1);
    }
  }

  write(arcs: Int32Array, out: Float64Array): void {
    if (this.table.length > 0) {
      for (let i = 0; i < arcs.length; i++) out[i] = this.table[arcs[i]];
      return;
    }
    const picker = new ArcPicker(arcs, this.n, out);
    const row = new Float64Array(this.n);
    for (let a = this.n - 2; a >= 0; a--) {
      this.lengthen(row, a);
      picker.pick(a, row, 0);
    }
  }

  /** The largest in size, of all arcs. */
  largest(): number {
    if (this.table.length > 0) return maxNorm(this.table);
    const n = this.n;
    const row = new Float64Array(n);
    let largest: number = 0;
    for (let a = n - 2; a >= 0; a--) {
      this.lengthen(row, a);
      for (let b = a + 1; b < n; b++) if (Math.abs(row[b]) > largest) largest = Math.abs(row[b]);
    }
    return largest;
  }

  /** From the arcs that start at gap a + 1 to those that start at a. */
  private lengthen(row: Float64Array, a: int): void {
    const distances = this.distances;
    const precisions = this.precisions;
    const isWeighted = precisions.length > 0;
    let leaving = this.margins[a];
    for (let n = this.n, b = a + 1, pair = rowStart(a, n) + b; b < n; b++, pair++) {
      row[b] += leaving;
      leaving -= 2 * (isWeighted ? distances[pair] * precisions[pair] : distances[pair]);
    }
  }
}
