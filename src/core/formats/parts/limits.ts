import { InputError, type TextLocation } from '../../errors';
import { formatCount } from '../../phrases';

/** The most that a file may hold or claim. */
export const LIMITS = {
  /** Characters of one file once unpacked: just below the longest string that JavaScript holds. */
  textSize: 500_000_000,
  taxa: 1_000_000,
  /** Taxa times sites. */
  cells: 500_000_000,
  /** Genotypes in two bits, which then take 1 GB. */
  genotypes: 4_000_000_000,
  /** Of a VCF, at 16 bytes each. */
  sites: 100_000_000,
  /** What a compact form lists one by one, at 9 bytes each. */
  runs: 50_000_000,
  /** The matrix then takes 3.2 GB. */
  distanceTaxa: 20_000,
  /** Brackets within brackets, in a tree or a comment. */
  nesting: 1_000_000,
  /** Splits times taxa, at one bit each. */
  splitCells: 8_000_000_000,
} as const;

export type Limit = keyof typeof LIMITS;

const UNITS: Readonly<Record<Limit, string>> = {
  textSize: 'characters of text',
  taxa: 'taxa',
  cells: 'cells (taxa times sites)',
  genotypes: 'genotypes (samples times sites)',
  sites: 'sites',
  runs: 'genotypes with a third or later allele',
  distanceTaxa: 'taxa in a distance matrix',
  nesting: 'levels of brackets',
  splitCells: 'cells (taxa times splits)',
};

/** Refuses a count past its limit. A count within it is still only a claim: allocate for what the text holds. */
export function checkLimit(limit: Limit, count: number, location?: TextLocation): void {
  if (count <= LIMITS[limit]) return;
  throw new InputError(
    `The file calls for ${formatCount(count)} ${UNITS[limit]}, but Splitloom reads at most ${formatCount(LIMITS[limit])}.`,
    { location },
  );
}

export function checkAlignmentSize(taxonCount: number, siteCount: number, location?: TextLocation): void {
  checkLimit('taxa', taxonCount, location);
  if (taxonCount * siteCount <= LIMITS.cells) return;
  throw new InputError(
    `The file calls for ${formatCount(taxonCount)} taxa with ${formatCount(siteCount)} sites each, ` +
      `but Splitloom reads at most ${formatCount(LIMITS.cells)} ${UNITS.cells}.`,
    { location },
  );
}
