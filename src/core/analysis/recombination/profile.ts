// The Phi test in each stretch of an alignment, and the breakpoints that the significant stretches point to.
//
// A site is scored against the others of its stretch once as it enters and once as it leaves. So n informative sites,
// m to a stretch, cost O(nm) scores whatever the step, in O(n) memory.
import type { Characters } from '../../blocks/characters';
import { shuffled, type Random } from '../../random';
import * as StrictMath from '../../strict-math';
import type { Task } from '../../task';
import type { InformativeSites } from './incompatibility';
import { FEWEST_SITES, logNormalTail, nearPairs, normalTest, phiOf, reachOf, spreadOf } from './phi';

export interface Stretch {
  /** Its first column, from 0. */
  readonly start: number;
  /** How many columns it has: the span, or all of a chromosome that is shorter. */
  readonly length: number;
  /** Its informative sites are those from `first` up to, but without, `end`. */
  readonly first: number;
  readonly end: number;
  /** NaN where it has too few informative sites. */
  readonly phi: number;
  /** −log₁₀ p. NaN where it could not be tested. */
  readonly evidence: number;
  readonly z: number;
}

export interface Scan {
  readonly span: number;
  readonly step: number;
  readonly window: number;
}

export interface Breakpoint {
  /** It lies between this informative site and the one before. */
  readonly site: number;
  readonly stretch: Stretch;
}

/** That of an exponential distribution. A stretch that is significant even then needs no permutations. */
const EXTREME_SKEW = 2;

const evidenceOf = (z: number): number => 0 - logNormalTail(z) / Math.LN10;

/** None lies across two chromosomes. The last of each ends with it, so that no site is left out. */
function placesOf({ siteCount, loci }: Characters, { span, step }: Scan): Pick<Stretch, 'start' | 'length'>[] {
  const places = [];
  for (let from = 0, to = 1; to <= siteCount; to++) {
    if (to < siteCount && loci?.chromosomeOf[to] === loci?.chromosomeOf[from]) continue;
    const length = Math.min(span, to - from);
    for (let start = from; start < to - length; start += step) places.push({ start, length });
    places.push({ start: to - length, length });
    from = to;
  }
  return places;
}

export function scanStretches(sites: InformativeSites, characters: Characters, scan: Scan, task: Task): Stretch[] {
  const { columns, patternOf, count } = sites;
  const [bySite, byDistance] = [new Float64Array(count), new Float64Array(count + 1)];
  let [first, end, total, squares] = [0, 0, 0, 0];
  /** Adds or removes the pairs of a site with those that are now in the stretch. */
  const account = (site: number, sign: number): void => {
    let [sum, sumOfSquares] = [0, 0];
    for (let other = first, stop = end; other < stop; other++) {
      const score = sites.score(patternOf[site], patternOf[other]);
      bySite[other] += sign * score;
      byDistance[Math.abs(site - other)] += sign * score;
      sum += score;
      sumOfSquares += score * score;
    }
    bySite[site] += sign * sum;
    total += 2 * sign * sum;
    squares += 2 * sign * sumOfSquares;
  };
  return placesOf(characters, scan).map(({ start, length }) => {
    task.progress(start / characters.siteCount);
    for (; end < count && columns[end] < start + length; end++) {
      while (first < end && columns[first] < start) account(first++, -1);
      account(end, 1);
    }
    while (first < end && columns[first] < start) account(first++, -1);
    const n = end - first;
    if (n < FEWEST_SITES) return { start, length, first, end, phi: NaN, evidence: NaN, z: NaN };
    const k = Math.min(n - 1, reachOf(scan.window, n, length));
    const phi = byDistance.subarray(1, k + 1).reduce((a, b) => a + b) / nearPairs(n, k);
    const { z = NaN } = normalTest(phi, k, { n, total, squares, siteSpread: spreadOf(bySite.subarray(first, end)) });
    return { start, length, first, end, phi, z, evidence: evidenceOf(z) };
  });
}

/** How far Phi leans to the left over random orders of a stretch. */
function skewOf(sites: InformativeSites, { first, end, length: span }: Stretch, scan: Scan, random: Random): number {
  const order = sites.patternOf.subarray(first, end);
  const k = Math.min(order.length - 1, reachOf(scan.window, order.length, span));
  const length = order.length * k > 5000 ? 300 : 2000;
  const phis = Float64Array.from({ length }, () => phiOf(sites, k, Int32Array.from(shuffled(order, random))));
  const mean = phis.reduce((a, b) => a + b) / length;
  return (
    phis.reduce((sum, phi) => sum + StrictMath.pow(mean - phi, 3), 0) /
    length /
    StrictMath.pow(spreadOf(phis) / length, 1.5)
  );
}

/**
 * Far out, the left tail of Phi is heavier than the normal one, which would give false breakpoints in long alignments.
 * So a stretch must also pass under a gamma distribution of its skewness, by Wilson and Hilferty's cube root.
 * Stretches that start within half a span share one estimate.
 */
export function confirmed(
  sites: InformativeSites,
  stretches: readonly Stretch[],
  threshold: number,
  scan: Scan,
  random: Random,
  task: Task,
): Stretch[] {
  const passes = (z: number, skew: number): boolean =>
    !(skew > 0) || evidenceOf(-((6 / skew) * (StrictMath.cbrt(1 - (skew * z) / 2) - 1) + skew / 6)) > threshold;
  const skews = new Map<number, number>();
  return stretches.filter((stretch, done) => {
    task.progress(done / stretches.length);
    if (passes(stretch.z, EXTREME_SKEW)) return true;
    const region = Math.floor((2 * stretch.start) / scan.span);
    const skew = skews.get(region) ?? skewOf(sites, stretch, scan, random);
    skews.set(region, skew);
    return passes(stretch.z, skew);
  });
}

/**
 * The cut of a stretch with the most excess of incompatibility across it, in standard deviations over all orders. Each
 * site's own mean is taken off first, so that a fast site draws no cut to itself. Ties go to the leftmost.
 */
function bestCut(sites: InformativeSites, { first, end }: Stretch): number {
  const n = end - first;
  const [before, after] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const score = sites.score(sites.patternOf[first + i], sites.patternOf[first + j]);
      before[i] += score;
      after[j] += score;
    }
  }
  const total = 2 * before.reduce((a, b) => a + b);
  let best = { cut: 2, excess: -Infinity };
  for (let cut = 1, across = 0, left = 0; cut <= n - 2; cut++) {
    across += after[cut - 1] - before[cut - 1];
    left += after[cut - 1] + before[cut - 1];
    if (cut < 2) continue;
    const rest = n - cut;
    const expected = (rest * left + cut * (total - left) - (cut * rest * total) / (n - 1)) / (n - 2);
    const excess = (across - expected) / Math.sqrt(cut * (cut - 1) * rest * (rest - 1));
    if (excess > best.excess) best = { cut, excess };
  }
  return first + best.cut;
}

/** The strongest stretch gives a breakpoint, which explains all stretches that hold it; and so on with the others. */
export function breakpointsOf(sites: InformativeSites, significant: readonly Stretch[]): Breakpoint[] {
  const found: Breakpoint[] = [];
  for (const stretch of significant.toSorted((a, b) => b.evidence - a.evidence || a.start - b.start)) {
    if (!found.some(({ site }) => stretch.first < site && site < stretch.end))
      found.push({ site: bestCut(sites, stretch), stretch });
  }
  return found;
}
