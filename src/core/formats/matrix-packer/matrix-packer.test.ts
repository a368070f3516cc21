import { describe, expect, it } from 'vitest';
import { readDataFile } from '../../../../testing/reading';
import { toFailure } from '../../errors';
import { seededRandom } from '../../random';
import { collectingTask } from '../../task';
import { PACKERS } from '../packers';
import { CellScanner } from './cell-scanner';
import { matrixPacker } from './matrix-packer';

function dice(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  return { random, below, pick: (items) => items[below(items.length)] };
}

async function* cut(text, { below, pick }) {
  const bytes = new TextEncoder().encode(text);
  const most = pick([3, 50, 5000]);
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, (at += below(most + 1)));
}

const ODD_CELLS = [
  '',
  'NA',
  '-',
  '?',
  'x',
  '-0.01',
  '-5',
  '1e-3',
  '+2',
  '1,5',
  '"3"',
  '0',
  '7',
  '.',
  '5.',
  '.5',
  '1e999',
  '1.2.3',
  '0x1',
  ' 4 ',
  '-0',
  'inf',
  '1/2',
];
const ODD_NAMES = [
  '',
  'Total',
  'NA',
  '12',
  'a b',
  '#x',
  '##x',
  '>x',
  '(x',
  "'=x",
  'é ü',
  'a,b',
  'a"b',
  'units',
  'Pop',
  't1',
  'T1',
  'x\u00a0y',
  'Strain 1',
];
const SHAPES = {
  square: () => true,
  lower: (i, j) => j < i,
  lowerAndDiagonal: (i, j) => j <= i,
  upper: (i, j) => j > i,
  upperAndDiagonal: (i, j) => j >= i,
};

/** A matrix in one of the usual layouts, with as many faults as asked for. */
function matrixText(die, faults) {
  const { random, below, pick } = die;
  const n = 12 + below(40);
  const spell = pick([
    () => String(1 + below(3)),
    () => String(below(70000)),
    () => random().toFixed(4),
    () => String(random()),
    () => (random() / 1000).toExponential(3),
    () => (80 + 20 * random()).toFixed(2),
  ]);
  const own = pick(['0', '0', '0', '0.0000', '1', '100']);
  const cells = Array.from({ length: n }, () => []);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) cells[i][j] = cells[j][i] = i === j ? own : spell();
  const names = Array.from(
    { length: n },
    pick([
      (_, i) => `t${i}`,
      (_, i) => `sample_${1000 + i}`,
      (_, i) => `${i}`,
      (_, i) => `taxon${100 + i}`,
      (_, i) => `Strain ${i}`,
    ]),
  );
  const lineFaults = [];
  for (let fault = 0; fault < faults; fault++) {
    const [i, j] = [0, 1].map(() => pick([0, 1, 2, n - 1, below(n)]));
    pick([
      () => (cells[i][j] = pick(ODD_CELLS)),
      () => (cells[i][j] = cells[j][i] = pick(ODD_CELLS)),
      () => (cells[i][j] = cells[i][j].replace(/\d$/, String(below(10)))),
      () => cells[i].fill(pick(['', 'NA'])),
      () => (names[i] = pick(ODD_NAMES)),
      () =>
        lineFaults.push((lines) =>
          lines.splice(i, below(2), ...pick([[], [''], ['A title'], [lines[j] ?? ''], [`${lines[i]},1`]])),
        ),
    ])();
  }
  const has = pick([SHAPES.square, SHAPES.square, ...Object.values(SHAPES)]);
  const format = pick(['phylip', 'phylip', 'corner', 'corner', 'corner', 'no corner', 'header only']);
  let lines;
  if (format === 'phylip') {
    const [gap, width, perLine] = [pick([' ', '  ', '\t']), pick([0, 10]), pick([n, n, 7])];
    const row = (name, i) =>
      cells[i].filter((_, j) => has(i, j)).map((cell, j) => (j > 0 && j % perLine === 0 ? '\n ' : gap) + cell);
    lines = [
      pick([`${n}`, `   ${n}`, `${n} ${n}`]),
      ...names.map((name, i) => name.padEnd(width) + row(name, i).join('')),
    ];
  } else {
    const [mark, filler] = [pick([',', ',', '\t', '\t', ' ', ', ']), pick(['', '', 'NA', undefined])];
    const shown = names.map(pick([(name) => name, (name) => `"${name}"`]));
    const row = (i) => cells[i].flatMap((cell, j) => (has(i, j) ? cell : (filler ?? [])));
    lines = [
      [...(format === 'corner' ? [pick(['', '""', 'Taxon', 'snp-dists 0.8.2', '#id'])] : []), ...shown],
      ...shown.map((name, i) => [...(format === 'header only' ? [] : [name]), ...row(i)]),
    ].map((each) => each.join(mark));
  }
  for (const spoil of lineFaults) spoil(lines);
  return lines.join('\n') + pick(['', '\n', '\n\n']);
}

function outcome(read) {
  const task = collectingTask();
  try {
    const { distances, ...others } = read(task);
    return {
      distances: distances && {
        ...distances,
        values: [...distances.values].map((value) => (Object.is(value, -0) ? '-0' : value)).join(),
      },
      others,
      warnings: task.warnings,
    };
  } catch (error) {
    return toFailure(error);
  }
}

describe('the packer of matrices', () => {
  it('gives the blocks, warnings and faults of the reader of texts, wherever the bytes are cut', async () => {
    const seen = { packed: 0, left: 0, warned: 0, refused: 0 };
    for (let seed = 1; seed <= 700; seed++) {
      const die = dice(seed);
      const text = matrixText(die, seed % 3);
      const name = die.pick(['m.txt', 'ani.txt']);
      const packed = await matrixPacker.pack(
        name,
        cut(text.replaceAll('\n', die.pick(['\n', '\r\n', '\r'])), die),
        collectingTask(),
      );
      seen[packed ? 'packed' : 'left']++;
      if (!packed) continue;
      const options = { readAs: die.pick([undefined, undefined, 'distances', 'similarities']) };
      const ours = outcome((task) => matrixPacker.read(name, packed, options, task));
      expect(ours, `seed ${seed}:\n${text}`).toEqual(outcome((task) => readDataFile({ name, text }, options, task)));
      if (ours.message) seen.refused++;
      else if (ours.warnings.length > 0) seen.warned++;
    }
    expect(seen.packed).toBeGreaterThan(200);
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });

  const names = Array.from({ length: 30 }, (_, i) => `t${i}`);
  const row = (i, has) => names.flatMap((_, j) => (has(i, j) ? (Math.abs(i * i - j * j) / 1000).toFixed(3) : []));
  const table = (mark, has) =>
    [['', ...names], ...names.map((name, i) => [name, ...row(i, has)])].map((cells) => cells.join(mark)).join('\n');
  const phylip = (has) => ['30', ...names.map((name, i) => [name, ...row(i, has)].join(' '))].join('\n');
  it.each([
    ['CSV', table(',', SHAPES.square)],
    ['TSV', table('\t', SHAPES.square)],
    ['a lower triangle in CSV', table(',', SHAPES.lower)],
    ['CSV with names only in the header', [names, ...names.map((_, i) => row(i, SHAPES.square))].join('\n')],
    ...Object.entries(SHAPES).map(([shape, has]) => [`Phylip, ${shape}`, phylip(has)]),
  ])('takes %s, and keeps each pair once in two bytes', async (_, text) => {
    expect(PACKERS.find((packer) => packer.recognises(text))?.id).toBe('distance-matrix');
    const { rows } = await matrixPacker.pack('m', cut(text, dice(1)), collectingTask());
    expect(rows.reduce((bytes, { cells }) => bytes + cells.byteLength, 0)).toBeLessThanOrEqual(30 * 31);
  });

  it('refuses too many taxa from the first lines', async () => {
    const header = Array.from({ length: 20_001 }, (_, i) => `t${i}`).join();
    for (const text of ['20001\nt0 0\n', `,${header}\nt0,0\n`])
      await expect(matrixPacker.pack('m', cut(text, dice(2)), collectingTask())).rejects.toThrow('at most 20,000');
  });

  it('reads long decimals as Number does, also next to the middle between two doubles', () => {
    const { random, below } = dice(3);
    const texts = Array.from({ length: 100_000 }, (_, i) => {
      const value = (1 + random() + random() / 2 ** 32) * 2 ** (below(70) - 10);
      // Its neighbour lies one unit in the last place above it, so this is the middle, cut to 16 to 20 digits.
      const exact = (number) => BigInt(number.toFixed(70).replace('.', ''));
      const middle = String(exact(value) + exact(2 ** (Math.floor(Math.log2(value)) - 53))).padStart(71, '0');
      const spelt = `${middle.slice(0, -70)}.${middle.slice(-70)}`;
      return i % 2 ? String(value) : spelt.slice(0, spelt.search(/[1-9]/) + 17 + below(5));
    });
    const bytes = new TextEncoder().encode(`${texts.join()}\n`);
    const scanner = new CellScanner(44, texts.length);
    expect(scanner.scan({ bytes, length: bytes.length - 1, number: 1 }, 0)).toBe(true);
    expect(texts.filter((text, i) => scanner.values[i] !== Number(text))).toEqual([]);
  });
});
