import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  blockAt,
  chainTo,
  computeAll,
  edited,
  EMPTY_WORKFLOW,
  exampleFile,
  nodeOf,
  nodesOf,
  workflowFor,
} from '../../../testing/workflows';
import type { Network } from '../../core/blocks/network';
import { collectingTask } from '../../core/task';
import { builtIn } from '../default-steps';
import { branchTitles } from '../describe/branch-titles';
import { inspectFile } from '../../splitstree/open';
import { nodesGiving, sourcesOf } from '../../graph/workflow/topology';
import { wireProblem } from '../../graph/workflow/wire-check';
import type { Workflow } from '../../graph/workflow/workflow';
import { readWorkflow, writeWorkflow } from '../../graph/workflow/workflow-file';
import { alternativesFor, compare, stabilize, tryAlternative } from './alternatives';
import { addSweep, spreadOut } from './series';
import { setParam } from '../../graph/workflow/edits';
import { append } from './append';
import { connectThrough, insertAfter, insertBefore, removeNodes, replaceMethod } from './chains';
import { filterTaxa } from './exclude';
import { fragmentOf, pasteFragment } from '../../graph/workflow/fragment';
import { BUILT_INS } from '../../nodes/registry';
import { moveClear } from './placement';
import { rememberDrawings } from './remember';
import { TEMPLATES } from '../../workbench/session/opening/templates';

const base = workflowFor(exampleFile('simulated-hybrid.fasta'));
const [source, distances, splits, layout] = ['Characters', 'UncorrectedP', 'NeighborNet', 'EqualAngle'].map((name) =>
  nodeOf(base, name),
);
const chains = (workflow: Workflow) => nodesGiving(workflow, 'network').map((id) => chainTo(workflow, id));
const titles = (workflow: Workflow) => [...branchTitles(workflow, nodesGiving(workflow, 'network')).values()];

async function expectSound(workflow: Workflow) {
  const states = await computeAll(workflow);
  expect([...states.values()].filter(({ status }) => status !== 'done')).toEqual([]);
  for (const id of Object.keys(workflow.nodes))
    edited(workflow, (draft) => expect(moveClear(draft, [id]), `${chainTo(workflow, id)} covers a node`).toBe(0));
}

describe('wires', () => {
  it('are refused for their type or for closing a cycle, with the reason', () => {
    const filtered = edited(base, (draft) => insertAfter(draft, source, builtIn('TaxaFilter')));
    const filter = nodeOf(filtered, 'TaxaFilter');
    expect(wireProblem(base, { from: layout, to: splits, slot: 'distances' })).toMatch(/close a cycle/);
    expect(wireProblem(base, { from: source, to: layout, slot: 'splits' })).toBe(
      'EqualAngle needs Splits, but Characters gives Characters.',
    );
    expect(wireProblem(base, { from: distances, to: splits, slot: 'distances' })).toBeUndefined();
    const withTrees = edited(filtered, (draft) => append(draft, append(draft, source, builtIn('K2P')), builtIn('NJ')));
    expect(wireProblem(withTrees, { from: nodeOf(withTrees, 'NJ'), to: filter, slot: 'data' })).toMatch(
      /UncorrectedP needs Characters, but NJ gives Trees/,
    );
  });

  it('get the step that is missing', async () => {
    const workflow = edited(base, (draft) => {
      const tree = append(draft, distances, builtIn('NJ'));
      moveClear(draft, [tree]);
      connectThrough(draft, { from: tree, to: layout, slot: 'splits' });
    });
    expect(chains(workflow)).toEqual(['Characters UncorrectedP NJ TreeSelector EqualAngle']);
    await expectSound(workflow);
  });

  it('close up around a deleted filter', () => {
    const workflow = edited(base, (draft) =>
      removeNodes(draft, [insertBefore(draft, layout, builtIn('WeightFilter'))]),
    );
    expect(chains(workflow)).toEqual(chains(base));
  });
});

describe('replacing a method', () => {
  it.each([
    [splits, ['BioNJ'], 'Characters UncorrectedP BioNJ TreeSelector EqualAngle'],
    [splits, ['BioNJ', 'NeighborNet'], 'Characters UncorrectedP NeighborNet EqualAngle'],
    [splits, ['SplitDecomposition'], 'Characters UncorrectedP SplitDecomposition DimensionFilter EqualAngle'],
    [distances, ['MedianNetwork'], 'Characters MedianNetwork DimensionFilter EqualAngle'],
    [distances, ['MedianNetwork', 'K2P'], 'Characters K2P NeighborNet EqualAngle'],
    [splits, ['SplitDecomposition', 'NJ'], 'Characters UncorrectedP NJ TreeSelector EqualAngle'],
  ])('mends the chain (%#)', async (id, names, chain) => {
    const workflow = edited(base, (draft) => names.forEach((name) => replaceMethod(draft, id, builtIn(name))));
    expect(chains(workflow)).toEqual([chain]);
    await expectSound(workflow);
  });

  it('keeps a setting only where it means the same', () => {
    const workflow = edited(base, (draft) => {
      replaceMethod(draft, distances, builtIn('K2P', { Gamma: 0.5 }));
      replaceMethod(draft, distances, builtIn('JukesCantor'));
      const filter = insertBefore(draft, layout, builtIn('WeightFilter', { Threshold: 0.01 }));
      replaceMethod(draft, filter, builtIn('ConfidenceFilter'));
    });
    expect([workflow.nodes[distances].params, workflow.nodes[nodeOf(workflow, 'ConfidenceFilter')].params]).toEqual([
      { Gamma: 0.5 },
      {},
    ]);
  });

  it('offers what takes the same input and leads on', () => {
    const names = (id: string) => alternativesFor(base, id).map(({ name }) => name);
    expect(names(splits)).toEqual(expect.arrayContaining(['BioNJ', 'SplitDecomposition', 'DQuartets']));
    expect(names(splits).filter((name) => ['K2P', 'TaxaFilter', 'EqualAngle', 'Compare'].includes(name))).toEqual([]);
    expect(names(layout)).toContain('Phylogram');
  });
});

describe('alternatives', () => {
  const three = edited(base, (draft) => {
    for (const name of ['SplitDecomposition', 'BioNJ']) tryAlternative(draft, splits, builtIn(name));
    compare(draft, nodesGiving(draft, 'network'));
  });

  it('stand side by side under one Stabilize node, titled by what differs', async () => {
    expect(titles(three)).toEqual(['NeighborNet', 'SplitDecomposition', 'BioNJ']);
    const [guide, ...others] = nodesOf(three, 'Stabilize');
    expect(others).toEqual([]);
    const layouts = nodesGiving(three, 'network').map((id) => three.nodes[id].wires);
    expect(layouts.map((wires) => wires.guide)).toEqual([guide, guide, guide]);
    expect(sourcesOf(three.nodes[guide], 'splits')).toEqual(layouts.map((wires) => wires.splits));
    await expectSound(three);
  });

  it('join the comparison that their original is in, which then drops a fit that would mislead', async () => {
    const six = edited(three, (draft) => tryAlternative(draft, distances, builtIn('K2P')));
    expect(titles(six).slice(3)).toEqual(['K2P · NeighborNet', 'K2P · SplitDecomposition', 'K2P · BioNJ']);
    const comparison = six.nodes[nodeOf(six, 'Compare')];
    expect(sourcesOf(comparison, 'splits')).toHaveLength(6);
    expect([three.nodes[nodeOf(three, 'Compare')].wires.distances, comparison.wires.distances]).toEqual([
      distances,
      undefined,
    ]);
    await expectSound(six);
  });

  it('start with the rotation and angles of their original, and with nothing hidden', () => {
    const workflow = edited(base, (draft) => {
      for (const [key, value] of Object.entries({ rotation: 30, flip: true, 'turn/key': 5, 'hidden/key': true }))
        draft.styles[`view/${layout}/${key}`] = value;
    });
    const both = edited(workflow, (draft) => tryAlternative(draft, splits, builtIn('BioNJ')));
    const copy = `view/${nodesGiving(both, 'network').find((id) => id !== layout)}`;
    const copied = { [`${copy}/rotation`]: 30, [`${copy}/flip`]: true, [`${copy}/turn/key`]: 5 };
    expect(both.styles).toEqual({ ...workflow.styles, ...copied });
  });

  it('come in a row from a sweep', async () => {
    const workflow = edited(base, (draft) => {
      replaceMethod(draft, distances, builtIn('K2P'));
      spreadOut(draft, addSweep(draft, distances, { Parameter: 'Gamma', Values: '0.5,1,2' }));
    });
    expect(titles(workflow)).toEqual(['Gamma=0.5', 'Gamma=1', 'Gamma=2']);
    await expectSound(workflow);
  });

  it('all lose a taxon that is excluded in one', async () => {
    const [name] = blockAt(await computeAll(base), source, 'characters').taxa.labels;
    const workflow = edited(three, (draft) => filterTaxa(draft, layout, 'Exclude', [name]));
    const states = await computeAll(workflow);
    for (const id of nodesGiving(workflow, 'network'))
      expect(blockAt(states, id, 'network').taxa.labels).not.toContain(name);
    await expectSound(workflow);
  });
});

describe('a stabilised drawing', () => {
  const directions = ({ taxa, taxonVertex, x, y }: Network) => {
    const mean = (axis: Float64Array) =>
      taxonVertex.reduce((sum, vertex) => sum + axis[vertex], 0) / taxonVertex.length;
    return new Map(
      taxa.labels.map((name, i) => [name, Math.atan2(y[taxonVertex[i]] - mean(y), x[taxonVertex[i]] - mean(x))]),
    );
  };
  const meanTurn = (a: Network, b: Network) => {
    const turns = [...directions(b)].map(([name, angle]) => Math.acos(Math.cos(angle - directions(a).get(name)!)));
    return (turns.reduce((sum, turn) => sum + turn) / turns.length) * (180 / Math.PI);
  };

  it('keeps its orientation over a change, by what the edit stored in the document', async () => {
    const first = blockAt(await computeAll(base), layout, 'network');
    const steady = edited(base, (draft) => (stabilize(draft, [layout]), rememberDrawings(draft, base, () => first)));
    const change = (workflow: Workflow) =>
      edited(workflow, (draft) => {
        replaceMethod(draft, splits, builtIn('UPGMA'));
        filterTaxa(draft, layout, 'Exclude', first.taxa.labels.slice(0, 1));
      });
    const reopened = readWorkflow({ name: 'saved', text: writeWorkflow(change(steady)) }, BUILT_INS);
    const [guided, free] = await Promise.all(
      [reopened, change(base)].map(async (workflow) => blockAt(await computeAll(workflow), layout, 'network')),
    );
    expect(meanTurn(first, guided)).toBeLessThan(20);
    expect(meanTurn(first, free)).toBeGreaterThan(40);
  });

  const MAMMALS = '../shared/data/classic/mammals.nex';
  it.skipIf(!existsSync(MAMMALS))('has the mammals within 10° of their places in NeighborNet and in NJ', async () => {
    const opened = workflowFor({ name: 'mammals.nex', text: readFileSync(MAMMALS, 'utf8').replace(/\r\n?/g, '\n') });
    const workflow = edited(opened, (draft) => tryAlternative(draft, nodeOf(opened, 'NeighborNet'), builtIn('NJ')));
    const states = await computeAll(workflow);
    const [network, tree] = nodesGiving(workflow, 'network').map((id) => blockAt(states, id, 'network'));
    expect(meanTurn(network, tree)).toBeLessThan(10);
  });

  it('is remembered once by Stabilize, and at each change by Snowball', async () => {
    const [first, second] = await Promise.all(
      [base, edited(base, (draft) => replaceMethod(draft, splits, builtIn('UPGMA')))].map(async (workflow) =>
        blockAt(await computeAll(workflow), layout, 'network'),
      ),
    );
    for (const Strategy of ['Stabilize', 'Snowball']) {
      const steady = edited(
        base,
        (draft) => (stabilize(draft, [layout], { Strategy }), rememberDrawings(draft, base, () => first)),
      );
      const after = (recipe: Parameters<typeof edited>[1]) =>
        edited(steady, (draft) => (recipe(draft), rememberDrawings(draft, steady, () => second)));
      const memory = (workflow: Workflow) => workflow.nodes[nodeOf(workflow, 'Stabilize')].params.Memory;
      expect(memory(after((draft) => (draft.nodes[splits].position.x = 9)))).toBe(memory(steady));
      expect(memory(after((draft) => setParam(draft, distances, 'Normalize', false))) === memory(steady)).toBe(
        Strategy === 'Stabilize',
      );
    }
  });
});

it('pastes a fragment with its file into another document, and shares the file within one', async () => {
  const fragment = readWorkflow(
    { name: 'clipboard', text: writeWorkflow(fragmentOf(base, Object.keys(base.nodes))) },
    BUILT_INS,
  );
  const elsewhere = edited(EMPTY_WORKFLOW, (draft) => pasteFragment(draft, fragment, { x: 0, y: 0 }));
  expect(chains(elsewhere)).toEqual(chains(base));
  await expectSound(elsewhere);
  expect(Object.keys(edited(base, (draft) => pasteFragment(draft, fragment, { x: 300, y: 0 })).files)).toHaveLength(1);
});

describe('templates', () => {
  const built = (id: string, ...names: string[]) =>
    edited(EMPTY_WORKFLOW, (draft) =>
      TEMPLATES.find((template) => template.id === id)!.build(
        draft,
        names.map((name) => inspectFile(BUILT_INS, exampleFile(name), collectingTask())),
      ),
    );

  it.each([
    ['distance-models', ['woodmouse.fasta'], ['UncorrectedP', 'K2P', 'LogDet']],
    ['network-and-tree', ['woodmouse.fasta'], ['NeighborNet', 'BioNJ']],
    ['gene-trees', ['simulated-gene-trees.nwk'], ['ConsensusNetwork', 'ConsensusTree']],
    ['gene-trees', ['simulated-gene-trees.nwk', 'simulated-hybrid.fasta'], ['ConsensusNetwork', 'ConsensusTree']],
  ])('%s works on %j', async (id, files, expected) => {
    const workflow = built(id, ...files);
    expect(titles(workflow)).toEqual(expected);
    await expectSound(workflow);
  });

  it('leave out the sites that the file excludes', () => {
    const text =
      '#nexus\nbegin data; dimensions ntax=2 nchar=4; format datatype=dna; eliminate 1-2; matrix\na ACGT\nb ACGA\n; end;';
    const workflow = edited(EMPTY_WORKFLOW, (draft) =>
      TEMPLATES[0].build(draft, [inspectFile(BUILT_INS, { name: 'a', text }, collectingTask())]),
    );
    expect(chains(workflow).map((chain) => chain.split(' ')[1])).toEqual(Array(3).fill('SiteFilter'));
  });

  it('say what data they need', () => {
    expect(() => built('distance-models', 'simulated-gene-trees.nwk')).toThrow(
      /needs an alignment, but .* holds Trees/,
    );
  });
});
