import { expect, it } from 'vitest';
import { exampleFile } from '../../testing/workflows';
import { compute, computeMember, drawSvg, read, write } from './index';

const { text } = exampleFile('woodmouse.fasta');

it('reads the members of a series, each equal to the same steps on its sites alone', async () => {
  const data = await read(text);
  const result = await compute(data, ['Windows Size=400', 'NeighborNet', 'DeltaScore']);
  expect([result.summary, result.splits, result.distances, result.reports]).toEqual([
    '3 windows of 400 bases',
    undefined,
    undefined,
    [],
  ]);
  expect(result.steps).toEqual(['Windows Size=400', 'UncorrectedP', 'NeighborNet', 'DeltaScore']);
  const { label, place, figures } = result.series.members[1];
  expect(place).toMatchObject({ start: 401, end: 800 });

  const cut = text.replace(/^[^>]+/gm, (letters) => `${letters.replace(/\s/g, '').slice(400, 800)}\n`);
  const alone = await compute(await read(cut), ['NeighborNet', 'DeltaScore']);
  const member = await computeMember(result, label);
  expect([member.splits, member.distances, member.series]).toEqual([alone.splits, alone.distances, undefined]);
  expect(member.reports[0].figures).toEqual(alone.reports[0].figures);
  expect(figures).toMatchObject({ Splits: alone.splits.length, 'LS fit': alone.fit });
  expect((await write(member, 'nexus')).text).toContain('nchar=400');

  expect((await write(result, 'csv')).text).toMatch(/\n401,800,400,done,15,/);
  await expect(write(result, 'nexus')).rejects.toThrow('computeMember');
  await expect(drawSvg(result)).rejects.toThrow('one for each window');
  await expect(computeMember(result, 'chr9')).rejects.toThrow('no member “chr9”');
});

it('gives a collected series as one result, with the methods of its members', async () => {
  const result = await compute(await read(text), ['Replicates Runs=4', 'NJ', 'CollectTrees']);
  expect([result.summary, result.series, result.distances]).toEqual(['15 taxa · 4 trees', undefined, undefined]);
  expect(result.methods).toMatch(/4 bootstrap replicates/);
});

it('tabulates either series of two, for a member of the other', async () => {
  const data = await read(text);
  const steps = ['Windows Size=500', 'K2P', 'Sweep Parameter=Gamma Values=0.1,1'];
  await expect(compute(data, steps)).rejects.toThrow('Windows and Sweep each make a series');
  const chosen = await compute(data, steps, { members: ['Gamma=0.1'] });
  expect(chosen.series).toEqual((await compute(data, ['Windows Size=500', 'K2P Gamma=0.1'])).series);
  const values = await compute(data, steps, { members: ['501-965'] });
  expect(values.series.members[0].figures).toEqual(chosen.series.members[1].figures);
});

it('names the member inside its files, which read as before', async () => {
  const data = await read(text);
  const result = await compute(data, ['Windows Size=400', 'BioNJ']);
  const member = await computeMember(result, '401-800');
  const textOf = async (format, block?) => (await write(member, format, { block })).text;
  for (const format of ['nexus', 'newick']) {
    expect(await textOf(format)).toContain('[Member of a series: 401-800]');
    expect((await compute(await read(await textOf(format)), [])).summary).toContain('15 taxa');
  }
  const [header, ...rows] = (await textOf('csv', 'splits')).trim().split('\n');
  expect([header.split(',').at(-1), ...new Set(rows.map((row) => row.split(',').at(-1)))]).toEqual([
    'Member',
    '401-800',
  ]);
  const matrix = await textOf('csv', 'distances');
  expect(matrix).toMatch(/^Taxon \(401-800\),/);
  expect((await compute(await read(matrix), ['BioNJ'])).distances).toEqual(member.distances);
  expect((await write(result, 'newick')).text).not.toContain('Member');
  expect((await write(await compute(data, ['BioNJ']), 'nexus')).text).not.toContain('Member');
});
