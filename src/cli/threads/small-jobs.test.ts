import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { checkedValues } from '../../kit/values';
import { BUILT_INS } from '../../nodes/registry';
import { withSmallJobsHere } from './small-jobs';

const FROM_WORKER = { status: 'failed', message: 'from a worker' };

function jobOf(n) {
  const taxa = { labels: Array.from({ length: n }, (_, i) => `t${i}`) };
  const values = Float64Array.from({ length: n * n }, (_, at) => Math.abs((at % n) - Math.floor(at / n)));
  const method = BUILT_INS.methods.find(({ name }) => name === 'NeighborNet');
  return {
    method: method.id,
    values: checkedValues(method, {}),
    inputs: { distances: { type: 'distances', taxa, values } },
  };
}

describe('small jobs', () => {
  it('need no worker, and large ones get one', async () => {
    const onWorker = vi.fn(() => of(FROM_WORKER));
    const run = withSmallJobsHere(BUILT_INS, onWorker, Infinity);
    const { value } = await lastValueFrom(run(jobOf(6)));
    // Six points on a line have a split between each two neighbours.
    expect([...value.weights].map((weight) => weight.toFixed(9))).toEqual(Array(5).fill('1.000000000'));
    expect(onWorker).not.toHaveBeenCalled();
    expect(await lastValueFrom(run(jobOf(600)))).toBe(FROM_WORKER);
  });

  it('start anew on a worker when the allowance runs out', async () => {
    const run = withSmallJobsHere(BUILT_INS, () => of(FROM_WORKER), Number.MIN_VALUE);
    expect(await lastValueFrom(run(jobOf(6)))).toBe(FROM_WORKER);
  });
});
