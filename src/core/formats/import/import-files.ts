import { withoutChunks } from '../../assets/chunk-lines';
import { codeFor, InputError } from '../../errors';
import { formatCount } from '../../phrases';
import { collectingTask, subtask, type Task } from '../../task';
import type { TextFile } from '../data-file';
import { PACKERS } from '../packers';
import { LIMITS } from '../parts/limits';
import {
  counted,
  inSteps,
  joinBytes,
  peek,
  replayable,
  startsWithBytes,
  type PeekedBytes,
  type Replayable,
} from './bytes';
import { decodeText, utf16Of } from './decode';
import { gunzip, isGzip, type Inflate } from './gzip';
import type * as LargeFiles from './large-files';
import { isPlinkPart, joinPlinkFiles } from './plink';
import { workbookText } from './xlsx';

export { companionNames } from './plink';

export interface RawFile {
  readonly name: string;
  /** In bytes, for progress only. */
  readonly size: number;
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The same bytes from their start. Without it, those of a large file are kept while it is packed. */
  readonly reopen?: () => AsyncIterable<Uint8Array>;
}

export interface ImportLimits {
  /** Of the text that is kept. */
  readonly textSize: number;
  /** Of a file as it streams by, unpacked. */
  readonly streamSize: number;
  /** A file of more bytes, unpacked, becomes an asset. */
  readonly editableSize: number;
}

export interface ImportOptions extends Partial<ImportLimits> {
  /** In place of DecompressionStream. */
  readonly inflate?: Inflate;
  /** Whether a plug-in reads files that start so. No packer then takes them. */
  readonly isClaimed?: (head: string) => boolean;
}

type Settings = ImportLimits & ImportOptions;

export const EDITABLE_SIZE = 4e6;
const IMPORT_LIMITS: ImportLimits = { textSize: LIMITS.textSize, streamSize: 200e9, editableSize: EDITABLE_SIZE };
const PACKERS_HEAD = 1 << 16;

const largeFiles = (): Promise<typeof LargeFiles> => codeFor('large files', () => import('./large-files'));

/**
 * Turns bytes into the text that a document keeps, or into an asset that holds its content. A companion file is merged
 * into the one that it belongs to.
 */
export async function importFiles(
  files: readonly RawFile[],
  task: Task,
  options: ImportOptions = {},
): Promise<TextFile[]> {
  const settings = { ...IMPORT_LIMITS, ...options };
  const read: TextFile[] = [];
  for (const [i, file] of files.entries())
    read.push(await importFile(file, subtask(task, i / files.length, (i + 1) / files.length), settings));
  const imported: TextFile[] = [];
  for (const joined of joinPlinkFiles(read, task)) {
    const isLarge = joined.text.length > settings.editableSize;
    const file = isLarge && !read.includes(joined) ? await importFile(rawText(joined), task, settings) : joined;
    const large = isLarge && !file.asset && (await largeFiles());
    imported.push(large && !(await large.staysText(file)) ? await large.textAsset(file) : file);
  }
  return imported;
}

/** Bytes that are in memory already. */
export function rawBytes(name: string, bytes: Uint8Array): RawFile {
  return { name, size: bytes.length, chunks: inSteps(bytes), reopen: () => inSteps(bytes) };
}

const rawText = ({ name, text }: TextFile): RawFile => rawBytes(name, new TextEncoder().encode(text));

const sizeCheck = (name: string, limit: number, state: string) => (found: number) => {
  if (found <= limit) return;
  throw new InputError(`${name} is larger than ${formatCount(limit / 1e6)} MB ${state}, which is the limit.`);
};

async function unpacked({ name, size, chunks }: RawFile, task: Task, settings: Settings): Promise<PeekedBytes> {
  const progress = (read: number): void => task.progress(Math.min(1, read / (size || 1)), `Reading ${name}`);
  const bytes = await peek(counted(chunks, progress));
  if (!isGzip(bytes.head)) return bytes;
  const inflated = gunzip(name, bytes.head, bytes.chunks, settings.inflate);
  return peek(counted(inflated, sizeCheck(name, settings.streamSize, 'when unpacked')));
}

async function importFile(raw: RawFile, task: Task, settings: Settings): Promise<TextFile> {
  const { name } = raw;
  const source: Replayable = raw.reopen
    ? { chunks: raw.chunks, again: raw.reopen }
    : replayable(raw.chunks, settings.textSize);
  const open = (chunks: RawFile['chunks']): Promise<PeekedBytes> => unpacked({ ...raw, chunks }, task, settings);
  const wanted = Math.max(settings.editableSize < settings.textSize ? settings.editableSize + 1 : 0, PACKERS_HEAD);
  const bytes = await peek((await open(source.chunks)).chunks, wanted);
  const mayPack = bytes.start.length > settings.editableSize && !isWorkbook(bytes);
  const head = mayPack ? await headOf(name, bytes) : '';
  const isFree = mayPack && !/^\s*\{/.test(head) && !isPlinkPart(name, head) && !settings.isClaimed?.(head);
  const packer = isFree && PACKERS.find((each) => each.recognises(head));
  if (!packer) {
    source.forget?.();
    return importText(name, bytes, task, settings);
  }

  async function again(): Promise<PeekedBytes | undefined> {
    const chunks = source.again();
    return chunks && open(chunks);
  }
  const file = await (await largeFiles()).packed(packer.id, { name, head, bytes, again }, task);
  if (file) return file;
  const anew = await again();
  if (!anew) throw new InputError(`${name} is too large to be read from a pipe in this form. Give it as a file.`);
  return importText(name, anew, task, settings);
}

const isWorkbook = ({ head }: PeekedBytes): boolean => startsWithBytes(head, 'PK\x03\x04');

/** Refuses what is not text. */
async function headOf(name: string, { head, start }: PeekedBytes & { start: Uint8Array }): Promise<string> {
  let text = '';
  const first = start.subarray(0, PACKERS_HEAD);
  const encoding = utf16Of(head);
  // The cut may part a character.
  const whole = encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(first)) : first;
  for await (const piece of decodeText(name, await peek(inSteps(whole)), collectingTask())) text += piece;
  return text;
}

async function importText(name: string, bytes: PeekedBytes, task: Task, limits: ImportLimits): Promise<TextFile> {
  const chunks: Record<string, Uint8Array> = {};
  const text = await textOf(name, bytes, task, limits, chunks);
  if (!/\S/.test(text)) throw new InputError(`${name} is empty.`);
  return { name, text, ...(Object.keys(chunks).length > 0 && { held: { chunks } }) };
}

async function textOf(
  name: string,
  bytes: PeekedBytes,
  task: Task,
  limits: ImportLimits,
  chunks: Record<string, Uint8Array>,
): Promise<string> {
  const checkText = sizeCheck(name, limits.textSize, 'as text');
  if (isWorkbook(bytes)) return workbookText(name, joinBytes(await gather(bytes.chunks, checkText)), checkText, task);
  const pieces = decodeText(name, bytes, task);
  if (startsWithBytes(bytes.head, '{')) return (await gather(withoutChunks(pieces, chunks), checkText)).join('');
  return (await gather(pieces, checkText)).join('');
}

async function gather<Piece extends { length: number }>(
  source: AsyncIterable<Piece>,
  checkSize: (size: number) => void,
): Promise<Piece[]> {
  const pieces: Piece[] = [];
  let size = 0;
  for await (const piece of source) {
    checkSize((size += piece.length));
    pieces.push(piece);
  }
  return pieces;
}
