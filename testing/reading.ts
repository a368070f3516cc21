import { GAP, MISSING, sequenceOf, type Characters } from '../src/core/blocks/characters';
import { describeFailure, InputError } from '../src/core/errors';
import type { ReadOptions } from '../src/core/formats/data-file';
import type { RawFile } from '../src/core/formats/import/import-files';
import { collectingTask } from '../src/core/task';
import { loadReaders } from '../src/kit/format';
import { FORMATS } from '../src/nodes/formats/formats';

export const READERS = await loadReaders(FORMATS);
export const readDataFile = READERS.read.bind(READERS);

export function readText(text: string, options: ReadOptions = {}) {
  const task = collectingTask();
  return { ...readDataFile({ name: 'input.txt', text }, options, task), warnings: task.warnings };
}

/** The message, with its location, that reading gives. */
export function refusalOf(text: string): string {
  try {
    readText(text);
  } catch (error) {
    if (error instanceof InputError) return describeFailure(error);
    throw error;
  }
  throw new Error('The text was read without an error.');
}

/** Each taxon as "name ACG[AG]-?", with an ambiguity's states in brackets. */
export function spelled(characters: Characters): string[] {
  const { taxa, symbols, ambiguities } = characters;
  const texts = [...symbols, ...ambiguities.map((states) => `[${states.map((state) => symbols[state]).join('')}]`)];
  [texts[GAP], texts[MISSING]] = ['-', '?'];
  const row = (taxon: number) => Array.from(sequenceOf(characters, taxon), (cell) => texts[cell]);
  return taxa.labels.map((label, taxon) => `${label} ${row(taxon).join('')}`);
}

export function rawFile(name: string, content: string | Uint8Array, chunkSize = 65536): RawFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize);
  }
  return { name, size: bytes.length, chunks: chunks() };
}
