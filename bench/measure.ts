// What the sections share: the kernels, measuring in a process of its own, and the verdicts.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compileKernels } from '../scripts/plugins/kernels.mjs';
import { loadKernels } from '../src/core/kernels/machine';

// No bundler has put the kernels in.
loadKernels((await compileKernels()).toString('base64'));

/** With `--full`, slow yardsticks run to their end and as often as the rest. */
export const IS_FULL = process.argv.includes('--full');

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

/** Processor seconds by stage. Each call of `enter` ends the stage before. */
export class Stages {
  readonly seconds: Record<string, number> = {};
  private current?: string;
  private since = 0;

  enter(stage?: string): void {
    if (stage === this.current) return;
    const now = processorSeconds();
    if (this.current) this.seconds[this.current] = (this.seconds[this.current] ?? 0) + now - this.since;
    [this.current, this.since] = [stage, now];
  }

  /** For NeighborNet's task. */
  readonly followNeighborNet = (_: number, stage?: string): void =>
    this.enter(stage === 'Ordering the taxa' ? 'cycle' : 'weights');
}

export const totalOf = (seconds: Record<string, number>): number => Object.values(seconds).reduce((a, b) => a + b, 0);

export function describeStages(seconds: Record<string, number>): string {
  return Object.entries(seconds)
    .map(([stage, time]) => `${stage} ${time.toFixed(2)}`)
    .join(', ');
}

export const isMain = (module: string): boolean => process.argv[1] === fileURLToPath(module);

/** Runs a module that prints JSON, so that it starts cold and its peak memory is its own. Undefined past `limit` processor seconds. */
export function inOwnProcess<Result>(module: string, args: readonly string[], limit?: number): Result | undefined {
  const command = [process.execPath, '--import', 'tsx', fileURLToPath(module), ...args];
  const limited = ['sh', '-c', `ulimit -t ${Math.ceil(limit ?? 0)} && exec "$@"`, 'sh', ...command];
  const [file, ...rest] = limit === undefined ? command : limited;
  const { stdout, stderr, status, signal } = spawnSync(file, rest, { encoding: 'utf8' });
  if (limit !== undefined && (signal === 'SIGXCPU' || signal === 'SIGKILL')) return undefined;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return JSON.parse(stdout) as Result;
}

const verdicts: string[] = [];

/** `holds` is undefined where the yardstick is not at hand. */
export function judge(work: string, measured: string, target: string, holds: boolean | undefined): void {
  const verdict = holds === undefined ? 'unjudged' : holds ? 'holds' : 'MISSED';
  verdicts.push(`${verdict.padEnd(9)}${work}: ${measured} (target: ${target})`);
  console.log(`    → ${measured}; target ${target}: ${verdict}`);
}

export function printVerdicts(): void {
  if (verdicts.length > 0) console.log(`\n== verdicts\n${verdicts.join('\n')}`);
}
