import type { Asset } from '../assets/asset';
import type { BlockType } from '../blocks/block';
import { InputError } from '../errors';
import { collectingTask, type Task } from '../task';
import { isBundle } from './bundle-mark';
import type { DataFile, Reader, ReadOptions, TextFile } from './data-file';
import { asText } from './file-text';
import { foreignFault, foreignFormatOf } from './foreign-formats';
import { faultAt } from './lines';
import { loadedPacker } from './packers';
import { checkLimit } from './parts/limits';
import { phylipContent } from './phylip/header';
import { readerOnUse } from './reader-on-use';

type NamedReader = Reader & { readonly name: string };

const TABLES = { ...readerOnUse({ recognises: () => true }, () => import('./read-as-table')), name: 'table' };

/** A file that a reader has taken for its own and cannot read may be in a format that only starts alike. */
function readOrName(reader: Reader, file: TextFile, options: ReadOptions, task: Task): DataFile {
  try {
    return reader.read(file, options, task);
  } catch (error) {
    const foreign = error instanceof InputError && !reader.isUnmistakable && foreignFormatOf(file.text);
    throw foreign && !foreign.isTable ? foreignFault(file, foreign) : error;
  }
}

interface Reading {
  readonly options: ReadOptions;
  readonly data: DataFile;
  readonly warnings: readonly string[];
}

const readAhead = new WeakMap<TextFile, Reading>();

/** Whether a reading of this file is waiting. */
export function isReadAhead(file: TextFile): boolean {
  return readAhead.has(file);
}

/** Reads files by their content, whatever their extension. */
export class Readers {
  /** The first that recognises a file reads it. */
  private readonly asked: readonly NamedReader[];

  /** `loadBundles` is given a way to read the files inside a bundle. */
  constructor(
    readers: readonly NamedReader[],
    loadBundles: (read: Reader['read']) => Promise<Pick<Reader, 'blockType' | 'read'>>,
  ) {
    const bundles = readerOnUse({ recognises: isBundle, isUnmistakable: true, whenTold: 'refuses' }, () =>
      loadBundles((file, options, task) => this.read(file, options, task)),
    );
    const sorted = readers.toSorted((a, b) => Number(a.isLoose ?? false) - Number(b.isLoose ?? false));
    this.asked = [{ ...bundles, name: 'bundle' }, ...sorted];
  }

  /** Fetches the code that this text can need, whatever it is read as. Without a text, that of all formats. */
  async load(text?: string): Promise<void> {
    const needsAll = text === undefined || isBundle(text);
    const readers = needsAll ? this.asked : [this.readerFor(text)];
    const mayBeTable = needsAll || readers[0].whenTold !== 'refuses';
    await Promise.all([...readers.map((reader) => reader.load?.()), mayBeTable && TABLES.load?.()]);
  }

  /** An asset comes from `importFiles` or `loadAsset`. */
  read(file: TextFile, options: ReadOptions, task: Task): DataFile {
    const ahead = readAhead.get(file);
    readAhead.delete(file);
    if (ahead && JSON.stringify(ahead.options) === JSON.stringify(options)) {
      for (const warning of ahead.warnings) task.warn(warning);
      return ahead.data;
    }
    const plain = asText(file);
    checkLimit('textSize', plain.text.length, { file: file.name, line: 1 });
    const data = plain.asset
      ? this.readPacked(file, plain.asset, options, task)
      : readOrName(this.readerAsTold(plain, options), plain, options, task);
    if (!data.characters) return data;
    const name = file.name.replace(/^.*[/\\]/, '').replace(/(?<=.)(\.\w+)?(\.b?gz)$|(?<=.)\.\w+$/i, '');
    return { ...data, characters: { ...data.characters, name } };
  }

  /** Reads a file to see what it holds. The result and its warnings wait for the next `read` of this very object. */
  peek(file: TextFile, options: ReadOptions, progress: Task['progress']): DataFile {
    const task = { ...collectingTask(), progress };
    const data = this.read(file, options, task);
    readAhead.set(file, { options, data, warnings: task.warnings });
    return data;
  }

  /** The name of a file's format, or `table`. */
  formatOf(text: string): string {
    return this.readerFor(text).name;
  }

  /** Whether a file is a table that opens as traits only if it is said to hold them. */
  isDoubtfulTable(given: TextFile): boolean {
    const file = asText(given);
    return !file.asset && this.readerFor(file.text) === TABLES && TABLES.code().foreignTable(file)?.isTable === true;
  }

  /** The type of block that a file is meant to hold, even if it cannot be read. */
  guessBlockType(file: TextFile): BlockType {
    const { text, asset } = asText(file);
    if (asset) return loadedPacker(asset.packing)?.blockType ?? 'characters';
    const reader = this.readerFor(text);
    try {
      return reader.blockType({ name: '', text }) ?? 'characters';
    } catch {
      return reader === TABLES ? 'distances' : 'characters';
    }
  }

  private readPacked({ name, held }: TextFile, asset: Asset, options: ReadOptions, task: Task): DataFile {
    if (asset.fault) {
      const { message, line } = asset.fault;
      throw line === undefined ? new InputError(message) : faultAt({ name, text: '' }, line, message);
    }
    const packer = loadedPacker(asset.packing);
    if (!packer || held?.content === undefined) throw new Error('an asset was read before it was loaded');
    // Refuses a format that is no table.
    this.readerAsTold({ name, text: asset.excerpt.text }, options);
    return packer.read(name, held.content, options, task);
  }

  private readerFor(text: string): NamedReader {
    // After an empty corner, a table's first name may start as any format does.
    if (/^\t\S+\t.*\n[^\t\n]+\t/.test(text) && !phylipContent(text)) return TABLES;
    return this.asked.find((reader) => reader.recognises(text)) ?? TABLES;
  }

  private readerAsTold(file: TextFile, { readAs }: ReadOptions): Reader {
    const reader = this.readerFor(file.text);
    if (!readAs) return reader;
    if (reader.whenTold === 'refuses') {
      throw faultAt(file, 1, `Only a table can be read as ${readAs} by choice, and this is a ${reader.name} file.`);
    }
    return readAs !== 'traits' && reader.whenTold === 'obeys' ? reader : TABLES;
  }
}
