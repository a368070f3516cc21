import { describe, expect, it } from 'vitest';
import { blockAt, computeAll, edited, exampleFile, nodeOf, nodesOf, workflowFor } from '../../../testing/workflows';
import { runWorkflow } from '../../library';
import { builtIn } from '../default-steps';
import { compare, tryAlternative } from '../edits/alternatives';
import { addSweep, spreadOut } from '../edits/series';
import { append } from '../edits/append';
import { drawFrom, insertAfter, insertBefore } from '../edits/chains';
import { geneBranches } from '../../../testing/gene-branches';
import { nodesGiving, sourcesOf } from '../../graph/workflow/topology';
import { writeWorkflow } from '../../graph/workflow/workflow-file';
import { branchTitles, inputTitles } from './branch-titles';
import { figureInputs } from './figure-data';
import { figureMethodsText, methodsText } from './methods-text';

const base = workflowFor(exampleFile('woodmouse.fasta'));
const [characters, distances, layout] = ['Characters', 'UncorrectedP', 'EqualAngle'].map((name) => nodeOf(base, name));

async function told(workflow) {
  const [states, networks] = [await computeAll(workflow), nodesGiving(workflow, 'network')];
  const titles = branchTitles(workflow, networks);
  const texts = new Map(networks.map((id) => [titles.get(id), methodsText(workflow, states, id, '1')!]));
  return {
    states,
    texts,
    figure: figureMethodsText(workflow, states, titles, '1')!.paragraph,
    telling: (node) => [...texts].filter(([, { steps }]) => steps.includes(node)).map(([title]) => title),
  };
}

describe('genes', () => {
  const apart = geneBranches(
    ...[1, 2, 3].map((gene) => ({ ...exampleFile(`simulated-genes/gene${gene}.fasta`), name: `gene${gene}.fasta` })),
  );
  const genes = edited(apart, (draft) => {
    append(draft, nodeOf(draft, 'Concatenate'), builtIn('PhiTest', { Window: 77 }));
    append(draft, nodesOf(draft, 'Characters')[1], builtIn('PhiTest', { Window: 55 }));
    compare(draft, nodesGiving(draft, 'network').slice(0, 2));
  });

  it('tell a test with the network whose own data it observed', async () => {
    const { figure, telling } = await told(genes);
    expect(nodesOf(genes, 'PhiTest').map(telling)).toEqual([['Concatenated'], ['gene2']]);
    expect(telling(nodeOf(genes, 'Compare'))).toEqual(['gene1', 'gene2']);
    expect(figure).toMatch(/\(gene2\.fasta[^“]*window of 55/);
    expect(figure).toMatch(/alignments were concatenated[^“]*window of 77/);
    expect(figure.match(/window of/g)).toHaveLength(2);
  });

  it('give each result of the library its own reports and comparisons', async () => {
    const results = await runWorkflow(writeWorkflow(genes));
    const found = results.map(({ title, reports, methods }) => [
      title,
      reports.map(({ steps }) => steps.at(-1)).join(),
      methods.match(/window of \d+/g)?.join(),
      methods.includes('between “gene1” and “gene2”'),
    ]);
    expect(found).toEqual([
      ['gene1', '', undefined, true],
      ['gene2', 'PhiTest Window=55', 'window of 55', true],
      ['gene3', '', undefined, false],
      ['Consensus', '', undefined, false],
      ['Concatenated', 'PhiTest Window=77', 'window of 77', false],
    ]);
  });

  it('give a figure no alignment or trees but its own', async () => {
    const states = await computeAll(genes);
    const [consensus, joined] = nodesGiving(genes, 'network').slice(3);
    expect(figureInputs(genes, states, consensus).characters).toBeUndefined();
    expect(figureInputs(genes, states, joined).trees).toBeUndefined();
    expect(figureInputs(genes, states, joined).characters).toBe(
      blockAt(states, nodeOf(genes, 'Concatenate'), 'characters'),
    );
  });

  it('name the inputs of Stabilize by their networks', () => {
    expect(inputTitles(genes, sourcesOf(genes.nodes[nodeOf(genes, 'Stabilize')], 'splits')).sort()).toEqual([
      'Concatenated',
      'Consensus',
      'gene1',
      'gene2',
      'gene3',
    ]);
  });
});

it('keeps the delta scores of one distance from the other under their Stabilize', async () => {
  const workflow = edited(base, (draft) =>
    append(draft, tryAlternative(draft, distances, builtIn('LogDet')), builtIn('DeltaScore')),
  );
  const { figure, telling } = await told(workflow);
  expect(telling(nodeOf(workflow, 'DeltaScore'))).toEqual(['LogDet']);
  expect(figure).toMatch(/For “LogDet”: [^“]*delta score/);
});

it('tells a test of a branch that nothing draws apart, with its own steps', async () => {
  const workflow = edited(base, (draft) =>
    append(draft, append(draft, characters, builtIn('LogDet')), builtIn('DeltaScore')),
  );
  const { figure, telling } = await told(workflow);
  expect(telling(nodeOf(workflow, 'DeltaScore'))).toEqual([]);
  expect(figure).toMatch(/For “LogDet · DeltaScore”: LogDet distances[^“]*delta score/);
  expect((await runWorkflow(writeWorkflow(workflow)))[0].reports[0].steps).toEqual(['LogDet', 'DeltaScore']);
});

it('tells a test of unfiltered data before the filter, unless another network draws those data', async () => {
  const filtered = edited(base, (draft) => {
    insertAfter(draft, characters, builtIn('SiteFilter', { Codon3: true }));
    append(draft, characters, builtIn('PhiTest'));
  });
  expect((await told(filtered)).figure).toMatch(/recombination.*codon position 3 \(644 of 965 DNA sites remained\)/);
  const both = edited(filtered, (draft) => drawFrom(draft, characters));
  const { texts, telling } = await told(both);
  expect(telling(nodeOf(both, 'PhiTest')).map((title) => texts.get(title)!.paragraph.includes('codon'))).toEqual([
    false,
  ]);
});

it('starts swept branches from the data that they share', async () => {
  const workflow = edited(base, (draft) =>
    spreadOut(
      draft,
      addSweep(draft, insertAfter(draft, characters, builtIn('SiteFilter')), {
        Parameter: 'ConstantCount',
        Values: '300,0',
      }),
    ),
  );
  const { figure } = await told(workflow);
  expect(figure).toMatch(
    /^The input was [^“]*965 DNA sites\)\. For “ConstantCount=300”: The analysis excluded 300 [^“]*665 of 965[^“]*For “ConstantCount=0”: All sites were kept/,
  );
  expect(figure).not.toContain('starts from');
});

it('gives a result of the library no warning of another branch', async () => {
  const workflow = edited(base, (draft) => {
    spreadOut(
      draft,
      addSweep(draft, insertAfter(draft, characters, builtIn('SiteFilter')), {
        Parameter: 'ConstantCount',
        Values: '300,0',
      }),
    );
    compare(draft, nodesGiving(draft, 'network'));
  });
  const results = await runWorkflow(writeWorkflow(workflow));
  expect(results.map(({ warnings }) => warnings.some((text) => text.startsWith('SiteFilter')))).toEqual([true, false]);
});

it('gives the distances that Compare found, between the networks by their titles', async () => {
  const workflow = edited(base, (draft) => {
    tryAlternative(draft, nodeOf(base, 'NeighborNet'), builtIn('BioNJ'));
    compare(draft, nodesGiving(draft, 'network'));
  });
  const { figure, states } = await told(workflow);
  const { robinsonFoulds, weightedDistance } = blockAt(states, nodeOf(workflow, 'Compare'), 'comparison');
  expect(figure).toContain(
    `The distance was ${robinsonFoulds[0][1]} (weighted ${Number(weightedDistance[0][1].toPrecision(4))}) between “NeighborNet” and “BioNJ”.`,
  );
});

it('says what a filter did, and not what it was asked to do', async () => {
  const workflow = edited(base, (draft) => {
    insertAfter(draft, characters, builtIn('TaxaFilter', { Exclude: ['No305', 'Nobody'] }));
    insertBefore(draft, layout, builtIn('ExcludeSplits', { Splits: [['No304'], ['No305']] }));
    insertBefore(draft, layout, builtIn('WeightFilter', { Threshold: 0 }));
  });
  const { figure } = await told(workflow);
  expect(figure).toContain('. No305 was excluded (14 of 15 taxa remained).');
  expect(figure).toContain('1 split was left out by choice (37 of 38 splits remained');
  expect(figure).toContain('or less were left out (all 37 splits remained).');
});
