// Each distinct genotype is parsed once and gets a number. Those of one-digit alleles are known by their first four bytes.

export interface Genotype {
  /** Allele numbers in the order in which they were written. -1 is an allele that was not called. */
  readonly alleles: readonly number[];
  readonly phased: boolean;
}

/** Undefined for a text that is no genotype. */
export function parseGenotype(text: string): Genotype | undefined {
  const copies = text.replace(/^[/|]/, '');
  const parts = copies.split(/[/|]/);
  if (!parts.every((part) => /^(\d{1,4}|\.)$/.test(part))) return undefined;
  return { alleles: parts.map((part) => (part === '.' ? -1 : Number(part))), phased: !copies.includes('/') };
}

const ALLELES = [...'.0123456789'];
const ENDS = [...':\t\n\r'];
/** The number of a short genotype is the sum of these two, by its first two bytes and by the next two. */
export const BY_FIRST_PAIR = new Uint16Array(2 ** 16);
export const BY_SECOND_PAIR = new Uint8Array(2 ** 16);
const pairOf = (first: string, second: string): number => first.charCodeAt(0) | (second.charCodeAt(0) << 8);

/** By their numbers. Bytes that start no short genotype lead to an empty place. */
export const SHORT_GENOTYPES: readonly (Genotype | undefined)[] = (() => {
  const seconds = ['', ...ALLELES];
  const texts = seconds.map(() => '');
  for (const first of ALLELES) {
    for (const end of ENDS) {
      BY_FIRST_PAIR[pairOf(first, end)] = texts.length;
      BY_SECOND_PAIR[pairOf(first, end)] = seconds.indexOf(first);
    }
    // What follows a haploid call is no part of it.
    texts.push(...seconds.map(() => first));
    for (const separator of '/|') {
      BY_FIRST_PAIR[pairOf(first, separator)] = texts.length;
      texts.push(...seconds.map((second) => first + separator + second));
    }
  }
  return texts.map(parseGenotype);
})();

/** A bit for each allele of a short genotype, and all bits for an empty place. */
export const ALLELE_BITS = Int32Array.from(SHORT_GENOTYPES, (genotype) =>
  genotype ? genotype.alleles.reduce((bits, allele) => bits | (allele < 0 ? 0 : 1 << allele), 0) : -1,
);
