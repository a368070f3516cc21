import { expect, it } from 'vitest';
import { inFolder } from '../../../testing/cli/command';

const SMALL = '>ant\nAAAAAAAAT\n>bee\nAAAAAAGGA\n>cat\nCCCCAAGGA\n>dog\nCCCCAAAAA\n';
const LARGE = SMALL.replace(/^[ACGT]+$/gm, (sites) => sites.repeat(2 ** 17));

it('saves a large file as an asset, which a later run and LOAD open', () => {
  const { splitloom, script, read } = inFolder({ 'small.fasta': SMALL, 'large.fasta': LARGE });
  splitloom('run', 'small.fasta', '-o', 'wanted.tsv');
  const { stdout } = splitloom('run', 'large.fasta', '-o', 'first.tsv', '-o', 'a.splitloom.json', '--json');
  expect(stdout).toContain('The input was');
  const saved = read('a.splitloom.json');
  expect(saved.length).toBeLessThan(LARGE.length / 3);
  splitloom('run', 'a.splitloom.json', '-o', 'second.tsv', '-o', 'b.splitloom.json');
  expect([read('first.tsv'), read('second.tsv')]).toEqual([read('wanted.tsv'), read('wanted.tsv')]);
  expect(read('b.splitloom.json') === saved).toBe(true);
  script('LOAD FILE=a.splitloom.json; EXPORT FILE=back.fasta FORMAT=fasta DATA=characters; QUIT');
  expect(read('back.fasta').replaceAll('\n', '') === LARGE.replaceAll('\n', '')).toBe(true);
});

it.each([
  ['small', SMALL],
  ['large', LARGE],
])('reads a %s file that is cut short as unaligned, and succeeds without a network', (_, text) => {
  const { splitloom, read } = inFolder({ 'cut.fasta': text.slice(0, -3) });
  const { status, stdout, stderr } = splitloom('run', 'cut.fasta', '-o', 'cut.nex');
  expect([status, stdout]).toEqual([0, '4 taxa · DNA\n']);
  expect(stderr).toContain('not aligned');
  expect(read('cut.nex')).toContain('BEGIN Unaligned;');
});
