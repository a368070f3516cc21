import { expect, it } from 'vitest';
import { rawFile, spelled } from '../../../testing/reading';
import type { Content } from '../assets/asset';
import { collectingTask } from '../task';
import { importFiles } from './import/import-files';
import { loadPacker } from './packers';

const runs = (offsets: number[], starts: number[] = [], lengths: number[] = [], cells: number[] = []) => ({
  offsets: Int32Array.from(offsets),
  starts: Int32Array.from(starts),
  lengths: Int32Array.from(lengths),
  cells: Uint8Array.from(cells),
});
const twoRows = (first: number, second: number) => new Uint8Array(32).with(0, first).with(16, second);

const ROW = 'AC'.repeat(20);
const ALIGNMENT = {
  names: ['a', 'b'],
  siteCount: 40,
  letters: { form: 'differences', reference: new TextEncoder().encode(ROW), runs: runs([0, 0, 1], [0], [2], [45]) },
  counts: new Float64Array(128).with(45, 2).with(65, 39).with(67, 39),
};
const firsts = (first: number, second: number, indent: number) => [
  { letter: 'A', taxon: 0, line: first, column: indent + 1 },
  { letter: 'C', taxon: 0, line: first, column: indent + 2 },
  { letter: '-', taxon: 1, line: second, column: indent + 1 },
];
const SEQUENCES = [`a ${ROW}`, `b --${ROW.slice(2)}`];

// These contents are what users have stored, and are never rewritten.
it.each<[string, string, Content, string[]]>([
  [
    'vcf',
    '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b\nX 5 . A G . . . GT 1|0 1\nX 6 . A G . low . GT 0 0\nX 9 . A G . . . GT 0|0 ./1\n',
    {
      samples: ['a', 'b'],
      symbols: ['0', '1'],
      ambiguities: [[0, 1]],
      matrix: {
        form: 'two-bit',
        rowBytes: 16,
        bits: twoRows(1, 14),
        codes: Uint8Array.of(0, 2, 1, 255),
        runs: runs([0, 0, 0]),
      },
      calls: {
        forms: [
          { ranks: [0, 1], phased: false },
          { ranks: [0, 1], phased: true },
          { ranks: [1, 0], phased: true },
          { ranks: [0], phased: false },
        ],
        formOf: {
          form: 'two-bit',
          rowBytes: 16,
          bits: twoRows(12, 1),
          codes: Uint8Array.of(2, 3, 0, 1),
          runs: runs([0, 0, 0]),
        },
      },
      loci: {
        chromosomes: ['X'],
        chromosomeOf: Int32Array.of(0, 0),
        positions: Float64Array.of(5, 9),
        alleleLists: [['A', 'G']],
        allelesOf: Int32Array.of(0, 0),
      },
      oddPositions: [],
      filters: [{ name: 'low', count: 1 }],
      counts: { crowded: 0, notSnp: 0, halfCalled: 1, unknown: 0, withUnknown: 0 },
    },
    ['a [01]0', 'b 1?'],
  ],
  [
    'fasta',
    `>${SEQUENCES.join('\n>').replaceAll(' ', '\n')}`,
    { ...ALIGNMENT, line: 1, firsts: firsts(2, 4, 0) },
    SEQUENCES,
  ],
  ['phylip', `2 40\n${SEQUENCES.join('\n')}`, { ...ALIGNMENT, line: 2, firsts: firsts(2, 3, 2) }, SEQUENCES],
])('packs %s into its stored shape, and reads that', async (packing, text, content, rows) => {
  const [{ asset, held }] = await importFiles([rawFile('a', text)], collectingTask(), { editableSize: 0 });
  expect([asset?.packing, held?.content]).toEqual([packing, content]);
  const { characters } = (await loadPacker(packing, 'a')).read('a', content, {}, collectingTask());
  expect(spelled(characters!)).toEqual(rows);
});
