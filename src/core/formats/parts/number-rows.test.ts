import { expect, it } from 'vitest';
import { seededRandom } from '../../random';
import { rowSpeller } from './number-rows';
import { writeDecimal } from './numbers';

it('spells rows as the numbers are spelt one by one, also where many share a slot', () => {
  const random = seededRandom(1);
  const odd = [0, -0, 1, NaN, Infinity, 1e21, 5e-324, -1.2345678901234567e-6, Number.MAX_VALUE];
  const pool = [...odd, ...Array.from({ length: 60 }, random)];
  const spell = rowSpeller(5, writeDecimal);
  for (let run = 0; run < 2000; run++) {
    const row = Float64Array.from({ length: run % 6 }, () => pool[Math.floor(random() * pool.length)]);
    expect(spell(row)).toBe(Array.from(row, writeDecimal).join(' '));
  }
});
