// A large input is immutable, compact and compressed. A document only names it.

/** A piece of an asset, as browsers, servers and saved files hold it. */
export interface ChunkRef {
  /** SHA-256 of the stored bytes, in hexadecimal. */
  readonly hash: string;
  readonly bytes: number;
}

/** No chunk is larger, so a cut connection loses little, and a server holds little at once. */
export const MAX_CHUNK_BYTES = 4 * 2 ** 20;

/** Of one asset, which is then 8 GB before compression. */
export const MAX_CHUNKS = 2000;

/** The packing of a file that no packer takes. Its content is its text in UTF-8. */
export const TEXT_PACKING = 'text';

/** What a document says of a large file, in place of its text. */
export interface Asset {
  /** The id of the packer that made its content, or `text`. */
  readonly packing: string;
  /** A hash of the content before compression, so it is the same wherever the file was opened. */
  readonly digest: string;
  /** Of the file's text, in bytes. */
  readonly size: number;
  /** Empty until the content has been stored, which a headless run may never do. */
  readonly chunks: readonly ChunkRef[];
  /** The first lines of the file, or those around its fault. */
  readonly excerpt: { readonly firstLine: number; readonly text: string };
  /** Why the file could not be read. It then has no content. */
  readonly fault?: { readonly message: string; readonly line?: number };
}

export type Numbers = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** JSON whose leaves may be typed arrays. Its shape is stored, so a packer may only ever add optional fields. */
export type Content =
  null | boolean | number | string | Numbers | readonly Content[] | { readonly [field: string]: Content | undefined };

/** What is in memory of an asset. It crosses between threads, but never enters a document. */
export interface Held {
  readonly content?: Content;
  /** By their hashes, and not yet checked. */
  readonly chunks?: Readonly<Record<string, Uint8Array>>;
}

/** Interfaces as plain records, which is what Content takes. */
export type Stored<Value> = Value extends ArrayBufferView | string | number | boolean | undefined
  ? Value
  : { readonly [Field in keyof Value]: Stored<Value[Field]> };

/** Where chunks are kept by their hashes. */
export interface ChunkStore {
  get(hash: string): Promise<Uint8Array | undefined>;
  put(hash: string, bytes: Uint8Array): Promise<void>;
  /** Those of `hashes` that it lacks. */
  missing(hashes: readonly string[]): Promise<string[]>;
}
