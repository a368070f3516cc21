import { expect, test } from 'vitest';
import { openAnalysis, runCommand } from '../../../../testing/session';
import { nodeOf } from '../../../../testing/workflows';
import { registry } from '../../session/registry';
import { methodSections } from './method-sections';

async function offerAt(name?: string) {
  const session = await openAnalysis();
  session.selection.select(name ? [nodeOf(session.state.workflow, name)] : []);
  await runCommand(session, 'add-node');
  return session.state.dialog;
}
const namesIn = (sections) => sections.flatMap(({ methods }) => methods.map(({ name }) => name));

test.each([
  ['Characters', 'dna', ['UncorrectedP', 'K2P', 'MedianJoining'], ['AlleleSharing', 'NeighborNet']],
  ['Characters', 'snp', ['AlleleSharing', 'Windows'], ['K2P', 'UncorrectedP']],
  ['UncorrectedP', 'dna', ['NeighborNet', 'BioNJ', 'SplitDecomposition'], ['K2P']],
  ['NeighborNet', 'dna', ['EqualAngle', 'Bootstrap', 'WeightFilter'], ['ClosestTree']],
  ['EqualAngle', 'dna', ['Bootstrap', 'BioNJ'], ['NeighborNet', 'ConsensusTree']],
  [undefined, 'dna', ['Bootstrap', 'BioNJ', 'TaxaFilter'], ['NeighborNet', 'ConsensusTree']],
])('after %s, for %s, the usual choices come first, and every method is listed once', async (at, data, some, none) => {
  const sections = methodSections(await offerAt(at), '', data);
  const usual = namesIn(sections.slice(0, 1));
  expect(usual).toEqual(expect.arrayContaining(some));
  expect(usual.filter((name) => none.includes(name))).toEqual([]);
  expect(namesIn(sections).sort()).toEqual(registry.methods.map(({ name }) => name).sort());
});

test.each([
  ['outgroup', 'RootSplits'],
  ['root on an outgroup', 'RootSplits'],
  ['support', 'Bootstrap'],
  ['suppo', 'Bootstrap'],
  ['window', 'Windows'],
  ['recombination', 'PhiTest'],
  ['haplotypes', 'MedianJoining'],
  ['maximum likelihood', 'PhyML'],
  ['neighbour joining', 'NJ'],
])('“%s” finds %s first', async (search, name) => {
  expect(namesIn(methodSections(await offerAt(), search, 'dna'))[0]).toBe(name);
});

test('a word without a method gets the nearest with a caveat, until a method declares it', () => {
  const { methods } = registry;
  const [{ heading, caveats }] = methodSections({ methods }, 'TCS');
  expect(heading).toMatch(/^No method/);
  expect(caveats.get(registry.methodNamed('MedianJoining'))).toContain('statistical parsimony');
  const added = { ...methods[0], name: 'Parsimonious', keywords: ['TCS'] };
  expect(methodSections({ methods: [...methods, added] }, 'TCS')).toEqual([{ methods: [added] }]);
  expect(methodSections({ methods }, 'skyline')).toEqual([]);
});

test('a method whose input the analysis lacks says so', async () => {
  const { needs } = await offerAt();
  expect(['ConsensusTree', 'BioNJ', 'Trees'].map((name) => needs(registry.methodNamed(name)))).toEqual([
    'Trees',
    undefined,
    undefined,
  ]);
});
