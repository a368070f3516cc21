import { describe, expect, it } from 'vitest';
import { NEIGHBOR_NET, stateOf, WOODMOUSE } from '../../../testing/bootstrap';
import { brokenPromises } from '../../../testing/invariants';
import { runMethod } from '../../../testing/methods';
import { splitList, type Splits } from '../../core/blocks/splits';
import { bitsKey } from '../../core/blocks/taxon-bits';
import { BUILT_INS } from '../registry';
import { builtIn } from '../../recipes/default-steps';

describe('the networks of a bootstrap', () => {
  const run = async (name: string, values) => {
    const { value } = await stateOf(WOODMOUSE, [...NEIGHBOR_NET, builtIn('Bootstrap', { Runs: 50 })]);
    const { sides, starts, split, weight } = value.replicates;
    const replicates = Array.from({ length: 50 }, (_, index) => {
      const entries = [...split.keys()].slice(starts[index], starts[index + 1]);
      return new Map<string, number>(
        entries.map((entry) => [bitsKey(sides.subarray(split[entry], split[entry] + 1)), weight[entry]]),
      );
    });
    const { result, warnings } = runMethod<Splits>(BUILT_INS.methodNamed(name)!, { splits: value }, values);
    expect(brokenPromises(result)).toEqual([]);
    const seriesOf = (side) => replicates.map((found) => found.get(bitsKey(side)) ?? 0);
    return { list: splitList(result), warnings, replicates, seriesOf };
  };

  it('BootstrapNetwork has every split of any replicate, at its mean weight', async () => {
    const { list, replicates, seriesOf } = await run('BootstrapNetwork', { MinSupport: 0 });
    expect(list).toHaveLength(new Set(replicates.flatMap((found) => [...found.keys()])).size);
    for (const { side, weight } of list) expect(weight).toBeCloseTo(seriesOf(side).reduce((a, b) => a + b) / 50, 12);
    const common = await run('BootstrapNetwork', { MinSupport: 50 });
    expect(common.list).toHaveLength(list.filter(({ confidence }) => confidence! >= 50).length);
    expect(common.warnings.join()).toContain(`Left out ${list.length - common.list.length} splits`);
  });

  it('ConfidenceNetwork holds its level of the replicates whole, and says when they are too few', async () => {
    const { list, seriesOf, warnings } = await run('ConfidenceNetwork', { Level: 0.9 });
    const inside = (index: number) =>
      list.every(
        ({ side, interval }) =>
          Math.abs(seriesOf(side)[index] - (interval![0] + interval![1]) / 2) <=
          (interval![1] - interval![0]) / 2 + 1e-12,
      );
    expect([...Array(50).keys()].filter(inside).length).toBeGreaterThanOrEqual(45);
    expect(warnings.join()).toMatch(/too few/);
  });
});
