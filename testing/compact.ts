// Simulated characters in each of their forms.
import { GAP, MISSING, sequenceOf, type Characters } from '../src/core/blocks/characters';
import { denseMatrixOf } from '../src/core/characters/cells';
import { encodeRows } from '../src/core/characters/encode-rows';
import { siteLabelOf, stateLabelsOf } from '../src/core/characters/site-labels';
import { seededRandom } from '../src/core/random';

const ALPHABETS = {
  dna: {
    symbols: [...'ACGT'],
    ambiguities: [
      [0, 2],
      [1, 3],
      [0, 1, 2],
    ],
    usual: [0, 1, 2, 3],
  },
  protein: { symbols: [...'ARNDCQEGHILKMFPSTWYV'], ambiguities: [[2, 3]], usual: [0, 3, 5, 9, 10, 19] },
  standard: { symbols: [...'01'], ambiguities: [], usual: [0, 1] },
  snp: {
    symbols: [...'012'],
    ambiguities: [
      [0, 1],
      [1, 2],
      [0, 1, 2],
    ],
    usual: [0, 1, 3],
  },
};

/** Close relatives, with a few rare cells and stretches of gaps and of missing data. SNPs have loci. */
export function relatives(datatype: keyof typeof ALPHABETS, taxonCount: number, siteCount: number, seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const { symbols, ambiguities, usual } = ALPHABETS[datatype];
  const rows = [Uint8Array.from({ length: siteCount }, () => usual[below(usual.length)])];
  while (rows.length < taxonCount) {
    const row = rows[below(rows.length)].slice();
    for (let left = below(9); left > 0; left--) row[below(siteCount)] = usual[below(usual.length)];
    rows.push(row);
  }
  const matrix = new Uint8Array(taxonCount * siteCount);
  rows.forEach((row, taxon) => {
    row[below(siteCount)] = below(symbols.length + ambiguities.length);
    const start = [0, siteCount - 3, below(siteCount), below(siteCount), siteCount][below(5)];
    row.fill(random() < 0.3 ? GAP : MISSING, start, start + 1 + below(25));
    matrix.set(row, taxon * siteCount);
  });
  const sites = Int32Array.from({ length: siteCount }, (_, site) => site);
  const loci = {
    chromosomes: ['chr1', `chr${seed + 1}`],
    chromosomeOf: sites.map((site) => +(2 * site > siteCount)),
    positions: Float64Array.from(sites, (site) => 37 * site + 11),
    alleleLists: [[...'AGT'], [...'CTA']],
    allelesOf: sites.map(() => below(2)),
  };
  return {
    type: 'characters',
    taxa: { labels: rows.map((_, taxon) => `t${taxon}`) },
    ...{ datatype, symbols, ambiguities, siteCount, matrix },
    siteSets: [{ name: 'third', sites: sites.filter((site) => site % 3 === 2) }],
    ...(datatype === 'snp' && { loci }),
  } as Characters;
}

/** A byte for each cell, and texts for the loci. */
export function expanded(characters: Characters): Characters {
  const { loci, ...rest } = characters;
  const sites = Array.from({ length: characters.siteCount }, (_, site) => site);
  return {
    ...rest,
    matrix: denseMatrixOf(characters, 'A test'),
    ...(loci && {
      siteLabels: sites.map((site) => siteLabelOf(characters, site)),
      stateLabels: sites.map((site) => stateLabelsOf(characters, site)),
    }),
  };
}

/** As two bits, and as differences. */
export function compactForms(characters: Characters): Characters[] {
  const { datatype, taxa, siteCount } = characters;
  const codes = Uint8Array.from(datatype === 'snp' ? [0, 3, 1, MISSING] : [1, 0, 3, 2]);
  // Where the first taxon lacks data, the reference does too, and all others have runs.
  const reference = sequenceOf(characters, 0).slice();
  return [{ form: 'two-bit', codes } as const, { form: 'differences', reference } as const].map((pattern) => ({
    ...characters,
    matrix: encodeRows(pattern, taxa.labels.length, siteCount, (taxon) => sequenceOf(characters, taxon)),
  }));
}
