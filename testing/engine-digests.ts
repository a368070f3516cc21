// Runs the registry's methods on simulated data, and gives a hash of all the digits of each result. It is bundled, and
// run in each JavaScript engine.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../src/core/errors';
import { collectingTask } from '../src/core/task';
import { BUILT_INS } from '../src/nodes/registry';
import { composeSheet } from '../src/viewer/export/layout/compose';
import { runMethod, variantsOf } from './methods';
import { simulatedFasta } from './simulate';
import { readFasta } from '../src/core/formats/sequences/fasta';

const isCollection = (value) => value instanceof Map || value instanceof Set || ArrayBuffer.isView(value);
const hashOf = (result) =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify(result, (_, value) => (isCollection(value) ? [...value] : value)))));
const read = (text) => readFasta({ name: 'simulated', text }, {}, collectingTask());
const run = (name, inputs) => runMethod(BUILT_INS.methodNamed(name), inputs).result;
const figureOf = (network) => composeSheet({ drawings: [{ network, style: {}, caption: '' }] }, collectingTask());

function blocksOf(characters) {
  const distances = run('UncorrectedP', { characters });
  const trees = run('NJ', { distances });
  const splits = run('NeighborNet', { distances });
  const network = run('EqualAngle', { splits });
  return [
    [characters, distances, splits, trees, network],
    [read(simulatedFasta(10, 300).replace(/T/g, 'L')), run('TreeSelector', { trees })],
  ];
}

export async function digests(): Promise<Record<string, string>> {
  await Promise.all(BUILT_INS.methods.map((method) => method.load?.()));
  const found = {};
  const note = (key, method, inputs, values) => {
    try {
      const outcome = runMethod(method, inputs, values);
      found[key] = hashOf(outcome);
      const isDrawn = outcome.result.type === 'network' && Object.keys(values).length === 0;
      if (isDrawn) found[`${key} drawn`] = hashOf(figureOf(outcome.result));
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`${key}: ${error}`, { cause: error });
    }
  };
  const [usual, others] = blocksOf(read(simulatedFasta(10, 300)));
  for (const method of BUILT_INS.methods) {
    const ports = Object.entries(method.inputs).filter(([, port]) => !port.optional);
    if (ports.length === 0 || method.resamples || method.group === 'Programs') continue;
    for (const [set, blocks] of [usual, [...others, ...usual]].entries()) {
      const given = ports.map(([, { accepts }]) => blocks.find(({ type }) => accepts.includes(type)));
      if (given.includes(undefined) || (set > 0 && !given.some((block) => others.includes(block)))) continue;
      const inputs = Object.fromEntries(
        ports.map(([name, { many }], i) => [name, many ? [given[i], given[i]] : given[i]]),
      );
      for (const values of set === 0 ? variantsOf(method) : [{}])
        note(`${method.name} ${set} ${JSON.stringify(values)}`, method, inputs, values);
    }
  }
  for (let seed = 1; seed <= 3; seed++) {
    const characters = read(simulatedFasta(80, 150, seed));
    note(`MedianJoining of many ${seed}`, BUILT_INS.methodNamed('MedianJoining'), { characters }, {});
  }
  return found;
}
