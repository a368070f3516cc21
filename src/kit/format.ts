import type { Block, BlockOf, BlockType } from '../core/blocks/block';
import { InputError } from '../core/errors';
import type { Reader } from '../core/formats/data-file';
import type { NexusLayout } from '../core/formats/nexus/layout';
import type { Task } from '../core/task';
import type { BlockTypeDeclaration } from './block-type';
import type { Readers } from '../core/formats/read-data-file';
import type { PluginRecord } from './plugin-record';

/**
 * The text in pieces. Warnings may come while these are taken. Only Nexus has a layout. A format that has room
 * for it names the `member` of a series that the block is of.
 */
export type Write<Held = Block> = (block: Held, task: Task, layout?: NexusLayout, member?: string) => Iterable<string>;

interface Writer<Type extends BlockType> {
  readonly types: readonly Type[] | 'all';
  /** The block that it takes of several that it holds, unless another is asked for. */
  readonly prefers?: Type;
  /** Why a block of one of these types cannot be written after all: "a network without a root". */
  obstacle?(block: BlockOf<Type>): string | undefined;
  /** Called on use, with the type of the block, so that it can import its code. */
  load(type: BlockTypeDeclaration): Write<BlockOf<Type>> | Promise<Write<BlockOf<Type>>>;
}

interface Declaration<Type extends BlockType> {
  /** Used in commands, so it never changes. */
  readonly id: string;
  readonly name: string;
  readonly aliases?: readonly string[];
  /** For writing: without the dot, the usual one first. One stands for the first format that has it and holds the block. */
  readonly extensions: readonly string[];
  /** It is in no menu, and no extension stands for it. */
  readonly byIdOnly?: boolean;
  /** Called before the first file is read, so that it can import its code. */
  loadReader?(): Reader | Promise<Reader>;
  readonly writer?: Writer<Type>;
  /** The plug-in that brings it. */
  readonly plugin?: PluginRecord;
  /** Of a plug-in's reader: whether it will read this text. */
  readonly claims?: (text: string) => boolean;
}

/** A format as the registry holds it. Its writer is only given blocks that it holds. */
export type Format = Declaration<BlockType>;
export type WrittenFormat = Format & Required<Pick<Format, 'writer'>>;

export function defineFormat<const Type extends BlockType>(declaration: Declaration<Type>): Format {
  return declaration as unknown as Format;
}

const takes = ({ writer: { types } }: WrittenFormat, { type }: Block): boolean =>
  types === 'all' || types.includes(type);

export const holds = (format: WrittenFormat, block: Block): boolean =>
  takes(format, block) && !format.writer.obstacle?.(block);

/** Writes blocks of one type, and says of any that the format cannot hold why not. */
export async function loadWriter(format: WrittenFormat, type: BlockTypeDeclaration): Promise<Write> {
  const write = await format.writer.load(type);
  return (block, task, layout, member) => {
    const reason = takes(format, block) ? format.writer.obstacle?.(block) : `a ${type.name} block`;
    if (reason) throw new InputError(`${format.name} cannot hold ${reason}.`);
    return write(block, task, layout, member);
  };
}

/** So that no later built-in takes over a plug-in's files or their ending. */
export const pluginsFirst = <Each extends Format>(formats: readonly Each[]): Each[] =>
  formats.toSorted((a, b) => Number(!a.plugin) - Number(!b.plugin));

/** With a text, they can read only files of its format. */
export async function loadReaders(formats: readonly Format[], text?: string): Promise<Readers> {
  const asked = pluginsFirst(formats);
  const [{ Readers }, ...loaded] = await Promise.all([
    import('../core/formats/read-data-file'),
    ...asked.map(async ({ name, loadReader }) => (loadReader ? [{ ...(await loadReader()), name }] : [])),
  ]);
  const readers = new Readers(loaded.flat(), async (read) =>
    (await import('../core/tools/bundle')).bundleReading(read),
  );
  await readers.load(text);
  return readers;
}
