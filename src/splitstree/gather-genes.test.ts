import { describe, expect, it } from 'vitest';
import { simulatedFasta } from '../../testing/simulate';
import {
  blockAt,
  chainTo,
  computeAll,
  edited,
  exampleFile,
  nodeOf,
  nodesOf,
  workflowFor,
} from '../../testing/workflows';
import { bundleOf, filesIn } from '../core/tools/bundle';
import { asText } from '../core/formats/file-text';
import { collectingTask } from '../core/task';
import { listOf } from '../graph/workflow/series';
import { nodesGiving } from '../graph/workflow/topology';
import { BUILT_INS } from '../nodes/registry';
import { builtIn } from '../recipes/default-steps';
import { appendAll } from '../recipes/edits/append';
import { filterTaxa } from '../recipes/edits/exclude';
import { compareGenes, leaveOutGene } from '../recipes/edits/gene-series';
import { undividedAlignments } from '../recipes/edits/drawn-alignments';
import { gatherGenes } from './gather-genes';
import { inspectFile } from './open';

const GENES = [1, 2, 3, 4].map((gene) => ({
  name: `gene${gene}.fasta`,
  text: exampleFile(`simulated-genes/gene${gene}.fasta`).text,
}));
const PARTIAL = { ...GENES[0], text: GENES[0].text.replace(/>Hybrid[^>]*/, '') };
const FAULTY = { name: 'gene2.fasta', text: '>a\nACGT\n>b\nAC{T\n' };

async function gathered(files, held = {}) {
  const task = collectingTask();
  const opened = files.map((file) => inspectFile(BUILT_INS, file, collectingTask()));
  return { files: await gatherGenes(BUILT_INS, opened, held, task), warnings: task.warnings };
}
const plain = (bundle) => filesIn(asText(bundle)).map(({ name, text }) => ({ name, text }));
const compared = (files, isComplete = true) =>
  edited(workflowFor(...files), (draft) => compareGenes(draft, undividedAlignments(draft), isComplete));

describe('alignments that are opened together', () => {
  it('become one file that keeps their names and texts, without those of another study', async () => {
    const other = { ...exampleFile('woodmouse.fasta'), name: 'mice.fasta' };
    const { files, warnings } = await gathered([PARTIAL, other, ...GENES.slice(1)]);
    expect(files.map(({ file }) => file.name)).toEqual(['4 genes', 'mice.fasta']);
    expect(plain(files[0].file)).toEqual([PARTIAL, ...GENES.slice(1)]);
    expect(files[0].genes!.isComplete).toBe(false);
    expect(warnings).toEqual([expect.stringContaining('Not joined with the other genes: mice.fasta.')]);
    expect((await gathered(GENES)).files[0].genes!.isComplete).toBe(true);
  });

  it('name the inner file and line of a fault, and are mended by a file of that name', async () => {
    const [{ file, failure }] = (await gathered([GENES[0], FAULTY])).files;
    expect(failure!.message).toMatch(/^gene2\.fasta, line 4/);
    expect(file.text.split('\n')[failure!.location!.line - 1]).toBe('AC{T');
    const [mended] = (await gathered([GENES[2], GENES[1]], { old: file })).files;
    expect(plain(mended.file)).toEqual(GENES.slice(0, 3));
    expect(mended.genes).toEqual({ added: ['gene3.fasta'], replaced: ['gene2.fasta'], into: 'old', isComplete: true });
  });

  it('become an asset when they are large, and still take another gene', async () => {
    const text = ['A', 'C', 'G'].map((base) => `>${base}\n${base.repeat(700_000)}\n`).join('');
    const [first, second, third] = ['x', 'y', 'z'].map((name) => ({ name, text }));
    const [{ file }] = (await gathered([first, second])).files;
    expect([file.text, file.asset!.packing]).toEqual(['', 'text']);
    expect(plain((await gathered([third], { old: file })).files[0].file).map(({ name }) => name)).toEqual([
      'x',
      'y',
      'z',
    ]);
  });

  it('are each what that file gives alone, with its own reading frame', async () => {
    const files = [100, 101, 90].map((sites, at) => ({ name: `g${at}.fasta`, text: simulatedFasta(6, sites, at + 1) }));
    const last = async (file, steps) => {
      const workflow = edited(workflowFor(file), (draft) => appendAll(draft, nodeOf(draft, 'Characters'), steps));
      const states = await computeAll(workflow);
      return { workflow, states, value: blockAt(states, Object.keys(workflow.nodes).at(-1)!, 'trees') };
    };
    const steps = [builtIn('SiteFilter', { ExcludeSites: '3-.\\3' }), builtIn('UncorrectedP'), builtIn('NJ')];
    const each = await last(bundleOf(files), [builtIn('Partitions'), ...steps, builtIn('CollectTrees')]);
    for (const [at, file] of files.entries())
      expect(each.value.trees[at]).toEqual({ ...(await last(file, steps)).value.trees[0], name: `g${at}` });
    const { workflow, states } = await last(bundleOf(files), [
      builtIn('Partitions', { By: 'CodonPosition' }),
      ...steps.slice(1),
    ]);
    const { members } = blockAt(states, listOf(nodeOf(workflow, 'Partitions')), 'series');
    expect(members.map(({ sites }) => sites)).toEqual([34 + 34 + 30, 33 + 34 + 30, 33 + 33 + 30]);
  });
});

describe('genes that are compared', () => {
  const figure = compared([bundleOf(GENES)]);
  const layouts = nodesGiving(figure, 'network');
  const taxonCounts = async (workflow) => {
    const states = await computeAll(workflow);
    return nodesGiving(workflow, 'network').map((id) => blockAt(states, id, 'network').taxa.labels.length);
  };

  it('give three networks under one guide, with both parents of the hybrid in the consensus', async () => {
    expect(layouts.map((id) => chainTo(figure, id))).toEqual([
      'Characters UncorrectedP NeighborNet EqualAngle',
      'Characters Partitions UncorrectedP BioNJ TreeSelector EqualAngle',
      'Characters Partitions UncorrectedP BioNJ CollectTrees ConsensusNetwork DimensionFilter EqualAngle',
    ]);
    expect(layouts.map((id) => figure.nodes[id].wires.guide)).toEqual(layouts.map(() => nodeOf(figure, 'Stabilize')));
    expect(undividedAlignments(figure)).toEqual([]);
    // The 13 splits of one history, and the 4 of the other that Hybrid's move changes.
    expect(blockAt(await computeAll(figure), nodeOf(figure, 'ConsensusNetwork'), 'splits').weights).toHaveLength(17);
  });

  it('give the same trees, whichever of them were opened together', async () => {
    const trees = async (workflow) => blockAt(await computeAll(workflow), nodeOf(workflow, 'CollectTrees'), 'trees');
    expect(await trees(compared(GENES))).toEqual(await trees(figure));
    expect(await trees(compared([bundleOf(GENES.slice(0, 3)), GENES[3]]))).toEqual(await trees(figure));
  });

  it.each([0, 1, 2])('all lose a taxon that is excluded in panel %i', async (panel) => {
    expect(
      await taxonCounts(edited(figure, (draft) => filterTaxa(draft, layouts[panel], 'Exclude', ['Outgroup']))),
    ).toEqual([7, 7, 7]);
  });

  it('give a supernetwork where one lacks a taxon', async () => {
    expect(await taxonCounts(compared([bundleOf([PARTIAL, ...GENES.slice(1)])], false))).toEqual([8, 7, 8]);
  });

  it('leave the series and the concatenation through one filter', async () => {
    const fewer = edited(figure, (draft) => {
      for (const gene of ['gene1', 'gene3']) leaveOutGene(draft, nodeOf(draft, 'Partitions'), gene);
    });
    const [states, without] = [await computeAll(fewer), compared([bundleOf([GENES[1], GENES[3]])])];
    const expected = await computeAll(without);
    expect(nodesOf(fewer, 'SiteFilter')).toHaveLength(1);
    for (const name of ['NeighborNet', 'ConsensusNetwork'])
      expect(blockAt(states, nodeOf(fewer, name), 'splits')).toEqual(
        blockAt(expected, nodeOf(without, name), 'splits'),
      );
  });
});
