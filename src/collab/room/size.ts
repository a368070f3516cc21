import * as Y from 'yjs';
import { toDigits } from '../../core/phrases';
import { chunksIn } from '../assets';
import type { ServerInfo } from '../protocol';

/** What the server counts against its limit. */
export const roomBytesOf = (doc: Y.Doc): number => Y.encodeStateAsUpdate(doc).length;

export function formatBytes(bytes: number, digits = 10): string {
  return bytes < 1e6 ? `${toDigits(bytes / 1e3, digits)} kB` : `${toDigits(bytes / 1e6, digits)} MB`;
}

/** Nothing if the analysis fits. The size has as many digits as it takes to show that it does not. */
export function describeExcess(bytes: number, limit: number | undefined): string | undefined {
  if (limit === undefined || bytes <= limit) return undefined;
  let digits = 3;
  while (toDigits(bytes, digits) <= limit) digits++;
  return `With its versions this analysis takes ${formatBytes(bytes, digits)}, and the server’s limit is ${formatBytes(limit)}.`;
}

/** Why a server would refuse a document or its large files, if it would. */
export function excessOf(doc: Y.Doc, { roomBytes, roomAssetBytes = 0 }: ServerInfo): string | undefined {
  const chunkBytes = [...chunksIn(doc).values()].reduce((sum, bytes) => sum + bytes, 0);
  if (chunkBytes > 0 && roomAssetBytes === 0) return 'It has a large file, and this server holds none.';
  return describeExcess(chunkBytes, roomAssetBytes) ?? describeExcess(roomBytesOf(doc), roomBytes);
}
