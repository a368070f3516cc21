import { expect, it } from 'vitest';
import { inOneSentence } from './alternative-deeds';

it('shows where the alternatives begin and end', () => {
  const deeds = ['the JTT model', 'the rates given'].map((own) => `Distances were computed with ${own} and no gaps`);
  expect(inOneSentence(deeds)).toBe(
    'Distances were computed with either the JTT model or the rates given, and no gaps',
  );
});

it('leaves apart what has little in common', () => {
  expect(inOneSentence(['The strict consensus was taken', 'The greedy consensus was taken'])).toBeUndefined();
});
