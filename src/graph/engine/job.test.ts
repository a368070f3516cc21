import { expect, it, vi } from 'vitest';
import { charactersOf, distancesOf } from '../../../testing/blocks';
import { collectingTask } from '../../core/task';
import { defineDistance } from '../../kit/distance';
import { defineMethod } from '../../kit/method';
import { Registry } from '../../kit/registry';
import { attempt } from './attempt';
import { loadCodeOf } from './job';
import { engineServices } from './services';

const declared = { help: '', params: {}, describe: () => '' };
const scaling = (id: string, load: () => Promise<{ factor: number }>) =>
  defineMethod({
    ...{ ...declared, id, name: id, group: 'Filters', output: 'distances' },
    inputs: { distances: { accepts: ['distances'] } },
    load,
    run: ({ distances }, _, _task, { factor }) => ({ ...distances, values: distances.values.map((d) => d * factor) }),
  });

it('loads code on use and once, says when it cannot, and then tries again', async () => {
  const load = vi.fn().mockRejectedValueOnce(new TypeError('Failed to fetch')).mockResolvedValue({ factor: 3 });
  const { runJob } = engineServices(new Registry([{ methods: [scaling('Triple', load)] }]));
  const job = { method: 'Triple', values: {}, inputs: { distances: distancesOf(2, () => 2) } };
  const run = () => attempt((task) => runJob(job, task), vi.fn());
  expect(load).not.toHaveBeenCalled();

  const message = expect.stringMatching(/^The code for Triple could not be loaded.*Failed to fetch/);
  expect(await run()).toEqual({ status: 'failed', message, unloaded: true });
  for (const outcome of [await run(), await run()]) expect([...outcome.value.values]).toEqual([0, 6, 6, 0]);
  expect(load).toHaveBeenCalledTimes(2);
});

it('loads the steps that a bootstrap runs again, and no others', async () => {
  const loaded = [];
  const methods = ['own', 'step', 'other'].map((id) => scaling(id, async () => ({ factor: loaded.push(id) })));
  const rerun = { given: [], chains: [{ key: '', steps: [{ method: 'step', values: {}, ports: [], needs: [] }] }] };
  await loadCodeOf(new Registry([{ methods }]), { method: 'own', values: {}, inputs: {}, rerun });
  expect(loaded).toEqual(['own', 'step']);
});

it('loads a distance on the worker that only joins its shares', async () => {
  const workerWith = () => {
    const method = defineDistance({
      ...{ ...declared, id: 'fixed', name: 'Fixed' },
      load: async () => ({ estimate: () => 0.5 }),
      pairs: ({ characters }, _, _task, { estimate }) => ({ taxa: characters.taxa, estimate }),
    });
    return engineServices(new Registry([{ methods: [method] }]));
  };
  const job = { method: 'fixed', values: {}, inputs: { characters: charactersOf(['A', 'C']) } };
  const share = await workerWith().runShare({ job, share: { index: 0, count: 1 } }, collectingTask());
  const { values } = await workerWith().finishShares({ job, shares: [share] }, collectingTask());
  expect([...values]).toEqual([0, 0.5, 0.5, 0]);
});
