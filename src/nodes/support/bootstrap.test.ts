import { defer, filter, firstValueFrom, startWith, type Observable } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  asCopies,
  chain,
  charactersOf,
  NEIGHBOR_NET,
  stateOf,
  weightsBySide,
  WOODMOUSE,
} from '../../../testing/bootstrap';
import { brokenPromises } from '../../../testing/invariants';
import { runMethod } from '../../../testing/methods';
import { hasR, runR } from '../../../testing/r';
import { simulatedFasta } from '../../../testing/simulate';
import { blockAt, computeAll, edited, EMPTY_WORKFLOW, exampleFile, nodeOf } from '../../../testing/workflows';
import { sideOf, splitList } from '../../core/blocks/splits';
import { bitsKey, membersOf } from '../../core/blocks/taxon-bits';
import { independentRandom } from '../../core/random';
import { resampler } from '../../core/support/resample';
import { splitsOfEstimate } from '../../core/support/support';
import { BUILT_INS } from '../registry';
import { builtIn } from '../../recipes/default-steps';
import { inputTitles } from '../../recipes/describe/branch-titles';
import { connect } from '../../graph/workflow/edits';
import { appendAll } from '../../recipes/edits/append';
import { addSource } from '../../splitstree/open';
import { Engine } from '../../graph/engine/engine';
import { attempt } from '../../graph/engine/attempt';
import { engineServices } from '../../graph/engine/services';
import { spreadOver } from '../../graph/engine/spread';
import { latestOf } from '../../graph/engine/state';

/** A pool whose calls end in an order that `delay` decides. */
const fakePool = (delay: () => number) => ({
  call: (name: string, request: never): Observable<unknown> =>
    defer(async () => {
      await new Promise((resolve) => setTimeout(resolve, delay()));
      return attempt(
        (task) => engineServices(BUILT_INS)[name](request, task),
        () => undefined,
      );
    }).pipe(startWith({ status: 'running', progress: 0 })),
});

describe('Bootstrap', () => {
  it('draws another length, so that a rare site comes back as often as chance says', async () => {
    const text = ['C', 'C', 'A', 'A'].map((base, taxon) => `>t${taxon}\n${base}${'A'.repeat(19)}\n`).join('');
    const drawn = (Length: number) =>
      stateOf({ name: 'rare.fasta', text }, [builtIn('DNA2Splits'), builtIn('Bootstrap', { Runs: 1000, Length })]);
    for (const length of [5, 20, 40]) {
      const { value, warnings } = await drawn(length);
      expect(Math.abs(Math.min(...value.confidences) - 100 * (1 - 0.95 ** length))).toBeLessThan(4);
      expect(warnings.some((message) => message.includes(`drew ${length} sites, and the data have 20`))).toBe(
        length !== 20,
      );
    }
    expect((await drawn(20)).value).toEqual((await drawn(0)).value);
  });

  it.each(['NeighborNet', 'BioNJ'])('fits the fixed splits of %s to each replicate', async (name) => {
    const file = { name: 'simulated.fasta', text: simulatedFasta(8, 120, 3) };
    const steps = [builtIn('UncorrectedP'), builtIn(name), builtIn('Bootstrap', { Runs: 6, FixSplits: true })];
    const { value, warnings } = await stateOf(file, steps);
    const own = splitList(splitsOfEstimate(value)).map(({ side }) => side);
    const { starts, split, weight } = value.replicates;
    const sampler = resampler(charactersOf(file), 'Importance');
    for (let run = 0; run < 6; run++) {
      const characters = asCopies(sampler.draw(independentRandom(1, run + 1)));
      const residuals = runMethod(steps[0].method, { characters }).result.values;
      const across = (side: Uint32Array) =>
        [...residuals.keys()].filter((at) => ((side[0] >> (at % 8)) ^ (side[0] >> (at >> 3))) & 1);
      const found = new Set<number>();
      for (let entry = starts[run]; entry < starts[run + 1]; entry++) {
        const side = value.replicates.sides.subarray(split[entry], split[entry] + 1);
        expect(own).toContainEqual(side);
        found.add(side[0]);
        for (const at of across(side)) residuals[at] -= weight[entry];
      }
      // The conditions of Karush, Kuhn and Tucker: no change of one weight improves the fit.
      for (const side of own) {
        const slope = across(side).reduce((sum, at) => sum + residuals[at], 0);
        expect(found.has(side[0]) ? Math.abs(slope) : slope).toBeLessThan(1e-9);
      }
    }
    expect(warnings).toContainEqual(expect.stringContaining('overstates'));
    expect(warnings.join().includes('put LeastSquares above')).toBe(name === 'BioNJ');
  });

  it('refuses to fix splits that come from no distances', async () => {
    const state = await stateOf(WOODMOUSE, [builtIn('DNA2Splits'), builtIn('Bootstrap', { FixSplits: true })]);
    expect(state).toMatchObject({ status: 'failed', remedies: [{ params: { FixSplits: false } }] });
  });

  it('counts what the whole chain gives for each replicate, filters included', async () => {
    const steps = [builtIn('K2P'), builtIn('NeighborNet'), builtIn('WeightFilter', { Threshold: 0.0004 })];
    const { value } = await stateOf(WOODMOUSE, [...steps, builtIn('Bootstrap', { Runs: 20, Seed: 7 })]);
    const sampler = resampler(charactersOf(WOODMOUSE), 'Importance');
    const found = Array.from({ length: 20 }, (_, run) => {
      let block = asCopies(sampler.draw(independentRandom(7, run + 1)));
      for (const { method, params } of steps) block = runMethod(method, { [block.type]: block }, params).result;
      return weightsBySide(block);
    });
    const inner = splitList(value).filter(({ side }) => ![1, 14].includes(membersOf(side).length));
    expect(inner.length).toBeGreaterThan(8);
    for (const { side, confidence } of inner)
      expect(confidence).toBe(5 * found.filter((splits) => splits.has(bitsKey(side))).length);
    expect(brokenPromises(value)).toEqual([]);
  });

  it('gives one result on any number of workers, and shows support in the network on the way', async () => {
    const workflow = chain(WOODMOUSE, [...NEIGHBOR_NET, builtIn('Bootstrap', { Runs: 60 }), builtIn('EqualAngle')]);
    const [node, layout] = ['Bootstrap', 'EqualAngle'].map((name) => nodeOf(workflow, name));
    const expected = (await computeAll(workflow)).get(node);
    for (const lanes of [1, 2, 5]) {
      const random = independentRandom(lanes, 0);
      const engine = new Engine(
        spreadOver(
          BUILT_INS,
          fakePool(() => 10 * random()),
          { lanes, preview: true },
        ),
        inputTitles,
      );
      const previews = [];
      engine.states$.subscribe(
        (states) => states.get(layout)?.status === 'waiting' && previews.push(latestOf(states.get(layout))),
      );
      engine.update(workflow);
      const states = await engine.settled();
      expect(states.get(node)).toEqual(expected);
      expect(blockAt(states, layout, 'network').splits!.replicates).toBeUndefined();
      expect(previews.filter((network) => network?.splits.confidences).length).toBeGreaterThan(0);
    }
  });

  it('starts no more batches once it is stopped', async () => {
    const workflow = chain(WOODMOUSE, [...NEIGHBOR_NET, builtIn('Bootstrap', { Runs: 100_000 })]);
    let calls = 0;
    const engine = new Engine(
      spreadOver(
        BUILT_INS,
        fakePool(() => (calls++, 0)),
        { lanes: 2, preview: true },
      ),
      inputTitles,
    );
    engine.update(workflow);
    const node = nodeOf(workflow, 'Bootstrap');
    await firstValueFrom(engine.states$.pipe(filter((states) => latestOf(states.get(node)) !== undefined)));
    engine.stop(node);
    const before = calls;
    expect((await engine.settled()).get(node)).toMatchObject({ status: 'failed', stopped: true });
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(calls).toBe(before);
  });

  it('draws only the sites that a filter kept', async () => {
    const sites = builtIn('SiteFilter', { ExcludeSites: '301-.' });
    const { value } = await stateOf(WOODMOUSE, [sites, ...NEIGHBOR_NET, builtIn('Bootstrap', { Runs: 2 })]);
    expect(value.replicates.siteCount).toBe(300);
  });

  it('gives no support to an edge between identical sequences', async () => {
    const text = '>a\nAAAAAAAA\n>b\nAAAAAAAA\n>c\nAAAAAAAA\n>d\nCCCCAAAA\n>e\nCCCCCCAA\n';
    const steps = [builtIn('UncorrectedP'), builtIn('NJ'), builtIn('Bootstrap', { Runs: 30 })];
    const inner = splitList(splitsOfEstimate((await stateOf({ name: 'same.fasta', text }, steps)).value)).filter(
      ({ confidence }) => confidence! >= 0,
    );
    expect(inner.filter(({ weight }) => weight < 1e-12).map(({ confidence }) => confidence)).toEqual([0]);
    expect(inner.find(({ weight }) => weight > 0.1)!.confidence).toBeGreaterThan(90);
  });

  it('leaves out the replicates that fail, and says so', async () => {
    const text = '>a\nAAAAAACCGT\n>b\nAAAAAACCGG\n>c\nAACCAACCGT\n>d\nAA--------\n';
    const { warnings, value } = await stateOf({ name: 'short.fasta', text }, [...NEIGHBOR_NET, builtIn('Bootstrap')]);
    const failed = Number(/UncorrectedP failed in (\d+) of 100 replicates/.exec(warnings.join())![1]);
    expect(failed).toBeGreaterThan(2);
    expect(value.replicates.starts).toHaveLength(101 - failed);
  });

  it('draws each gene by itself, and counts a replicate once however many of them warn', async () => {
    const workflow = edited(EMPTY_WORKFLOW, (draft) => {
      const [first, second] = ['one.fasta', 'two.fasta'].map((name) => {
        const text = '>a\nAAAAAAAR\n>b\nAAAACCAR\n>c\nGGAACCAR\n>d\nGGTTCCAR\n';
        const source = addSource(draft, { name, text: text.replace(/^\w+$/gm, (row) => row.repeat(10)) }, 'characters');
        return appendAll(draft, source, [builtIn('K2P'), builtIn('NJ')]).at(-1)!;
      });
      const steps = [builtIn('MergeTrees'), builtIn('ConsensusNetwork'), builtIn('Bootstrap', { Runs: 4 })];
      connect(draft, { from: second, to: appendAll(draft, first, steps)[0], slot: 'trees' });
    });
    const { warnings, value } = (await computeAll(workflow)).get(Object.keys(workflow.nodes).at(-1)!);
    expect(warnings.join()).toMatch(/K2P warned in 4 of 4 replicates.*each of the 2 alignments/);
    expect(value.replicates.siteCount).toBe(160);
  });

  it('names the grouping of distances as what gives replicates other taxa', async () => {
    const text = '>a\nCAAAAAAA\n>b\nAAAAAAAA\n>c\nAAAAGGGG\n>d\nATTTGGGG\n>e\nATTTCCCC\n';
    const steps = ['UncorrectedP', 'GroupHaplotypes', 'NeighborNet', 'Bootstrap'].map((name) => builtIn(name));
    const { warnings } = await stateOf({ name: 'near.fasta', text }, steps);
    expect(warnings.join()).toMatch(/The choice of taxa failed in \d+ of 100.*Put GroupHaplotypes on the alignment/);
  });

  it('refuses splits that come from no alignment, and a second bootstrap', async () => {
    const trees = exampleFile('simulated-gene-trees.nwk');
    expect((await stateOf(trees, [builtIn('TreeSelector'), builtIn('Bootstrap')], 'trees')).message).toMatch(
      /do not come from one/,
    );
    const once = builtIn('Bootstrap', { Runs: 1 });
    expect((await stateOf(WOODMOUSE, [...NEIGHBOR_NET, once, once])).message).toMatch(/already/);
    expect((await stateOf(WOODMOUSE, [...NEIGHBOR_NET, builtIn('BootstrapNetwork')])).remedies).toMatchObject([
      { method: 'Bootstrap' },
    ]);
  });

  it.skipIf(!hasR)("agrees with ape's support for NJ within sampling error", async () => {
    const runs = 600;
    const steps = [builtIn('K2P'), builtIn('NJ'), builtIn('Bootstrap', { Runs: runs })];
    const splits = splitsOfEstimate((await stateOf(WOODMOUSE, steps)).value);
    const lines = runR(`
      library(ape); set.seed(1)
      x <- read.dna("examples/woodmouse.fasta", "fasta")
      build <- function(x) nj(dist.dna(x, "K80", pairwise.deletion = TRUE))
      tree <- build(x)
      trees <- boot.phylo(tree, x, build, B = ${runs}, quiet = TRUE, trees = TRUE)$trees
      resolved <- lapply(trees, function(t) { t$edge.length <- pmax(0, t$edge.length); di2multi(t, 1e-11) })
      counts <- prop.clades(tree, structure(resolved, class = "multiPhylo"), rooted = FALSE)
      parts <- prop.part(tree)
      for (i in 2:length(parts)) cat(counts[i], tree$tip.label[parts[[i]]], "\\n")`);
    const { labels } = splits.taxa;
    const rows = lines.trim().split('\n');
    expect(rows).toHaveLength(12);
    for (const row of rows) {
      const [count, ...names] = row.trim().split(' ');
      const wanted = labels.filter((label) => names.includes(label) !== names.includes(labels[0])).join();
      const split = [...splits.weights.keys()].find(
        (index) =>
          membersOf(sideOf(splits, index))
            .map((taxon) => labels[taxon])
            .join() === wanted,
      )!;
      const [mine, theirs] = [splits.confidences![split] / 100, Number(count) / runs];
      const share = (mine + theirs) / 2;
      expect(Math.abs(mine - theirs)).toBeLessThanOrEqual(3.5 * Math.sqrt((2 * share * (1 - share)) / runs));
    }
  });
});
