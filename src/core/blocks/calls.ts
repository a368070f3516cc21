// A cell of SNP data says which alleles a call has. Its form says how many copies there are, and in which order.
import type { CompactCells } from './compact-cells';

export interface CallForm {
  /**
   * For each copy, which of the cell's states it has: 0 is the lowest. A rank past the last state means the last, so
   * that homozygotes need no forms of their own. `0/1` and `1/1` are [0, 1], `1|0` is [1, 0], and a haploid call is [0].
   * A tetraploid `0/0/0/1` would be [0, 0, 0, 1].
   */
  readonly ranks: readonly number[];
  /** Whether the order of the copies is that of their haplotypes. */
  readonly phased: boolean;
}

/** The ploidy and phase of genotypes. The form of a missing call means nothing. */
export interface Calls {
  readonly forms: readonly CallForm[];
  /** For each cell its place in `forms`, laid out as the matrix is. Absent where there is one form. */
  readonly formOf?: Uint8Array | CompactCells;
}
