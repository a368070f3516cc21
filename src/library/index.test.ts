import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { edited, exampleFile, nodeOf, workflowFor } from '../../testing/workflows';
import { builtIn } from '../recipes/default-steps';
import { tryAlternative } from '../recipes/edits/alternatives';
import { writeWorkflow } from '../graph/workflow/workflow-file';
import * as library from './index';

const { compute, read, runWorkflow, write, SplitloomError } = library;

const BOX = '>ant\nAAAAAAAAT\n>bee\nAAAAAAGGA\n>cat\nCCCCAAGGA\n>dog\nCCCCAAAAA\n>eel\nCCCCCTAAA\n';
const TREES = '((a:1,b:1):1,c:1,d:1);\n((a:1,c:1):1,b:1,d:1);\n';
const nexus = (rest: string) => `#nexus
  begin taxa; dimensions ntax=5; taxlabels ant bee cat dog eel; end;
  begin characters; dimensions nchar=9; format datatype=dna; matrix ${BOX.replaceAll('>', '').replace(/(?<=[a-z])\n/g, ' ')}; end;
  ${rest}`;

const run = async (text: string, steps: string, seed?: number) =>
  compute(await read(text), steps.split(', '), { seed });

it('exports these and nothing else', () => {
  expect(Object.keys(library).sort()).toEqual([
    'SplitloomError',
    'compute',
    'computeMember',
    'drawSvg',
    'read',
    'runWorkflow',
    'write',
  ]);
});

it('gives the intervals of splits, and writes Nexus in the layout that is asked for', async () => {
  const splits = `#nexus begin taxa; dimensions ntax=4; taxlabels a b c d; end;
    begin splits; format intervals=yes; matrix 2 (1.5,3) 1 2, 1 () 1 3; end;`;
  const { splits: list } = await compute(await read(splits));
  expect(list!.map(({ interval }) => interval)).toEqual([[1.5, 3], undefined]);
  const result = await run(BOX, 'NJ');
  const { text } = await write(result, 'nexus', { nexusLayout: 'triangle=upper' });
  expect(text).toContain('triangle=upper');
  expect((await write(result, 'old-nexus')).text).toContain('BEGIN DATA;');
  expect((await write(result, 'old-nexus', { block: 'trees' })).text).toContain('BEGIN TREES;');
});

describe('steps', () => {
  it.each([
    [BOX, 'k2p gamma = 0.5', 'K2P Gamma=0.5'],
    [BOX, 'BioNJ, WeightFilter', 'UncorrectedP, BioNJ, TreeSelector, WeightFilter'],
    [BOX, 'SplitDecomposition, ConvexHull', 'UncorrectedP, SplitDecomposition, DimensionFilter, ConvexHull'],
    [BOX, 'TaxaFilter Exclude=eel, Outline', 'TaxaFilter Exclude=eel, UncorrectedP, NeighborNet, Outline'],
    [BOX, 'MedianJoining', 'MedianJoining'],
    [BOX, 'DeltaScore', 'UncorrectedP, DeltaScore'],
    [BOX, 'DeltaScore, K2P, NJ', 'K2P, NJ, DeltaScore'],
    [BOX, 'NeighborNet, DeltaScore, WeightFilter', 'UncorrectedP, NeighborNet, WeightFilter, DeltaScore'],
    [BOX, 'NJ, Bootstrap Runs=5, BootstrapNetwork', 'UncorrectedP, NJ, Bootstrap Runs=5, BootstrapNetwork'],
    [TREES, 'ConsensusNetwork', 'ConsensusNetwork'],
    [nexus('begin st_assumptions; chartransform=K2P; extaxa=eel; end;'), 'NJ', 'TaxaFilter Exclude=eel, K2P, NJ'],
    [nexus('begin st_assumptions; chartransform=MedianNetwork; end;'), 'NJ', 'UncorrectedP, NJ'],
    [nexus('begin trees; tree t = (ant,bee,(cat,dog,eel)); end;'), 'ConsensusTree', 'ConsensusTree'],
  ])('case %#: fills in around the steps', async (text, steps, expected) => {
    expect((await run(text, steps)).steps.join(', ')).toBe(expected);
  });

  it('feeds a second port from the chain, or else by the default steps', async () => {
    expect((await run(BOX, 'K2P, NJ, LeastSquares')).methods).not.toContain('p-distances');
    expect((await run(BOX, 'ParsimonySplits, LeastSquares')).methods).toContain('p-distances');
  });

  it('gives the seed only to a step without its own', async () => {
    const support = async (step: string, seed?: number) =>
      (await run(exampleFile('woodmouse.fasta').text, `NJ, TreeSelector, Bootstrap Runs=20${step}`, seed)).splits!.map(
        ({ confidence }) => confidence,
      );
    expect(await support('', 5)).toEqual(await support(' Seed=5', 6));
    expect(await support('', 5)).not.toEqual(await support('', 6));
  });

  it.each([
    [BOX, 'NeighbourNte', /Did you mean NeighborNet\?/],
    [BOX, 'K2P Gama=1', /no option Gama\. Did you mean Gamma\?/],
    [BOX, 'K2P PInvar=2', /PInvar must be at most/],
    [BOX, 'K2P; NJ', /semicolon/],
    [BOX, 'Gamma=1', /starts with the name of a method/],
    [BOX, 'Characters', /reads a file/],
    [BOX, 'NJ, K2P', /K2P takes Characters, but NJ gives Trees\. Put it earlier/],
    [BOX, 'ConsensusTree', /the input holds Characters\. Put a step such as BioNJ before it/],
    [TREES, 'LeastSquares', /also needs Distances/],
    ['>a\nACGT\n>b\nACG\n', 'MAFFT', /does not start/],
  ])('case %#: says what is wrong', async (text, steps, message) => {
    await expect(run(text, steps)).rejects.toMatchObject({
      name: 'SplitloomError',
      message: expect.stringMatching(message),
    });
  });
});

it('reads gzipped bytes, and locates a fault', async () => {
  expect(await read(gzipSync(TREES))).toMatchObject({ taxa: ['a', 'b', 'c', 'd'], blocks: ['trees'] });
  const error = await read('(a,b);\n(a,(b,c);\n', { name: 'genes.nwk' }).catch((fault) => fault);
  expect(error).toBeInstanceOf(SplitloomError);
  expect(error.location).toMatchObject({ file: 'genes.nwk', line: 2 });
});

it('gives splits whose paths are the distances, where these are circular', async () => {
  const { splits, distances, taxa, fit } = await compute(await read(BOX));
  const path = (a: string, b: string) =>
    splits!.reduce((sum, split) => sum + (split.taxa.includes(a) === split.taxa.includes(b) ? 0 : split.weight), 0);
  expect(distances!.rows[0]).toEqual([0, 3, 7, 5, 7].map((sites) => expect.closeTo(sites / 9, 12)));
  expect(distances!.rows).toEqual(taxa.map((a) => taxa.map((b) => expect.closeTo(path(a, b), 6))));
  expect(fit).toBeCloseTo(100);
});

it('writes the last step, a report or the block asked for, also at the same time', async () => {
  const [k2p, tested] = [await run(BOX, 'K2P'), await run(BOX, 'DeltaScore')];
  const outputs = [
    write(k2p, 'phylip'),
    write(k2p, 'graphml'),
    write(k2p, 'tsv', { block: 'splits' }),
    write(tested, 'tsv'),
  ];
  const [matrix, graph, splits, report] = (await Promise.all(outputs)).map(({ text }) => text);
  expect(matrix).toMatch(/^\s*5\nant\s+0/);
  expect(graph).toContain('<graphml');
  expect(splits).toMatch(/^.*weight/i);
  expect(report).toMatch(/delta/i);
  await expect(write(k2p, 'newik')).rejects.toThrow(/Did you mean newick\?/);
  await expect(write({ ...k2p }, 'nexus')).rejects.toThrow(TypeError);
});

it('runs each network of a workflow on other data, and refuses data that do not fit', async () => {
  const base = workflowFor(exampleFile('woodmouse.fasta'));
  const saved = writeWorkflow(
    edited(base, (draft) => tryAlternative(draft, nodeOf(base, 'NeighborNet'), builtIn('NJ'))),
  );
  const data = await read(nexus('begin st_assumptions; extaxa=eel; end;'), { name: 'box.nex' });
  const results = await runWorkflow(saved, { data });
  expect(results.map(({ title, taxa }) => `${title} ${taxa.length}`)).toEqual(['NeighborNet 5', 'NJ 5']);
  expect(results[1].warnings.join()).toMatch(/assumptions in box.nex exclude is included/);
  await expect(runWorkflow(saved, { data: await read(TREES) })).rejects.toThrow(/holds Trees, but .* Characters/);

  const two = writeWorkflow(workflowFor({ name: 'one', text: BOX }, { name: 'two', text: TREES }));
  await expect(runWorkflow(two, { data })).rejects.toThrow(/several files.*one and two/);
  expect((await runWorkflow(two, { data, source: 'one' }))[0].methods).toContain('box.nex');
});

it('takes the text of a large file, and names the line of a fault in it', async () => {
  const text = BOX.replace(/^[ACGT]+$/gm, (sites) => sites.repeat(100_000));
  const [large, small] = [await compute(await read(text), ['NJ']), await compute(await read(BOX), ['NJ'])];
  expect((await write(large, 'newick')).text).toBe((await write(small, 'newick')).text);
  await expect(read(`${text}>fox\nAC!T\n`, { name: 'big.fasta' })).rejects.toThrow(/big.fasta, line 12/);
});
