import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inFolder } from '../../../testing/cli/command';
import { fileNamesOf } from './file-names';

// In the first window no site of d is known, so it fails. The others differ in their trees and in their lengths.
const windows = {
  a: ['AAAAAAAA', 'AAAAAAAA', 'AAAAAAAA'],
  b: ['AAAAAAAC', 'AAAAAAAC', 'CCCCAAAA'],
  c: ['CCAAAAAA', 'CAAAAAAA', 'AAAAGGAA'],
  d: ['????????', 'CAAAAAGA', 'CCCCAATT'],
};
const files = {
  'in.fasta': Object.entries(windows)
    .map(([name, parts]) => `>${name}\n${parts.join('')}\n`)
    .join(''),
  'hosts.csv': 'name,host\na,cat/dog\nb,cat/dog\nc,cat/dog\nd,owl\n',
};
const steps = (...list: string[]) => list.flatMap((step) => ['--step', step]);
const TREES = ['run', 'in.fasta', ...steps('Windows Size=8', 'NJ')];

it('writes the table, all trees and a file for each member, and names the member that failed', () => {
  const { splitloom, read, folder } = inFolder(files);
  const outputs = ['all.csv', 'all.nwk', 'each/{member}.nwk', 'each/{member}.svg'].flatMap((path) => ['-o', path]);
  const { status, stderr, stdout } = splitloom(...TREES, ...outputs, '--json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('1 window failed: 1-8. UncorrectedP:')]);
  expect(read('all.csv')).toMatch(
    /^Start,End,Sites,Status,Taxa,Tree length,Note\n1,8,8,failed,,,.+\n9,16,8,done,4,0.375,\n/,
  );
  expect(readdirSync(join(folder, 'each')).sort()).toEqual(['17-24.nwk', '17-24.svg', '9-16.nwk', '9-16.svg']);
  const trees = read('all.nwk').split(/(?<=\n)/);
  expect(['9-16', '17-24'].map((label) => read(`each/${label}.nwk`))).toEqual([
    `[Member of a series: 9-16] ${trees[0]}`,
    `[Member of a series: 17-24] ${trees[1]}`,
  ]);
  expect(trees).toHaveLength(2);
  expect(splitloom(...TREES, '--member', '17-24', '-o', '-', '--format', 'newick').stdout).toBe(read('each/17-24.nwk'));

  const scaleBar = (name: string) => /<g id="scale-bar".*?<\/g>/s.exec(read(`each/${name}.svg`))?.[0];
  expect(scaleBar('9-16')).toBeDefined();
  expect(scaleBar('9-16')).toBe(scaleBar('17-24'));

  const { results, failedMembers } = JSON.parse(stdout);
  expect(failedMembers).toEqual(['1-8']);
  expect(results[0].series.members.map(({ status }) => status)).toEqual(['failed', 'done', 'done']);
  expect(results[0].methods).toMatch(/windows of 8 bases/);
  expect(results[0].splits).toBeUndefined();
});

it('never gives the first member for the series, from a saved analysis or a script either', () => {
  const { splitloom, script, read } = inFolder(files);
  for (const path of ['one.svg', 'one.nex', 'one.phy']) {
    const { status, stderr } = splitloom(...TREES, '-o', path);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Put {member} in the name')]);
  }
  const collected = splitloom(...TREES, '--step', 'CollectTrees', '-o', 'all.nwk');
  expect([collected.status, read('all.nwk').match(/;/g)?.length]).toEqual([2, 2]);

  splitloom(...TREES, '-o', 'saved.splitloom.json');
  expect(splitloom('run', 'in.fasta', '--workflow', 'saved.splitloom.json').stdout).toMatch(/\n17,24,8,done,4,/);
  const { status, stderr } = script(
    "load file=saved.splitloom.json; export file=s.nwk format=newick; save file='{member}.nex'; save file=one.nex; quit",
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('one.nex holds one result')]);
  expect(read('s.nwk')).toBe(read('all.nwk'));
  expect(read('17-24.nex')).toContain('ccccaatt');
});

it('writes tracks, small multiples and an animation', () => {
  const { splitloom, read, folder } = inFolder(files);
  const { status } = splitloom(...TREES, '-o', 'tracks.bed', '-o', 'all.gif');
  const frames = readFileSync(join(folder, 'all.gif'), 'latin1').split('\x21\xf9\x04').length - 1;
  expect([status, frames]).toEqual([2, 2]);
  expect(read('tracks.bed')).toMatch(/\t8\t16\t/);
  splitloom(...TREES, '--panel', '17-24', '--panel', '9-16', '-o', 'two.svg');
  expect(read('two.svg')).toMatch(/>17-24<.*>9-16</s);
});

it('names a lone member in its picture, once, unless told not to', () => {
  const { splitloom, read } = inFolder(files);
  const titleIn = (path: string) => /<g id="title".*?>([^<>]+)<\/text>/s.exec(read(path))?.[1];
  splitloom(...TREES, '--member', '17-24', '--title', 'Mice', '-o', 'one.svg');
  splitloom(...TREES, '--member', '17-24', '--no-member-name', '-o', 'bare.svg');
  splitloom(...TREES, '-o', '{member}.svg');
  splitloom(...TREES, '--title', 'Sites {member}', '-o', 'titled-{member}.svg');
  expect(['one.svg', 'bare.svg', '17-24.svg', 'titled-17-24.svg'].map(titleIn)).toEqual([
    'Mice · 17-24',
    undefined,
    '17-24',
    'Sites 17-24',
  ]);
});

it('takes the groups from --traits', () => {
  const { splitloom, read } = inFolder(files);
  const args = ['run', 'in.fasta', ...steps('Groups', 'UncorrectedP'), '--traits', 'hosts.csv'];
  expect(splitloom(...args, '-o', '{member}.tsv').stdout).toBe('2 groups by host · 1 gap\n');
  expect(read('cat_dog.tsv').trim().split('\n')).toHaveLength(4);
});

it('gives members safe names that differ on every file system', () => {
  const labels = [
    'chr1:1-100',
    'Gamma = 0.5',
    '../up',
    '-rf',
    'NUL',
    'atpA',
    'ATPA',
    'atpA_2',
    'a b',
    'a/b',
    '',
    'é'.repeat(300),
  ];
  expect(fileNamesOf(labels)).toEqual([
    ...['chr1_1-100', 'Gamma=0.5', '_._up', '_rf', '_NUL', 'atpA', 'ATPA_3', 'atpA_2', 'a_b', 'a_b_2', '_'],
    'é'.repeat(50),
  ]);
});
