import type { Content } from '../assets/asset';
import type { BlockType } from '../blocks/block';
import type { Task } from '../task';
import type { DataFile, ReadOptions } from './data-file';

/** Reads one format from a stream into a compact form, so that a large file is never held as text. */
export interface Packer<Packed extends Content = Content> {
  /** The type of block that its files are meant to hold. */
  readonly blockType: BlockType;
  /**
   * `bytes` are unpacked UTF-8 without a byte-order mark, cut anywhere, with any line ends. Throws InputError, with the
   * line, for a fault. Gives nothing for a file that only the reader of texts understands, which is then kept as text.
   */
  pack(name: string, bytes: AsyncIterable<Uint8Array>, task: Task): Promise<Packed | undefined>;
  /** The same blocks and warnings as the reader of texts gives for that file. It parses nothing, and changes no array. */
  read(name: string, packed: Packed, options: ReadOptions, task: Task): DataFile;
}

export interface PackerDeclaration {
  /** Stored in documents, so it never changes. */
  readonly id: string;
  /** By the first 64 kB of a file. */
  recognises(head: string): boolean;
  load(): Promise<Packer>;
}
