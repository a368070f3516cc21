import { expect, test, vi } from 'vitest';
import { collectingTask } from '../../../core/task';
import type { Job } from '../../../graph/engine/job';
import { isTiny, withKernels } from './with-kernels';

const kernels = vi.hoisted(() => ({ fetched: false }));
vi.mock('./kernels', () => {
  kernels.fetched = true;
  return {};
});

const job = (parts: object) => ({ method: 'any', values: {}, inputs: {}, ...parts }) as Job;
const alignment = (taxa: number, siteCount: number) => ({ taxa: { labels: Array(taxa).fill('') }, siteCount });

test('only a job on few taxa and sites, or on a short text, is tiny', () => {
  expect(isTiny(job({ inputs: { data: alignment(15, 965), guide: undefined } }))).toBe(true);
  expect(isTiny(job({ file: { text: '>a\nACGT' } }))).toBe(true);
  expect(isTiny(job({ inputs: { data: alignment(300, 965) } }))).toBe(false);
  expect(isTiny(job({ inputs: { genes: [alignment(4, 965), alignment(4, 4_000_000)] } }))).toBe(false);
  expect(isTiny(job({ file: { text: '', asset: {} } }))).toBe(false);
  expect(isTiny(job({ inputs: { data: alignment(15, 965) }, rerun: {} }))).toBe(false);
});

test('the kernels are there before any work but a tiny job', async () => {
  const services = withKernels({ runJob: () => kernels.fetched, runBatch: () => kernels.fetched });
  expect(await services.runJob(job({}) as never, collectingTask())).toBe(false);
  expect(await services.runBatch(job({}) as never, collectingTask())).toBe(true);
});
