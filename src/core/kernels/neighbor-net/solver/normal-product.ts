// The map A restricted to k arcs, with the weights W of the pairs, which are empty where all are equal. A product takes one
// pass over the pairs, O(n² + k). Portable.
import { toReal, type int } from '../../twins/portable';
import { Groups, Intervals } from '../frontal/hierarchy';
import { rowStart, type Triangle } from '../triangle';
import type { ArcPicker } from './arc-picker';
import type { PeakFinder } from './peaks';

export class NormalProduct {
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly byStart: Groups;

  constructor(
    private readonly n: int,
    private readonly precisions: Triangle,
    arcs: Int32Array,
  ) {
    const intervals = new Intervals(arcs, n, 0);
    this.from = intervals.from;
    this.to = intervals.to;
    this.byStart = new Groups(intervals.from, n);
  }

  /** AᵀWA·x, in O(n + k) memory. */
  times(x: Float64Array): Float64Array {
    const n = this.n;
    const precisions = this.precisions;
    const isWeighted = precisions.length > 0;
    const items = this.byStart.items;
    const steps = this.stepsFromLast(x);
    // Weighted path lengths, summed for each place over the later places, and over the earlier ones from the current on.
    const toLater = new Float64Array(n);
    const toEarlier = new Float64Array(n);
    const running = new Float64Array(n + 1);
    const product = new Float64Array(x.length);
    for (let a = n - 2; a >= 0; a--) {
      let length: number = 0;
      let sum: number = 0;
      let within: number = 0;
      for (let j = a + 1, row = rowStart(a, n); j < n; j++) {
        length += steps[j];
        const weighted = isWeighted ? precisions[row + j] * length : length;
        const earlier = toEarlier[j] + weighted;
        sum += weighted;
        running[j] = within;
        toEarlier[j] = earlier;
        within += earlier;
      }
      toLater[a] = sum;
      for (let i = this.byStart.start[a]; i < this.byStart.start[a + 1]; i++)
        product[items[i]] = -2 * running[this.to[items[i]]];
      this.crossGap(a, x, steps);
    }
    // An arc separates all pairs that its places are in, less twice those within it.
    running[0] = 0;
    for (let place = 0; place < n; place++) running[place + 1] = running[place] + toLater[place] + toEarlier[place];
    for (let i = 0; i < x.length; i++) product[i] += running[this.to[i]] - running[this.from[i]];
    return product;
  }

  /**
   * Shows AᵀW(d − A·x), for all arcs of the cycle, to the pickers and then to `peaks`, which sees 0 for the `own` arcs. The
   * residuals are computed for the `margins` and again here, which is quicker than storing them.
   */
  showSlopes(
    distances: Triangle,
    x: Float64Array,
    margins: Float64Array,
    own: ArcPicker,
    watched: ArcPicker,
    peaks: PeakFinder,
  ): void {
    const n = this.n;
    const precisions = this.precisions;
    const isWeighted = precisions.length > 0;
    const steps = this.stepsFromLast(x);
    const shorter = new Float64Array(n);
    const rows = peaks.rows;
    for (let a = n - 2; a >= 0; a--) {
      const start = peaks.startOf(a);
      let length: number = 0;
      let leaving = margins[a];
      for (let b = a + 1, pair = rowStart(a, n) + b; b < n; b++, pair++) {
        length += steps[b];
        let residual = distances[pair] - length;
        if (isWeighted) residual *= precisions[pair];
        const slope = shorter[b] + leaving;
        shorter[b] = slope;
        rows[start + b] = slope;
        leaving -= 2 * residual;
      }
      own.pick(a, rows, start);
      watched.pick(a, rows, start);
      own.clear(a, rows, start);
      peaks.take(a);
      this.crossGap(a, x, steps);
    }
  }

  /** For each place, the sum of W(d − A·x) over its pairs. */
  residualMargins(distances: Triangle, x: Float64Array): Float64Array {
    const n = this.n;
    const precisions = this.precisions;
    const isWeighted = precisions.length > 0;
    const steps = this.stepsFromLast(x);
    const margins = new Float64Array(n);
    for (let a = n - 2; a >= 0; a--) {
      let length: number = 0;
      let sum: number = 0;
      for (let j = a + 1, pair = rowStart(a, n) + j; j < n; j++, pair++) {
        length += steps[j];
        let residual = distances[pair] - length;
        if (isWeighted) residual *= precisions[pair];
        sum += residual;
        margins[j] += residual;
      }
      margins[a] = sum;
      this.crossGap(a, x, steps);
    }
    return margins;
  }

  /** The same in O(n + k) from the margins of d, where all pairs weigh 1. It is a difference of large sums, and rounds more. */
  roughMargins(ofDistances: Float64Array, x: Float64Array): Float64Array {
    const n = this.n;
    // An arc separates a place from its own places, or if it holds the place from all the others.
    const changes = new Float64Array(n + 1);
    for (let i = 0; i < x.length; i++) {
      const size = this.to[i] - this.from[i];
      changes[0] += x[i] * toReal(size);
      changes[this.from[i]] += x[i] * toReal(n - 2 * size);
      changes[this.to[i]] -= x[i] * toReal(n - 2 * size);
    }
    const margins = new Float64Array(n);
    let ofPaths: number = 0;
    for (let place = 0; place < n; place++) {
      ofPaths += changes[place];
      margins[place] = ofDistances[place] - ofPaths;
    }
    return margins;
  }

  /** What a step across each gap adds to a path that has crossed no gap yet. */
  private stepsFromLast(x: Float64Array): Float64Array {
    const steps = new Float64Array(this.n);
    for (let i = 0; i < x.length; i++) {
      steps[this.from[i]] += x[i];
      steps[this.to[i]] += x[i];
    }
    return steps;
  }

  /** Moves the start of the paths back across a gap. They now leave the arcs that begin there, where they used to enter. */
  private crossGap(gap: int, x: Float64Array, steps: Float64Array): void {
    const items = this.byStart.items;
    for (let i = this.byStart.start[gap]; i < this.byStart.start[gap + 1]; i++)
      steps[this.to[items[i]]] -= 2 * x[items[i]];
  }
}
