// How a large file becomes an asset.
import { TEXT_PACKING, type Asset, type Content } from '../../assets/asset';
import { Excerpt, excerptOf } from '../../assets/excerpt';
import { digestOf } from '../../assets/pieces';
import { InputError } from '../../errors';
import { collectingTask, type Task } from '../../task';
import type { TextFile } from '../data-file';
import { loadPacker } from '../packers';
import { counted, type PeekedBytes } from './bytes';
import { decodeText } from './decode';
import { asUtf8 } from './utf8';

export interface LargeFile {
  readonly name: string;
  readonly head: string;
  readonly bytes: PeekedBytes;
  /** The same bytes from their start, unless they are gone. */
  again(): Promise<PeekedBytes | undefined>;
}

async function holding(
  name: string,
  content: Content,
  { packing, size, excerpt }: Pick<Asset, 'packing' | 'size' | 'excerpt'>,
): Promise<TextFile> {
  return {
    name,
    text: '',
    asset: { packing, digest: await digestOf(content), size, chunks: [], excerpt },
    held: { content },
  };
}

export function textAsset({ name, text }: TextFile): Promise<TextFile> {
  const bytes = new TextEncoder().encode(text);
  return holding(name, bytes, { packing: TEXT_PACKING, size: bytes.length, excerpt: excerptOf(text) });
}

async function linesAround(line: number | undefined, file: LargeFile): Promise<Asset['excerpt']> {
  const bytes = line === undefined ? undefined : await file.again();
  if (!bytes) return excerptOf(file.head);
  const excerpt = new Excerpt(line);
  for await (const piece of decodeText(file.name, bytes, collectingTask())) if (excerpt.take(piece)) break;
  return excerpt.result;
}

/** Gives nothing, and no warning, if the packer leaves the file to the reader of texts. */
export async function packed(packing: string, file: LargeFile, task: Task): Promise<TextFile | undefined> {
  const { name, head } = file;
  const packer = await loadPacker(packing, name);
  const attempt = { ...collectingTask(), progress: task.progress };
  let size = 0;
  // A damaged archive has no line to show, and is refused as a small one is.
  let unreadable: unknown;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* counted(asUtf8(name, file.bytes, attempt), (count) => (size = count));
    } catch (error) {
      throw (unreadable = error);
    }
  }
  try {
    const content = await packer.pack(name, bytes(), attempt);
    if (content === undefined) return undefined;
    for (const warning of attempt.warnings) task.warn(warning);
    return await holding(name, content, { packing, size, excerpt: excerptOf(head) });
  } catch (error) {
    if (error === unreadable || !(error instanceof InputError)) throw error;
    const { message, location } = error;
    const fault = { message, ...(location && { line: location.line }) };
    const excerpt = await linesAround(fault.line, file);
    return {
      name,
      text: '',
      asset: { packing, digest: await digestOf({ fault, excerpt }), size, chunks: [], excerpt, fault },
    };
  }
}

/** A table of traits that is longer than this is not one that people edit. */
const LONGEST_TRAITS = 32e6;

/** Saved analyses are read at once, the page reads SplitsTree's own blocks itself, and traits are edited in place. */
export async function staysText(file: TextFile): Promise<boolean> {
  const { text } = file;
  if (/^\s*\{/.test(text) || /\bbegin\s+(st_|splits|network)/i.test(text)) return true;
  if (text.length > LONGEST_TRAITS) return false;
  const [readers, { recogniseTable }] = await Promise.all([import('../readers'), import('../tables/read-table')]);
  if (Object.values(readers).some((reader) => reader.recognises(text))) return false;
  try {
    return recogniseTable(file)?.type === 'traits';
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
