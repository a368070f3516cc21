import { firstValueFrom } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { runMethod } from '../../testing/methods';
import { readDataFile } from '../../testing/reading';
import { toFailure } from '../core/errors';
import { wholeText } from '../core/formats/whole-text';
import { mostTaxaFor } from '../core/memory';
import { midpointRoot } from '../core/splits/rooting';
import { collectingTask } from '../core/task';
import { SideTable } from '../core/trees/consensus/side-table';
import { runJob } from '../graph/engine/job';
import { membersAtOnce, spreadOver } from '../graph/engine/spread';
import { memoryNeedOf } from '../kit/memory';
import { checkedValues } from '../kit/values';
import { BUILT_INS } from './registry';

const taxaOf = (count) => ({ labels: new Array(count).fill('t') });
const needOf = (method, values = {}) => memoryNeedOf(method, checkedValues(method, values));
const mostTaxa = (name, values) =>
  mostTaxaFor(
    needOf(
      BUILT_INS.methods.find((method) => method.name === name),
      values,
    ),
  );

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return toFailure(error);
  }
}

describe.each(BUILT_INS.methods.filter((method) => needOf(method)))('$name', (method) => {
  it('refuses one taxon too many from their number alone, before any worker is asked', async () => {
    const [port, { accepts, many }] = Object.entries(method.inputs)[0];
    const most = mostTaxaFor(needOf(method));
    const block = { type: accepts[0], taxa: taxaOf(most + 1) };
    const job = { method: method.id, values: checkedValues(method, {}), inputs: { [port]: many ? [block] : block } };
    const pool = { call: () => expect.unreachable() };
    const state = await firstValueFrom(spreadOver(BUILT_INS, pool, { lanes: 4, preview: false })(job));
    expect(state.message).toContain(
      `the limit for one step is 6.4 GB. It takes up to ${most.toLocaleString('en-US')} taxa`,
    );
    expect(state).toEqual({ status: 'failed', ...failureOf(() => runJob(BUILT_INS, job, collectingTask())) });
    expect(state.remedies.length).toBeGreaterThan(0);
    for (const remedy of state.remedies) {
      const filter = BUILT_INS.methods.find(({ name }) => name === remedy.method);
      expect(Object.values(filter.inputs)[0].accepts).toContain(block.type);
    }
  });
});

// These check at the place where they need the table, since the data decide whether they do.
const CHECKED_WITHIN = [
  'ClosestTree',
  'RootSplits',
  'RootedEqualAngle',
  'Phylogram',
  'ReticulateNetwork',
  'HybridizationNetwork',
  'RecombinationNetwork',
];

it('has an estimate for each method that makes a table of all pairs from something smaller', () => {
  const n = 120;
  const rows = Array.from(
    { length: n },
    (_, taxon) => `>t${taxon}\n${[0, 1, 2, 3, 4, 5].map((site) => (taxon > 15 * site + 20 ? 'A' : 'C')).join('')}`,
  );
  const characters = readDataFile({ name: 'a', text: rows.join('\n') }, {}, collectingTask()).characters;
  const ladder = rows.reduce((tree, _, taxon) => (tree ? `(${tree}:1,t${taxon}:1)` : 't0'), '');
  const trees = readDataFile({ name: 'b', text: `${ladder};` }, {}, collectingTask()).trees;
  const splits = runMethod(BUILT_INS.knownMethod('tree-selector'), { trees }).result;
  let largest = 0;
  const construct = (Kind, values) => {
    const array = new Kind(...values);
    largest = Math.max(largest, array.length);
    return array;
  };
  for (const Kind of [Float64Array, Float32Array, Int32Array]) vi.stubGlobal(Kind.name, new Proxy(Kind, { construct }));
  const quadratic = BUILT_INS.methods.filter((method) => {
    const [[port, { accepts, many }] = ['', { accepts: [] }]] = Object.entries(method.inputs);
    largest = 0;
    for (const block of [characters, trees, splits].filter(({ type }) => accepts.includes(type)))
      failureOf(() => runMethod(method, { [port]: many ? [block] : block }));
    return largest >= (n * (n - 1)) / 2;
  });
  vi.unstubAllGlobals();
  expect(quadratic.map(({ name }) => name)).toEqual(expect.arrayContaining(['UncorrectedP', 'ClosestTree']));
  expect(
    quadratic.filter((method) => !needOf(method) && !CHECKED_WITHIN.includes(method.name)).map(({ name }) => name),
  ).toEqual([]);
}, 60_000);

it('has the limits that the manual states', () => {
  const distances = BUILT_INS.methods.filter(({ pairs }) => pairs);
  expect(new Set(distances.map((method) => mostTaxaFor(needOf(method))))).toEqual(new Set([20_000]));
  expect(mostTaxa('ProteinMLdist', { Estimate_variances: true })).toBe(14_142);
  expect(mostTaxa('NeighborNet')).toBeGreaterThan(20_000);
  expect(mostTaxa('NeighborNet', { Variance: 'FitchMargoliash1' })).toBe(15_118);
  expect(mostTaxa('TreeSelector')).toBe(92_376);
});

it('runs no more replicates at once than have room together', () => {
  const steps = ['jukes-cantor', 'neighbor-net'].map((method) => ({
    method,
    values: checkedValues(BUILT_INS.knownMethod(method), {}),
  }));
  const roomFor = (count) => membersAtOnce(BUILT_INS, { given: [{ taxa: taxaOf(count) }], chains: [{ steps }] });
  expect([5000, 10_000, 20_000].map(roomFor)).toEqual([9, 2, 1]);
});

it('refuses needs that only the data show, before their memory is taken', () => {
  const splits = { type: 'splits', taxa: taxaOf(40_001), sides: new Uint32Array(1251), weights: Float64Array.of(1) };
  expect(() => midpointRoot(splits)).toThrow('It takes up to 40,000 taxa');
  const full = Object.assign(new SideTable(32_000), { size: 2 ** 19, slots: { length: 2 ** 20 } });
  expect(() => full.numberOf(new Uint32Array(1000), 0)).toThrow('more than 524,288 different splits');
  expect(wholeText(['ab', 'c'], 3)).toBe('abc');
  expect(() => wholeText(['ab', 'cd'], 3)).toThrow('Write it to a file');
});
