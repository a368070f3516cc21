import { describe, expect, it } from 'vitest';
import { blockAt, chainTo, edited, exampleFile, nodeOf, nodesOf, runHere } from '../../../testing/workflows';
import { computeAll, workflowFor } from '../../../testing/workflows';
import { collectingTask } from '../../core/task';
import { Engine } from '../../graph/engine/engine';
import { addNode, connect } from '../../graph/workflow/edits';
import { listOf } from '../../graph/workflow/series';
import { sweepsOver } from '../../graph/workflow/sweeps';
import { mainChain, nodesGiving } from '../../graph/workflow/topology';
import { exportAnalysis } from '../../headless/exports';
import { putInChain } from '../../splitstree/put-in-chain';
import { snapshotOf } from '../../splitstree/saving/snapshot';
import { attach } from '../../workbench/session/editing/attach';
import { builtIn } from '../default-steps';
import { branchTitles, inputTitles, setTitlesInView } from '../describe/branch-titles';
import { figureMethodsText, methodsText } from '../describe/methods-text';
import { stabilize, tryAlternative } from './alternatives';
import { insertAfter, replaceMethod } from './chains';
import { addSweep, spreadOut } from './series';

const base = workflowFor(exampleFile('woodmouse.fasta'));
const [data, distances, splits, layout] = Object.keys(base.nodes);
const after = (from, name, params = {}, workflow = base) =>
  edited(workflow, (draft) => insertAfter(draft, from, builtIn(name, params)));
const swept = (id, Parameter, Values, workflow = base) =>
  edited(workflow, (draft) => addSweep(draft, id, { Parameter, Values }));
const adding = (name, workflow) => edited(workflow, (draft) => attach(draft, [layout], builtIn(name).method));
const k2p = edited(base, (draft) => replaceMethod(draft, distances, builtIn('K2P')));
const windows = after(data, 'Windows', { Size: 400 });
const trees = workflowFor({ name: 'made-up.nwk', text: '((a:1,b:1):1,c:1,d:1);((a:1,c:1):2,b:1,d:1);' });

/** The states with each member in view, gaps too. */
async function membersOf(workflow, name) {
  const [engine, source] = [new Engine(runHere, inputTitles), nodeOf(workflow, name)];
  engine.update(workflow);
  const series = blockAt(await engine.settled(), listOf(source), 'series');
  const all = [];
  for (const { label } of series.members) {
    engine.update(workflow, new Map([[source, label]]));
    all.push(await engine.settled());
  }
  return { source, series, all };
}
const drawn = (states, id) => {
  const network = blockAt(states, id, 'network');
  const weights = [...network.splits.weights].map((weight) => weight.toFixed(6)).sort();
  return { weights, vertices: network.x.length };
};

const SERIES = [
  ['windows', 'Windows', windows],
  [
    'windows above a filter',
    'Windows',
    after(nodeOf(windows, 'Windows'), 'SiteFilter', { ExcludeSites: '1-100 401-500' }, windows),
  ],
  ['codon positions', 'Partitions', after(data, 'Partitions', { By: 'CodonPosition' })],
  ['trees', 'EachTree', after(Object.keys(trees.nodes)[0], 'EachTree', {}, trees)],
  ['a setting', 'Sweep', swept(distances, 'Gamma', '0.05,1', k2p)],
  ['methods', 'Sweep', swept(splits, 'Method', 'BioNJ,NeighborNet')],
  ['a layout’s setting', 'Sweep', swept(layout, 'EqualAngle.RunConvexHull', 'false,true')],
  ['layouts', 'Sweep', swept(layout, 'Method', 'Outline,EqualAngle')],
];

describe.each(SERIES)('a series of %s', (_, name, workflow) => {
  const [viewer, ...others] = nodesGiving(workflow, 'network');
  const computed = membersOf(workflow, name);

  it('has one viewer, and spreads out into branches with the same results', async () => {
    const { source, series, all } = await computed;
    expect(others).toEqual([]);
    const input = all[0].get(mainChain(workflow, source).at(-2)).value;
    const spread = edited(workflow, (draft) => spreadOut(draft, source, series, input));
    const states = await computeAll(spread);
    expect(nodesGiving(spread, 'network').map((id) => drawn(states, id))).toEqual(all.map((own) => drawn(own, viewer)));
    expect([nodesOf(spread, name).length, nodesOf(spread, 'Stabilize').length]).toEqual([0, 1]);
  });

  it('has one paragraph for all members', async () => {
    const paragraphs = (await computed).all.map((states) => methodsText(workflow, states, viewer, '1').paragraph);
    expect(new Set(paragraphs).size).toBe(1);
  });

  it('saves a member as a Nexus file that opens as that member', async () => {
    for (const states of (await computed).all) {
      const text = [...exportAnalysis(snapshotOf(workflow, states, viewer), collectingTask())].join('');
      const opened = workflowFor({ name: 'member.nex', text });
      const again = await computeAll(opened);
      for (const id of nodesGiving(opened, 'network'))
        expect(drawn(again, id).weights).toEqual(drawn(states, viewer).weights);
      expect(nodesGiving(opened, 'network')).not.toEqual([]);
    }
  });
});

it('tells the chosen size and the gaps, also while a gap is in view', async () => {
  const workflow = after(data, 'Windows', { MinSites: 80 });
  const { all } = await membersOf(workflow, 'Windows');
  const { paragraph } = methodsText(workflow, all.at(-1), layout, '1');
  expect(paragraph).toContain('windows of 100 bases');
  expect(paragraph).toContain('9 of 10 windows, leaving 1 gap');
  expect(paragraph).not.toMatch(/fit \d/);
});

it('tells the values of a sweep, and not the one that the node has', async () => {
  const workflow = swept(distances, 'Gamma', '0.5 1 2', k2p);
  const { paragraph } = methodsText(workflow, await computeAll(workflow), layout, '1');
  expect(paragraph).toMatch(/0\.5, 1 or 2.*once for each value of Gamma \(0\.5, 1 and 2\)/);
});

it.each([
  [
    'Variance',
    'OrdinaryLeastSquares,FitchMargoliash1,FitchMargoliash2,Estimated',
    'non-negative ordinary least squares; or least squares with each pair weighted by the inverse of its distance, squared distance or estimated variance (',
  ],
  [
    'Minimize_AIC',
    'false,true',
    "least squares (for some values, with backward elimination by Akaike's information criterion;",
  ],
])('tells a sweep of %s in one sentence', async (setting, values, words) => {
  const workflow = swept(splits, setting, values);
  const { paragraph } = methodsText(workflow, await computeAll(workflow), layout, '1');
  expect(paragraph).toContain(words);
  expect(paragraph.match(/computed with NeighborNet/g)).toHaveLength(1);
});

it('names a compared branch by its member, and says the name of a branch once in a caveat', async () => {
  const workflow = edited(base, (draft) => {
    tryAlternative(draft, distances, builtIn('UncorrectedP'));
    const compare = addNode(draft, builtIn('Compare'), { x: 0, y: 0 });
    for (const from of nodesOf(draft, 'NeighborNet')) connect(draft, { from, to: compare, slot: 'splits' });
    const source = addNode(draft, builtIn('Windows', { Size: 300, MinSites: 80 }), { x: 0, y: 0 });
    connect(draft, { from: data, to: source, slot: Object.keys(builtIn('Windows').method.inputs)[0] });
    connect(draft, { from: source, to: distances, slot: Object.keys(draft.nodes[distances].wires)[0] });
  });
  const { source, all } = await membersOf(workflow, 'Windows');
  const [states, compare] = [all[1], nodeOf(workflow, 'Compare')];
  const members = { workflow, states, shown: new Map([[source, '301-600']]) };
  expect(setTitlesInView(members, compare, blockAt(states, compare, 'comparison'))).toEqual([
    'Windows · 301-600',
    expect.not.stringContaining('301'),
  ]);
  const titles = branchTitles(workflow, nodesGiving(workflow, 'network'));
  const { paragraph, caveats } = figureMethodsText(workflow, states, titles, '1');
  expect(paragraph).not.toContain('301-600');
  expect(caveats).toContainEqual(expect.stringMatching(/^Windows: /));
});

it('puts Windows on the wire, and gives a collector a drawing of its own', async () => {
  const workflow = adding('CollectTrees', adding('Windows', base));
  expect(nodesGiving(workflow, 'network').map((id) => chainTo(workflow, id))).toEqual([
    'Characters Windows UncorrectedP NeighborNet EqualAngle',
    'Characters Windows UncorrectedP BioNJ CollectTrees ConsensusNetwork DimensionFilter EqualAngle',
  ]);
});

it('keeps a series beside its branches while a collector needs it', async () => {
  const workflow = adding('SeriesConsensus', windows);
  const { source, series, all } = await membersOf(workflow, 'Windows');
  const spread = edited(workflow, (draft) => spreadOut(draft, source, series, all[0].get(data).value));
  expect(nodesGiving(spread, 'network')).toHaveLength(5);
  expect([...(await computeAll(spread)).values()].filter(({ status }) => status !== 'done')).toEqual([]);
});

const spreadOf = async (workflow, name) => {
  const { source, series, all } = await membersOf(workflow, name);
  const input = all[0].get(mainChain(workflow, source).at(-2)).value;
  return edited(workflow, (draft) => spreadOut(draft, source, series, input));
};

it('draws each branch, though the series and its consensus share a Stabilize node', async () => {
  const workflow = edited(adding('SeriesConsensus', windows), (draft) =>
    stabilize(draft, nodesGiving(draft, 'network')),
  );
  const spread = await spreadOf(workflow, 'Windows');
  expect([nodesGiving(spread, 'network').length, nodesOf(spread, 'Stabilize').length]).toEqual([5, 1]);
  expect([...(await computeAll(spread)).values()].filter(({ status }) => status !== 'done')).toEqual([]);
});

it('spreads out a sweep of the size of collected windows', async () => {
  const collected = adding('SeriesConsensus', windows);
  const consensus = nodeOf(collected, 'SeriesConsensus');
  const workflow = after(consensus, 'Sweep', { Parameter: 'Size', Values: '300,500' }, collected);
  const spread = await spreadOf(workflow, 'Sweep');
  const sizes = nodesOf(spread, 'SeriesConsensus').map((id) => spread.nodes[mainChain(spread, id)[1]].params.Size);
  expect(sizes).toEqual(expect.arrayContaining([300, 500]));
});

it('leaves no series behind for the matching of traits, which keeps all the data', async () => {
  const workflow = edited(windows, (draft) => {
    const to = addNode(draft, builtIn('MatchTraits'), { x: 0, y: 0 });
    connect(draft, { from: nodeOf(draft, 'Windows'), to, slot: 'data' });
  });
  const spread = await spreadOf(workflow, 'Windows');
  expect(nodesOf(spread, 'Windows')).toEqual([]);
  expect(nodesOf(spread, 'MatchTraits').map((id) => spread.nodes[id].wires.data)).toEqual([data]);
});

it('knows which setting or step a sweep overrules', () => {
  const [values, methods] = [swept(distances, 'gamma', '1,2', k2p), swept(splits, 'Method', 'NJ,BioNJ')];
  const sweep = nodeOf(values, 'Sweep');
  expect([sweepsOver(values, distances), sweepsOver(values, splits)]).toEqual([[{ sweep, setting: 'Gamma' }], []]);
  expect(sweepsOver(methods, splits)).toEqual([{ sweep: nodeOf(methods, 'Sweep') }]);
  expect(
    sweepsOver(
      edited(values, (draft) => void (draft.nodes[sweep].bypassed = true)),
      distances,
    ),
  ).toEqual([]);
  expect(sweepsOver(swept(distances, 'Gamma', 'x', k2p), distances)).toEqual([]);
});

it('keeps its nodes when an assumption changes a method', () => {
  const workflow = edited(swept(distances, 'Gamma', '1,2', after(data, 'Windows', {}, k2p)), (draft) =>
    putInChain(draft, layout, builtIn('BioNJ')),
  );
  expect(chainTo(workflow, layout)).toBe('Characters Windows K2P Sweep BioNJ TreeSelector EqualAngle');
});
