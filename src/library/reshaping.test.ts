import { readFile } from 'node:fs/promises';
import { expect, it, vi } from 'vitest';
import { compute, drawSvg, read, write } from './index';

// Outside a build, the address of a font is its path from the project's root.
vi.stubGlobal('fetch', async (address) => new Response(await readFile(`.${address}`)));

const tree = async () => compute(await read('(O:20,(A:1,B:2):1,((C:1,D:3):0.5,E:1):1);'), []);

it('shortens, collapses and magnifies in a figure, and not in the data', async () => {
  const result = await tree();
  const { text } = await drawSvg(result, { shorten: 'auto', collapse: { Pair: ['A', 'B'] }, insets: [['C', 'D']] });
  for (const part of ['>[20]<', '>Pair (2)<', 'insets']) expect(text).toContain(part);
  expect((await write(result, 'newick')).text).toContain('O:20');
});

it('refuses a group that is not set apart, and a taxon that is not there', async () => {
  await expect(drawSvg(await tree(), { collapse: { Odd: ['C', 'E'] } })).rejects.toThrow('has 1 more taxon (D)');
  await expect(drawSvg(await tree(), { insets: [['C', 'Z']] })).rejects.toThrow('no taxon “Z”');
});

it('draws a table of traits as rings or wedges, and refuses a trait that is not there', async () => {
  const table = 'Taxon,Host,Site\nA,cow,x\nB,cow,y\nC,pig,x\nD,dog,y\n';
  const [result, traits] = [await tree(), await read(table, { name: 'hosts.csv' })];
  expect((await drawSvg(result, { traits, rings: ['Host'] })).text).toContain('>pig<');
  expect((await drawSvg(result, { traits, collapseBy: 'Host' })).text).toContain('>cow (2)<');
  await expect(drawSvg(result, { traits, rings: ['Age'] })).rejects.toThrow('no trait “Age” for a ring');
  await expect(drawSvg(result, { rings: ['Host'] })).rejects.toThrow('Give a table as `traits`.');
  await expect(drawSvg(result, { traits: await read('(A,B,C);') })).rejects.toThrow('holds no traits');
});
