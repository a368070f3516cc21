// Cholesky's factorisation of the normal matrix of some arcs, by the multifrontal method (Duff and Reid 1983).
//
// The matrix is dense, but between the arcs within a region and those with no gap inside it, it has rank one: the entry is
// the inner arc's size times a coupling of the other arc with the region. So one extra row of each front, the outside,
// stands for all of those. That holds for equal weights, and for any that depend only on the region where a pair parts.
// A front of w arcs costs up to w³/6 multiplications, and most fronts are small.
//
// The inner arcs of two sibling regions act on each other through c · (their total size) · (the others' total size). Two
// unknowns, one on each child's outside, with −1/c between them, reproduce that term. They are the link, and are
// eliminated first, as a 2 × 2 pivot. Portable.
import { greater, toReal, type int } from '../../twins/portable';
import { clear, combine, copyRange } from '../../twins/vectors';
import { eliminate } from './cholesky';
import type { Fronts } from './fronts';
import type { NormalMatrix } from './normal-matrix';

/** A region's Schur complement on the stack, as its parent reads it: row i is `scale[i]` times row `source[i]`. */
class Child {
  readonly source: Int32Array;
  readonly scale: Float64Array;
  /** For each row of the parent, its entry with this child's unknown of the link, and the multiple of those that it takes. */
  readonly link: Float64Array;
  readonly multiple: Float64Array;
  start: int = 0;
  size: int = 0;

  constructor(widest: int) {
    this.source = new Int32Array(widest);
    this.scale = new Float64Array(widest);
    this.link = new Float64Array(widest);
    this.multiple = new Float64Array(widest);
  }
}

/** Fronts and Schur complements are square, and only their upper triangles are used. */
export class Factor {
  readonly rows: Int32Array;
  /** For each region the columns of L that it eliminates, each as long as its front. */
  readonly columns: Float64Array;
  readonly firstEntry: Int32Array;
  /** For each row of each front, its coupling with the outside of the left and of the right child. */
  readonly toLeft: Float64Array;
  readonly toRight: Float64Array;
  /** For each region the inverse of its link: left with left, left with right, right with right. */
  readonly links: Float64Array;
  private readonly front: Float64Array;
  /** The interval of each row of the front. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  /** Schur complements wait here for their parent. */
  private readonly stack: Float64Array;
  private readonly stackStart: Int32Array;
  private readonly left: Child;
  private readonly right: Child;

  constructor(
    readonly fronts: Fronts,
    private readonly matrix: NormalMatrix,
  ) {
    const leftChild = fronts.hierarchy.leftChild;
    const stackStart = new Int32Array(leftChild.length);
    const firstEntry = new Int32Array(leftChild.length + 1);
    let widest = 0;
    let deepest = 0;
    for (let region = 0, top = 0; region < leftChild.length; region++) {
      const size = fronts.sizeOf(region);
      const count = fronts.countOf(region);
      firstEntry[region + 1] = firstEntry[region] + size * count;
      stackStart[region] = leftChild[region] < 0 ? top : stackStart[leftChild[region]];
      top = stackStart[region] + (size - count) * (size - count);
      widest = greater(widest, size);
      deepest = greater(deepest, top);
    }
    const rows = fronts.listRows();
    this.rows = rows;
    this.stackStart = stackStart;
    this.firstEntry = firstEntry;
    this.columns = new Float64Array(firstEntry[leftChild.length]);
    this.toLeft = new Float64Array(rows.length);
    this.toRight = new Float64Array(rows.length);
    this.links = new Float64Array(3 * leftChild.length);
    this.front = new Float64Array(widest * widest);
    this.from = new Int32Array(widest);
    this.to = new Int32Array(widest);
    this.stack = new Float64Array(deepest);
    this.left = new Child(widest);
    this.right = new Child(widest);
  }

  eliminateRegion(region: int): void {
    const size = this.fronts.sizeOf(region);
    const count = this.fronts.countOf(region);
    const leftChild = this.fronts.hierarchy.leftChild[region];
    this.readIntervals(region, size);
    if (leftChild < 0) {
      clear(this.front, size * size);
    } else {
      this.readChild(region, leftChild, this.left, this.toLeft);
      this.readChild(region, region - 1, this.right, this.toRight);
      this.eliminateLink(region);
      this.assemble(size);
    }
    if (count > 0) {
      this.addOwnRows(size, count);
      eliminate(this.front, size, count);
    }
    this.store(region, size, count);
  }

  private readIntervals(region: int, size: int): void {
    const fronts = this.fronts;
    for (let i = 0, first = fronts.firstRow[region]; i < size - 1; i++) {
      const step = this.rows[first + i];
      this.from[i] = fronts.from[step];
      this.to[i] = fronts.to[step];
    }
  }

  private readChild(region: int, childRegion: int, child: Child, couplings: Float64Array): void {
    const fronts = this.fronts;
    const rows = this.rows;
    const stack = this.stack;
    const source = child.source;
    const scale = child.scale;
    const link = child.link;
    const first = fronts.firstRow[region];
    const last = fronts.sizeOf(region) - 1;
    const passedOn = fronts.firstRow[childRegion] + fronts.countOf(childRegion);
    const size = fronts.firstRow[childRegion + 1] - passedOn;
    const start = this.stackStart[childRegion];
    const outside = size - 1;
    child.start = start;
    child.size = size;
    // First every row is taken to come from the child's outside, and then those that the child passes on are set right.
    const a = fronts.hierarchy.from[childRegion];
    this.matrix.writeCouplings(a, fronts.hierarchy.to[childRegion], this.from, this.to, last, scale);
    scale[last] = 1;
    const onOutside = stack[start + size * size - 1];
    for (let i = 0; i <= last; i++) {
      source[i] = outside;
      couplings[first + i] = scale[i];
      link[i] = scale[i] * onOutside;
    }
    for (let next = 0, i = 0; next < outside; next++, i++) {
      for (const step = rows[passedOn + next]; rows[first + i] !== step;) i++;
      source[i] = next;
      scale[i] = 1;
      couplings[first + i] = 0;
      link[i] = stack[start + next * size + outside];
    }
  }

  private eliminateLink(region: int): void {
    const left = this.left;
    const right = this.right;
    const fronts = this.fronts;
    const a = fronts.hierarchy.from[region];
    const gap = fronts.hierarchy.from[region - 1];
    const b = fronts.hierarchy.to[region];
    const across = -toReal((gap - a) * (b - gap)) / this.matrix.entry(a, gap, gap, b);
    const onLeft = this.stack[left.start + left.size * left.size - 1];
    const onRight = this.stack[right.start + right.size * right.size - 1];
    const determinant = onLeft * onRight - across * across;
    const leftLeft = onRight / determinant;
    const leftRight = -across / determinant;
    const rightRight = onLeft / determinant;
    this.links[3 * region] = leftLeft;
    this.links[3 * region + 1] = leftRight;
    this.links[3 * region + 2] = rightRight;
    for (let row = fronts.firstRow[region], end = fronts.firstRow[region + 1], i = 0; row < end; row++, i++) {
      left.multiple[i] = this.toLeft[row] - (leftLeft * left.link[i] + leftRight * right.link[i]);
      right.multiple[i] = this.toRight[row] - (leftRight * left.link[i] + rightRight * right.link[i]);
      this.toLeft[row] = left.multiple[i];
      this.toRight[row] = right.multiple[i];
    }
  }

  /** Sets the front to the sum of the children's Schur complements, with the link eliminated. */
  private assemble(size: int): void {
    const left = this.left;
    const right = this.right;
    for (let i = 0; i < size; i++) {
      combine(this.front, i * size, i, size, left.multiple[i], left.link, right.multiple[i], right.link);
      // A row that comes from a child's outside is a multiple of its link, and has just been counted.
      if (left.source[i] < left.size - 1) this.addChildRow(left, i, size);
      if (right.source[i] < right.size - 1) this.addChildRow(right, i, size);
    }
  }

  private addChildRow(child: Child, i: int, size: int): void {
    const front = this.front;
    const stack = this.stack;
    const source = child.source;
    const scale = child.scale;
    const childRow = child.start + source[i] * child.size;
    for (let j = i, row = i * size; j < size; j++) front[row + j] += scale[j] * stack[childRow + source[j]];
  }

  private addOwnRows(size: int, count: int): void {
    const from = this.from;
    const to = this.to;
    for (let i = 0, row = 0; i < count; i++, row += size) {
      this.matrix.addRow(from[i], to[i], from, to, i, size - 1, this.front, row);
      this.front[row + size - 1] += toReal(to[i] - from[i]);
    }
  }

  private store(region: int, size: int, count: int): void {
    const front = this.front;
    for (let i = 0, at = this.firstEntry[region]; i < count; i++, at += size + 1)
      copyRange(front, i * size + i, size - i, this.columns, at);
    for (let i = count, at = this.stackStart[region]; i < size; i++, at += size - count + 1)
      copyRange(front, i * size + i, size - i, this.stack, at);
  }
}

export function factorise(fronts: Fronts, matrix: NormalMatrix): Factor {
  const factor = new Factor(fronts, matrix);
  for (let region = 0; region < fronts.hierarchy.parent.length; region++) factor.eliminateRegion(region);
  return factor;
}
