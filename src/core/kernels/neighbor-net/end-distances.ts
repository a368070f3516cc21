// The distances between the ends of NeighborNet's clusters. Between two single taxa it is that of their clusters. Any other
// stands in a row of the end whose cluster was made later. Rows move into the room that the shrinking triangle of the
// clusters leaves, so the two together touch little more memory than that triangle did. Portable.
import type { int } from '../twins/portable';
import { pairIndex } from './closest-clusters';

/** The triangle, and the rows that it may not have made room for: most of them when all taxa are in pairs. */
export function cellsNeeded(n: int): int {
  return pairIndex(n, 0) + n * (((5 * n) >> 3) + 8);
}

export class EndDistances {
  /** By taxon: where its row starts in `cells`, if it is the end of a path. */
  readonly rowOf: Int32Array;
  /** By taxon: the number, from 1, of the join that made its cluster, or 0 while it is single. */
  private readonly madeAt: Int32Array;
  private readonly spareRows: Int32Array;
  private spareCount: int = 0;
  /** Rows have been taken from `low` up to `high`. */
  private low: int;
  private high: int;

  /** `cells` starts with the distances between the clusters. */
  constructor(
    private readonly cells: Float64Array,
    private readonly n: int,
  ) {
    this.rowOf = new Int32Array(n);
    this.madeAt = new Int32Array(n);
    this.spareRows = new Int32Array(n);
    this.low = pairIndex(n, 0);
    this.high = pairIndex(n, 0);
  }

  /** Between two different taxa that are ends of the clusters i and j. */
  between(taxon: int, i: int, other: int, j: int): number {
    const madeAt = this.madeAt[taxon];
    if (this.madeAt[other] > madeAt) return this.cells[this.rowOf[other] + taxon];
    return madeAt > 0 ? this.cells[this.rowOf[taxon] + other] : this.cells[pairIndex(i, j)];
  }

  /** Frees the row of an end, if it has one. */
  drop(taxon: int): void {
    if (this.madeAt[taxon] > 0) this.spareRows[this.spareCount++] = this.rowOf[taxon];
    this.madeAt[taxon] = 0;
  }

  /** Gives an end of the newest path a row to fill, while there are still `count` clusters. */
  renew(taxon: int, count: int): void {
    const n = this.n;
    this.madeAt[taxon] = n - count + 1;
    if (this.spareCount > 0) this.rowOf[taxon] = this.spareRows[--this.spareCount];
    else if (this.low - n >= pairIndex(count, 0)) {
      this.low -= n;
      this.rowOf[taxon] = this.low;
    } else {
      this.rowOf[taxon] = this.high;
      this.high += n;
    }
  }
}
