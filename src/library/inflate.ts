import type { Inflate } from '../core/formats/import/gzip';

/** zlib fills the next buffer on a thread of its own, while this one is being read. */
async function* inflateInNode(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const options = { chunkSize: 2 ** 20, readableHighWaterMark: 2 ** 21, writableHighWaterMark: 2 ** 21 };
  // Asked for at run time, so that a bundler for browsers meets no import of Node's.
  const stream = process.getBuiltinModule('node:zlib').createGunzip(options);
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

/** Node's own zlib, which is faster than its DecompressionStream. Undefined in a browser. */
export const nodeInflate: Inflate | undefined =
  typeof process !== 'undefined' && 'getBuiltinModule' in process ? inflateInNode : undefined;
