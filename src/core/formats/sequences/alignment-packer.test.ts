import { afterEach, expect, it } from 'vitest';
import { cutUp, outcomeAsText, outcomePacked, pickFrom } from '../../../../testing/packing';
import { DATATYPES } from '../../blocks/characters';
import type { DifferingCells } from '../../blocks/compact-cells';
import { seededRandom, type Random } from '../../random';
import { collectingTask } from '../../task';
import { LIMITS } from '../parts/limits';
import { phylipPacker } from '../phylip/packer';
import { fastaPacker } from './alignment-packer';

const lettersFrom = (letters: string, length: number, random: Random) =>
  Array.from({ length }, () => pickFrom(random)(letters));

function randomRows(random: Random): string[] {
  const pick = pickFrom(random);
  const letters = pick(['ACGT', 'ACGTacgt', 'ACGU', 'ARNDCQEGHILKMFPSTWYV', '01', '012']);
  const ancestor = lettersFrom(letters, pick([5, 63, 400, 701]), random);
  const [rate, extras, hasDots] = [pick([0, 0.003, 0.01, 0.5]), pick(['N-', '?-', 'n.', 'RY*', 'J!é']), random() < 0.2];
  return Array.from({ length: pick([1, 2, 7, 40]) }, (_, taxon) => {
    const row = ancestor.map((letter) => (random() < rate ? pick(letters) : hasDots && taxon > 0 ? '.' : letter));
    const start = Math.floor(random() * row.length);
    if (random() < 0.3) row.fill(pick(extras), start, start + pick([1, 9, 90]));
    return row.join('');
  });
}

function randomFasta(random: Random): string {
  const pick = pickFrom(random);
  const width = pick([10, 60, 1e4]);
  const lines = randomRows(random).flatMap((row, taxon) => [
    pick([`>t${taxon}`, `>t${taxon}`, ` > Šárka ${taxon} `, '>same', '>']),
    ...row
      .match(new RegExp(`.{1,${width}}`, 'g'))!
      .map((line) => (random() < 0.05 ? ` ${line[0]}\t${line.slice(1)} ` : line)),
    ...(random() < 0.1 ? [pick(['', '; a > note', ' # ACGT'])] : []),
  ]);
  if (random() < 0.1) lines[lines.length - 1] += pick('A>;\v');
  return pick(['', '\n']) + lines.join('\n') + pick(['', '\n']);
}

function randomPhylip(random: Random): string {
  const pick = pickFrom(random);
  const rows = randomRows(random);
  const lines = rows.map((row, taxon) => pick([`t${taxon} `, ` a_longer_name_${taxon}\t`, 'same   ']) + row);
  if (random() < 0.2)
    lines.splice(
      pick([0, 1, lines.length]),
      pick([0, 1]),
      pick(['', '# end', '(a,b);', `#x ${rows[0]}`, `a b  ${rows[0]}`]),
    );
  return [` ${rows.length} ${rows[0].length}${pick(['', ' I', ' S'])}`, ...lines].join('\n') + pick(['', '\n']);
}

it.each([
  ['FASTA', fastaPacker, randomFasta],
  ['Phylip', phylipPacker, randomPhylip],
])('gives the blocks, warnings and faults of the reader of %s', async (_, packer, randomText) => {
  const seen = { read: 0, faults: 0, left: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const random = seededRandom(seed);
    const text = randomText(random);
    const options = random() < 0.3 ? { datatype: pickFrom(random)(DATATYPES) } : {};
    const packed = await outcomePacked(packer, text, random, options);
    seen[!packed ? 'left' : 'fault' in packed ? 'faults' : 'read']++;
    if (packed) expect(packed, `seed ${seed}`).toEqual(await outcomeAsText(text, options));
  }
  expect(seen.read).toBeGreaterThan(150);
  expect(Math.min(seen.faults, seen.left)).toBeGreaterThan(20);
});

const random = seededRandom(1);
const ancestor = lettersFrom('ACGT', 150_000, random).join('');
const relatives = Array.from({ length: 60 }, (_, i) => `${ancestor.slice(0, 9 * i)}R${ancestor.slice(9 * i + 1)}`);
const stranger = () => lettersFrom('ACGT', ancestor.length, random).join('');
const pack = (rows: string[]) =>
  fastaPacker.pack('a', cutUp(rows.map((row, i) => `>t${i}\n${row}\n`).join(''), random), collectingTask());

it.each([
  ['full of N', 'N'.repeat(ancestor.length), 1],
  ['an outgroup', ancestor.replace(/(.{9})./g, '$1Y'), 15_000],
])('takes the consensus as the reference where the first sequence is %s', async (_, first, runsOfFirst) => {
  const { reference, runs } = (await pack([first, ...relatives]))!.letters as DifferingCells;
  expect(new TextDecoder().decode(reference)).toBe(ancestor);
  expect([runs.offsets[1], runs.starts.length]).toEqual([runsOfFirst, runsOfFirst + 60]);
});

it('keeps unrelated sequences as bytes, and leaves unaligned ones to the reader of texts', async () => {
  expect((await pack([ancestor, stranger()]))!.letters).toBeInstanceOf(Uint8Array);
  expect(await pack([ancestor, 'ACGT'])).toBeUndefined();
});

const USUAL_LIMITS = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, USUAL_LIMITS));

it('lets only close relatives pass the limits of cells and text', async () => {
  Object.assign(LIMITS, { cells: 400_000, textSize: 400_000 });
  expect((await pack(relatives))!.names).toHaveLength(60);
  await expect(pack([ancestor, stranger(), stranger(), stranger()])).rejects.toThrow(/differ too much/);
  await expect(pack([...relatives, 'ACGT'])).rejects.toMatchObject({
    message: expect.stringMatching(/^t60 has 4 sites, unlike the 150,000/),
    location: { line: 121 },
  });
});
