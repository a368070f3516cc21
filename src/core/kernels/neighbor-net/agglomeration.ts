// NeighborNet's agglomeration (Bryant and Moulton 2004). A cluster is a path of taxa that its one or two ends stand
// for. Each step picks the two closest clusters, links their closest ends, and reduces the new path to two ends again.
// Usually O(n²) time, O(n³) at worst, and little more than n²/2 numbers of memory. Portable.
//
// Values that differ by rounding alone count as tied, and the first candidate wins. Ties are no rarity (the last three
// clusters always tie), and if rounding decided them, the cycle would depend on the unit of the distances.
import { toReal, type int } from '../twins/portable';
import { copyRange } from '../twins/vectors';
import { ClusterDistances } from './closest-clusters';
import { EndDistances } from './end-distances';

/** An end of one of the two clusters being joined. Its distances lie scattered, so they are gathered once. */
class End {
  taxon: int = 0;
  cluster: int = 0;
  /** To the leading and the trailing end of each other cluster. */
  readonly toEnds: Float64Array;
  /** The sum of its distances to the other ends of the two, and to all other clusters. */
  sum: number = 0;

  constructor(n: int) {
    this.toEnds = new Float64Array(2 * n);
  }
}

export class Agglomeration {
  private readonly clusters: ClusterDistances;
  private readonly distances: EndDistances;
  private count: int;
  /** Each cluster's leading and trailing end, which are the same for a single taxon. An end is named by its taxon. */
  private readonly ends: Int32Array;
  private readonly toUnion: Float64Array;
  /** The path that is being made is farX … x, y … farY. A single taxon is both ends of its half. */
  private farX: End;
  private x: End;
  private y: End;
  private farY: End;

  /**
   * Takes over `cells`, which has the length `cellsNeeded` and starts with the distances, indexed by `pairIndex`. Each join
   * writes its farX, x, y and farY to `joins`.
   */
  constructor(
    private readonly n: int,
    private readonly cells: Float64Array,
    private readonly joins: Int32Array,
    private readonly tolerance: number,
  ) {
    const ends = new Int32Array(2 * n);
    for (let end = 0; end < 2 * n; end++) ends[end] = end >> 1;
    this.clusters = new ClusterDistances(cells, n, tolerance);
    this.distances = new EndDistances(cells, n);
    this.count = n;
    this.ends = ends;
    this.toUnion = new Float64Array(n);
    this.farX = new End(n);
    this.x = new End(n);
    this.y = new End(n);
    this.farY = new End(n);
  }

  joinClosest(): void {
    const ends = this.ends;
    const i = this.clusters.closestRow();
    const j = this.clusters.closestTo(i);
    // Four ends reduce from the side of the cluster that stands later in the input, as in SplitsTree4.
    const later = ends[2 * i] > ends[2 * j] ? i : j;
    const earlier = i + j - later;
    this.x.taxon = ends[2 * later];
    this.farX.taxon = ends[2 * later + 1];
    this.y.taxon = ends[2 * earlier];
    this.farY.taxon = ends[2 * earlier + 1];
    this.x.cluster = later;
    this.farX.cluster = later;
    this.y.cluster = earlier;
    this.farY.cluster = earlier;
    this.gatherBoth(this.x, this.farX, i, j);
    this.gatherBoth(this.y, this.farY, i, j);
    this.turnClosestEndsInwards();

    const at = 4 * (this.n - this.count);
    this.joins[at] = this.farX.taxon;
    this.joins[at + 1] = this.x.taxon;
    this.joins[at + 2] = this.y.taxon;
    this.joins[at + 3] = this.farY.taxon;
    this.reduce(i, j);

    const last = --this.count;
    const isSingle = this.farY.taxon === this.y.taxon;
    this.toUnion[i] = this.toUnion[last];
    ends[2 * i] = ends[2 * last];
    ends[2 * i + 1] = ends[2 * last + 1];
    ends[2 * j] = isSingle ? this.y.taxon : this.farX.taxon;
    ends[2 * j + 1] = isSingle ? this.farX.taxon : this.farY.taxon;
    this.clusters.join(i, j, this.toUnion);
  }

  private between(end: End, other: End): number {
    return end.taxon === other.taxon ? 0 : this.distances.between(end.taxon, end.cluster, other.taxon, other.cluster);
  }

  private gatherBoth(end: End, far: End, i: int, j: int): void {
    this.gather(end, i, j);
    if (far.taxon !== end.taxon) {
      this.gather(far, i, j);
      return;
    }
    copyRange(end.toEnds, 0, 2 * this.count, far.toEnds, 0);
    far.sum = end.sum;
  }

  private gather(end: End, i: int, j: int): void {
    const distances = this.distances;
    const ends = this.ends;
    const toEnds = end.toEnds;
    const taxon = end.taxon;
    const cluster = end.cluster;
    let sum = this.between(end, this.x);
    if (this.farX.taxon !== this.x.taxon) sum += this.between(end, this.farX);
    sum += this.between(end, this.y);
    if (this.farY.taxon !== this.y.taxon) sum += this.between(end, this.farY);
    for (let k = 0, count = this.count; k < count; k++) {
      if (k === i || k === j) continue;
      const toLeading = distances.between(taxon, cluster, ends[2 * k], k);
      const isSingle = ends[2 * k] === ends[2 * k + 1];
      const toTrailing = isSingle ? toLeading : distances.between(taxon, cluster, ends[2 * k + 1], k);
      toEnds[2 * k] = toLeading;
      toEnds[2 * k + 1] = toTrailing;
      sum += (toLeading + toTrailing) / 2;
    }
    end.sum = sum;
  }

  /** Neighbour joining's criterion again, with the ends of the two clusters standing as clusters of their own. */
  private turnClosestEndsInwards(): void {
    const leadingX = this.x;
    const trailingX = this.farX;
    const leadingY = this.y;
    const trailingY = this.farY;
    const xCount = leadingX.taxon === trailingX.taxon ? 1 : 2;
    const yCount = leadingY.taxon === trailingY.taxon ? 1 : 2;
    if (xCount + yCount === 2) return;
    let toBeat: number = Infinity;
    for (let ofY = 0; ofY < yCount; ofY++) {
      for (let ofX = 0; ofX < xCount; ofX++) {
        const x = ofX === 0 ? leadingX : trailingX;
        const y = ofY === 0 ? leadingY : trailingY;
        const q = this.between(x, y) - (x.sum + y.sum) / toReal(this.count + xCount + yCount - 4);
        if (!(q < toBeat)) continue;
        toBeat = q - this.tolerance;
        this.x = x;
        this.y = y;
        this.farX = ofX === 0 ? trailingX : leadingX;
        this.farY = ofY === 0 ? trailingY : leadingY;
      }
    }
  }

  /**
   * Replaces three neighbouring ends by the outer two, each moved a third of the way to the middle one, until only farX
   * and farY are left. Sets `toUnion` to the mean distance from those to each other cluster.
   */
  private reduce(i: int, j: int): void {
    const cells = this.cells;
    const distances = this.distances;
    const ends = this.ends;
    const toUnion = this.toUnion;
    const farX = this.farX.taxon;
    const farY = this.farY.taxon;
    const dropsX = farX !== this.x.taxon;
    const dropsY = farY !== this.y.taxon;
    const fromFarX = this.farX.toEnds;
    const fromX = this.x.toEnds;
    const fromY = this.y.toEnds;
    const fromFarY = this.farY.toEnds;
    const across: number = dropsX || dropsY ? 0 : this.between(this.x, this.y);
    distances.drop(farX);
    distances.drop(this.x.taxon);
    distances.drop(this.y.taxon);
    distances.drop(farY);
    distances.renew(farX, this.count);
    distances.renew(farY, this.count);
    const firstRow = distances.rowOf[farX];
    const lastRow = distances.rowOf[farY];
    for (let k = 0, count = this.count; k < count; k++) {
      if (k === i || k === j) continue;
      let firstSum: number = 0;
      let lastSum: number = 0;
      for (let end = 2 * k; end < 2 * k + 2; end++) {
        let first = fromFarX[end];
        let last = fromY[end];
        if (dropsX) {
          first = (2 * first + fromX[end]) / 3;
          last = (2 * last + fromX[end]) / 3;
        }
        if (dropsY) {
          first = (2 * first + last) / 3;
          last = (2 * fromFarY[end] + last) / 3;
        }
        cells[firstRow + ends[end]] = first;
        cells[lastRow + ends[end]] = last;
        firstSum += first;
        lastSum += last;
      }
      toUnion[k] = (firstSum / 2 + lastSum / 2) / 2;
    }
    cells[firstRow + farY] = across;
    cells[lastRow + farX] = across;
  }
}
