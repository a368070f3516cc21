import type { Calls } from './calls';
import type { CompactCells, Loci } from './compact-cells';
import { bytesOfTaxa, compactOfTaxa, decodeRow } from './compact-rows';
import type { Taxa } from './taxa';

export const DATATYPES = ['dna', 'rna', 'protein', 'standard', 'snp'] as const;
export type Datatype = (typeof DATATYPES)[number];

/** The states of the molecular datatypes, in the order of their cell values. */
export const SYMBOLS = { dna: 'ACGT', rna: 'ACGU', protein: 'ARNDCQEGHILKMFPSTWYV' } as const;

export const GAP = 254;
export const MISSING = 255;

export interface SiteSet {
  readonly name: string;
  /** Columns of this matrix, from 0, ascending. */
  readonly sites: Int32Array;
  /** Of a file that was joined with others: how many sites of the source alignment come before its first. */
  readonly offset?: number;
}

/**
 * An alignment. A cell of the matrix is GAP, MISSING, a state (below `symbols.length`), or `symbols.length + i` for
 * `ambiguities[i]`. N in DNA and X in protein are MISSING.
 * In `snp` data the states are alleles: a homozygote is a state, and a heterozygote the ambiguity of its two alleles.
 */
export interface Characters {
  readonly type: 'characters';
  /** What to call this alignment among others: the name of its file, without the extension. */
  readonly name?: string;
  readonly taxa: Taxa;
  readonly datatype: Datatype;
  /** For DNA, RNA and protein exactly the letters of SYMBOLS. */
  readonly symbols: readonly string[];
  /** Sets of two or more states, each ascending. */
  readonly ambiguities: readonly (readonly number[])[];
  readonly siteCount: number;
  /** If dense, taxon by taxon: `matrix[taxon * siteCount + site]`. `sequenceOf` and `columnReader` read any form. */
  readonly matrix: Uint8Array | CompactCells;
  /** Not negative; 1 where absent. */
  readonly siteWeights?: Float64Array;
  /** In a bootstrap replicate, the factors of `siteWeights`: how often each site was drawn, and what one draw weighs. */
  readonly replicate?: { readonly draws: Float64Array; readonly weights?: Float64Array };
  /** After a filter, each site's position in the source alignment, from 1. */
  readonly siteNumbers?: Int32Array;
  /** Nexus CHARSTATELABELS, one entry for each site; empty where it has none. */
  readonly siteLabels?: readonly string[];
  readonly stateLabels?: readonly (readonly string[])[];
  /** In place of `siteLabels` and `stateLabels`. `siteLabelOf` and `stateLabelsOf` read either. */
  readonly loci?: Loci;
  /** Of genotypes from a VCF. */
  readonly calls?: Calls;
  readonly siteSets?: readonly SiteSet[];
  readonly sitePartitions?: readonly { readonly name: string; readonly parts: readonly SiteSet[] }[];
}

/** Sequences of any lengths, with cells as in Characters. */
export interface Unaligned extends Pick<Characters, 'taxa' | 'datatype' | 'symbols' | 'ambiguities'> {
  readonly type: 'unaligned';
  readonly sequences: readonly Uint8Array[];
}

/** A taxon's cells, from the site `from` up to `to`. They may be a part of the matrix, so leave them unchanged. */
export function sequenceOf({ matrix, siteCount }: Characters, taxon: number, from = 0, to = siteCount): Uint8Array {
  const end = Math.min(to, siteCount);
  if ('form' in matrix) return decodeRow(matrix, taxon, from, new Uint8Array(Math.max(0, end - from)));
  return matrix.subarray(taxon * siteCount + from, taxon * siteCount + end);
}

/** The `kept` rows, in that order and in the form that they have, under the names `taxa`. */
export function selectTaxa(characters: Characters, kept: readonly number[], taxa: Taxa): Characters {
  const { matrix, siteCount, calls } = characters;
  const rows = (cells: Characters['matrix']): Characters['matrix'] =>
    'form' in cells ? compactOfTaxa(cells, kept) : bytesOfTaxa(cells, siteCount, kept);
  return {
    ...characters,
    taxa,
    matrix: rows(matrix),
    ...(calls?.formOf && { calls: { ...calls, formOf: rows(calls.formOf) } }),
  };
}
