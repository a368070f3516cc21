import { expect, it } from 'vitest';
import { quantityIn } from './quantities';

it('reads a width in the units that journals give', () => {
  const widths = {
    '170': 170,
    '+1.7e+2': 170,
    ' 17 cm ': 170,
    '8,5CM': 85,
    '85mm': 85,
    '6.5 in.': 165.1,
    '7"': 177.8,
    '504 pt': 177.8,
  };
  for (const [text, millimetres] of Object.entries(widths)) expect(quantityIn('mm', text), text).toBe(millimetres);
  expect([quantityIn('dpi', '600 dpi'), quantityIn('pt', '2.54 mm')]).toEqual([600, 7.2]);
});

it.each(['', 'cm', '1,000', '17 px', '300 dpi', '-5', '1 7', '1.2.3'])('reads no width in %j', (text) =>
  expect(quantityIn('mm', text)).toBeNaN(),
);
