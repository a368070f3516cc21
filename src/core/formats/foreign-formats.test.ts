import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { READERS, rawFile, readText, refusalOf } from '../../../testing/reading';
import { collectingTask } from '../task';
import { importFiles } from './import/import-files';

const STRUCTURE = 'a 1 120 98\na 1 122 98\nb 2 120 -9\nb 2 124 -9\n';

it.each([
  ['Genepop', 'Newts\nL1, L2\nPOP\na , 001002 003003\nb , 001001 003004\n'],
  ['STRUCTURE', STRUCTURE],
  ['STRUCTURE', `L1 L2\n${STRUCTURE}`],
  ['plink .ped', 'f a 0 0 1 -9 A A G T\nf b 0 0 2 -9 A C 0 0\n'],
  ['plink .raw', 'FID IID PAT MAT SEX PHENOTYPE rs1_A\nf a 0 0 1 -9 2\n'],
  ['GenAlEx', '1,3,2,2,1\nNewts,,,east,west\nSample,Pop,L1,\na,east,120,122\nb,east,120,120\nc,west,122,124\n'],
  ['Arlequin', '[Profile]\nTitle="Newts"\nNbSamples=1\n'],
  ['allele profiles', 'FILE\tg1\tg2\tg3\na\t1\tINF-4\t2\nb\t1\tLNF\t3\n'],
  ['word list', 'ID\tDOCULECT\tCONCEPT\tCOGID\n1\tDutch\tsun\t1\n'],
  ['GenBank', 'LOCUS       X1   4 bp    DNA\nORIGIN\n        1 acgt\n//\n'],
  ['FASTQ', '@read1\nACGT\n+\n>III\n'],
  ['SAM', '@HD\tVN:1.6\n@SQ\tSN:1\tLN:9\n'],
  ['Stockholm', '# STOCKHOLM 1.0\na ACGT\nb ACGA\n//\n'],
  ['phyloXML', '<?xml version="1.0"?>\n<phyloxml>\n</phyloxml>\n'],
  ['web page', '<!DOCTYPE html>\n<html lang="en">\n'],
])('names a file of %s', (name, text) => {
  expect(refusalOf(text)).toMatch(new RegExp(`${name}.*cannot read`));
  expect(READERS.guessBlockType({ name: '', text })).not.toBe('traits');
});

it.each([
  ['BAM', gzipSync(strToU8('BAM\x01\0\0\0\0'))],
  ['Word', zipSync({ 'word/document.xml': strToU8('<document/>') })],
  ['PDF', strToU8('%PDF-1.7\n')],
])('names a %s file', async (name, bytes) => {
  await expect(importFiles([rawFile('input', bytes)], collectingTask())).rejects.toThrow(name);
});

it('says what a table of alleles is, and lets it serve as traits', () => {
  const { traits, warnings } = readText('id,s1,s2,s3\na,A/G,C/C,T/T\nb,A/A,C/T,T/T\nc,G/G,C/C,T/T\n');
  expect([traits?.traits.length, warnings]).toEqual([3, [expect.stringContaining('a table of genotypes')]]);
  expect(readText(STRUCTURE, { readAs: 'traits' }).traits?.traits).toHaveLength(3);
});

it('does not take pairs of numbered taxa for genotypes', () => {
  const pairs = 'a,b,dist,sites\n1,1,0,9\n1,2,4,9\n2,1,4,9\n2,2,0,9\n';
  expect(readText(pairs).distances?.values[1]).toBe(4);
});
