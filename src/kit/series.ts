// What a method declares and is given, if it makes a series or collects one.
import type { Block } from '../core/blocks/block';
import type { Member, Series } from '../core/blocks/series';

/** What a step said while one member ran: its first warning, or why it failed. */
export interface MemberIncident {
  readonly step: string;
  readonly failed: boolean;
  readonly message: string;
}

/** A member at the end of its chain. It has no block if it is a gap, or if a step failed. */
export interface MemberResult {
  readonly member: Member;
  readonly block?: Block;
  readonly incidents: readonly MemberIncident[];
}

export interface Collected {
  readonly series: Series;
  /** What `keep` gave for each batch, in the order of the members. In a preview they end before the series does. */
  readonly parts: readonly unknown[];
}

/** A step of the plan, as a method that resamples sees it. One that cannot run has no method. */
export interface StepAbove<Declared> {
  readonly key: string;
  readonly method?: Declared;
  readonly inputs?: readonly { readonly port: string; readonly step: StepAbove<Declared> }[];
}

/** What a method that resamples has run again for each replicate. */
export interface Resampling<Declared, Values> {
  /** The series' source, which is put below each of the last steps that give the type that it takes. */
  readonly source: Declared;
  /** The values of that source, given the place of its input among all that the replicates are made from. */
  valuesFor(place: number): Values;
  /** A replicate is its result. It may be a step of the method's own, with the default values. */
  readonly last: StepAbove<Declared>;
  /** Its result stays that of the data. */
  readonly fixed?: StepAbove<Declared>;
  /** Throws InputError if these methods, which would run again, are none or must not. */
  check(repeated: readonly Declared[]): void;
}

/** A step of a chain. One with an `id` is that node, and keeps its further inputs. */
export interface SweptStep<Declared, Values> {
  readonly id?: string;
  readonly method: Declared;
  readonly params: Values;
}

export interface Sweep<Declared, Values> {
  readonly series: Series;
  /** The place of the first step that differs between members, among those above the sweep. */
  readonly from: number;
  /** The setting of that step that varies. There is none where other methods take its place. */
  readonly setting?: string;
  /** For each member, what stands in the place of the steps from there on. */
  readonly chains: readonly (readonly SweptStep<Declared, Values>[])[];
}
