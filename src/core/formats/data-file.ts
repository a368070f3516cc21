import type { Asset, Held } from '../assets/asset';
import type { BlockOf, BlockType } from '../blocks/block';
import type { Datatype } from '../blocks/characters';
import type { Splits } from '../blocks/splits';
import type { TextLocation } from '../errors';
import type { Task } from '../task';
import type { Project } from './nexus/project/project';

/** A file as a document keeps it: unpacked, decoded, and with \n line ends. */
export interface TextFile {
  readonly name: string;
  /** Empty for an asset. */
  readonly text: string;
  readonly asset?: Asset;
  /** Of an asset, or the chunks that were taken out of a saved analysis as it was read. */
  readonly held?: Held;
}

export const TABLE_READINGS = ['distances', 'similarities', 'traits'] as const;
export type TableReading = (typeof TABLE_READINGS)[number];

/** What is known of a table of traits. The rest is guessed. */
export interface TraitOptions {
  readonly header?: boolean;
  /** Its title, or its number from 1. */
  readonly nameColumn?: string;
  /** The names in the data that the table describes. */
  readonly taxa?: readonly string[];
}

export interface ReadOptions extends TraitOptions {
  /** Overrules the guess of what a table holds. */
  readonly readAs?: TableReading;
  /** For sequences in a format that does not state it. Of mixed data, the kind to read alone. */
  readonly datatype?: Datatype;
  /** Of a Nexus file with several Taxa blocks, the title or number of the one whose data to read. */
  readonly taxaBlock?: string;
}

export type Blocks = { readonly [Type in BlockType]?: BlockOf<Type> };

/** One statement of ST_ASSUMPTIONS as it was written, without comments and the semicolon. */
export interface Assumption {
  readonly text: string;
  readonly location?: TextLocation;
}

/** ST_BOOTSTRAP: the splits seen in replicates, with their support as confidences. */
export interface BootstrapRecord {
  readonly runs: number;
  readonly seed?: number;
  readonly length?: number;
  readonly fixedSplits?: boolean;
  /** Splitloom 0.2.0 wrote 100 for every tip, whatever the replicates had. */
  readonly tipsUnmeasured?: boolean;
  readonly splits: Splits;
  /** How many of the splits, from the first, are those of the data. */
  readonly ownCount?: number;
}

/** All that one file holds. */
export interface DataFile extends Blocks {
  readonly assumptions?: readonly Assumption[];
  readonly bootstrap?: BootstrapRecord;
  /** For writing: the member of a series that these blocks are of. */
  readonly member?: string;
  /** The analysis in a file of SplitsTree5 or 6. */
  readonly project?: Project;
}

/** How a format is recognised and read. A file that no reader recognises is read as a table. */
export interface Reader {
  /** By the content alone. The first reader that recognises a file reads it. */
  recognises(text: string): boolean;
  /** Files of other formats may pass its test, so it is asked last. */
  readonly isLoose?: boolean;
  /** No other format starts like it, so a file that it cannot read is never put down to one. */
  readonly isUnmistakable?: boolean;
  /** With `readAs` it refuses, since it is no table, or it reads any matrix as told. Otherwise a table is read. */
  readonly whenTold?: 'refuses' | 'obeys';
  /** Awaited before `blockType` or `read` is called. See `readerOnUse`. */
  load?(): Promise<void>;
  /** The type of block that a file is meant to hold, even if it cannot be read. */
  blockType(file: TextFile): BlockType | undefined;
  /** Throws InputError, with the file and the line, for a fault in the file. */
  read(file: TextFile, options: ReadOptions, task: Task): DataFile;
}
