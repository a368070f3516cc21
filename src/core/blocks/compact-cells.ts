// Two forms in which a large matrix of characters takes far less than a byte for each cell.

/** Stretches of one cell value, taxon by taxon. Those of a taxon ascend and do not overlap. */
export interface CellRuns {
  /** The runs of taxon t are those from `offsets[t]` up to `offsets[t + 1]`. */
  readonly offsets: Int32Array;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  readonly cells: Uint8Array;
}

/** Two bits for each cell, as for genotypes. The few cells that need another value are `runs`, which override the bits. */
export interface TwoBitCells {
  readonly form: 'two-bit';
  /** A multiple of 16. The bits after the last site are 0. */
  readonly rowBytes: number;
  /** Taxon by taxon. A site's code is `(bits[taxon * rowBytes + (site >> 2)] >> (2 * (site & 3))) & 3`. */
  readonly bits: Uint8Array;
  /** The cell value of each of the four codes. */
  readonly codes: Uint8Array;
  readonly runs: CellRuns;
}

/** Close relatives, as their differences from one sequence and their stretches of missing data. */
export interface DifferingCells {
  readonly form: 'differences';
  /** A cell for each site. It need not be the sequence of any taxon. */
  readonly reference: Uint8Array;
  readonly runs: CellRuns;
}

export type CompactCells = TwoBitCells | DifferingCells;

/** Where the sites lie in a genome, and what their states stand for. */
export interface Loci {
  readonly chromosomes: readonly string[];
  /** For each site, its place in `chromosomes`. */
  readonly chromosomeOf: Int32Array;
  /** For each site, from 1. Some chromosomes are longer than 32 bits can count. */
  readonly positions: Float64Array;
  /** The distinct lists of alleles, such as A and G, each in the order of its states. */
  readonly alleleLists: readonly (readonly string[])[];
  /** For each site, its place in `alleleLists`. */
  readonly allelesOf: Int32Array;
}
