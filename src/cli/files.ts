import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  createWriteStream,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { mkdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../core/errors';
import type { TextFile } from '../core/formats/data-file';
import { companionNames, importFiles, type ImportOptions, type RawFile } from '../core/formats/import/import-files';
import { LIMITS } from '../core/formats/parts/limits';
import type { Registry } from '../kit/registry';
import { nodeInflate } from '../library/inflate';
import { progressReporter, warn } from './messages';
import { inPlainWords } from './system-errors';
import { onInterrupt } from './terminal/interrupt';
import { progressBar } from './terminal/progress';

/** In place of a path: standard input or output. */
export const STANDARD_STREAM = '-';

async function rawFile(path: string): Promise<RawFile> {
  const info = await stat(path);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* createReadStream(path, { highWaterMark: 1 << 20 });
  }
  return { name: basename(path), size: info.size, chunks: chunks(), reopen: info.isFile() ? chunks : undefined };
}

/** A file, and any that belongs beside it, such as plink's list of names. */
function rawFiles(path: string): Promise<RawFile[]> {
  const companions = companionNames(basename(path)).map((name) => join(dirname(path), name));
  return Promise.all([path, ...companions.filter((other) => existsSync(other))].map(rawFile));
}

function standardInput(): RawFile {
  if (process.stdin.isTTY) throw new InputError('“-” reads standard input, but nothing is piped in.');
  return { name: 'stdin', size: 0, chunks: process.stdin };
}

/** Hands the bytes of an input to `use`, and puts a failure to read them into words. */
export async function withRawFiles<Result>(path: string, use: (files: RawFile[]) => Promise<Result>): Promise<Result> {
  try {
    return await use(path === STANDARD_STREAM ? [standardInput()] : await rawFiles(path));
  } catch (error) {
    throw inPlainWords(`read ${path}`, error);
  } finally {
    progressBar.clear();
  }
}

function read(path: string, options: ImportOptions): Promise<TextFile> {
  const task = { warn, progress: path === STANDARD_STREAM ? () => undefined : progressReporter() };
  return withRawFiles(path, async (files) => (await importFiles(files, task, { ...options, inflate: nodeInflate }))[0]);
}

/** Data or a saved analysis. Large data become an asset. */
export const readInput = (path: string, registry: Registry): Promise<TextFile> =>
  read(path, { isClaimed: (head) => registry.isClaimed(head) });

/** A file that is not data, however large. */
export const readText = (path: string): Promise<TextFile> => read(path, { editableSize: Infinity });

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw inPlainWords(`make the folder ${path}`, error);
  });
}

const BATCH = 1 << 18;

function* batched(chunks: Iterable<string>): Generator<string> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

type Content = Iterable<string> | Uint8Array;

export interface OutputFile {
  readonly path: string;
  readonly content: Content;
}

/** Writes a file whole or not at all. */
export function writeOutput(path: string, content: Content): Promise<void> {
  return writeOutputs([{ path, content }]);
}

let draftCount = 0;
const draftOf = (target: string): string => `${target}.${process.pid}-${draftCount++}.part`;

/** Tries what writing will do, so that no computing is spent on a result that has nowhere to go. */
export function checkWritable(path: string): void {
  if (path === STANDARD_STREAM) return;
  const existing = existsSync(path) ? statSync(path) : undefined;
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
  try {
    if (existing && !existing.isFile()) return accessSync(path, constants.W_OK);
    const draft = draftOf(existing ? realpathSync(path) : path);
    closeSync(openSync(draft, 'w'));
    rmSync(draft);
  } catch (error) {
    throw inPlainWords(`write ${path}`, error);
  }
}

/** Writes drafts beside the files, and gives them their names only once all are whole. */
export async function writeOutputs(files: readonly OutputFile[]): Promise<void> {
  const drafts: { path: string; draft: string; target: string }[] = [];
  const streams: OutputFile[] = [];
  const discard = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
  const release = onInterrupt(discard);
  let current = '';
  try {
    for (const { path, content } of files) {
      current = path;
      const existing = await stat(path).catch(() => undefined);
      // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
      if (path === STANDARD_STREAM || (existing && !existing.isFile())) {
        streams.push({ path, content });
        continue;
      }
      const target = existing ? await realpath(path) : path;
      const draft = draftOf(target);
      // Made without waiting, so that an interruption never finds it half made.
      const fd = openSync(draft, 'w', existing?.mode);
      drafts.push({ path, draft, target });
      await pipeline(chunksOf(content), createWriteStream(draft, { fd, flush: true }));
      // Other programs may well read it. An analysis, which only Splitloom reads, has been checked before.
      if (!(content instanceof Uint8Array) && !/\.json$/i.test(path) && statSync(draft).size > LIMITS.textSize)
        warn(`${path} is larger than the ${LIMITS.textSize / 1e6} MB that Splitloom can read.`);
    }
    for (const { path, content } of streams) {
      current = path;
      await writeStream(path, content);
    }
    for (const { path, draft, target } of drafts) {
      current = path;
      renameSync(draft, target);
    }
  } catch (error) {
    discard();
    throw inPlainWords(`write ${current === STANDARD_STREAM ? 'to standard output' : current}`, error);
  } finally {
    release();
  }
}

const chunksOf = (content: Content): Readable =>
  Readable.from(content instanceof Uint8Array ? [content] : batched(content));

async function writeStream(path: string, content: Content): Promise<void> {
  try {
    if (path !== STANDARD_STREAM) return await pipeline(chunksOf(content), createWriteStream(path));
    for await (const chunk of chunksOf(content))
      await new Promise<void>((done, fail) => process.stdout.write(chunk, (error) => (error ? fail(error) : done())));
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}
