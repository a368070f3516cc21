// What is kept of each member's splits, and the block that they make together.
import { sideOf, type Fit, type Splits } from '../../blocks/splits';
import { taxonFinder } from '../../blocks/taxa';
import { addTaxon, bitsKey, bitsOf, hasTaxon, membersOf, sizeOf, wordsFor } from '../../blocks/taxon-bits';
import type { MemberSplits, Track, Tracks } from '../../blocks/tracks';
import { InputError } from '../../errors';
import { listNames } from '../../phrases';
import { restrictSide } from '../../splits/restrict';
import { heaviestConflicts } from './conflicts';
import { smallerSide, splitNamed, trackOfSplit } from './weights';

export interface KeptSplits extends Partial<Fit> {
  readonly labels: readonly string[];
  readonly sides: Uint32Array;
  readonly weights: Float64Array;
  readonly distance?: number;
}

const sameLabels = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((label, taxon) => label === b[taxon]);

/** Each inner split's share of the weight of them all, on the taxa `kept`. */
function innerShares(splits: Splits, kept?: readonly number[]): Map<string, number> {
  const [shares, size] = [new Map<string, number>(), (kept ?? splits.taxa.labels).length];
  let total = 0;
  splits.weights.forEach((weight, split) => {
    const side = kept ? restrictSide(sideOf(splits, split), kept) : sideOf(splits, split);
    const count = sizeOf(side);
    if (weight <= 0 || count < 2 || count > size - 2) return;
    const key = bitsKey(side);
    shares.set(key, (shares.get(key) ?? 0) + weight);
    total += weight;
  });
  for (const [key, weight] of shares) shares.set(key, weight / total);
  return shares;
}

const overallShares = new WeakMap<Splits, Map<string, number>>();

function sharesOnSharedTaxa(member: Splits, overall: Splits): Map<string, number>[] {
  const { labels } = member.taxa;
  if (sameLabels(labels, overall.taxa.labels)) {
    const known = overallShares.get(overall) ?? innerShares(overall);
    overallShares.set(overall, known);
    return [innerShares(member), known];
  }
  const places = new Map(overall.taxa.labels.map((label, taxon) => [label, taxon]));
  const shared = [...labels.keys()].filter((taxon) => places.has(labels[taxon]));
  const inOverall = shared.flatMap((taxon) => places.get(labels[taxon]) ?? []);
  return [innerShares(member, shared), innerShares(overall, inOverall)];
}

/** Half the weighted Robinson–Foulds distance of the inner splits, each set scaled to a sum of 1. NaN if one has none. */
function distanceFrom(member: Splits, overall: Splits): number {
  const [own, others] = sharesOnSharedTaxa(member, overall);
  if (own.size === 0 || others.size === 0) return NaN;
  let difference = 0;
  for (const [key, share] of own) difference += Math.max(0, share - (others.get(key) ?? 0));
  return Math.min(1, difference);
}

export function keepSplits(splits: Splits, overall: Splits | undefined): KeptSplits {
  const { taxa, sides, weights, fit } = splits;
  return { labels: taxa.labels, sides, weights, ...fit, ...(overall && { distance: distanceFrom(splits, overall) }) };
}

/** Each side lacks the first of its member's taxa, so that equal splits of equal taxa have equal bits. */
function joined(kept: readonly (KeptSplits | undefined)[]): MemberSplits {
  const places = new Map<string, number>();
  for (const labels of new Set(kept.map((member) => member?.labels)))
    for (const label of labels ?? []) if (!places.has(label)) places.set(label, places.size);
  const labels = [...places.keys()];
  const [words, starts] = [wordsFor(labels.length), new Int32Array(kept.length + 1)];
  kept.forEach((member, index) => (starts[index + 1] = starts[index] + (member?.weights.length ?? 0)));
  const count = starts[kept.length];
  const [present, sides] = [new Uint32Array(kept.length * words), new Uint32Array(count * words)];
  const weights = new Float64Array(count);
  kept.forEach((member, index) => {
    if (!member) return;
    const place = member.labels.map((label) => places.get(label) as number);
    const among = bitsOf(place, labels.length);
    present.set(among, index * words);
    weights.set(member.weights, starts[index]);
    if (sameLabels(member.labels, labels)) return sides.set(member.sides, starts[index] * words);
    const [ownWords, [first]] = [wordsFor(place.length), membersOf(among)];
    member.weights.forEach((_, split) => {
      const at = (starts[index] + split) * words;
      const side = sides.subarray(at, at + words);
      for (const taxon of membersOf(member.sides.subarray(split * ownWords, (split + 1) * ownWords)))
        addTaxon(side, place[taxon]);
      if (hasTaxon(side, first)) among.forEach((word, i) => (side[i] ^= word));
    });
  });
  return { taxa: { labels }, present, starts, sides, weights };
}

function namedTrack(all: MemberSplits, names: readonly string[]): Track {
  const find = taxonFinder(all.taxa.labels);
  const unknown = names.filter((name) => find(name) === undefined);
  if (unknown.length > 0) throw new InputError(`No member has ${listNames(unknown)}, which Split names.`);
  const split = splitNamed(all, names);
  if (sizeOf(smallerSide(split)) === 0) throw new InputError('Split names all taxa. Name those of one side.');
  return trackOfSplit(all, split);
}

const FIGURES = { fit: 'Fit', lsFit: 'LS fit', distance: 'Distance from overall' } as const;

/** `side` names the taxa on one side of a split that is to have a track, if any. */
export function collectTracks(
  { series, kept, failures }: Pick<Tracks, 'series' | 'failures'> & { kept: readonly (KeptSplits | undefined)[] },
  side: readonly string[],
): Tracks {
  const all = joined(kept);
  const figures = (['fit', 'lsFit', 'distance'] as const)
    .filter((figure) => kept.some((member) => member?.[figure] !== undefined))
    .map((figure) => ({ name: FIGURES[figure], values: Float64Array.from(kept, (member) => member?.[figure] ?? NaN) }));
  return {
    type: 'tracks',
    ...all,
    series,
    failures,
    tracks: [...(side.length > 0 ? [namedTrack(all, side)] : []), ...figures],
    conflicts: heaviestConflicts(all, series).map((split) => trackOfSplit(all, split)),
  };
}
