import type { Block } from '../../core/blocks/block';
import { withoutReplicates } from '../../core/blocks/replicates';
import { shownIndex, type Member, type Series } from '../../core/blocks/series';
import type { TextFile } from '../../core/formats/data-file';
import type { Inputs, LeftOut, Method, Values } from '../../kit/method';
import type { Call, Rerun } from './step';

/** One run of a method, as it is sent to a worker. */
export interface Job {
  readonly method: string;
  readonly values: Values;
  readonly inputs: Inputs;
  readonly leftOut?: LeftOut;
  readonly file?: TextFile;
  /** Asks a source for its list of members, or for one of them. */
  readonly lists?: true;
  readonly member?: Member;
  /** For a collector. */
  readonly rerun?: Rerun<Block> & { readonly series: Series };
  /** With a chain's key and a member, it says what the collector keeps of that member. */
  readonly keeping?: string;
}

export type CollectorJob = Job & Required<Pick<Job, 'rerun'>>;

export const collects = (job: Job): job is CollectorJob => job.rerun !== undefined;

/** Blocks as `run` takes them. */
function byPort(method: Method, wired: readonly { readonly port: string; readonly block: Block }[]): Inputs {
  const entries = Object.entries(method.inputs).map(([name, { many }]) => {
    const atPort = wired.filter(({ port }) => port === name).map(({ block }) => block);
    return [name, many ? atPort : atPort[0]] as const;
  });
  return Object.fromEntries(entries);
}

/** `blocks` are in the order of `needsOf`, with a gap for an input that is left out. `each` is the member of a chain. */
export function jobOf(
  method: Method,
  { values, ports, asked, chains }: Call,
  blocks: readonly (Block | undefined)[],
  each?: Member,
): Job {
  const wired: { port: string; block: Block }[] = [];
  const leftOut: Record<string, number[]> = {};
  ports.forEach((port, index) => {
    const block = blocks[index];
    if (block) wired.push({ port, block: method.readsReplicates ? block : withoutReplicates(block) });
    else (leftOut[port] ??= []).push(index - ports.indexOf(port));
  });
  const series = blocks[ports.length] as Series;
  return {
    ...{ method: method.id, values, inputs: byPort(method, wired) },
    ...(wired.length < ports.length && { leftOut }),
    ...(asked === 'list' && { lists: true }),
    ...(asked === 'each' && { member: each }),
    ...(typeof asked === 'object' && { member: series.members[shownIndex(series, asked.shown)] }),
    ...(chains && { rerun: { series, chains, given: blocks.slice(ports.length + 1) as Block[] } }),
  };
}
