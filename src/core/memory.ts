// The memory of a step whose needs grow faster than its input. It is estimated first, so that a refusal comes at once.
import type { BlockType } from './blocks/block';
import { InputError, type Remedy } from './errors';
import { MOST_STEP_BYTES } from './limits';
import { formatCount } from './phrases';

/** In bytes, besides the inputs, for a number of taxa. It grows with that number. */
export type MemoryNeed = (taxonCount: number) => number;

/** Tables with a number for each two taxa, in both orders. */
export const matrices =
  (count: number): MemoryNeed =>
  (n) =>
    count * 8 * n * n;

/** A split has a bit for each taxon, and is held three times: as it is found, in its block, and for other threads. */
export const bytesOfSplits = (splitCount: number, taxonCount: number): number => (3 * splitCount * taxonCount) / 8;

/** A tree has two for each taxon, and the trivial splits are one for each. */
export const splitsPerTaxon =
  (count: number): MemoryNeed =>
  (n) =>
    bytesOfSplits(count * n, n);

/** Rounded up, so that no need reads like the limit. */
const gigabytes = (bytes: number): string =>
  `${bytes < 1e11 ? Math.ceil(bytes / 1e8) / 10 : formatCount(Math.ceil(bytes / 1e9))} GB`;

/** `work` starts the sentence, and `advice` follows it. */
export function checkMemory(bytes: number, work: string, advice: string, remedies: readonly Remedy[] = []): void {
  if (bytes <= MOST_STEP_BYTES) return;
  const limit = `the limit for one step is ${gigabytes(MOST_STEP_BYTES)}`;
  throw new InputError(`${work} would need about ${gigabytes(bytes)} of memory, and ${limit}. ${advice}`, { remedies });
}

export function mostTaxaFor(need: MemoryNeed): number {
  let most = 0;
  for (let step = 2 ** 24; step >= 1; step /= 2) if (need(most + step) <= MOST_STEP_BYTES) most += step;
  return most;
}

const FEWER_TAXA: Remedy = { label: 'Choose fewer taxa', action: 'insert', method: 'TaxaFilter' };
const GROUPED: Remedy = { label: 'Merge identical sequences', action: 'insert', method: 'GroupHaplotypes' };

/** Refuses more taxa than `work` has room for. `input` is the type of the block that brings them. */
export function checkTaxonCount(work: string, need: MemoryNeed, taxonCount: number, input: BlockType): void {
  if (need(taxonCount) <= MOST_STEP_BYTES) return;
  const mayGroup = input === 'characters';
  const fewer = `add a TaxaFilter before it${mayGroup ? ', or GroupHaplotypes to merge identical sequences' : ''}`;
  checkMemory(
    need(taxonCount),
    `${work}, with ${formatCount(taxonCount)} taxa,`,
    `It takes up to ${formatCount(mostTaxaFor(need))} taxa: ${fewer}.`,
    mayGroup ? [GROUPED, FEWER_TAXA] : [FEWER_TAXA],
  );
}
