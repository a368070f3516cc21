import { gunzipSync, gzipSync, inflateRawSync, constants } from 'node:zlib';
import { afterAll, expect, it, vi } from 'vitest';
import { rawFile } from '../../../../testing/reading';
import { inflateMembers } from './gzip-members';

/** As the standard has it, and unlike Node's: one member, whose output is queued by the end of each write. */
function StrictStream() {
  let [taken, given] = [Buffer.alloc(0), 0];
  const body = () => taken.subarray(taken[3] & 4 ? 18 : 10);
  return new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      taken = Buffer.concat([taken, chunk]);
      const { buffer, engine } = inflateRawSync(body(), {
        info: true,
        finishFlush: constants.Z_SYNC_FLUSH,
      }) as never as {
        buffer: Buffer;
        engine: { bytesWritten: number };
      };
      if (body().length > engine.bytesWritten + 8) throw new TypeError('junk after the end');
      for (; given < buffer.length; given = Math.min(buffer.length, given + 5))
        controller.enqueue(buffer.subarray(given, given + 5));
    },
    flush: () => void gunzipSync(taken),
  });
}
vi.stubGlobal('DecompressionStream', StrictStream);
afterAll(() => void vi.unstubAllGlobals());

async function textOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const parts = [];
  for await (const part of chunks) parts.push(part);
  return Buffer.concat(parts).toString('latin1');
}
const inflated = (bytes: Uint8Array, size = 65536) => textOf(inflateMembers(rawFile('a', bytes, size).chunks));

function bgzip(text: string) {
  const plain = gzipSync(text);
  return Buffer.concat([plain.subarray(0, 10).with(3, 4), Buffer.from('\x06\0BC\x02\0\0\0'), plain.subarray(10)]);
}
const PARTS = ['ACGT'.repeat(50), '', 'a second member', 'x', ''];

it.each([gzipSync, bgzip])('gives each member a stream of its own, however they are cut', async (pack) => {
  const bytes = Buffer.concat(PARTS.map((part) => pack(part)));
  for (const size of [1, 3, 17, 40, 65536]) expect(await inflated(bytes, size)).toBe(PARTS.join(''));
  await expect(inflated(bytes.subarray(0, -3))).rejects.toThrow();
  await expect(inflated(bytes.with(22, ~bytes[22]))).rejects.toThrow();
});

it('is not misled by data that looks like a header', async () => {
  const text = `before \x1f\x8b\x08\0${'after '.repeat(9)}`;
  expect(await inflated(gzipSync(Buffer.from(text, 'latin1'), { level: 0 }))).toBe(text);
});

it('refuses an archive in which zeros have overwritten the start of a member', async () => {
  const bytes = Buffer.concat([gzipSync('one'), gzipSync('two').fill(0, 0, 4), gzipSync('three')]);
  await expect(inflated(bytes)).rejects.toThrow();
});
