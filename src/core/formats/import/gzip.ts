// Node's zlib and the browser's DecompressionStream inflate natively, and check each member's sum and length.
import { InputError } from '../../errors';
import { inflateMembers } from './gzip-members';

type Zlib = typeof import('node:zlib');

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

function isBgzip(head: Uint8Array): boolean {
  return (head[3] & 4) !== 0 && head[12] === 0x42 && head[13] === 0x43;
}

/** zlib fills the next buffer on a thread of its own, while this one is being read. */
async function* inflateInNode(zlib: Zlib, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const options = { chunkSize: 2 ** 20, readableHighWaterMark: 2 ** 21, writableHighWaterMark: 2 ** 21 };
  const stream = zlib.createGunzip(options);
  let size = 0;
  async function* input(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      size += chunk.length;
      yield chunk;
    }
  }
  const fed = process.getBuiltinModule('node:stream/promises').pipeline(input(), stream);
  // Its failure is also that of the stream, unless the stream ends early.
  fed.catch(() => undefined);
  for await (const { buffer, byteOffset, length } of stream as AsyncIterable<Uint8Array>)
    yield new Uint8Array(buffer, byteOffset, length);
  await fed;
  // zlib takes a zero after a member for padding, and ignores all that follows.
  if (stream.bytesWritten !== size) throw new Error('bytes after the last member');
}

/** Unpacks gzip of any number of members, a little at a time, so that whoever reads it can stop at a limit. */
export async function* gunzip(
  name: string,
  head: Uint8Array,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const broken = new InputError(`${name} is a gzip archive that is cut off or damaged. Copy or download it again.`);
  let unreadable: { readonly error: unknown } | undefined;
  /** The last four bytes, which give the length of the last member. */
  let lastLength = 0;
  async function* input(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of chunks) {
        for (const byte of chunk.subarray(-4)) lastLength = (lastLength >>> 8) | (byte << 24);
        yield chunk;
      }
    } catch (error) {
      unreadable = { error };
      throw error;
    }
  }
  const zlib = (globalThis as { process?: Partial<NodeJS.Process> }).process?.getBuiltinModule?.('node:zlib');
  try {
    yield* zlib ? inflateInNode(zlib, input()) : inflateMembers(input());
  } catch {
    throw unreadable ? unreadable.error : broken;
  }
  // bgzip ends with an empty member, so that a cut between two members shows.
  if (isBgzip(head) && lastLength !== 0) throw broken;
}
