import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND } from '../../../testing/built';
import { inFolder } from '../../../testing/cli/command';
import { exampleFile } from '../../../testing/workflows';
import { SampleBuilder } from '../../core/support/sample';
import { samplesFor } from './merge';
import { readPart, writePart } from './part-file';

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

it('refuses parts that overlap, leave a gap, go too far or are damaged', () => {
  const job = { values: { Runs: 6, Seed: 1 }, rerun: { given: [], chains: [] } };
  const textOf = (first: number, last: number) => {
    const builder = new SampleBuilder(4);
    for (let run = first; run <= last; run++) builder.add({ sides: Uint32Array.of(6), weights: Float64Array.of(1) });
    return writePart(job, builder.finish({ first, last, siteCount: 9, alignments: 1, weighted: false }), 4);
  };
  const read = (text: string, path = 'p.json') => readPart(path, { name: path, text });
  const merge =
    (...ranges: [number, number][]) =>
    () =>
      samplesFor(
        job,
        ranges.map(([first, last]) => read(textOf(first, last), `${first}.json`)),
      );
  expect(merge([4, 6], [1, 3])().map(({ first }) => first)).toEqual([1, 4]);
  expect(merge([1, 4], [4, 6])).toThrow('Replicate 4 is in both 1.json and 4.json.');
  expect(merge([2, 3])).toThrow('no file has the replicates 1-1 and 4-6');
  expect(merge([1, 7])).toThrow('Runs=6');
  expect(() => read(textOf(1, 6).slice(0, -20))).toThrow('p.json is cut short');
  expect(() => read(textOf(1, 5).replace('"last":5', '"last":6'))).toThrow('damaged');
  const older = { ...read(textOf(1, 6)), release: '0.0.1', fingerprint: 'of fewer options' };
  expect(() => samplesFor(job, [older])).toThrow('from Splitloom 0.0.1');
  expect(() => read('>a\nACGT')).toThrow('not written by --replicates');
});

it.skipIf(!hasSnakemake)("the example's Snakemake workflow gives the result of one run", () => {
  const { folder, splitloom, read } = inFolder({ ...files });
  const launcher = join(folder, 'splitloom');
  writeFileSync(launcher, `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`);
  chmodSync(launcher, 0o755);
  const args = ['--snakefile', resolve('examples/cluster/Snakefile'), '--cores', '2', '--config', 'runs=25', 'parts=2'];
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, XDG_CACHE_HOME: folder };
  const { status, stderr } = spawnSync('snakemake', args, { cwd: folder, env, encoding: 'utf8', timeout: 55_000 });
  expect(status, stderr).toBe(0);
  splitloom('run', 'woodmouse.fasta', '--step', 'Bootstrap Runs=25', '-o', 'whole.nex');
  expect(read('results/support.nex')).toBe(read('whole.nex'));
  expect(existsSync(join(folder, 'results/support.pdf'))).toBe(true);
});
