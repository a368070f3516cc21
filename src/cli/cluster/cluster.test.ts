import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND } from '../../../testing/built';
import { inFolder } from '../../../testing/cli/command';
import { exampleFile } from '../../../testing/workflows';
import { keptIn } from './merge';
import { readPart, writePart } from './part-file';
import { fromPlainJson, toPlainJson } from './plain-json';

const files = { 'woodmouse.fasta': exampleFile('woodmouse.fasta').text };
const hasSnakemake = spawnSync('sh', ['-c', 'command -v snakemake']).status === 0;

it('merges ranges of replicates to the very files that one run writes', () => {
  const { splitloom, read } = inFolder(files);
  const run = (...args: string[]) =>
    splitloom('run', 'woodmouse.fasta', '--step', 'Bootstrap Runs=30', '--step', 'ConfidenceNetwork', ...args);
  expect(run('-o', 'whole.nex').status).toBe(0);
  expect(run('--replicates', '1-7', '--threads', '1', '-o', 'a.json').status).toBe(0);
  expect(run('--replicates', '8-30', '-o', 'b.json').status).toBe(0);
  expect(run('-o', 'merged.nex', '--merge', 'b.json', 'a.json').status).toBe(0);
  expect(read('merged.nex')).toBe(read('whole.nex'));
  expect(read('whole.nex')).toMatch(/intervals=yes.*\[&splitloom\nBEGIN Bootstrap.*RUNS=30/is);

  const reseeded = run('--seed', '2', '--merge', 'a.json', 'b.json');
  expect([reseeded.status, reseeded.stderr]).toEqual([1, expect.stringContaining('a.json and b.json are of other')]);
  expect(splitloom('run', 'woodmouse.fasta', '--merge', 'a.json').stderr).toContain('--merge needs a Bootstrap');
});

it('merges ranges of windows to the table, the trees and the consensus of one run', () => {
  const { splitloom, read } = inFolder(files);
  const steps = ['Windows Size=150', 'PhiTest', 'BioNJ'].flatMap((step) => ['--step', step]);
  for (const more of [[], ['--step', 'SeriesConsensus']]) {
    const run = (...args: string[]) => splitloom('run', 'woodmouse.fasta', ...steps, ...more, ...args);
    const ending = more.length > 0 ? 'nex' : 'nwk';
    expect(run('-o', 'whole.csv', '-o', `whole.${ending}`).status).toBe(0);
    expect(run('--members', '1/2', '-o', 'a.json').status).toBe(0);
    expect(run('--members', '4-7', '-o', 'b.json').status).toBe(0);
    expect(run('-o', 'merged.csv', '-o', `merged.${ending}`, '--merge', 'b.json', 'a.json').status).toBe(0);
    expect([read('merged.csv'), read(`merged.${ending}`)]).toEqual([read('whole.csv'), read(`whole.${ending}`)]);
  }
  const other = splitloom('run', 'woodmouse.fasta', '--step', 'Windows Size=150', '--step', 'NJ', '--merge', 'a.json');
  expect([other.status, other.stderr]).toEqual([1, expect.stringContaining('The windows in a.json are of other')]);
});

it('refuses parts that overlap, leave a gap, go too far, are damaged or are of another release', () => {
  const series = { noun: 'replicate', members: Array(6).fill({}) };
  const textOf = (first: number, last: number) =>
    writePart({ kind: 'replicates', first, last, kept: new Map([['own', [first]]]) });
  const read = (text: string, path = 'p.json') => ({ ...readPart(path, { name: path, text }), path });
  const merge =
    (...ranges: [number, number][]) =>
    () =>
      keptIn(
        ranges.map(([first, last]) => read(textOf(first, last), `${first}.json`)),
        series,
        () => 'own',
      );
  expect(merge([4, 6], [1, 0], [1, 3])()).toEqual([1, 4]);
  expect(merge([1, 4], [4, 6])).toThrow('Replicate 4 is in both 1.json and 4.json.');
  expect(merge([2, 3])).toThrow('no file has the replicates 1-1 and 4-6');
  expect(merge([1, 7])).toThrow('the analysis has 6 replicates');
  expect(() => read(textOf(1, 6).slice(0, -20))).toThrow('p.json is cut short');
  expect(() => read(textOf(1, 5).replace(':5', ':6'))).toThrow('damaged');
  expect(() => read('{"format":"splitloom-replicates","version":1,"release":"0.2.0"}')).toThrow('from Splitloom 0.2.0');
  expect(() => read('>a\nACGT')).toThrow('not written by --replicates');
});

it('gives back the very values that a collector kept', () => {
  const kept = [
    [NaN, -0, -Infinity, undefined, null],
    { $: 'a label', map: new Map([['a', new Set([1])]]) },
    Float64Array.of(1, NaN, 0.1).subarray(1),
  ];
  expect(fromPlainJson(toPlainJson(kept))).toEqual(kept);
});

it.skipIf(!hasSnakemake)("the example's Snakemake workflow gives the result of one run", () => {
  const { folder, splitloom, read } = inFolder({ ...files });
  const launcher = join(folder, 'splitloom');
  writeFileSync(launcher, `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`);
  chmodSync(launcher, 0o755);
  const args = [
    '--snakefile',
    resolve('examples/cluster/Snakefile'),
    '--cores',
    '2',
    '--config',
    'runs=25',
    'parts=2',
    'window=300',
  ];
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, XDG_CACHE_HOME: folder };
  const { status, stderr } = spawnSync('snakemake', args, { cwd: folder, env, encoding: 'utf8', timeout: 55_000 });
  expect(status, stderr).toBe(0);
  splitloom('run', 'woodmouse.fasta', '--step', 'Bootstrap Runs=25', '-o', 'whole.nex');
  expect(read('results/support.nex')).toBe(read('whole.nex'));
  expect(existsSync(join(folder, 'results/support.pdf'))).toBe(true);
  const windows = splitloom('run', 'woodmouse.fasta', '--step', 'Windows Size=300', '--step', 'NeighborNet');
  expect(read('results/windows.csv')).toBe(windows.stdout);
});
