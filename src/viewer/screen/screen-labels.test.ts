import { expect, it } from 'vitest';
import { hiddenNote } from './screen-labels';

it('counts hidden names apart from the values on edges', () => {
  const [pair, value] = [
    { kind: 'taxon', taxa: ['a', 'b'] },
    { kind: 'edge', taxa: [] },
  ];
  expect(hiddenNote([])).toBe('');
  expect(hiddenNote([value])).toBe('1 value hidden');
  expect(hiddenNote([value, pair, value, value])).toBe('2 names and 3 values hidden');
  expect(hiddenNote([{ ...value, written: true }])).toBe('1 note hidden');
});
