// The elimination tree of the frontal solver: the cycle is cut open, and the line divided again and again down to a few
// places. Any such hierarchy gives the same solution, and one that few arcs straddle gives it soonest. Portable.
import { greater, lesser, toReal, type int } from '../../twins/portable';
import { firstGapOf, rowStart } from '../triangle';

/**
 * Its regions are numbered children first. The right child of a region is the region before it. To build one, `divide`
 * each region in turn, from the last down.
 */
export class Hierarchy {
  /** For each region, its places: from `from` up to, but without, `to`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly parent: Int32Array;
  /** −1 for a leaf. */
  readonly leftChild: Int32Array;
  readonly regionOfPlace: Int32Array;
  /** For each gap but the first, the smallest region that has it inside. */
  readonly regionOfGap: Int32Array;

  /** `origin` is the gap where the cycle is cut open. All other places and gaps here count from it. */
  constructor(
    readonly n: int,
    readonly origin: int,
    regionCount: int,
  ) {
    this.from = new Int32Array(regionCount);
    this.to = new Int32Array(regionCount);
    this.parent = new Int32Array(regionCount);
    this.leftChild = new Int32Array(regionCount);
    this.regionOfPlace = new Int32Array(n);
    this.regionOfGap = new Int32Array(n);
    this.to[regionCount - 1] = n;
    this.parent[regionCount - 1] = -1;
  }

  /** `gap` lies strictly inside the region, or is its end to make it a leaf. */
  divide(region: int, gap: int): void {
    const from = this.from[region];
    const to = this.to[region];
    if (gap < to) {
      this.regionOfGap[gap] = region;
      this.place(region - 1, region, gap, to);
      return;
    }
    this.leftChild[region] = -1;
    for (let place = from; place < to; place++) this.regionOfPlace[place] = region;
    for (let inner = from + 1; inner < to; inner++) this.regionOfGap[inner] = region;
    if (from === 0) return;
    // This leaf ends the right child of the region that is divided at its first gap, so the left child is next.
    const parent = this.regionOfGap[from];
    this.leftChild[parent] = region - 1;
    this.place(region - 1, parent, this.from[parent], from);
  }

  private place(region: int, parent: int, from: int, to: int): void {
    this.parent[region] = parent;
    this.from[region] = from;
    this.to[region] = to;
  }
}

/** Arcs as intervals of the cycle cut open at `origin`. */
export class Intervals {
  readonly from: Int32Array;
  readonly to: Int32Array;

  constructor(arcs: Int32Array, n: int, origin: int) {
    const from = new Int32Array(arcs.length);
    const to = new Int32Array(arcs.length);
    for (let i = 0; i < arcs.length; i++) {
      const first = firstGapOf(arcs[i], n);
      const second = arcs[i] - rowStart(first, n);
      const a = first - origin + (first < origin ? n : 0);
      const b = second - origin + (second < origin ? n : 0);
      from[i] = lesser(a, b);
      to[i] = greater(a, b);
    }
    this.from = from;
    this.to = to;
  }
}

/** Items in the order of their keys, and where each key's items start. Keys are below `keyCount`. */
export class Groups {
  readonly items: Int32Array;
  readonly start: Int32Array;

  constructor(keys: Int32Array, keyCount: int) {
    const start = new Int32Array(keyCount + 1);
    const items = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) start[keys[i]] += 1;
    for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
    for (let i = keys.length - 1; i >= 0; i--) {
      start[keys[i]] -= 1;
      items[start[keys[i]]] = i;
    }
    this.items = items;
    this.start = start;
  }
}

/** The rows that a front is taken to have besides those of the arcs that straddle its division. */
const USUAL_FRONT = 40;

/** A region with no more places, and no more arcs that start in it, is quicker as one dense front than divided. */
const LEAF_PLACES = 10;
const LEAF_ARCS = 24;

/** `change` holds for each gap how many more arcs straddle it than the gap before. */
function cheapestGap(change: Int32Array, from: int, to: int): int {
  let best = from + 1;
  let least: number = Infinity;
  for (let gap = from + 1, width = USUAL_FRONT; gap < to; gap++) {
    width += change[gap];
    const cost = (toReal(width) * toReal(width) * toReal(width)) / toReal(lesser(gap - from, to - gap));
    if (cost < least) {
      best = gap;
      least = cost;
    }
  }
  return best;
}

/**
 * Nested dissection (George 1973): divides each region where its front costs least for each place of the smaller part.
 * That is mostly near the middle, but the deeply nested arcs of a cline are peeled off a few at a time.
 */
export function dissect(arcs: Int32Array, n: int): Hierarchy {
  const intervals = new Intervals(arcs, n, 0);
  const groups = new Groups(intervals.from, n);
  const start = groups.start;
  const starts = new Int32Array(arcs.length);
  // 0 once a division has cut the arc.
  const ends = new Int32Array(arcs.length);
  const change = new Int32Array(n + 1);
  for (let i = 0; i < arcs.length; i++) {
    starts[i] = intervals.from[groups.items[i]];
    ends[i] = intervals.to[groups.items[i]];
    change[starts[i] + 1] += 1;
    change[ends[i]] -= 1;
  }
  const divisions = new Int32Array(2 * n);
  // The first gaps of the regions on the way to the present one, which ends at `to`.
  const firsts = new Int32Array(n);
  let count = 0;
  for (let depth = 0, to = n; depth >= 0; count++) {
    const from = firsts[depth];
    if (to - from === 1 || (to - from <= LEAF_PLACES && start[to] - start[from] <= LEAF_ARCS)) {
      divisions[count] = to;
      to = from;
      depth--;
      continue;
    }
    const gap = cheapestGap(change, from, to);
    divisions[count] = gap;
    firsts[++depth] = gap;
    for (let i = start[from], end = start[gap]; i < end; i++) {
      if (ends[i] <= gap) continue;
      change[starts[i] + 1] -= 1;
      change[ends[i]] += 1;
      ends[i] = 0;
    }
  }
  const hierarchy = new Hierarchy(n, 0, count);
  for (let i = 0; i < count; i++) hierarchy.divide(count - 1 - i, divisions[i]);
  return hierarchy;
}
