// Counts over bit planes for all pairs of taxa. With the kernels, a band of rows is counted at once against each later
// taxon, so that the planes pass through the cache once for each band.
import { holdDoubles, holdInts, inWebAssembly, type Calls, type Held, type Machine } from '../../kernels/machine';
import { overlap, type BitPlanes } from './bit-planes';

/** A multiple of 4. */
const BAND = 32;

type Counts = Held<object>;

/** The exports of kernels/assembly/pair-counts.ts. */
export type CountKernels = Calls<{
  newPairCounts(
    own: Int32Array,
    band: Int32Array,
    planeCount: number,
    runEnds: Int32Array,
    weights: Float64Array,
    sums: Float64Array,
    stride: number,
  ): object;
  addToBand(counts: object, place: number): void;
  countDifferences(counts: object, groups: number): void;
  countSubstitutions(counts: object, groups: number, inDetail: number): void;
  countOverlap(counts: object, groups: number, count: number, ofBand: number, ofOwn: number): void;
  takeSums(counts: object, width: number, out: Float64Array, start: number, step: number): void;
}>;

/** A way to get `width` counts for a pair, in two forms that give the same bits. */
export interface Counting {
  readonly width: number;
  twin(planes: BitPlanes, i: number, j: number, out: Float64Array): void;
  kernel(kernels: CountKernels, counts: Counts, groups: number): void;
}

/** Count c of the taxa `first + row` and j is at `(row * n + j) * width + c`. */
function countBand(machine: Machine, planes: BitPlanes, counting: Counting, first: number): Float64Array {
  const { call } = machine;
  const kernels = call as unknown as CountKernels;
  const { rows, runs, planeCount } = planes;
  const { width } = counting;
  const n = rows.length;
  const height = Math.min(BAND, (n - first + 2) & ~3);
  const own = call.newInts(rows[0].length);
  const band = call.newInts(height * rows[0].length);
  const sums = call.newDoubles(height * width);
  const out = call.newDoubles(n * height * width);
  const ends = holdInts(
    machine,
    runs.map(({ to }) => to),
  );
  const weights = holdDoubles(
    machine,
    runs.map(({ weight }) => weight),
  );
  const counts = kernels.newPairCounts(own, band, planeCount, ends, weights, sums, height);
  // Nothing is allocated from here on, so the view stays good.
  const ownWords = machine.ints(own);
  for (let j = first; j < n; j++) {
    ownWords.set(rows[j]);
    counting.kernel(kernels, counts, Math.min(j - first + 3, height) >> 2);
    kernels.takeSums(counts, width, out, j * width, n * width);
    if (j < first + height) kernels.addToBand(counts, j - first);
  }
  return machine.doubles(out).slice();
}

/**
 * Returns a function that gives a pair's counts, and overwrites those of the last call. It is fast when pairs i < j are
 * asked for row by row. `pack` is called on first use.
 */
export function pairCounter(pack: () => BitPlanes, counting: Counting): (i: number, j: number) => Float64Array {
  const { width } = counting;
  const counts = new Float64Array(width);
  let planes: BitPlanes | undefined;
  let band: Float64Array | undefined;
  let first = -BAND;
  const moveBand = (packed: BitPlanes, row: number): void => {
    first = row;
    band = inWebAssembly((machine) => countBand(machine, packed, counting, row));
  };
  return (i, j) => {
    planes ??= pack();
    if (i < j && i >= first + BAND) moveBand(planes, i);
    if (band && i < j && i >= first) {
      const start = ((i - first) * planes.rows.length + j) * width;
      for (let count = 0; count < width; count++) counts[count] = band[start + count];
    } else counting.twin(planes, i, j, counts);
    return counts;
  };
}

/** Returns a function that gives the counts of taxon i with each later one in turn. It is fast for one row after another. */
export function rowCounter(pack: () => BitPlanes, counting: Counting): (i: number) => Float64Array {
  const { width } = counting;
  let packed: BitPlanes | undefined;
  let band: Float64Array | undefined;
  let first = -BAND;
  return (i) => {
    const planes = (packed ??= pack());
    const n = planes.rows.length;
    if (i === n - 1) return new Float64Array(0);
    if (i < first || i >= first + BAND) {
      first = i;
      band = inWebAssembly((machine) => countBand(machine, planes, counting, i));
    }
    if (band) return band.subarray(((i - first) * n + i + 1) * width, (i - first + 1) * n * width);
    const counts = new Float64Array((n - i - 1) * width);
    for (let j = i + 1; j < n; j++) counting.twin(planes, i, j, counts.subarray((j - i - 1) * width));
    return counts;
  };
}

/** For each two planes, the weight of the sites where taxon i has the first and taxon j the second. */
export function overlaps(planePairs: readonly (readonly [number, number])[]): Counting {
  const [first, second] = [0, 1].map((side) => planePairs.map((pair) => pair[side]));
  return {
    width: first.length,
    twin(planes, i, j, out) {
      for (let count = 0; count < first.length; count++)
        out[count] = overlap(planes, i, first[count], j, second[count]);
    },
    kernel(kernels, counts, groups) {
      for (let count = 0; count < first.length; count++)
        kernels.countOverlap(counts, groups, count, first[count], second[count]);
    },
  };
}
