import { expect, it } from 'vitest';
import { chainTo, computeAll, edited, exampleFile, nodeOf, nodesOf, workflowFor } from '../../../testing/workflows';
import { builtIn } from '../default-steps';
import { nodesGiving, sourcesOf } from '../../graph/workflow/topology';
import type { Workflow } from '../../graph/workflow/workflow';
import { compare, tryAlternative } from './alternatives';
import { append } from './append';
import { removeNodes } from './chains';
import { geneBranches } from '../../../testing/gene-branches';
import { mendingWires, reconnect } from './reconnect';
import { addBootstrap } from './support';

const chainsOf = (workflow: Workflow) => nodesGiving(workflow, 'network').map((id) => chainTo(workflow, id));

async function mendedAt(workflow: Workflow, id: string) {
  const states = await computeAll(workflow);
  return edited(workflow, (draft) =>
    reconnect(
      draft,
      mendingWires(workflow, (node) => states.get(node)?.status === 'done', id),
    ),
  );
}

const single = workflowFor(exampleFile('simulated-hybrid.fasta'));
const three = edited(single, (draft) => {
  for (const name of ['SplitDecomposition', 'BioNJ'])
    tryAlternative(draft, nodeOf(draft, 'NeighborNet'), builtIn(name));
  compare(draft, nodesGiving(draft, 'network'));
  append(draft, nodeOf(draft, 'NeighborNet'), builtIn('DistanceFit'));
});

it.each(['NeighborNet', 'BioNJ'])(
  'mends all that started from a deleted step with one new step, from %s',
  async (name) => {
    const broken = edited(three, (draft) => removeNodes(draft, nodesOf(draft, 'UncorrectedP')));
    const mended = await mendedAt(broken, nodeOf(broken, name));
    expect(chainsOf(mended)).toEqual(chainsOf(three));
    const distances = nodesOf(mended, 'UncorrectedP');
    for (const name of ['Compare', 'TreeSelector'])
      expect([mended.nodes[nodeOf(mended, name)].wires.distances]).toEqual(distances);
    expect([...(await computeAll(mended)).values()].filter(({ status }) => status !== 'done')).toEqual([]);
  },
);

it('shows the guide what a mended layout draws', async () => {
  const broken = edited(three, (draft) => removeNodes(draft, nodesOf(draft, 'NeighborNet')));
  const [layout] = nodesGiving(broken, 'network');
  const cut = edited(broken, (draft) => removeNodes(draft, nodesOf(draft, 'DistanceFit')));
  const loose = edited(cut, (draft) => append(draft, nodeOf(draft, 'UncorrectedP'), builtIn('NeighborNet')));
  const mended = await mendedAt(loose, layout);
  const drawn = nodesGiving(mended, 'network').map((id) => mended.nodes[id].wires.splits);
  expect(sourcesOf(mended.nodes[nodeOf(mended, 'Stabilize')], 'splits').sort()).toEqual(drawn.sort());
});

it('never gives one gene the data of another', async () => {
  const figure = geneBranches(...[1, 2, 3].map((gene) => exampleFile(`simulated-genes/gene${gene}.fasta`)));
  const broken = edited(figure, (draft) => removeNodes(draft, nodesOf(draft, 'UncorrectedP').slice(0, 2)));
  const [first, second] = nodesOf(broken, 'BioNJ');
  const mended = await mendedAt(broken, second);
  expect(mended.nodes[mended.nodes[second].wires.distances].wires.characters).toBe(nodesOf(figure, 'Characters')[1]);
  expect(mended.nodes[first].wires).toEqual({});
});

it('puts a mended gene back into the consensus', async () => {
  const figure = geneBranches(...[1, 2, 3].map((gene) => exampleFile(`simulated-genes/gene${gene}.fasta`)));
  const broken = edited(figure, (draft) => removeNodes(draft, [nodesOf(draft, 'BioNJ')[1]]));
  const mended = await mendedAt(broken, nodesOf(broken, 'TreeSelector')[1]);
  expect(chainsOf(mended)).toEqual(chainsOf(figure));
  expect(sourcesOf(mended.nodes[nodeOf(mended, 'MergeTrees')], 'trees').sort()).toEqual(
    nodesOf(mended, 'BioNJ').sort(),
  );
});

it.each([[['NeighborNet']], [['NeighborNet', 'UncorrectedP']]])(
  'puts a branch back into a comparison of two, after %s went one by one',
  async (names) => {
    const two = edited(single, (draft) => {
      tryAlternative(draft, nodeOf(draft, 'UncorrectedP'), builtIn('K2P'));
      compare(draft, nodesGiving(draft, 'network'));
    });
    const [layout] = nodesGiving(two, 'network');
    const broken = names.reduce(
      (now, name) => edited(now, (draft) => removeNodes(draft, [nodesOf(two, name)[0]])),
      two,
    );
    const mended = await mendedAt(broken, layout);
    expect(chainsOf(mended).sort()).toEqual(chainsOf(two).sort());
    expect(sourcesOf(mended.nodes[nodeOf(mended, 'Compare')], 'splits').sort()).toEqual(
      nodesOf(mended, 'NeighborNet').sort(),
    );
    expect(mended.nodes[layout].gap).toBeUndefined();
  },
);

it('mends a bootstrapped tree whose distances still feed a network', async () => {
  const sampled = edited(single, (draft) => {
    draft.nodes[addBootstrap(draft, nodeOf(draft, 'EqualAngle'))].params.Runs = 5;
    tryAlternative(draft, nodeOf(draft, 'NeighborNet'), builtIn('BioNJ'));
    compare(draft, nodesGiving(draft, 'network'));
  });
  const broken = edited(sampled, (draft) => removeNodes(draft, nodesOf(draft, 'BioNJ')));
  const mended = await mendedAt(broken, nodeOf(broken, 'TreeSelector'));
  expect(chainsOf(mended)).toEqual(chainsOf(sampled));
  expect(mended.nodes[nodeOf(mended, 'Compare')].wires).toEqual(sampled.nodes[nodeOf(sampled, 'Compare')].wires);
});
