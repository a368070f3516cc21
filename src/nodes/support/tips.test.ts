import { expect, it } from 'vitest';
import { NEIGHBOR_NET, stateOf, WOODMOUSE } from '../../../testing/bootstrap';
import { smallerSideOf } from '../../core/blocks/splits';
import { membersOf } from '../../core/blocks/taxon-bits';
import { builtIn } from '../../recipes/default-steps';

/** The support of each taxon that has a split of its own, on the 50 complete sites that vary. */
async function tipsAfter(...steps) {
  const { value: splits } = await stateOf(WOODMOUSE, [builtIn('SiteFilter', { Gaps: true, Constant: true }), ...steps]);
  return Object.fromEntries(
    [...splits.confidences].flatMap((support, split) => {
      const [taxon, other] = membersOf(smallerSideOf(splits, split));
      return other === undefined ? [[splits.taxa.labels[taxon], support]] : [];
    }),
  );
}

it('gives a tip the share of the replicates that have it, and filters it by that', async () => {
  const steps = [...NEIGHBOR_NET, builtIn('Bootstrap', { Runs: 200 })];
  const all = await tipsAfter(...steps, builtIn('BootstrapNetwork'));
  expect(all.No306).toBeGreaterThan(5);
  expect(all.No306).toBeLessThan(35);
  expect(all.No305).toBeGreaterThan(95);
  const own = await tipsAfter(...steps);
  expect(all).toMatchObject(own);
  expect(own.No1202S).toBeLessThan(80);
  expect(await tipsAfter(...steps, builtIn('ConfidenceFilter', { Threshold: 80 }))).toEqual(
    Object.fromEntries(Object.entries(own).filter(([, support]) => support > 80)),
  );
  expect(await tipsAfter(...steps, builtIn('BootstrapNetwork', { MinSupport: 50 }))).not.toHaveProperty('No306');
});

it("gives a tree's tips the same support, whether the bootstrap stands before or after its splits", async () => {
  const [tree, bootstrap] = [[builtIn('UncorrectedP'), builtIn('NJ')], builtIn('Bootstrap', { Runs: 50 })];
  const expected = await tipsAfter(...tree, builtIn('TreeSelector'), bootstrap);
  expect(expected.No306).toBeLessThan(80);
  expect(await tipsAfter(...tree, bootstrap, builtIn('TreeSelector'))).toEqual(expected);
  expect(await tipsAfter(...tree, bootstrap, builtIn('RootTrees'), builtIn('TreeSelector'))).toEqual(expected);
});
