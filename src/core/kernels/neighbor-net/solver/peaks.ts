// The arcs worth adding: those whose slope is a local maximum. O(n²) time, and O(n) memory. Portable.
import { greater, lesser, toReal, type int } from '../../twins/portable';
import { nextCrest } from '../../twins/vectors';
import { rowStart } from '../triangle';

/** The most promising arcs so far, as a binary heap with the worst on top. Of equal ones, the later arc is worse. */
class Shortlist {
  private readonly promises: Float64Array;
  private count: int = 0;

  constructor(
    private readonly arcs: Int32Array,
    private readonly slopes: Float64Array,
  ) {
    this.promises = new Float64Array(arcs.length);
  }

  offer(arc: int, slope: number, promise: number): void {
    if (this.count === this.arcs.length) {
      if (this.count > 0 && this.isWorse(0, arc, promise)) this.replaceWorst(arc, slope, promise);
      return;
    }
    let slot = this.count++;
    for (; slot > 0 && !this.isWorse((slot - 1) >> 1, arc, promise); slot = (slot - 1) >> 1)
      this.copy((slot - 1) >> 1, slot);
    this.put(slot, arc, slope, promise);
  }

  /** Puts the best first, and returns how many there are. */
  sort(): int {
    const count = this.count;
    while (this.count > 1) {
      const last = --this.count;
      const arc = this.arcs[last];
      const slope = this.slopes[last];
      const promise = this.promises[last];
      this.copy(0, last);
      this.replaceWorst(arc, slope, promise);
    }
    return count;
  }

  private replaceWorst(arc: int, slope: number, promise: number): void {
    let slot = 0;
    for (let child = 1; child < this.count; child = 2 * slot + 1) {
      if (child + 1 < this.count && this.isWorse(child + 1, this.arcs[child], this.promises[child])) child++;
      if (!this.isWorse(child, arc, promise)) break;
      this.copy(child, slot);
      slot = child;
    }
    this.put(slot, arc, slope, promise);
  }

  private isWorse(slot: int, arc: int, promise: number): boolean {
    return this.promises[slot] < promise || (this.promises[slot] === promise && this.arcs[slot] > arc);
  }

  private copy(from: int, to: int): void {
    this.put(to, this.arcs[from], this.slopes[from], this.promises[from]);
  }

  private put(slot: int, arc: int, slope: number, promise: number): void {
    this.arcs[slot] = arc;
    this.slopes[slot] = slope;
    this.promises[slot] = promise;
  }
}

/**
 * Finds the arcs whose slope is above `floor` and not below that of any arc one gap away. It is given the slopes row by
 * row, from the last up, and keeps three rows and the last two columns. Short arcs are favoured: they are the likeliest to
 * stay, and they keep the fronts small.
 */
export class PeakFinder {
  /** The slope of (a, b) is to be written at `startOf(a) + b`. */
  readonly rows: Float64Array;
  private readonly lastColumns: Float64Array;
  private readonly shortlist: Shortlist;

  /** `peaks` and `slopes` get as many as fit. */
  constructor(
    private readonly n: int,
    private readonly floor: number,
    peaks: Int32Array,
    slopes: Float64Array,
  ) {
    this.rows = new Float64Array(3 * n);
    this.lastColumns = new Float64Array(2 * n);
    this.shortlist = new Shortlist(peaks, slopes);
  }

  startOf(a: int): int {
    return (a % 3) * this.n;
  }

  /** Row a has been written. */
  take(a: int): void {
    const end = this.startOf(a) + this.n;
    this.lastColumns[2 * a] = this.rows[end - 2];
    this.lastColumns[2 * a + 1] = this.rows[end - 1];
    this.search(a + 1);
  }

  /** After row 0. Puts the most promising first, and returns their number. */
  finish(): int {
    const n = this.n;
    this.search(0);
    for (let a = 0; a < n - 1; a++) {
      const slope = this.slopeOf(a, n - 1);
      if (!(slope <= this.floor) && this.isPeakAtEdge(a, n - 1, slope)) this.offer(a, n - 1, slope);
    }
    return this.shortlist.sort();
  }

  /** All of a row but its last arc, whose neighbours lie in row 0. */
  private search(a: int): void {
    const rows = this.rows;
    const floor = this.floor;
    const row = this.startOf(a);
    const above = this.startOf(a + 2);
    const below = this.startOf(a + 1);
    for (let b = a + 1, end = this.n - 1; b < end; b++) {
      // The first of a row has no neighbour before it.
      if (b > a + 1) b = nextCrest(rows, row + b, row + end, floor) - row;
      const slope = rows[row + b];
      if (b === end || slope <= floor) continue;
      let isPeak = true;
      if (a === 0 || b <= a + 2) isPeak = this.isPeakAtEdge(a, b, slope);
      else
        for (let j = b - 1; isPeak && j <= b + 1; j++) isPeak = !(rows[above + j] > slope || rows[below + j] > slope);
      if (isPeak) this.offer(a, b, slope);
    }
  }

  private isPeakAtEdge(a: int, b: int, slope: number): boolean {
    const n = this.n;
    for (let i = -1; i <= 1; i++) {
      for (let j = -1; j <= 1; j++) {
        const gap = a + i < 0 ? n - 1 : a + i;
        const other = b + j === n ? 0 : b + j;
        if (gap !== other && this.slopeOf(lesser(gap, other), greater(gap, other)) > slope) return false;
      }
    }
    return true;
  }

  private slopeOf(a: int, b: int): number {
    const column = b - (this.n - 2);
    return column >= 0 ? this.lastColumns[2 * a + column] : this.rows[this.startOf(a) + b];
  }

  private offer(a: int, b: int, slope: number): void {
    const pairs = toReal((b - a) * (this.n - b + a));
    this.shortlist.offer(rowStart(a, this.n) + b, slope, slope / (pairs * Math.sqrt(pairs)));
  }
}
