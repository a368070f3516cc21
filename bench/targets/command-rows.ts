// The rows that are whole commands, each from a cold start. Ours and the yardstick's take turns.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../../testing/built';
import { timeBareWindows } from '../computing/bare-windows';
import { median, scratch } from '../large-files';
import { judge } from '../measure';
import * as inputs from './inputs';
import { releaseCommand } from './release';
import { Absent, judgeMemory, judgeRatios, summarise, type Row, type Usage } from './row';

const GNU_TIME = '/usr/bin/time';
const PLINK = 'plink1.9';
const RELEASE = 'the release';

type Command = readonly string[];

function need(program: string): void {
  if (spawnSync(program, ['--version']).status !== 0) throw new Absent(`${program} is not installed.`);
}

/** The usage of a command, or why it failed. */
function usageOf(command: Command): Usage | string {
  const report = join(scratch, 'usage.txt');
  // Node reads the certificates that this names before it runs anything.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  const { status, stderr } = spawnSync(GNU_TIME, ['-o', report, '-f', '%U %S %M', ...command], { env });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0) return `failed after ${wall.toFixed(1)} s: ${String(stderr).trim().slice(-300)}`;
  const [user, system, kilobytes] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { wall, processor: user + system, megabytes: kilobytes / 1024 };
}

interface Contest {
  readonly ours: Command;
  readonly yardstick: string;
  readonly theirs: Command;
  readonly runs: number;
  /** The most that we may take, as a multiple of what the yardstick takes. */
  readonly ratios: Partial<Usage>;
  readonly megabytes?: number;
}

/** False if a command failed. */
function hold(work: string, { ours, yardstick, theirs, runs, ratios, megabytes }: Contest): boolean {
  need(GNU_TIME);
  const [ourRuns, theirRuns]: Usage[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    const our = usageOf(ours);
    if (typeof our === 'string') {
      judge(work, our, 'finishes', false);
      return false;
    }
    const their = usageOf(theirs);
    if (typeof their === 'string') throw new Absent(`${yardstick} ${their}`);
    ourRuns.push(our);
    theirRuns.push(their);
  }
  const usage = summarise('Splitloom', ourRuns);
  judgeRatios(work, usage, summarise(yardstick, theirRuns), yardstick, ratios);
  if (megabytes !== undefined) judgeMemory(work, usage, megabytes);
  return true;
}

const run = (command: string, ...args: string[]): Command => [process.execPath, command, 'run', ...args];

function besidePlink(work: string, vcf: () => string, terms: Pick<Contest, 'runs' | 'megabytes'>): void {
  need(PLINK);
  const path = vcf();
  // Without --double-id, plink reads an underscore in a sample's name as the end of its family's.
  const options = ['--double-id', '--distance', '1-ibs', '--threads', '1', '--out', join(scratch, 'plink')];
  const ours = run(COMMAND, path, '-o', join(scratch, 'figure.svg'));
  hold(work, { ours, yardstick: PLINK, theirs: [PLINK, '--vcf', path, ...options], ratios: { wall: 1.5 }, ...terms });
}

/** Weights may differ by rounding. The release gave each tip a support of 100, which has been corrected since. */
function haveSameSplits(...tables: [string, string]): boolean {
  const [ours, theirs] = tables.map((path) =>
    readFileSync(path, 'utf8')
      .split('\n')
      .map((line) => line.split('\t')),
  );
  const [weight, support, size] = ['Weight', 'Confidence', 'Size'].map((heading) => ours[0].indexOf(heading));
  const agree = (row: string[], other: string[]): boolean =>
    row.every(
      (cell, column) =>
        cell === other[column] ||
        (column === weight && Math.abs(Number(cell) - Number(other[column])) < 1e-12) ||
        (column === support && row[size] === '1' && other[column] === '100'),
    );
  return ours.length === theirs.length && ours.every((row, i) => agree(row, theirs[i]));
}

/** Both run `args`, and write a file with the given ending. Tables of splits are compared. */
function besideRelease(
  work: string,
  args: readonly string[],
  ending: 'svg' | 'nex' | 'tsv',
  terms: Pick<Contest, 'runs' | 'ratios' | 'megabytes'>,
): void {
  const [ourFile, theirFile] = ['ours', 'theirs'].map((name) => join(scratch, `${name}.${ending}`));
  const ours = run(COMMAND, ...args, '-o', ourFile);
  const theirs = run(releaseCommand(), ...args, '-o', theirFile);
  if (!hold(work, { ours, yardstick: RELEASE, theirs, ...terms }) || ending !== 'tsv') return;
  const isSame = haveSameSplits(ourFile, theirFile);
  judge(work, `${isSame ? 'the same' : 'other'} splits and support`, `those of ${RELEASE}`, isSame);
}

/** The loop reads no file, so the cost of the command without windows is taken off. Both have one thread. */
function besideBareWindows(work: string): void {
  need(GNU_TIME);
  const path = inputs.vcfOf100Taxa();
  const steps = [`Windows Size=${inputs.WINDOW_SIZE}`, 'NeighborNet', 'Tracks'].flatMap((step) => ['--step', step]);
  const [series, single]: Usage[][] = [[], []];
  const bare: number[] = [];
  for (let round = 0; round < 3; round++) {
    for (const [runs, args] of [
      [series, steps],
      [single, ['--block', 'splits']],
    ] as const) {
      const usage = usageOf(run(COMMAND, path, ...args, '--threads', '1', '-o', join(scratch, 'table.csv')));
      if (typeof usage === 'string') return judge(work, usage, 'finishes', false);
      runs.push(usage);
    }
    bare.push(timeBareWindows(path, inputs.WINDOW_SIZE));
  }
  const usage = summarise('Splitloom', series);
  const ratio = (usage.processor - summarise('no windows', single).processor) / median(bare);
  console.log(`    a plain loop processor ${median(bare).toFixed(2)}`);
  judge(work, `${ratio.toFixed(2)} of the processor time of a plain loop`, 'at most 1.30', ratio <= 1.3);
  judgeMemory(work, usage, 600);
}

export const COMMAND_ROWS: readonly Row[] = [
  {
    name: 'vcf',
    work: 'VCF.gz of 200 samples × 100,000 sites, to a figure',
    measure: (work) => besidePlink(work, inputs.vcfOf100k, { runs: 3 }),
  },
  {
    name: 'vcf-million',
    work: 'VCF.gz of 200 samples × 1,000,000 sites, to a figure',
    measure: (work) => besidePlink(work, inputs.vcfOf1M, { runs: 1, megabytes: 600 }),
  },
  {
    name: 'alignment',
    work: 'Alignment of 200 × 2 Mb, to a figure',
    measure: (work) =>
      besideRelease(work, [inputs.genomeAlignment()], 'svg', { runs: 1, ratios: { wall: 0.25 }, megabytes: 400 }),
  },
  {
    name: 'matrix',
    work: '1,566 taxa from a CSV matrix to Nexus',
    measure: (work) =>
      besideRelease(work, [inputs.matrixOf1566()], 'nex', { runs: 3, ratios: { wall: 0.5, megabytes: 0.5 } }),
  },
  {
    name: 'matrix-10000',
    work: '10,000 taxa from a CSV matrix to a figure',
    measure: (work) =>
      besideRelease(work, [inputs.matrixOf10000()], 'svg', { runs: 1, ratios: { wall: 1 / 3 }, megabytes: 1600 }),
  },
  {
    name: 'start',
    work: '128 taxa from a CSV matrix to Nexus',
    measure: (work) =>
      besideRelease(work, [inputs.sharedFile('data/field/snp-distances-128.csv')], 'nex', {
        runs: 11,
        ratios: { wall: 0.5 },
      }),
  },
  {
    name: 'replicates',
    work: '100 bootstrap replicates of 346 taxa',
    measure: (work) =>
      besideRelease(work, [inputs.alignmentOf346(), '--step', 'Bootstrap Runs=100'], 'tsv', {
        runs: 3,
        ratios: { processor: 0.5 },
      }),
  },
  { name: 'windows', work: '1,000 windows of 100 taxa, to their tracks', measure: besideBareWindows },
];
