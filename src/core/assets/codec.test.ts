import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { memoryStore } from '../../../testing/chunks';
import { MAX_CHUNK_BYTES, type Asset, type Content } from './asset';
import { readChunks, writeChunks } from './codec';
import { Excerpt } from './excerpt';
import { digestOf, PIECE_BYTES } from './pieces';

const hashOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const assetOf = (digest: string, chunks: Asset['chunks']) => ({ digest, chunks }) as Asset;

async function stored(content: Content) {
  const store = memoryStore();
  return { store, asset: assetOf(await digestOf(content), await writeChunks(content, store)) };
}

afterEach(() => vi.unstubAllGlobals());

// The fixture is what a release has stored, and is never rewritten.
it('reads the chunks of a release, and gives their content the same digest, also without crypto.subtle', async () => {
  const fixture = JSON.parse(readFileSync(new URL('fixtures/chunks.json', import.meta.url), 'utf8'));
  const get = async (hash: string) => Buffer.from(fixture.stored[hash], 'base64');
  const content = await readChunks('a', fixture, { get });
  const { runs, ...rest } = content as { runs: Uint16Array };
  expect([runs.length, runs.every((value) => value === 258)]).toEqual([2_000_000, true]);
  expect(rest).toEqual({
    names: ['é', 'b'],
    none: null,
    odd: [NaN, -0, Infinity, true],
    bits: Uint8Array.of(1, 2, 3),
    signed: Int32Array.of(-1),
    at: Uint32Array.of(2 ** 32 - 1),
    rough: Float32Array.of(0.5),
    exact: Float64Array.of(0.1),
  });
  expect(await digestOf({ runs, ...rest, absent: undefined })).toBe(fixture.digest);
  vi.stubGlobal('crypto', {});
  expect(await digestOf(content)).toBe(fixture.digest);
});

it('keeps noise as it is, in chunks within the limit, and takes only its own part of a buffer', async () => {
  const noise = new Uint8Array(randomBytes(PIECE_BYTES + 100_000)).subarray(7);
  const { store, asset } = await stored([noise, new Uint8Array(), { array: 'Uint8Array', length: 3 }]);
  expect(asset.chunks.map(({ bytes }) => bytes <= MAX_CHUNK_BYTES)).toEqual([true, true]);
  expect([...store.chunks].map(([hash, chunk]) => [hashOf(chunk) === hash, chunk[0]])).toEqual(
    Array(2).fill([true, 0]),
  );
  const [first, ...others] = (await readChunks('a', asset, store)) as Uint8Array[];
  expect([hashOf(first), ...others]).toEqual([hashOf(noise), new Uint8Array(), { array: 'Uint8Array', length: 3 }]);
});

it('refuses chunks that are missing, changed, cut off, out of order or too many', async () => {
  const { store, asset } = await stored(new Uint8Array(2.5 * PIECE_BYTES).fill(1, 1.5 * PIECE_BYTES));
  const [a, b, c] = asset.chunks;
  for (const chunks of [[], [a, b], [a, c, b], [a, b, b], [a, b, c, c], [b, a, c]])
    await expect(readChunks('x.vcf', { ...asset, chunks }, store)).rejects.toThrow(/data of x.vcf are damaged/);
  store.chunks.get(b.hash)![20] ^= 1;
  await expect(readChunks('x.vcf', asset, store)).rejects.toThrow(/damaged/);
  store.chunks.delete(b.hash);
  await expect(readChunks('x.vcf', asset, store)).rejects.toThrow(/not here in full/);
});

const withOutline = (json: string) => Buffer.concat([Buffer.from([0, json.length, 0, 0, 0]), Buffer.from(json)]);

it.each([
  ['an array of 16 GB', withOutline('{"array":"Float64Array","length":2000000000}')],
  ['an unknown array', withOutline('{"array":"constructor","length":1}')],
  ['no JSON', withOutline('{')],
  ['an outline of 4 GB', Buffer.from([0, 255, 255, 255, 255])],
  ['an unknown compression', Buffer.from([7, 1, 0, 0, 0, 49])],
  ['more than a piece', Buffer.concat([Buffer.from([1]), deflateRawSync(Buffer.alloc(3 * PIECE_BYTES))])],
])('refuses a chunk with %s', async (_, chunk) => {
  const asset = assetOf('', [{ hash: hashOf(chunk), bytes: chunk.length }]);
  await expect(readChunks('a', asset, { get: async () => chunk })).rejects.toThrow(/damaged/);
});

it('takes the same excerpt however a text is cut', () => {
  const lines = Array.from({ length: 80 }, (_, i) => `${i + 1}`.padEnd(i % 7 ? 3 : 500, 'x'));
  const text = lines.join('\n');
  const wanted = lines.slice(29, 59).map((line) => (line.length > 400 ? `${line.slice(0, 400)}…` : line));
  for (const step of [1, 13, 450, 1e5]) {
    const excerpt = new Excerpt(40);
    for (let at = 0; at < text.length && !excerpt.take(text.slice(at, at + step));) at += step;
    expect(excerpt.result).toEqual({ firstLine: 30, text: `${wanted.join('\n')}\n` });
  }
});
