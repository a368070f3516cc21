import type { Taxa } from './taxa';

/** A stretch of a chromosome or an alignment. It counts from 1, and includes both ends. */
export interface Place {
  readonly chromosome: string;
  readonly start: number;
  readonly end: number;
}

export interface Member {
  /** Unique in its series: "chr1:1-100000", "atpA", "Gamma = 0.5". */
  readonly label: string;
  /** What its source needs to make it, as JSON. Members that are equal in this are computed once. */
  readonly pick: unknown;
  readonly place?: Place;
  readonly sites?: number;
  /** Why it is not computed, as a sentence. It keeps its place in the series. */
  readonly gap?: string;
}

/** Windows along a genome, genes, the values of a sweep or bootstrap replicates. Their blocks are made on demand. */
export interface Series {
  readonly type: 'series';
  /** Those of the data that it divides. A sweep has none. */
  readonly taxa: Taxa;
  /** What one member is, such as "window". Its plural ends in s. */
  readonly noun: string;
  /** What follows the noun where the source has chosen it, such as "of 50,000 bases". */
  readonly extent?: string;
  readonly members: readonly Member[];
}

/** The place of the member with this label, or else of the first that is no gap. */
export function shownIndex({ members }: Series, label: string | undefined): number {
  const named = label === undefined ? -1 : members.findIndex((member) => member.label === label);
  return named >= 0
    ? named
    : Math.max(
        0,
        members.findIndex(({ gap }) => gap === undefined),
      );
}
