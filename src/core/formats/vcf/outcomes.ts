// What a genotype comes to at a site, in the bits of one number: its code in the lowest 8, then its form, then flags.
import type { CallForm } from '../../blocks/calls';
import type { Genotype } from './genotypes';

/** With their heterozygotes, these take 210 of the 254 values that a cell has. */
export const ALLELE_SYMBOLS = [...'0123456789ABCDEFGHIJ'];

export const FORMS: readonly CallForm[] = [
  { ranks: [0, 1], phased: false },
  { ranks: [0, 1], phased: true },
  { ranks: [1, 0], phased: true },
  { ranks: [0], phased: false },
];
const [UNPHASED, ASCENDING, DESCENDING, HAPLOID] = [0, 1, 2, 3];

/** The calls of the first two alleles and the missing one are the codes that fit two bits. */
const MISSING_CODE = 3;

export function pairCode(low: number, high: number): number {
  return (high * (high + 1)) / 2 + low + (high > 1 ? 1 : 0);
}

export const FORM_SHIFT = 8;
/** From here a bit for each form, so that those of a site can be collected. A missing call has none. */
export const FORM_BITS_SHIFT = 10;
export const HALF_CALLED = 1 << 14;
export const UNKNOWN_ALLELE = 1 << 15;
/** From here the highest state, if that is above 1. */
export const STATE_SHIFT = 16;
/** In place of an outcome that has not been worked out. */
export const PENDING = -1;

export function outcomeOf({ alleles, phased }: Genotype, stateOf: readonly number[]): number {
  const states = alleles.map((allele) => (allele < 0 ? -1 : stateOf[allele]));
  const [low, high] = [Math.min(...states), Math.max(...states)];
  const highest = high > 1 ? high << STATE_SHIFT : 0;
  if (alleles.includes(-1)) return highest | MISSING_CODE | (alleles.some((allele) => allele >= 0) ? HALF_CALLED : 0);
  if (low < 0) return highest | MISSING_CODE | UNKNOWN_ALLELE;
  const form = states.length === 1 ? HAPLOID : !phased ? UNPHASED : states[0] > states[1] ? DESCENDING : ASCENDING;
  return highest | (pairCode(low, high) & 0xff) | (form << FORM_SHIFT) | (1 << (FORM_BITS_SHIFT + form));
}
