import { afterEach, expect, it, vi } from 'vitest';
import { ResultCache } from './cache';
import { inSharedMemory, shared } from './shared-memory';

const large = (Kind) => new Kind(2 ** 19 + 3).map((_, i) => i % 251);
const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

afterEach(() => vi.unstubAllGlobals());

it.each([Uint8Array, Int32Array, Uint32Array, Float64Array])('copies a large view once, as the same kind', (Kind) => {
  const view = large(Kind).subarray(3);
  const copy = shared(view);
  expect(copy).toBeInstanceOf(Kind);
  expect(copy.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(bytesOf(copy).equals(bytesOf(view))).toBe(true);
  expect(shared(copy) === copy).toBe(true);
});

it('leaves an array as it is on a page that is not isolated', () => {
  vi.stubGlobal('SharedArrayBuffer', undefined);
  const values = large(Uint8Array);
  expect(shared(values) === values).toBe(true);
});

it('shares only the large arrays of a block, and leaves the block unchanged', () => {
  const block = {
    type: 'characters',
    taxa: { labels: ['a'] },
    matrix: large(Uint8Array),
    siteWeights: new Float64Array(4),
  };
  const { matrix, ...rest } = inSharedMemory(block);
  expect(matrix.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(block.matrix.buffer).toBeInstanceOf(ArrayBuffer);
  expect(Object.keys(rest)).toEqual(['type', 'taxa', 'siteWeights']);
  for (const [name, value] of Object.entries(rest)) expect(value).toBe(block[name]);
});

it('shares the arrays of compact cells and of loci, and the cache counts them', () => {
  const cells = { form: 'two-bit', bits: large(Uint8Array), runs: { starts: large(Int32Array) } };
  const value = inSharedMemory({ type: 'characters', cells, loci: { positions: large(Float64Array) } });
  for (const array of [value.cells.bits, value.cells.runs.starts, value.loci.positions])
    expect(array.buffer).toBeInstanceOf(SharedArrayBuffer);
  const cache = new ResultCache();
  cache.set('key', { status: 'done', value, warnings: [] });
  expect(cache.bytes / 2 ** 19).toBeCloseTo(1 + 4 + 8, 1);
});
