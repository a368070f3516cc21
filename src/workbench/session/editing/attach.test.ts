import { expect, it } from 'vitest';
import { chainTo, edited, exampleFile, nodeOf, nodesOf, workflowFor } from '../../../../testing/workflows';
import { builtIn } from '../../../recipes/default-steps';
import { isCollector } from '../../../graph/workflow/series';
import { nodesGiving } from '../../../graph/workflow/topology';
import type { Workflow } from '../../../graph/workflow/workflow';
import { BUILT_INS } from '../../../nodes/registry';
import { attach } from './attach';
import { isSource } from '../../../recipes/edits/chains';
import { COLUMN_PITCH, moveClear } from '../../../recipes/edits/placement';

const base = workflowFor(exampleFile('simulated-hybrid.fasta'));
const USUAL = 'Characters UncorrectedP NeighborNet EqualAngle';
const attached = (workflow: Workflow, name: string) =>
  edited(workflow, (draft) => attach(draft, nodesGiving(workflow, 'network'), builtIn(name).method));
const chains = (workflow: Workflow) => nodesGiving(workflow, 'network').map((id) => chainTo(workflow, id));

it.each([
  ['K2P', USUAL, 'Characters K2P NeighborNet EqualAngle'],
  ['NJ', USUAL, 'Characters UncorrectedP NJ TreeSelector EqualAngle'],
  ['MedianJoining', USUAL, 'Characters MedianJoining'],
  ['Outline', USUAL, 'Characters UncorrectedP NeighborNet Outline'],
  ['SiteFilter', 'Characters SiteFilter UncorrectedP NeighborNet EqualAngle'],
  ['WeightFilter', 'Characters UncorrectedP NeighborNet WeightFilter EqualAngle'],
  ['Bootstrap', 'Characters UncorrectedP NeighborNet Bootstrap EqualAngle'],
])('carries %s on to a network', (name, ...expected) => {
  expect(chains(attached(base, name))).toEqual(expected);
});

it('wires every method whose input an alignment can give, and covers no node', () => {
  const loose = BUILT_INS.methods
    .filter((method) => !isSource(method))
    .filter(({ name }) => {
      // A collector needs a series, and one of reports a test.
      const workflow = attached(
        isCollector(builtIn(name).method) ? attached(attached(base, 'Windows'), 'DeltaScore') : base,
        name,
      );
      for (const id of Object.keys(workflow.nodes))
        edited(workflow, (draft) => expect(moveClear(draft, [id]), name).toBe(0));
      return nodesOf(workflow, name).some((id) => Object.keys(workflow.nodes[id].wires).length === 0);
    });
  const needs = loose.map(({ name, inputs }) =>
    name === 'HybridizationNetwork' ? 'trees' : Object.values(inputs)[0].accepts[0],
  );
  expect([...new Set(needs)].sort()).toEqual(['quartets', 'traits', 'trees', 'unaligned']);
});

it('joins all that is in view, and finds data that nothing reads', () => {
  const genes = workflowFor(...[1, 2].map((gene) => exampleFile(`simulated-genes/gene${gene}.fasta`)));
  const joined = attached(genes, 'Concatenate');
  expect(Object.values(joined.nodes[nodeOf(joined, 'Concatenate')].wires).sort()).toEqual(
    nodesOf(genes, 'Characters').sort(),
  );
  expect(chains(joined).at(-1)).toBe('Concatenate UncorrectedP NeighborNet EqualAngle');
  const unaligned = workflowFor({ name: 'raw.fasta', text: '>a\nACGT\n>b\nACG\n>c\nAC\n' });
  expect(chains(attached(unaligned, 'MAFFT'))).toEqual(['Unaligned MAFFT UncorrectedP NeighborNet EqualAngle']);
});

it.each(['BootstrapNetwork', 'ConfidenceNetwork'])('puts %s and its drawing in the next column', (name) => {
  const workflow = attached(base, name);
  const places = [nodeOf(workflow, name), ...nodesGiving(workflow, 'network')].map(
    (id) => workflow.nodes[id].position.x,
  );
  expect(places).toEqual([COLUMN_PITCH, 0, COLUMN_PITCH]);
});
