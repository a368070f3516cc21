import type { Stored } from '../../assets/asset';
import type { Calls } from '../../blocks/calls';
import type { Characters } from '../../blocks/characters';
import type { Loci, TwoBitCells } from '../../blocks/compact-cells';
import { countOf, formatCount, listNames } from '../../phrases';
import type { Task } from '../../task';
import { uniqueLabels } from '../parts/labels';
import { ALLELE_SYMBOLS } from './outcomes';

export interface RecordCounts {
  crowded: number;
  notSnp: number;
  halfCalled: number;
  unknown: number;
  withUnknown: number;
}

/**
 * This is stored, so it only ever gains optional fields. Polyploid calls need none, only further ambiguities and forms.
 * Depths or qualities would be matrices beside `matrix`.
 */
export type PackedVcf = Stored<{
  samples: readonly string[];
  symbols: readonly string[];
  ambiguities: readonly (readonly number[])[];
  matrix: Uint8Array | TwoBitCells;
  calls: Calls;
  loci: Loci;
  /** The sites whose POS is not written as a plain number. */
  oddPositions: readonly { site: number; text: string }[];
  /** The values of FILTER for which records were left out. */
  filters: readonly { name: string; count: number }[];
  counts: RecordCounts;
}>;

export function listFilters(filters: PackedVcf['filters']): string {
  return listNames(filters.map(({ name, count }) => `${name} (${formatCount(count)})`));
}

function warnOfLosses({ filters, counts }: PackedVcf, task: Task): void {
  const { crowded, notSnp, halfCalled, unknown, withUnknown } = counts;
  const filtered = filters.reduce((sum, { count }) => sum + count, 0);
  if (filtered > 0)
    task.warn(`Left out ${countOf(filtered, 'record')} whose FILTER is not PASS: ${listFilters(filters)}.`);
  if (crowded > 0) task.warn(`Left out ${countOf(crowded, 'record')} with more than ${ALLELE_SYMBOLS.length} alleles.`);
  if (notSnp > 0)
    task.warn(`Counted ${countOf(notSnp, 'record')} with indels or other longer alleles as one site each.`);
  if (halfCalled > 0) task.warn(`Read ${countOf(halfCalled, 'half-called genotype')}, such as ./1, as missing.`);
  if (unknown > 0) {
    task.warn(
      `Read ${countOf(unknown, 'genotype')} in ${countOf(withUnknown, 'record')} as missing, for an allele that names no base, such as * or N.`,
    );
  }
}

function writtenLabels({ loci, oddPositions }: PackedVcf): string[] {
  const label = (position: number | string, site: number): string =>
    `${loci.chromosomes[loci.chromosomeOf[site]]}:${position}`;
  const labels = Array.from(loci.positions, label);
  for (const { site, text } of oddPositions) labels[site] = label(text, site);
  return labels;
}

/** Each record is a site, and its states are the known alleles in their order, from REF on. */
export function charactersOfVcf(packed: PackedVcf, task: Task): Characters {
  const { samples, symbols, ambiguities, matrix, calls, loci, oddPositions } = packed;
  warnOfLosses(packed, task);
  return {
    type: 'characters',
    taxa: { labels: uniqueLabels(samples, task) },
    datatype: 'snp',
    symbols,
    ambiguities,
    siteCount: loci.positions.length,
    matrix,
    loci,
    calls,
    ...(oddPositions.length > 0 && { siteLabels: writtenLabels(packed) }),
  };
}
