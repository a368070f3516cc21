// The heaviest splits of a series that no one tree can hold.
import type { Series } from '../../blocks/series';
import { bitsKey, intersection, sizeOf } from '../../blocks/taxon-bits';
import type { MemberSplits, PartialSplit } from '../../blocks/tracks';
import { dividesAlike, otherSide, restrictedTo, smallerSide, taxaOfMember, weightsOf } from './weights';

const MOST_CONFLICTS = 8;
/** The members put forward about this many splits in all, and each at least its `LEAST_EACH` heaviest. */
const [PUT_FORWARD, LEAST_EACH] = [100_000, 30];
/** Each of these costs a pass over all splits, where members differ in their taxa. */
const MOST_RESCORED = 100;
const MOST_CANDIDATES = 1000;

interface Candidate extends PartialSplit {
  score: number;
}

/** The square favours a peak over what is faint everywhere, and the sites discount the chance peaks of sparse windows. */
const scoreOf = (weight: number, { members }: Series, member: number): number =>
  weight * weight * (members[member].sites ?? 1);

const heaviestFirst = (candidates: Iterable<Candidate>): Candidate[] =>
  [...candidates].sort((a, b) => b.score - a.score);

function candidatesOf(all: MemberSplits, series: Series): Candidate[] {
  const { starts, sides, weights } = all;
  const each = Math.max(LEAST_EACH, Math.floor(PUT_FORWARD / series.members.length));
  const byTaxa = new Map<string, Map<string, Candidate>>();
  series.members.forEach((_, member) => {
    const among = taxaOfMember(all, member);
    const [words, size, taxaKey] = [among.length, sizeOf(among), bitsKey(among)];
    if (size === 0) return;
    const found = byTaxa.get(taxaKey) ?? new Map<string, Candidate>();
    byTaxa.set(taxaKey, found);
    const sideAt = (split: number): Uint32Array => sides.subarray(split * words, (split + 1) * words);
    const inner: number[] = [];
    for (let split = starts[member]; split < starts[member + 1]; split++) {
      const count = sizeOf(sideAt(split));
      if (weights[split] > 0 && count > 1 && count < size - 1) inner.push(split);
    }
    for (const split of inner.sort((a, b) => weights[b] - weights[a]).slice(0, each)) {
      const key = bitsKey(sideAt(split));
      const candidate = found.get(key) ?? { side: sideAt(split), among, score: 0 };
      candidate.score += scoreOf(weights[split], series, member);
      found.set(key, candidate);
    }
  });
  const ranked = heaviestFirst([...byTaxa.values()].flatMap((found) => [...found.values()]));
  if (byTaxa.size === 1) return ranked.slice(0, MOST_CANDIDATES);
  return heaviestFirst(
    ranked.slice(0, MOST_RESCORED).map((split) => ({
      ...split,
      score: weightsOf(all, split).reduce((sum, weight, member) => sum + scoreOf(weight || 0, series, member), 0),
    })),
  );
}

function conflict(a: PartialSplit, b: PartialSplit): boolean {
  return [a.side, otherSide(a)].every((first) =>
    [b.side, otherSide(b)].every((second) => sizeOf(intersection(first, second)) > 0),
  );
}

function agree(a: PartialSplit, b: PartialSplit): boolean {
  const shared = restrictedTo(a, b.among);
  return sizeOf(smallerSide(shared)) > 1 && dividesAlike(shared, b.side);
}

/** From the heaviest down, each split that conflicts with a heavier one, after the heaviest of those. */
export function heaviestConflicts(all: MemberSplits, series: Series): PartialSplit[] {
  const [seen, chosen]: Candidate[][] = [[], []];
  for (const candidate of candidatesOf(all, series)) {
    if (chosen.length >= MOST_CONFLICTS) break;
    if (seen.some((other) => agree(candidate, other))) continue;
    const rival = seen.find((other) => conflict(candidate, other));
    seen.push(candidate);
    if (!rival) continue;
    if (chosen.includes(rival)) chosen.push(candidate);
    else if (chosen.length + 2 <= MOST_CONFLICTS) chosen.push(rival, candidate);
  }
  return chosen.map(({ side, among }) => ({ side: side.slice(), among: among.slice() }));
}
