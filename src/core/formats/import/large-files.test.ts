import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { memoryStore } from '../../../../testing/chunks';
import { rawFile, READERS } from '../../../../testing/reading';
import { InputError } from '../../errors';
import { collectingTask } from '../../task';
import { loadAsset, storeAsset } from '../asset-file';
import { asText } from '../file-text';
import type { PackerDeclaration } from '../packer';
import { PACKERS } from '../packers';
import { importFiles, rawBytes, type ImportOptions, type RawFile } from './import-files';

/** Its content is the text that it was given. */
const echo: PackerDeclaration = {
  id: 'echo',
  recognises: (head) => head.startsWith('ECHO'),
  load: async () => ({
    blockType: 'trees',
    async pack(name, bytes) {
      const parts = [];
      for await (const part of bytes) {
        if (part.includes(0x21)) return undefined;
        parts.push(part);
      }
      const text = Buffer.concat(parts).toString().replace(/\r\n?/g, '\n');
      const line = text.split('\n').indexOf('bad') + 1;
      if (line > 0) throw new InputError('It is bad.', { location: { file: name, line } });
      return text;
    },
    read: (_, text) => ({ assumptions: [{ text: text as string }] }),
  }),
};

beforeAll(() => void (PACKERS as PackerDeclaration[]).unshift(echo));
afterAll(() => void (PACKERS as PackerDeclaration[]).shift());

async function open(raw: RawFile, options: ImportOptions = {}, task = collectingTask()) {
  return (await importFiles([raw], task, { editableSize: 10, ...options }))[0];
}

const filler = 'some\tplain text\r\n'.repeat(5000);

describe.each([
  ['a file', (bytes: Uint8Array) => rawBytes('a', bytes)],
  ['a pipe', (bytes: Uint8Array) => rawFile('a', bytes, 1001)],
  ['gzip in a pipe', (bytes: Uint8Array) => rawFile('a', gzipSync(bytes), 77)],
])('from %s', (_, raw) => {
  const names = `ECHO\n${filler}${'Müller é\r\n'.repeat(300)}${filler}é`;

  it.each([
    ['UTF-8', Buffer.from(`\ufeff${names}\x1a`)],
    ['UTF-16', Buffer.from(`\ufeff${names}`, 'utf16le')],
    ['Windows-1252', Buffer.from(names, 'latin1')],
  ])('a packer gets the text and the warnings that a small file has in %s', async (_, bytes) => {
    const [small, large] = [collectingTask(), collectingTask()];
    const { text } = await open(raw(bytes), { editableSize: 1e6 }, small);
    const file = await open(raw(bytes), {}, large);
    expect([file.text, file.held?.content === text, large.warnings]).toEqual(['', true, small.warnings]);
  });

  it('what a packer declines is kept as its whole text', async () => {
    const text = `ECHO\n>a\nACGT\n${filler}!${filler}`;
    const file = await open(raw(Buffer.from(text)));
    expect([file.asset?.packing, asText(file).text === text.replaceAll('\r', '')]).toEqual(['text', true]);
  });

  it('a fault keeps its lines, and reading throws it', async () => {
    const file = await storeAsset(await open(raw(Buffer.from(`ECHO\n${filler}bad\nafter\n`))), memoryStore());
    const { firstLine, text } = file.asset!.excerpt;
    expect(text.split('\n').slice(5002 - firstLine)).toEqual(['bad', 'after', '']);
    expect(() => READERS.read(file, {}, collectingTask())).toThrow(
      expect.objectContaining({ message: 'It is bad.', location: { file: 'a', line: 5002 } }),
    );
    expect(READERS.guessBlockType(file)).toBe('trees');
  });

  it('binary data are refused', async () => {
    await expect(open(raw(Buffer.from(`ECHO\n${filler}\x01${filler}`)))).rejects.toThrow(/binary data/);
  });
});

it('refuses an archive that is cut off', async () => {
  const bytes = gzipSync(`ECHO\n${filler.repeat(9)}`).subarray(0, -9);
  await expect(open(rawBytes('a', bytes))).rejects.toThrow(/cut off or damaged/);
});

it('reads what was stored, and leaves a file that a plug-in claims to it', async () => {
  const [store, text] = [memoryStore(), 'ECHO and more\n'];
  const kept = await storeAsset(await open(rawFile('a', text)), store);
  expect(Object.keys(kept)).toEqual(['name', 'text', 'asset']);
  expect(READERS.read(await loadAsset(kept, store), {}, collectingTask())).toEqual({ assumptions: [{ text }] });
  expect((await open(rawFile('a', text), { isClaimed: () => true })).asset?.packing).toBe('text');
  await expect(loadAsset({ ...kept, asset: { ...kept.asset!, packing: 'later' } })).rejects.toThrow(/newer Splitloom/);
});

it.each([
  'Taxon,Place,Age\na,Oslo,3\nb,Rome,4\nc,Bern,5\n',
  'Taxon,Height,Age\na,1.5,3\nb,2.5,4\nc,3.5,5\n',
  '{ "format": "splitloom", "version": 1 }',
  '#nexus\nbegin st_assumptions; exclude gaps; end;\n',
])('keeps as text what the page must read: %s', async (text) => {
  expect(await open(rawFile('a', text))).toEqual({ name: 'a', text });
});

it('joins a large plink matrix to its names', async () => {
  const files = () => [rawFile('x.mdist', '0 1 2\n1 0 3\n2 3 0\n'), rawFile('x.mdist.id', 'f a\nf b\nf c\n')];
  const read = async (editableSize: number) => await importFiles(files(), collectingTask(), { editableSize });
  const [[small], [large]] = [await read(1e6), await read(5)];
  expect(large.asset).toBeDefined();
  expect(READERS.read(large, {}, collectingTask())).toEqual(READERS.read(small, {}, collectingTask()));
});
