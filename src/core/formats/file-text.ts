// What code that thinks of a file as text needs to know of assets.
import { TEXT_PACKING } from '../assets/asset';
import { excerptOf } from '../assets/excerpt';
import type { TextFile } from './data-file';

// Several steps of one reading ask for the text, and none should keep it.
const decoded = new WeakMap<Uint8Array, WeakRef<TextFile>>();

/** A loaded asset that holds a text, as that text. Any other file stays as it is. */
export function asText(file: TextFile): TextFile {
  const bytes = file.held?.content;
  if (file.asset?.packing !== TEXT_PACKING || !(bytes instanceof Uint8Array)) return file;
  const kept = decoded.get(bytes)?.deref();
  if (kept?.name === file.name) return kept;
  const plain = { name: file.name, text: new TextDecoder().decode(bytes) };
  decoded.set(bytes, new WeakRef(plain));
  return plain;
}

/** A loaded asset that holds a text, with the lines around this one as its excerpt. */
export function showingLine(file: TextFile, line: number | undefined): TextFile {
  const plain = asText(file);
  if (!file.asset || plain === file || line === undefined) return file;
  return { ...file, asset: { ...file.asset, excerpt: excerptOf(plain.text, line) } };
}

/** Whatever their names. */
export const hasSameData = (a: TextFile, b: TextFile): boolean =>
  a.text === b.text && a.asset?.packing === b.asset?.packing && a.asset?.digest === b.asset?.digest;

export const isSameFile = (a: TextFile, b: TextFile): boolean => a.name === b.name && hasSameData(a, b);
