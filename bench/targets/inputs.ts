// The inputs of the rows: real data from `../shared`, and what its simulator makes.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { shared } from '../large-files';
import { cached } from './cache';
import { releaseCommand } from './release';
import { Absent } from './row';

export function sharedFile(path: string): string {
  if (!existsSync(shared(path))) throw new Absent(`there is no ../shared/${path}.`);
  return shared(path);
}

function simulated(name: string, args: readonly (string | number)[]): string {
  return cached(name, (path) => {
    const simulate = [process.execPath, sharedFile('tools/simulate.mjs'), ...args.map(String)];
    const script = `set -o pipefail; "$@" | ${name.endsWith('.gz') ? 'gzip' : 'cat'} > "$0"`;
    execFileSync('bash', ['-c', script, path, ...simulate]);
  });
}

/** The release writes the matrices, so that they are the same whatever is being measured. */
function matrixOf(name: string, alignment: () => string, method: string): string {
  return cached(name, (path) => {
    const args = ['run', alignment(), '--step', method, '--block', 'distances', '-o', path];
    execFileSync(process.execPath, [releaseCommand(), ...args], { stdio: 'pipe' });
  });
}

export const alignmentOf346 = (): string => sharedFile('data/large/M2573-346-taxa.phy');

export const vcfOf100k = (): string => simulated('200x100k.vcf.gz', ['vcf', 200, 100_000]);

export const vcfOf1M = (): string => simulated('200x1M.vcf.gz', ['vcf', 200, 1_000_000]);

/** Its sites lie 37 bases apart, so that these windows number 1,000. */
export const WINDOW_SIZE = 3700;

export const vcfOf100Taxa = (): string => simulated('100x100k.vcf.gz', ['vcf', 100, 100_000]);

export const genomeAlignment = (): string => simulated('200x2Mb.fasta', ['alignment', 200, 2_000_000]);

export const matrixOf1566 = (): string =>
  matrixOf('1566-taxa.csv', () => sharedFile('data/large/M3703-1566-taxa.phy'), 'UncorrectedP');

/** Counts of differences, as in the surveillance of a pathogen. With decimals, the release could not read so many. */
export const matrixOf10000 = (): string =>
  matrixOf(
    '10000-taxa.csv',
    () => simulated('10000x10kb.fasta', ['alignment', 10_000, 10_000, 4, 0]),
    'UncorrectedP Normalize=false',
  );
