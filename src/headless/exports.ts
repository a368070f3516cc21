import type { Block } from '../core/blocks/block';
import { InputError } from '../core/errors';
import type { DataFile } from '../core/formats/data-file';
import type { NexusLayout } from '../core/formats/nexus/layout';
import { writeNexus } from '../core/formats/nexus/write-nexus';
import { toDigits } from '../core/phrases';
import type { Task } from '../core/task';
import { withOneTaxonSet } from '../splitstree/saving/snapshot';
import type { Registry } from '../kit/registry';
import { holds } from '../kit/format';

export interface BlockRequest {
  readonly block: Block;
  readonly format: string;
  readonly layout?: NexusLayout;
  /** The member of a series that the block is of. */
  readonly member?: string;
}

export function exportBlock(
  registry: Registry,
  { block, format, layout, member }: BlockRequest,
  task: Task,
): Promise<Iterable<string>> {
  const named = registry.writers.find(({ id }) => id === format);
  if (!named || !holds(named, block))
    throw new InputError(`${named?.name ?? format} cannot hold this ${block.type} block.`);
  return registry.write(named, block, task, layout, member);
}

export function exportAnalysis(data: DataFile, task: Task, layout?: NexusLayout): Iterable<string> {
  return writeNexus(withShortDistances(withOneTaxonSet(data, task)), task, layout);
}

/** Distances that opening the file computes anew get SplitsTree4's 8 digits, which nearly halves a large file. */
function withShortDistances(data: DataFile): DataFile {
  const { characters, distances, assumptions } = data;
  if (!characters || !distances || !assumptions) return data;
  return {
    ...data,
    distances: { ...distances, values: distances.values.map((value) => toDigits(value, 8)) },
  };
}
