import { describe, expect, it } from 'vitest';
import { simulatedFasta } from '../../../testing/simulate';
import { computeAll, edited, workflowFor } from '../../../testing/workflows';
import { splitList } from '../../core/blocks/splits';
import { membersOf } from '../../core/blocks/taxon-bits';
import { EDGE_WEIGHTS } from '../../core/choices';
import { builtIn } from '../../recipes/default-steps';
import { appendAll } from '../../recipes/edits/append';
import { addSource } from '../../splitstree/open';

const FILE = { name: 'simulated.fasta', text: simulatedFasta(7, 302, 5) };
const WINDOWS = ['Windows', { Size: 50 }];

async function resultOf(file, ...stated) {
  const steps = stated.map((step) => (Array.isArray(step) ? builtIn(step[0], step[1]) : builtIn(step)));
  const workflow = edited(workflowFor(), (draft) => {
    appendAll(draft, addSource(draft, file, file.name.endsWith('.nwk') ? 'trees' : 'characters'), steps);
  });
  return (await computeAll(workflow)).get(Object.keys(workflow.nodes).at(-1)!);
}
const windowAlone = (index: number) => [
  'SiteFilter',
  { ExcludeSites: `${index > 0 ? `1-${50 * index}` : ''} ${50 * index + 51}-.` },
];
const byTaxa = (splits) =>
  new Map(
    splitList(splits).map(({ side, ...rest }) => [
      membersOf(side)
        .map((taxon) => splits.taxa.labels[taxon])
        .join(''),
      rest,
    ]),
  );

describe('SeriesConsensus', () => {
  const ROOTED = {
    name: 'rooted.nwk',
    text: '[&R] ((a:1,b:2):1,(c:1,(d:3,e:1):2):3); [&R] ((b:1,a:1):2,(d:1,(c:1,e:2):1):2); [&R] ((a:4,b:1):1,(c:2,(d:1,e:1):5):1);',
  };

  it.each(EDGE_WEIGHTS)('equals ConsensusNetwork on trees and on their splits, with %s', async (EdgeWeights) => {
    const values = { Threshold: 0.2, EdgeWeights };
    const { value } = await resultOf(ROOTED, ['ConsensusNetwork', values]);
    expect((await resultOf(ROOTED, 'EachTree', ['SeriesConsensus', values])).value).toEqual(value);
    const ofSplits = (await resultOf(ROOTED, 'EachTree', 'TreeSelector', ['SeriesConsensus', values])).value;
    expect(byTaxa(ofSplits)).toEqual(byTaxa(value));
    expect(ofSplits.root).toEqual(value.root);
  });

  it('counts the networks that have each split, and no gap', async () => {
    const below = ['UncorrectedP', 'NeighborNet'];
    const each = await Promise.all([0, 1, 2, 3, 4, 5].map((index) => resultOf(FILE, windowAlone(index), ...below)));
    const networks = each.map(({ value }) => byTaxa(value));
    const found = byTaxa((await resultOf(FILE, WINDOWS, ...below, ['SeriesConsensus', { Threshold: 0.5 }])).value);
    const weightsOf = (side) => networks.flatMap((network) => network.get(side)?.weight ?? []);
    const sides = [...new Set(networks.flatMap((network) => [...network.keys()]))];
    expect([...found.keys()].sort()).toEqual(sides.filter((side) => weightsOf(side).length > 3).sort());
    for (const [side, { weight, confidence }] of found) {
      expect(confidence).toBeCloseTo((100 * weightsOf(side).length) / 6, 10);
      expect(weight).toBeCloseTo(weightsOf(side).reduce((a, b) => a + b) / weightsOf(side).length, 12);
    }
  });

  it.each([[[]], [['TreeSelector']]])(
    'refuses members with other taxa, or leaves out what it is told to (%j)',
    async (below) => {
      const file = { name: 'partial.nwk', text: '((a,b),(c,d),e); ((d,c),(b,a)); ((a,c),(b,d),e);' };
      const told = (MissingTaxa) => resultOf(file, 'EachTree', ...below, ['SeriesConsensus', { MissingTaxa }]);
      const { message, remedies } = await told('Refuse');
      expect(message).toContain('tree2 lacks e');
      expect(remedies.map(({ params }) => params.MissingTaxa)).toEqual(['DropTaxa', 'DropMembers']);
      const [fewerTaxa, fewerMembers] = [await told('DropTaxa'), await told('DropMembers')];
      expect(byTaxa(fewerTaxa.value).get('cd')!.confidence).toBeCloseTo(200 / 3);
      expect(fewerTaxa.warnings).toContain('Left out 1 taxon that some trees lack: e.');
      expect(byTaxa(fewerMembers.value).get('cd')!.confidence).toBe(50);
      expect(fewerMembers.warnings).toContain('Left out 1 of 3 trees: tree2 lacks e.');
    },
  );
});

describe('SeriesTable', () => {
  it('has the place and the figures of each member, and notes a gap', async () => {
    const { table, plot, headline } = (await resultOf(FILE, WINDOWS, 'UncorrectedP', 'DeltaScore', 'SeriesTable'))
      .value;
    const { figures } = (await resultOf(FILE, windowAlone(2), 'UncorrectedP', 'DeltaScore')).value;
    expect(table.columns).toEqual(['Start', 'End', 'Sites', ...figures.map(({ name }) => name), 'Note']);
    expect(table.rows[2]).toEqual([101, 150, 50, ...figures.map(({ value }) => value), '']);
    expect(table.rows[6]).toEqual([301, 302, 2, ...figures.map(() => NaN), 'gap']);
    expect([headline, plot.x[2], plot.y[2]]).toEqual(['6 of 7 windows', 125.5, figures[0].value]);
  });

  it('says why a member failed', async () => {
    const text = ['ACGTACGT', 'ACGAACGT', 'AGGA----', 'TGGAACCT'].map((row, taxon) => `>t${taxon}\n${row}\n`).join('');
    const stated = [['Windows', { Size: 4 }], ['SiteFilter', { Gaps: true }], 'UncorrectedP', 'DeltaScore'];
    const { table } = (await resultOf({ name: 'gappy.fasta', text }, ...stated, 'SeriesTable')).value;
    expect(table.rows.map((row) => row.at(-1))).toEqual(['', expect.stringMatching(/^failed: No site is left/)]);
  });
});
