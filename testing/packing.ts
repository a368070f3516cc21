import { sequenceOf, type Characters } from '../src/core/blocks/characters';
import { InputError } from '../src/core/errors';
import type { DataFile, ReadOptions } from '../src/core/formats/data-file';
import type { Packer } from '../src/core/formats/packer';
import type { Random } from '../src/core/random';
import { collectingTask, type Task } from '../src/core/task';
import { readDataFile } from './reading';

const NAME = 'input.txt';

export const pickFrom =
  (random: Random) =>
  <Item>(items: ArrayLike<Item>): Item =>
    items[Math.floor(random() * items.length)];

/** The text with one of the three line ends, cut at random. */
export async function* cutUp(text: string, random: Random): AsyncGenerator<Uint8Array> {
  const pick = pickFrom(random);
  const bytes = new TextEncoder().encode(text.replaceAll('\n', pick(['\n', '\r\n', '\r'])));
  const longest = pick([3, 50, 1e6]) + bytes.length / 300;
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, (at += Math.floor(random() * longest)));
}

const inBytes = (characters: Characters) => ({
  ...characters,
  name: undefined,
  matrix: characters.taxa.labels.map((_, taxon) => sequenceOf(characters, taxon).join()),
});

/** The characters, whatever their form, and the warnings; or the fault. */
async function outcomeOf(read: (task: Task) => Promise<DataFile | undefined> | DataFile) {
  const task = collectingTask();
  try {
    const data = await read(task);
    return data && { characters: data.characters && inBytes(data.characters), warnings: task.warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: error.message, location: error.location, remedies: error.remedies };
  }
}

export const outcomeAsText = (text: string, options: ReadOptions = {}) =>
  outcomeOf((task) => readDataFile({ name: NAME, text }, options, task));

export const outcomePacked = (packer: Packer, text: string, random: Random, options: ReadOptions = {}) =>
  outcomeOf(async (task) => {
    const packed = await packer.pack(NAME, cutUp(text, random), task);
    return packed === undefined ? undefined : packer.read(NAME, packed, options, task);
  });
