// A bootstrap is run as the engine runs it, with the steps above it.
import type { Series } from '../../src/core/blocks/series';
import { writeNexus } from '../../src/core/formats/nexus/write-nexus';
import { collectingTask } from '../../src/core/task';
import { runJob, type Job } from '../../src/graph/engine/job';
import type { ChainStep } from '../../src/graph/engine/step';
import type { Method } from '../../src/kit/method';
import { checkedValues } from '../../src/kit/values';
import { BUILT_INS } from '../../src/nodes/registry';
import type { Case } from './case';
import * as data from './data';

const BOOTSTRAP_STEPS = ['Replicates', 'UncorrectedP', 'NeighborNet'].map((name, place): ChainStep => {
  const method = BUILT_INS.methodNamed(name) as Method;
  return {
    method: method.id,
    values: checkedValues(method, {}),
    ports: Object.keys(method.inputs).slice(0, 1),
    needs: [place - 1],
    ...(method.list && { asked: 'each' }),
  };
});

function bootstrapJob(n: number, siteCount: number, Runs: number): Job {
  const characters = data.alignment(n, siteCount);
  const estimate = data.made('NeighborNet', { distances: data.made('UncorrectedP', { characters }) });
  const values = checkedValues(BUILT_INS.methodNamed('Bootstrap') as Method, { Runs });
  const listing = {
    method: 'replicates',
    values: { ...values, Stream: 0 },
    inputs: { characters },
    lists: true,
  } as const;
  const series = runJob(BUILT_INS, listing, collectingTask()) as Series;
  return {
    method: 'bootstrap',
    values,
    inputs: { splits: estimate },
    rerun: { given: [characters], series, chains: [{ key: '', steps: BOOTSTRAP_STEPS }] },
  };
}

export const bootstrapped = data.kept((n: number, runs: number) =>
  runJob(BUILT_INS, bootstrapJob(n, 1000, runs), collectingTask()),
);
function bootstrapCase(unit: string, usual: number, exponent: number, jobOf: (size: number) => Job): Case {
  const job = data.kept(jobOf);
  return {
    name: 'Bootstrap',
    along: unit,
    usual,
    exponent,
    prepare: (size) => runJob.bind(null, BUILT_INS, job(size)),
  };
}

const restoring = data.kept((n: number): Job => {
  const splits = data.circularSplits(n);
  const bootstrap = { runs: 100, splits: { ...splits, confidences: splits.weights.map(() => 75) } };
  const text = [...writeNexus({ splits, bootstrap }, collectingTask())].join('');
  return {
    method: 'saved-support',
    values: { SavedWith: null },
    inputs: { splits },
    file: { name: 'saved.nex', text },
  };
});

const BOOTSTRAP_CASES = [
  bootstrapCase('taxa', 20, 3, (n) => bootstrapJob(n, 1000, 10)),
  bootstrapCase('sites', 5000, 1, (size) => bootstrapJob(20, size, 10)),
  bootstrapCase('replicates', 50, 1, (runs) => bootstrapJob(20, 1000, runs)),
];

/** By method, for those that need more than their inputs. */
export const SUPPORT_CASES: Readonly<Record<string, readonly Case[]>> = {
  Bootstrap: BOOTSTRAP_CASES,
  SavedSupport: [{ ...bootstrapCase('taxa', 100, 2, restoring), name: 'SavedSupport' }],
};
