import { expect, it } from 'vitest';
import { amongDrawn, categoriesOf } from './trait-scales';

it('counts only the taxa that are drawn for each value of a trait, and keeps its colour', () => {
  const all = categoriesOf({ name: 'host', kind: 'categorical', values: ['pig', 'cow', 'pig', 'pig', 'hen'] }, {});
  const [cow, , pig] = all;
  expect(amongDrawn(all, [...'abcde'], [...'abd'])).toEqual([cow, { ...pig, rows: [0, 3] }]);
});
