import { defer, startWith } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { chain } from '../../../testing/bootstrap';
import { simulatedFasta } from '../../../testing/simulate';
import { blockAt, computeAll, edited, nodeOf, runHere } from '../../../testing/workflows';
import { independentRandom } from '../../core/random';
import { attempt } from '../../graph/engine/attempt';
import { Engine } from '../../graph/engine/engine';
import { plan } from '../../graph/engine/plan';
import { engineServices } from '../../graph/engine/services';
import { spreadOver } from '../../graph/engine/spread';
import { setParam } from '../../graph/workflow/edits';
import { listOf, seriesOf } from '../../graph/workflow/series';
import { builtIn } from '../../recipes/default-steps';
import { inputTitles } from '../../recipes/describe/branch-titles';
import { appendAll } from '../../recipes/edits/append';
import { addSource } from '../../splitstree/open';
import { BUILT_INS } from '../registry';
import { sweptValues } from './swept-values';

const fileOf = (seed: number) => ({ name: 'simulated.fasta', text: simulatedFasta(7, 300, seed) });
const FILE = fileOf(1);
const steps = (...stated) => stated.map((step) => (Array.isArray(step) ? builtIn(step[0], step[1]) : builtIn(step)));
const lastOf = (workflow) => Object.keys(workflow.nodes).at(-1)!;
const resultOf = async (file, ...stated) => {
  const workflow = chain(file, steps(...stated));
  return (await computeAll(workflow)).get(lastOf(workflow));
};
const only = (start: number, end: number) => [
  'SiteFilter',
  { ExcludeSites: [start > 1 ? `1-${start - 1}` : '', end < 300 ? `${end + 1}-.` : ''].join(' ') },
];
const shapes = ({ trees }) => trees.map(({ name: _, ...tree }) => tree);
const byName = ({ taxa, trees }, index: number) => ({
  ...shapes({ trees })[index],
  taxon: [...trees[index].taxon].map((taxon) => taxa.labels[taxon]),
});

/** An engine on a pool that notes the members of each batch, and the method of each other job. */
function watchedEngine(lanes = 2) {
  const ran: string[] = [];
  const call = (name, request) =>
    defer(async () => {
      await new Promise(setImmediate);
      if (name === 'runBatch') ran.push(...request.rerun.series.members.map(({ label }) => label));
      if (name === 'runJob') ran.push(request.method);
      return attempt(
        (task) => engineServices(BUILT_INS)[name](structuredClone(request), task),
        () => undefined,
      );
    }).pipe(startWith({ status: 'running', progress: 0 }));
  const engine = new Engine(spreadOver(BUILT_INS, { call }, { lanes, preview: false }), inputTitles);
  const settle = async (workflow, shown?) => {
    ran.length = 0;
    engine.update(workflow, shown);
    return engine.settled();
  };
  return { engine, ran, settle };
}

describe('a series', () => {
  it.each([1, 2, 3, 4])('gives for each member what the chain gives for that member alone (seed %i)', async (seed) => {
    const random = independentRandom(seed, 0);
    const [Size, Step] = [60 + Math.floor(random() * 80), 50 + Math.floor(random() * 60)];
    const below = [['UncorrectedP', 'JukesCantor'][seed % 2], 'NJ'];
    const workflow = chain(fileOf(seed), steps(['Windows', { Size, Step }], ...below, 'CollectTrees'));
    const [source, tree] = [nodeOf(workflow, 'Windows'), nodeOf(workflow, 'NJ')];
    const { settle } = watchedEngine(seed);
    const states = await settle(workflow);
    const { members } = blockAt(states, listOf(source), 'series');
    expect(members.map(({ place }) => place!.start)).toEqual(members.map((_, index) => 1 + index * Step));
    const collected = blockAt(states, lastOf(workflow), 'trees');
    expect(collected.trees.map(({ name }) => name)).toEqual(members.map(({ label }) => label));
    for (const [index, { label, place }] of members.entries()) {
      const alone = (await resultOf(fileOf(seed), only(place!.start, place!.end), ...below)).value;
      expect(shapes(collected)[index]).toEqual(shapes(alone)[0]);
      expect(blockAt(await settle(workflow, new Map([[source, label]])), tree, 'trees')).toEqual(alone);
    }
  });

  it.each([1, 2, 3])('does so for partitions, trees and groups (seed %i)', async (seed) => {
    const random = independentRandom(seed, 1);
    const cut = 40 + Math.floor(random() * 200);
    const rows = [...fileOf(seed).text.matchAll(/>(\S+)\s+([^>]+)/g)].map(([, name, row]) => [
      name,
      row.replace(/\s/g, ''),
    ]);
    const names = rows.map(([name]) => name);
    // One taxon has no data in the first set.
    rows[seed][1] = '-'.repeat(cut) + rows[seed][1].slice(cut);
    const sides = names.map((_, taxon) => ((taxon + seed) % 2 ? 'east' : 'west'));
    const file = {
      name: 'sets.nex',
      text: `#NEXUS\nbegin data; dimensions ntax=7 nchar=300; format datatype=dna gap=-; matrix\n${rows.map((row) => row.join(' ')).join('\n')}; end;
        begin sets; charset one = 1-${cut}; charset two = ${cut + 1}-300; end;`,
    };
    const table = {
      name: 'sides.csv',
      text: `taxon,Side\n${names.map((name, i) => `${name},${sides[i]}\n`).join('')}`,
    };
    const tree = ['JukesCantor', 'NJ'];
    const trees = [['Windows', { Size: 100 }], ['TaxaFilter', { Exclude: [names[seed]] }], ...tree, 'CollectTrees'];
    const codon = (own) => [
      'SiteFilter',
      { ExcludeSites: [1, 2, 3].flatMap((at) => (at === own ? [] : `${at}-.\\3`)).join(' ') },
    ];
    const cases = [
      [[], 'Partitions', tree, [[only(1, cut), ['TaxaFilter', { Exclude: [names[seed]] }]], [only(cut + 1, 300)]]],
      [[], ['Partitions', { By: 'CodonPosition' }], tree, [1, 2, 3].map((own) => [codon(own)])],
      [
        trees,
        'EachTree',
        [],
        ['1-100', '101-200', '201-300'].map((own, _, all) => [
          ['TreeFilter', { Exclude: all.filter((other) => other !== own) }],
        ]),
      ],
      ...[0, 1].map((at) => [
        tree.slice(0, at),
        'Groups',
        tree.slice(at),
        [...new Set(sides)].map((side) => [['TaxaFilter', { Keep: names.filter((_, i) => sides[i] === side) }]]),
      ]),
    ];
    for (const [above, source, below, filters] of cases) {
      const workflow = edited(chain(file, steps(...above)), (draft) => {
        const end = lastOf(draft);
        addSource(draft, table, 'traits');
        appendAll(draft, end, steps(source, ...below, 'CollectTrees'));
      });
      const { settle } = watchedEngine(seed);
      const states = await settle(workflow);
      const collected = blockAt(states, lastOf(workflow), 'trees');
      const last = workflow.nodes[lastOf(workflow)].wires.trees;
      const own = seriesOf(workflow, last)[0];
      const { members } = blockAt(states, listOf(own), 'series');
      expect(members).toHaveLength(filters.length);
      for (const [index, { label }] of members.entries()) {
        const alone = (await resultOf(file, ...above, ...filters[index], ...below)).value;
        expect(blockAt(await settle(workflow, new Map([[own, label]])), last, 'trees')).toEqual(alone);
        expect(byName(collected, index)).toEqual(byName(alone, 0));
      }
    }
  });

  it('computes nothing above a changed step, and no member twice', async () => {
    const workflow = chain(FILE, steps(['Windows', { Size: 100 }], 'K2P', 'NJ', 'CollectTrees', 'ConsensusNetwork'));
    const source = nodeOf(workflow, 'Windows');
    const { settle, ran } = watchedEngine();
    const changed = (method: string, name: string, value: unknown) =>
      edited(workflow, (draft) => setParam(draft, nodeOf(workflow, method), name, value));
    await settle(workflow);
    await settle(changed('ConsensusNetwork', 'Threshold', 0.5));
    expect(ran).toEqual(['consensus-network']);
    await settle(workflow, new Map([[source, '101-200']]));
    expect(ran).toEqual(['windows', 'k2p', 'nj']);
    await settle(changed('K2P', 'Gamma', 2));
    expect(ran.toSorted()).toEqual(['1-100', '101-200', '201-300', 'consensus-network', 'k2p', 'nj']);
    await settle(changed('Windows', 'Step', 50));
    expect(ran.filter((name) => /^\d/.test(name)).toSorted()).toEqual(['151-250', '51-150']);
  });

  it('adds only the new replicates to a bootstrap', async () => {
    const workflow = chain(FILE, steps('UncorrectedP', 'NJ', ['Bootstrap', { Runs: 8 }]));
    const longer = edited(workflow, (draft) => setParam(draft, lastOf(workflow), 'Runs', 10));
    const { settle, ran } = watchedEngine();
    await settle(workflow);
    const states = await settle(longer);
    expect(ran.filter((name) => name.startsWith('Replicate ')).toSorted()).toEqual(['Replicate 10', 'Replicate 9']);
    expect(states.get(lastOf(longer))).toEqual((await computeAll(longer)).get(lastOf(longer)));
  });

  it('goes on without a member that fails or is a gap, and names them', async () => {
    const text = ['ACGTACGTAC', 'ACGAACGTAC', 'AGGA----AC', 'TGGAACCTAC'].map((row, taxon) => `>t${taxon}\n${row}\n`);
    const stated = [['Windows', { Size: 4 }], ['SiteFilter', { Gaps: true }], 'UncorrectedP', 'NJ', 'CollectTrees'];
    const workflow = chain({ name: 'gappy.fasta', text: text.join('') }, steps(...stated));
    const states = await computeAll(workflow);
    expect(blockAt(states, lastOf(workflow), 'trees').trees.map(({ name }) => name)).toEqual(['1-4']);
    expect(states.get(lastOf(workflow)).warnings).toContainEqual(
      expect.stringMatching(/^SiteFilter failed in 1 of 3 windows.* In 5-8: /),
    );
    expect(states.get(nodeOf(workflow, 'Windows')).warnings).toEqual([
      expect.stringContaining('1 of 3 windows has fewer than 3 sites'),
    ]);
  });

  it('runs a bootstrap in each member, whichever is in view', async () => {
    const below = ['UncorrectedP', 'NJ', ['Bootstrap', { Runs: 10 }]];
    const workflow = chain(FILE, steps(['Windows', { Size: 150 }], ...below, 'CollectTrees'));
    const collected = blockAt(await computeAll(workflow), lastOf(workflow), 'trees');
    expect(shapes(collected)[1]).toEqual(shapes((await resultOf(FILE, only(151, 300), ...below)).value)[0]);
    const shown = new Map([[nodeOf(workflow, 'Windows'), '151-300']]);
    expect(plan(workflow, shown).get(lastOf(workflow))!.key).toBe(plan(workflow).get(lastOf(workflow))!.key);
    expect(seriesOf(workflow, nodeOf(workflow, 'Bootstrap'))).toEqual([nodeOf(workflow, 'Windows')]);
    expect(seriesOf(workflow, lastOf(workflow))).toEqual([]);
  });

  it('draws all members after one guide', async () => {
    const workflow = chain(FILE, steps(['Windows', { Size: 100 }], 'UncorrectedP', 'NeighborNet', 'EqualAngle'));
    const guides = ['1-100', '201-300'].map((label) => {
      const layout = plan(workflow, new Map([[nodeOf(workflow, 'Windows'), label]])).get(lastOf(workflow));
      return layout.inputs.find(({ port }) => port === 'guide').step.key;
    });
    expect(guides[0]).toBe(guides[1]);
    expect((await computeAll(workflow)).get(lastOf(workflow))!.status).toBe('done');
  });

  it('has a prepared member at once', async () => {
    const workflow = chain(FILE, steps(['Windows', { Size: 100 }], 'UncorrectedP', 'NJ'));
    const next = new Map([[nodeOf(workflow, 'Windows'), '101-200']]);
    const engine = new Engine(runHere, inputTitles);
    engine.update(workflow);
    await engine.settled();
    engine.prepare([next]);
    for (let turn = 0; turn < 20; turn++) await new Promise((resolve) => setTimeout(resolve));
    engine.update(workflow, next);
    expect(engine.states$.value.get(lastOf(workflow))!.status).toBe('done');
  });

  it('tells on the node why its members cannot be listed', async () => {
    expect((await resultOf(FILE, ['Windows', { Chromosome: 'chr9' }])).message).toContain('have no chromosomes');
    const text = `#nexus
      begin data; dimensions ntax=4 nchar=2; format datatype=dna; charweights 1 0.5; matrix a AA b AC c CC d CA; end;`;
    const counted = await resultOf({ name: 'weighted.nex', text }, 'UncorrectedP', 'NJ', [
      'Bootstrap',
      { SiteWeights: 'Counts' },
    ]);
    expect(counted).toMatchObject({ status: 'failed', remedies: [{ params: { SiteWeights: 'Importance' } }] });
  });

  it('refuses to collect what is no series', async () => {
    expect((await resultOf(FILE, 'UncorrectedP', 'NJ', 'CollectTrees')).message).toContain('NJ gives a single result');
  });
});

describe('a sweep', () => {
  it('gives what each value gives, in view and collected', async () => {
    const workflow = chain(
      FILE,
      steps('K2P', 'NJ', ['Sweep', { Parameter: 'gamma', Values: '0.5, 1..2 by 1' }], 'CollectTrees'),
    );
    const sweep = nodeOf(workflow, 'Sweep');
    const { settle } = watchedEngine();
    const collected = blockAt(await settle(workflow), lastOf(workflow), 'trees');
    for (const [index, Gamma] of [0.5, 1, 2].entries()) {
      const alone = (await resultOf(FILE, ['K2P', { Gamma }], 'NJ')).value;
      expect(collected.trees[index].name).toBe(`Gamma = ${Gamma}`);
      expect(shapes(collected)[index]).toEqual(shapes(alone)[0]);
      expect(blockAt(await settle(workflow, new Map([[sweep, `Gamma = ${Gamma}`]])), sweep, 'trees')).toEqual(alone);
    }
  });

  it('puts each of some methods in the place of one, with the steps that its type needs', async () => {
    const workflow = chain(FILE, steps('UncorrectedP', 'NeighborNet', ['Sweep', { Values: 'NeighborNet,NJ' }]));
    const { settle } = watchedEngine();
    const states = await settle(workflow, new Map([[lastOf(workflow), 'NJ']]));
    expect(states.get(lastOf(workflow)).value).toEqual(
      (await resultOf(FILE, 'UncorrectedP', 'NJ', 'TreeSelector')).value,
    );
  });

  it('varies a series that has been collected, and refuses one that has not', async () => {
    const sized = (Size) => [['Windows', { Size }], 'UncorrectedP', 'NJ'];
    const sweep = ['Sweep', { Parameter: 'Size', Values: '100,150' }];
    const both = await resultOf(FILE, ...sized(50), 'CollectTrees', sweep, 'CollectTrees');
    const each = await Promise.all([100, 150].map((Size) => resultOf(FILE, ...sized(Size), 'CollectTrees')));
    expect(shapes(both.value)).toEqual(each.flatMap(({ value }) => shapes(value)));
    expect((await resultOf(FILE, ...sized(50), sweep)).message).toContain('Collect the members of Windows');
  });

  it('reads lists and ranges, and names a value that cannot be', () => {
    const param = builtIn('ConsensusNetwork').method.params.Threshold;
    const read = (text: string) => sweptValues('Threshold', param, text).map(({ value }) => value);
    expect(read('0.001,0.005,0.02')).toEqual([0.001, 0.005, 0.02]);
    expect(read('0.3..0 by 0.1, 0.1')).toEqual([0.3, 0.2, 0.1, 0]);
    expect(read('0 to 1')).toHaveLength(11);
    expect(() => read('0.5,2')).toThrow('Threshold must be at most 1, but one of the values is “2”');
    expect(() => read('0..1 by 0.0001')).toThrow('at most 200');
  });
});
