import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { damaged } from '../../../testing/cases/hostile';
import { READERS, readDataFile, readText } from '../../../testing/reading';
import { InputError } from '../errors';

import { collectingTask } from '../task';
import { BUILT_INS } from '../../nodes/registry';
import { BLOCKS } from '../../nodes/blocks/blocks';

const SAMPLES = [
  ['characters', '>a\nACGT\nAC\n>b\nAC-T\nNN\n'],
  ['unaligned', '>a\nMKLVE\n>b\nMKL\n'],
  ['characters', '3 8\nann ACGT\nbob ACGT\ncyd ACGA\n\nACGT\nACGT\nACTT\n'],
  ['characters', 'CLUSTAL W\n\na ACG 3\nb ACT 3\n  ** \n\na TT 5\nb T- 4\n'],
  [
    'characters',
    '##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b\n1 1 . C T . . . GT 0/1 1/1\n',
  ],
  ['characters', '#NEXUS\nbegin data; dimensions ntax=2 nchar=2; format datatype=dna; matrix\na AC\nb AT\n;end;'],
  ['distances', '3\nA 0 0.5 2\nB 0.5 0 3\nC 2 3 0\n'],
  ['distances', 'Title\n,A,"B",C\nA,0,0.5,2\nB,0.5,0,3\nC,2,3,0\n'],
  ['distances', 'A;B;C\n0;0,5;2\n0,5;0;3\n2;3;0\n'],
  ['distances', 'A\tB\t0.5\nA\tC\t2\nB\tC\t3\n'],
  ['distances', '#mega\n!Format DataType=Distance;\n#A\n#B\n[2] 0.5\n'],
  ['traits', 'id,host,size\na,dog,1\nb,cat,2\n'],
  ['trees', '[&R] (a:1,(b:1,c:2)90:1);\n'],
] as const;

it.each(SAMPLES)(
  'recognises %s in sample %#, and gives a result or a located error when it is damaged',
  (type, sample) => {
    expect([READERS.guessBlockType({ name: '', text: sample }), readText(sample)[type]?.type]).toEqual([type, type]);
    for (const text of fc.sample(damaged(sample), { seed: 7, numRuns: 300 })) {
      expect(BLOCKS.map(({ id }) => id)).toContain(READERS.guessBlockType({ name: '', text }));
      try {
        readText(text);
      } catch (error) {
        expect(error, text).toBeInstanceOf(InputError);
        expect((error as InputError).location?.line, text).toBeLessThanOrEqual(text.split('\n').length);
        if (!text.includes('NaN')) expect((error as InputError).message, text).not.toMatch(/(?<!is )undefined|NaN/);
      }
    }
  },
  30_000,
);

it('names an alignment after its file', () => {
  const nameOf = (name: string) => readDataFile({ name, text: '>a\nAC' }, {}, collectingTask()).characters!.name;
  expect(['genes/matK.fasta.gz', 'C:\\x\\rbcL.v2.fa', 'plain'].map(nameOf)).toEqual(['matK', 'rbcL.v2', 'plain']);
});

it.each([
  ['woodmouse.fasta', '15 taxa · 965 sites · DNA'],
  ['simulated-hybrid.fasta', '12 taxa · 2,000 sites · DNA'],
  ['simulated-gene-trees.nwk', '12 taxa · 60 trees'],
])('opens the example %s without a warning', (name, summary) => {
  const { characters, trees, warnings } = readText(
    readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8'),
  );
  expect([BUILT_INS.summarize(characters ?? trees!), warnings]).toEqual([summary, []]);
});
