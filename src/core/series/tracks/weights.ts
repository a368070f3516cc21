// The weight of one split in every member. O(all splits), since most differ in their first word.
import { taxonFinder } from '../../blocks/taxa';
import { bitsOf, intersection, membersOf, sizeOf, wordsFor, type TaxonBits } from '../../blocks/taxon-bits';
import type { MemberSplits, PartialSplit, SplitTrack } from '../../blocks/tracks';

export function taxaOfMember({ taxa, present }: MemberSplits, member: number): TaxonBits {
  const words = wordsFor(taxa.labels.length);
  return present.subarray(member * words, (member + 1) * words);
}

export const otherSide = ({ side, among }: PartialSplit): TaxonBits => among.map((word, i) => word & ~side[i]);

export function smallerSide(split: PartialSplit): TaxonBits {
  return 2 * sizeOf(split.side) <= sizeOf(split.among) ? split.side : otherSide(split);
}

export function restrictedTo({ side, among }: PartialSplit, taxa: TaxonBits): PartialSplit {
  return { side: intersection(side, taxa), among: intersection(among, taxa) };
}

/** Whether the side that starts at `at` in `sides` divides the split's taxa as the split does. */
export function dividesAlike({ side, among }: PartialSplit, sides: Uint32Array, at = 0): boolean {
  let [same, mirrored] = [true, true];
  for (let i = 0; i < among.length && (same || mirrored); i++) {
    const differing = (sides[at + i] ^ side[i]) & among[i];
    same &&= differing === 0;
    mirrored &&= differing === (among[i] | 0);
  }
  return same || mirrored;
}

/**
 * Each member is compared on the taxa that it shares with the split, and its splits that agree there add up. A member
 * that keeps no taxon of a side, or only one of several, says nothing of the split, and has NaN.
 */
export function weightsOf(all: MemberSplits, split: PartialSplit): Float64Array {
  const { starts, sides, weights } = all;
  const [words, least] = [split.among.length, Math.max(1, Math.min(2, sizeOf(smallerSide(split))))];
  return Float64Array.from({ length: starts.length - 1 }, (_, member) => {
    const shared = restrictedTo(split, taxaOfMember(all, member));
    if (sizeOf(smallerSide(shared)) < least) return NaN;
    let sum = 0;
    for (let own = starts[member]; own < starts[member + 1]; own++)
      if (dividesAlike(shared, sides, own * words)) sum += weights[own];
    return sum;
  });
}

export const sideNames = ({ taxa }: Pick<MemberSplits, 'taxa'>, split: PartialSplit): string[] =>
  membersOf(smallerSide(split)).map((taxon) => taxa.labels[taxon]);

export function trackOfSplit(all: MemberSplits, split: PartialSplit): SplitTrack {
  return { name: `Weight of ${sideNames(all, split).join(' + ')}`, values: weightsOf(all, split), split };
}

/** Names that no member has are passed over. */
export function splitNamed({ taxa }: MemberSplits, side: readonly string[], among = taxa.labels): PartialSplit {
  const find = taxonFinder(taxa.labels);
  const bits = (names: readonly string[]): TaxonBits =>
    bitsOf(
      names.flatMap((name) => find(name) ?? []),
      taxa.labels.length,
    );
  return { side: bits(side), among: bits(among) };
}
