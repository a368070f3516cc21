import { expect, it } from 'vitest';
import { blockAt, chainTo, computeAll, edited, exampleFile, nodesOf } from '../../../testing/workflows';
import { branchTitles } from '../describe/branch-titles';
import { figureMethodsText } from '../describe/methods-text';
import { nodesGiving } from '../../graph/workflow/topology';
import { filterTaxa, restoreAll } from './exclude';
import { geneBranches } from '../../../testing/gene-branches';

const files = [1, 2, 3, 4].map((gene) => ({
  ...exampleFile(`simulated-genes/gene${gene}.fasta`),
  name: `gene${gene}.fasta`,
}));
const figure = geneBranches(...files);
const layouts = nodesGiving(figure, 'network');

it('draws six networks under one guide, with both parents of the hybrid in the consensus', async () => {
  expect(layouts.map((id) => chainTo(figure, id))).toEqual([
    ...files.map(() => 'Characters UncorrectedP BioNJ TreeSelector EqualAngle'),
    'MergeTrees ConsensusNetwork DimensionFilter EqualAngle',
    'Concatenate UncorrectedP NeighborNet EqualAngle',
  ]);
  expect(layouts.map((id) => figure.nodes[id].wires.guide)).toEqual(layouts.map(() => nodesOf(figure, 'Stabilize')[0]));
  const states = await computeAll(figure);
  // The 13 splits of one history, and the 4 of the other that Hybrid's move changes.
  expect(blockAt(states, nodesOf(figure, 'ConsensusNetwork')[0], 'splits').weights).toHaveLength(17);

  const { paragraph } = figureMethodsText(figure, states, branchTitles(figure, layouts), '1')!;
  expect(paragraph.match(/built with BioNJ/g)).toHaveLength(1);
  expect(paragraph).toContain('“gene4” was made in the same way as “gene1”. The input was a character matrix (gene4');
  expect(paragraph).toContain('“Consensus” starts from the trees of “gene1”, “gene2”, “gene3” and “gene4”.');
  expect(paragraph).toMatch(/concatenated.*2,400 DNA sites\)\. Distances were computed.*NeighborNet/);
});

it('describes a gene in full if it is treated differently', async () => {
  const other = edited(figure, (draft) => (draft.nodes[nodesOf(figure, 'BioNJ')[1]].method = 'upgma'));
  const { paragraph } = figureMethodsText(other, await computeAll(other), branchTitles(other, layouts), '1')!;
  expect(paragraph).toMatch(/For “gene2”: [^“]*UPGMA[^“]*“gene3” was made in the same way as “gene1”/);
});

it.each([2, 4])('excludes a taxon from all genes at once from panel %i, and restores it', async (panel) => {
  const without = edited(figure, (draft) => filterTaxa(draft, layouts[panel], 'Exclude', ['Outgroup']));
  const states = await computeAll(without);
  expect(layouts.map((id) => blockAt(states, id, 'network').taxa.labels.length)).toEqual([7, 7, 7, 7, 7, 7]);
  const restored = edited(without, (draft) => restoreAll(draft, layouts[5], 'TaxaFilter'));
  expect(nodesOf(restored, 'TaxaFilter')).toEqual([]);
});
