// The entries of AᵀWA, each in O(1). Portable.
import { greater, lesser, toReal, type int } from '../../twins/portable';
import { addPlainEntries } from '../../twins/vectors';
import { rowStart, type Triangle } from '../triangle';

export class NormalMatrix {
  /** `separated` holds for each arc the total weight of the pairs that it separates. If empty, every pair weighs 1. */
  constructor(
    private readonly separated: Triangle,
    private readonly n: int,
  ) {}

  /** The total weight of the pairs that both intervals (a, b) and (c, d) separate. */
  entry(a: int, b: int, c: int, d: int): number {
    if (this.separated.length > 0) return this.weightedEntry(a, b, c, d);
    const shared = greater(0, lesser(b, d) - greater(a, c));
    return toReal(shared * (2 * shared + this.n - 2 * (b - a) - 2 * (d - c)) + (b - a) * (d - c));
  }

  /** Adds the entries of (a, b) with the intervals `from[i]` to `to[i]`, i from `first` up to `end`, to `out[start + i]`. */
  addRow(a: int, b: int, from: Int32Array, to: Int32Array, first: int, end: int, out: Float64Array, start: int): void {
    if (this.separated.length === 0) addPlainEntries(this.n, a, b, from, to, first, end, out, start);
    else for (let i = first; i < end; i++) out[start + i] += this.weightedEntry(a, b, from[i], to[i]);
  }

  /** Writes for the first `count` intervals their entry with (a, b), for each place of that. Only those with no gap inside it get the right one. */
  writeCouplings(a: int, b: int, from: Int32Array, to: Int32Array, count: int, out: Float64Array): void {
    const n = this.n;
    if (this.separated.length > 0) {
      for (let i = 0; i < count; i++) out[i] = this.weightedEntry(a, b, from[i], to[i]) / toReal(b - a);
      return;
    }
    for (let i = 0; i < count; i++) {
      const size = to[i] - from[i];
      // All ones if the interval holds place a, and without a branch, which no processor could foresee.
      const holds = ((from[i] - a - 1) & (a - to[i])) >> 31;
      out[i] = toReal(size + (holds & (n - 2 * size)));
    }
  }

  /** Inclusion and exclusion over the arcs between the four gaps. */
  private weightedEntry(a: int, b: int, c: int, d: int): number {
    const alike = this.between(a, c) + this.between(b, d);
    const unlike = this.between(a, d) + this.between(b, c);
    if (b <= c || d <= a) return (alike - unlike) / 2;
    if ((a <= c && d <= b) || (c <= a && b <= d)) return (unlike - alike) / 2;
    return this.between(a, b) + this.between(c, d) - (alike + unlike) / 2;
  }

  /** The weight that the arc between two gaps separates. Gap n is gap 0. */
  private between(gap: int, other: int): number {
    const n = this.n;
    const low = lesser(gap, other);
    const high = greater(gap, other);
    if (high === n) return low === 0 || low === n ? 0 : this.separated[low - 1];
    return low === high ? 0 : this.separated[rowStart(low, n) + high];
  }
}

export class UnweightedMatrix extends NormalMatrix {
  constructor(n: int) {
    super(new Float64Array(0), n);
  }
}
