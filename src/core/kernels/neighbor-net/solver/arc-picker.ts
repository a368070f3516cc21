// Takes the values of some arcs from the rows of a triangle as they pass by. Portable.
import type { int } from '../../twins/portable';
import { Groups, Intervals } from '../frontal/hierarchy';

export class ArcPicker {
  private readonly to: Int32Array;
  private readonly byStart: Groups;

  /** `out` gets a value for each of the arcs. */
  constructor(
    arcs: Int32Array,
    n: int,
    private readonly out: Float64Array,
  ) {
    const intervals = new Intervals(arcs, n, 0);
    this.to = intervals.to;
    this.byStart = new Groups(intervals.from, n);
  }

  /** The value of the arc (a, b) is `rows[start + b]`. */
  pick(a: int, rows: Float64Array, start: int): void {
    const items = this.byStart.items;
    for (let i = this.byStart.start[a]; i < this.byStart.start[a + 1]; i++)
      this.out[items[i]] = rows[start + this.to[items[i]]];
  }

  /** Sets the values of its arcs in that row to 0. */
  clear(a: int, rows: Float64Array, start: int): void {
    const items = this.byStart.items;
    for (let i = this.byStart.start[a]; i < this.byStart.start[a + 1]; i++) rows[start + this.to[items[i]]] = 0;
  }
}
