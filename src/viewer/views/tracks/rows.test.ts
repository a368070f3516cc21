import { expect, it } from 'vitest';
import { rangeOf } from './rows';

const range = (values, more = {}) => rangeOf({ values: Float64Array.from(values), ...more }, { first: 0, last: 1 });

it('gives rounding errors no height, and small true differences all of it', () => {
  expect(range([99.99999999999997, 100])).toEqual([99.99999999999997, 99.99999999999997]);
  expect(range([0, 2e-16])).toEqual([0, 0]);
  expect(range([99.9999, 100])).toEqual([99.9999, 100]);
  expect(range([0, 1e-12], { split: {} })).toEqual([0, 1e-12]);
});
