// A row of the table of targets, and how its measurements are printed and judged.
import { median } from '../large-files';
import { judge } from '../measure';

export interface Row {
  /** For `--only=`. */
  readonly name: string;
  readonly work: string;
  measure(work: string): void | Promise<void>;
}

/** An input or a yardstick is not at hand, so the row is skipped. */
export class Absent extends Error {}

/** Seconds, and the peak of memory. */
export interface Usage {
  readonly wall: number;
  readonly processor: number;
  readonly megabytes: number;
}

const QUANTITIES = { wall: 'time', processor: 'processor time', megabytes: 'memory' };

/** Prints the medians of some runs, and returns them. */
export function summarise(who: string, runs: readonly Usage[]): Usage {
  const of = (what: keyof Usage): number => median(runs.map((run) => run[what]));
  const [wall, processor, megabytes] = [of('wall'), of('processor'), of('megabytes')];
  const figures = `${wall.toFixed(2)} s (processor ${processor.toFixed(2)}), ${Math.round(megabytes)} MB`;
  console.log(`    ${who.padEnd(13)}${figures}${runs.length > 1 ? `; medians of ${runs.length}` : ''}`);
  return { wall, processor, megabytes };
}

/** Judges the ratio of our usage to the yardstick's, for each quantity that has a limit. */
export function judgeRatios(work: string, ours: Usage, theirs: Usage, yardstick: string, limits: Partial<Usage>): void {
  for (const [what, limit] of Object.entries(limits) as [keyof Usage, number][]) {
    const ratio = ours[what] / theirs[what];
    const measured = `${ratio.toFixed(2)} of the ${QUANTITIES[what]} of ${yardstick}`;
    judge(work, measured, `at most ${limit.toFixed(2)}`, ratio <= limit);
  }
}

export function judgeMemory(work: string, { megabytes }: Usage, limit: number): void {
  judge(work, `${Math.round(megabytes)} MB`, `under ${limit} MB`, megabytes < limit);
}
