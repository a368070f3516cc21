import { expect, it } from 'vitest';
import { axisOf, memberAt } from '../../../core/series/axis';
import { coveredSpans, ticksOf } from './ruler';

const windows = (...rows) => ({
  members: rows.map(([chromosome, start, end, gap]) => ({
    label: `${chromosome}:${start}-${end}`,
    place: { chromosome, start, end },
    gap,
  })),
});
const GENOME = windows(
  ['a', 1, 2e6],
  ['a', 1e6 + 1, 3e6],
  ['a', 2e6 + 1, 4e6, 'few'],
  ['b', 1, 2e6],
  ['b', 3e6 + 1, 4e6],
);

it('lays chromosomes end to end, and leaves open what no member with data covers', () => {
  expect(coveredSpans(GENOME, axisOf(GENOME))).toEqual([
    { from: 0, to: 3 / 8 },
    { from: 4 / 8, to: 6 / 8 },
    { from: 7 / 8, to: 1 },
  ]);
});

it('finds the window that is centred nearest, or between windows the nearer one', () => {
  const found = [-1, 1.4, 1.6, 3.9, 4.1, 6.4, 6.6, 9].map((megabases) => memberAt(axisOf(GENOME), megabases / 8));
  expect(found).toEqual([0, 0, 1, 2, 3, 3, 4, 4]);
});

it('names chromosomes first, and positions on them where there is room', () => {
  const texts = (width) => ticksOf(GENOME, axisOf(GENOME), width).map(({ at, text }) => `${8 * at} ${text}`);
  expect(texts(100)).toEqual(['0 a', '4 b']);
  expect(texts(300)).toEqual(['0 a', '4 b', '2 2 Mb', '6 2 Mb']);
});

it('gives members without places equal shares', () => {
  const sweep = { members: ['x = 1', 'x = 2'].map((label) => ({ label })) };
  expect(ticksOf(sweep, axisOf(sweep), 300).map(({ at, text }) => [at, text])).toEqual([
    [0, 'x = 1'],
    [0.5, 'x = 2'],
  ]);
});

it('names genes, and not their places in the concatenation', () => {
  const genes = {
    members: windows(['', 1, 300], ['', 301, 400]).members.map((gene, i) => ({ ...gene, label: `g${i}` })),
  };
  expect(ticksOf(genes, axisOf(genes), 400).map(({ at, text }) => [at, text])).toEqual([
    [0, 'g0'],
    [0.75, 'g1'],
  ]);
});
