import { describe, expect, it } from 'vitest';
import {
  blockAt,
  chainTo,
  computeAll,
  edited,
  exampleFile,
  nodeOf,
  nodesOf,
  workflowFor,
} from '../../../../testing/workflows';
import { builtIn } from '../../default-steps';
import { putInChain } from '../../../splitstree/put-in-chain';
import { nodesGiving, sourcesOf } from '../../../graph/workflow/topology';
import { compare, stabilize, tryAlternative } from '../alternatives';
import { addSweep, spreadOut } from '../series';
import { addBeside } from '../beside';
import { appendStep, connectThrough, insertAfter, insertBefore, removeNodes, replaceMethod } from '../chains';
import { geneBranches } from '../../../../testing/gene-branches';
import { lossesOf } from '../losses';
import { addBootstrap } from '../support';

const base = workflowFor(exampleFile('woodmouse.fasta'));
const [source, distances, splits, layout] = Object.keys(base.nodes);
const layouts = (workflow) => nodesGiving(workflow, 'network');
const chains = (workflow) => layouts(workflow).map((id) => chainTo(workflow, id).replace('Characters ', ''));
const drawn = (workflow) => layouts(workflow).map((id) => workflow.nodes[id].wires.splits);
const setsOf = (workflow, name) => sourcesOf(workflow.nodes[nodeOf(workflow, name)], 'splits');
const test = (draft, name) => addBeside(draft, layout, builtIn(name).method);
const bootstrap = (draft) => (draft.nodes[addBootstrap(draft, layout)].params.Runs = 5);

async function expectDone(workflow) {
  expect([...(await computeAll(workflow)).values()].filter(({ status }) => status !== 'done')).toEqual([]);
}

const three = edited(base, (draft) => {
  for (const name of ['SplitDecomposition', 'BioNJ']) tryAlternative(draft, splits, builtIn(name));
  compare(draft, layouts(draft));
});

describe('under a bootstrap', () => {
  const supported = edited(base, bootstrap);

  it('a tree can be tried beside the network', async () => {
    const workflow = edited(supported, (draft) => tryAlternative(draft, splits, builtIn('BioNJ')));
    expect(chains(workflow)).toEqual([
      'UncorrectedP NeighborNet Bootstrap EqualAngle',
      'UncorrectedP BioNJ TreeSelector Bootstrap EqualAngle',
    ]);
    expect(setsOf(workflow, 'Stabilize')).toEqual(drawn(workflow));
    await expectDone(workflow);
  });

  it.each([
    [['NJ'], 'NJ TreeSelector Bootstrap'],
    [['NJ', 'NeighborNet'], 'NeighborNet Bootstrap'],
    [['SplitDecomposition'], 'SplitDecomposition DimensionFilter Bootstrap'],
    [['SplitDecomposition', 'DQuartets'], 'DQuartets Coalescent Bootstrap'],
  ])('the method can become %j', async (names, steps) => {
    const workflow = edited(supported, (draft) => names.forEach((name) => replaceMethod(draft, splits, builtIn(name))));
    expect(chains(workflow)).toEqual([`UncorrectedP ${steps} EqualAngle`]);
    await expectDone(workflow);
  });
});

describe('an observer', () => {
  it('compares the splits that are drawn, after a filter and a bootstrap', async () => {
    const workflow = edited(three, (draft) => {
      insertBefore(draft, layout, builtIn('WeightFilter', { Threshold: 0.001 }));
      bootstrap(draft);
    });
    expect([setsOf(workflow, 'Compare'), setsOf(workflow, 'Stabilize')]).toEqual([drawn(workflow), drawn(workflow)]);
    const states = await computeAll(workflow);
    const [compared] = blockAt(states, nodeOf(workflow, 'Compare'), 'comparison').weights;
    const kept = blockAt(states, splits, 'splits').weights.filter((weight) => weight >= 0.001);
    expect(kept.length).toBeLessThan(blockAt(states, splits, 'splits').weights.length);
    expect([...compared.filter((weight) => !Number.isNaN(weight))].sort()).toEqual(
      [...blockAt(states, drawn(workflow)[0], 'splits').weights].sort(),
    );
  });

  it('follows a layout that is wired to other splits', () => {
    const workflow = edited(three, (draft) => {
      const [tree] = appendStep(draft, distances, builtIn('UPGMA'));
      connectThrough(draft, { from: tree, to: layout, slot: 'splits' });
    });
    expect(setsOf(workflow, 'Compare').toSorted()).toEqual(drawn(workflow).toSorted());
  });

  it('tests the data that the network has after a filter on its wire', () => {
    const workflow = edited(base, (draft) => {
      for (const name of ['PhiTest', 'DistanceFit']) test(draft, name);
      insertBefore(draft, distances, builtIn('SiteFilter'));
      insertBefore(draft, splits, builtIn('TaxaFilter'));
      insertBefore(draft, layout, builtIn('WeightFilter'));
    });
    expect(workflow.nodes[nodeOf(workflow, 'PhiTest')].wires).toEqual({ characters: nodeOf(workflow, 'SiteFilter') });
    expect(workflow.nodes[nodeOf(workflow, 'DistanceFit')].wires).toEqual({
      splits: nodeOf(workflow, 'WeightFilter'),
      distances: nodeOf(workflow, 'TaxaFilter'),
    });
  });

  it('stays on a step that was chosen for it in the middle of a chain', () => {
    const workflow = edited(base, (draft) => {
      insertAfter(draft, source, builtIn('SiteFilter'));
      appendStep(draft, source, builtIn('PhiTest'));
      insertBefore(draft, distances, builtIn('TaxaFilter'));
    });
    expect(chainTo(workflow, nodeOf(workflow, 'PhiTest'))).toBe('Characters PhiTest');
  });

  describe('of a sweep', () => {
    const swept = edited(base, (draft) => {
      const filter = insertBefore(draft, layout, builtIn('WeightFilter'));
      test(draft, 'DistanceFit');
      spreadOut(draft, addSweep(draft, filter, { Parameter: 'Threshold', Values: '0.0005,0.001,0.002' }));
      compare(draft, layouts(draft));
    });
    const withoutLast = (workflow) =>
      edited(workflow, (draft) => removeNodes(draft, [drawn(workflow).at(-1), layouts(workflow).at(-1)]));

    it('leaves with a branch, and no unfiltered set takes its place', async () => {
      const workflow = withoutLast(swept);
      expect(drawn(workflow)).toHaveLength(2);
      expect([setsOf(workflow, 'Compare'), setsOf(workflow, 'Stabilize')]).toEqual([drawn(workflow), drawn(workflow)]);
      expect(nodesOf(workflow, 'DistanceFit').map((id) => workflow.nodes[id].wires.splits)).toEqual(drawn(workflow));
      await expectDone(workflow);
    });

    it('goes, with a word, when nothing is left to compare', async () => {
      const [two, one] = [withoutLast(swept), withoutLast(withoutLast(swept))];
      expect(lossesOf(two, one, [drawn(two)[1], layouts(two)[1]])).toEqual([
        'Removed DistanceFit and Compare, which no longer have a place.',
      ]);
      await expectDone(one);
    });

    it('takes the unfiltered splits when the viewer does', () => {
      const workflow = edited(swept, (draft) => removeNodes(draft, [drawn(swept)[2]]));
      expect(setsOf(workflow, 'Compare')).toEqual([...drawn(swept).slice(0, 2), splits]);
    });
  });

  it('lets go of a layout that another Stabilize node takes over', () => {
    const workflow = edited(base, (draft) => {
      const other = appendStep(draft, distances, builtIn('EqualAngle')).at(-1);
      for (const group of [[layout], [other], [layout, other]]) stabilize(draft, group);
    });
    expect(nodesOf(workflow, 'Stabilize')).toHaveLength(1);
  });
});

describe('a method that leaps over those below it', () => {
  it('leaves one network for three, and says what went', async () => {
    const workflow = edited(three, (draft) => replaceMethod(draft, distances, builtIn('ParsimonySplits')));
    expect(chains(workflow)).toEqual(['ParsimonySplits DimensionFilter EqualAngle']);
    expect(lossesOf(three, workflow)).toEqual([
      'Removed NeighborNet, SplitDecomposition, BioNJ and Compare, which no longer have a place.',
      '2 viewers would have repeated another, and went too.',
    ]);
    await expectDone(workflow);
  });

  it('adds one network as an alternative, and takes nothing', async () => {
    const workflow = edited(three, (draft) => tryAlternative(draft, distances, builtIn('ParsimonySplits')));
    expect(chains(workflow)).toEqual([...chains(three), 'ParsimonySplits DimensionFilter EqualAngle']);
    expect(lossesOf(three, workflow)).toEqual([]);
    expect(setsOf(workflow, 'Compare')).toEqual(drawn(workflow));
    await expectDone(workflow);
  });

  it('can be tried twice, to be given other settings', () => {
    const workflow = edited(base, (draft) =>
      [1, 2].forEach(() => tryAlternative(draft, distances, builtIn('MedianNetwork'))),
    );
    expect(layouts(workflow)).toHaveLength(3);
  });

  it('keeps an exclusion of taxa, and drops what needed the distances', async () => {
    const before = edited(base, (draft) => {
      insertAfter(draft, distances, builtIn('TaxaFilter', { Exclude: ['No305'] }));
      putInChain(draft, layout, builtIn('LeastSquares'));
      test(draft, 'DeltaScore');
    });
    const workflow = edited(before, (draft) => replaceMethod(draft, distances, builtIn('ParsimonySplits')));
    expect(chains(workflow)).toEqual(['ParsimonySplits TaxaFilter DimensionFilter EqualAngle']);
    expect(lossesOf(before, workflow)).toEqual([
      'Removed NeighborNet, LeastSquares and DeltaScore, which no longer have a place.',
    ]);
    await expectDone(workflow);
  });

  it('never leaps over the consensus of genes, but leaves it with a word', () => {
    const genes = geneBranches(...['a', 'b', 'c'].map((name) => ({ ...exampleFile('woodmouse.fasta'), name })));
    const tree = nodeOf(genes, 'BioNJ');
    const replaced = edited(genes, (draft) => replaceMethod(draft, tree, builtIn('NeighborNet')));
    expect(lossesOf(genes, replaced)).toEqual(['MergeTrees now joins only 2 inputs.']);
    const deleted = edited(genes, (draft) => removeNodes(draft, [tree]));
    expect(lossesOf(genes, deleted, [tree])).toEqual(['MergeTrees now joins only 2 inputs.']);
    const tried = edited(genes, (draft) => tryAlternative(draft, tree, builtIn('NeighborNet')));
    expect(chains(tried).toSorted()).toEqual([...chains(genes), 'UncorrectedP NeighborNet EqualAngle'].toSorted());
  });
});

it('guards a layout that is added by hand, and respects a guard that was deleted', () => {
  const decomposed = edited(base, (draft) => replaceMethod(draft, splits, builtIn('SplitDecomposition')));
  const workflow = edited(decomposed, (draft) => {
    removeNodes(draft, nodesOf(draft, 'DimensionFilter'));
    insertBefore(draft, layout, builtIn('WeightFilter'));
    appendStep(draft, splits, builtIn('ConvexHull'));
  });
  expect(chains(workflow).toSorted()).toEqual([
    'UncorrectedP SplitDecomposition DimensionFilter ConvexHull',
    'UncorrectedP SplitDecomposition WeightFilter EqualAngle',
  ]);
});
