import type { Series } from './series';
import type { Taxa } from './taxa';
import type { TaxonBits } from './taxon-bits';

/** A split of the taxa `among`. Either side may be given. */
export interface PartialSplit {
  readonly side: TaxonBits;
  readonly among: TaxonBits;
}

export interface Track {
  readonly name: string;
  /** One for each member. NaN is a gap. */
  readonly values: Float64Array;
  /** The split whose weights these are. */
  readonly split?: PartialSplit;
  /** They are p-values, which are drawn on a scale of logarithms. */
  readonly isProbability?: boolean;
}

export type SplitTrack = Track & { readonly split: PartialSplit };

/** The splits of all members of a series, one member after the other. */
export interface MemberSplits {
  /** Those of any member. */
  readonly taxa: Taxa;
  /** For each member its taxa, as bits. One without a result has none. */
  readonly present: Uint32Array;
  /** For each member its first split, and then the number of all. */
  readonly starts: Int32Array;
  /** For each split one of its sides, as bits. */
  readonly sides: Uint32Array;
  readonly weights: Float64Array;
}

/** How the network changes along a series. */
export interface Tracks extends MemberSplits {
  readonly type: 'tracks';
  readonly series: Series;
  /** For each member, why it failed, if it did. */
  readonly failures: readonly (string | undefined)[];
  readonly tracks: readonly Track[];
  /** The heaviest splits that conflict with another, each soon after its rival. */
  readonly conflicts: readonly SplitTrack[];
}
