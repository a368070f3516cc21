import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { rawFile } from '../../testing/reading';
import { importFiles, type RawFile } from '../core/formats/import/import-files';
import { collectingTask } from '../core/task';
import { nodeInflate } from './inflate';

const textOf = async (file: RawFile) => (await importFiles([file], collectingTask(), { inflate: nodeInflate }))[0].text;
const members = () => ['one ', '', 'two ', 'three'].map((text) => gzipSync(text));

it.each([1, 7, 65536])('reads all members, and refuses any damage, in chunks of %i bytes', async (size) => {
  expect(nodeInflate).toBeDefined();
  const whole = Buffer.concat(members());
  expect(await textOf(rawFile('a', whole, size))).toBe('one two three');
  const zeroed = Buffer.concat(members().map((member, i) => (i === 2 ? member.fill(0, 0, 4) : member)));
  const junk = Buffer.concat([whole, Buffer.from('junk')]);
  for (const bytes of [whole.subarray(0, -1), whole.with(-6, 1), zeroed, junk])
    await expect(textOf(rawFile('a', bytes, size))).rejects.toThrow(/cut off or damaged/);
});

it('passes on a failure to read the file', async () => {
  async function* chunks() {
    yield gzipSync(Buffer.alloc(9000, 'ACGT'), { level: 0 }).subarray(0, 5000);
    throw new Error('the disk failed');
  }
  await expect(textOf({ name: 'a', size: 0, chunks: chunks() })).rejects.toThrow('the disk failed');
});
