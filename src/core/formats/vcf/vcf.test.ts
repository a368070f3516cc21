import { expect, it } from 'vitest';
import { rawFile, readText, refusalOf, spelled } from '../../../../testing/reading';
import { siteLabelOf } from '../../characters/site-labels';
import { collectingTask } from '../../task';
import { writeFasta } from '../export/sequences';
import { importFiles } from '../import/import-files';
import { writeNexus } from '../nexus/write-nexus';

function vcf(...records: string[]): string {
  const header = '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c';
  return ['##fileformat=VCFv4.3', '##contig=<ID=1>', '##source=test', header, ...records, '']
    .join('\n')
    .replaceAll(' ', '\t');
}

const MIXED = vcf(
  '1 1 . A G . PASS DP=9 GT:DP 0/0:3 0|1:3 1/1:3',
  '1 2 . A G,T . . . GT 2/1 1|0 ./.',
  '1 3 . A G . LowQual . GT 0/0 0/1 1/1',
  '1 4 . AT A . PASS . GT 0 1 .',
  '1 5 . C T . PASS . DP:GT 3:./1 3 3:1/1',
);

it('reads every kind of call, and counts what it leaves out', () => {
  const { characters, warnings } = readText(MIXED);
  expect(spelled(characters!)).toEqual(['a 0[12]0?', 'b [01][01]1?', 'c 1??1']);
  expect(characters!.datatype).toBe('snp');
  expect([0, 1, 2, 3].map((site) => siteLabelOf(characters!, site))).toEqual(['1:1', '1:2', '1:4', '1:5']);
  expect(warnings.join()).toMatch(
    /1 record whose FILTER is not PASS: LowQual \(1\).*1 record with indels.*1 half-called/,
  );
});

it.each(['*', 'N', 'n', 'NN', 'R', '-', '<*>', '<NON_REF>'])(
  'reads the allele %s as missing, with a count',
  (allele) => {
    const { characters, warnings } = readText(
      vcf(
        `1 1 . A ${allele},C . . . GT 0 1 2`,
        `1 2 . A G,${allele} . . . GT 0/2 2|2 0/1`,
        `1 3 . ${allele} T . . . GT 0 1 .`,
      ),
    );
    expect(spelled(characters!)).toEqual(['a 0??', 'b ??0', 'c 1[01]?']);
    expect(warnings).toEqual([expect.stringMatching(/^Read 4 genotypes in 3 records as missing/)]);
    expect([...writeFasta(characters!, collectingTask())].join('')).toBe('>a\nA??\n>b\n??T\n>c\nCR?\n');
  },
);

it('takes a base in either case as one allele, and a structural variant as an allele', () => {
  const { characters, warnings } = readText(vcf('1 1 . a C,A . . . GT 0/0 1/2 0/2', '1 2 . N <DEL> . . . GT 0 1 0'));
  expect(spelled(characters!)).toEqual(['a 00', 'b [01]1', 'c 00']);
  expect(warnings).toEqual([expect.stringMatching(/1 record with indels/)]);
});

it('takes a last record that has no line end', () => {
  const [first, last] = ['1 1 . A G . . . GT 0/0 0/1 1/1', '1 2 . A G,T . . . GT 0/2 2/2 0/0'];
  expect(spelled(readText(vcf(first, last).trimEnd()).characters!)).toEqual(['a 0[02]', 'b [01]2', 'c 10']);
  expect(spelled(readText(vcf(last).trimEnd()).characters!)).toEqual(['a [02]', 'b 2', 'c 0']);
});

it('keeps its genotypes through Nexus', () => {
  const { characters } = readText(MIXED);
  const back = readText([...writeNexus({ characters }, collectingTask())].join('')).characters!;
  expect([back.datatype, spelled(back)]).toEqual(['snp', spelled(characters!)]);
});

it.each([
  ['1 1 . A G . . . GT 0/0 0/0/1/1 0/0', /b has the polyploid genotype/],
  ['1 1 . A G . . . GT 0/0 0/2 0/0', /b has the genotype 0\/2, but this record has 2 alleles/],
  ['1 1 . A G . . . GT 0/0 0/1', /cut off/],
  ['1 1 . A G . . . GT 0/0 0/1 1/', /c has "1\/"/],
])('refuses %s at its line in the original', async (record, message) => {
  expect(refusalOf(vcf(record))).toMatch(message);
  expect(refusalOf(vcf(record))).toMatch(/\b5\b/);
  const [{ asset }] = await importFiles([rawFile('x.vcf', vcf(record))], collectingTask(), { editableSize: 10 });
  expect(asset?.fault).toEqual({ message: expect.stringMatching(message), line: 5 });
});

it('labels a site by its position as it is written', () => {
  const characters = readText(
    vcf(...['007', '.', '1e+05', '5000000000'].map((at) => `1 ${at} . A G . . . GT 0 1 0`)),
  ).characters!;
  expect([0, 1, 2, 3].map((site) => siteLabelOf(characters, site))).toEqual([
    '1:007',
    '1:.',
    '1:1e+05',
    '1:5000000000',
  ]);
  expect([...characters.loci!.positions]).toEqual([7, 0, 1e5, 5e9]);
});
