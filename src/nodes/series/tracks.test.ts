import { describe, expect, it } from 'vitest';
import { chain } from '../../../testing/bootstrap';
import { collectedOf } from '../../../testing/methods';
import { simulatedFasta } from '../../../testing/simulate';
import { blockAt, computeAll, nodeOf } from '../../../testing/workflows';
import { splitList, splitsFrom } from '../../core/blocks/splits';
import { bitsOf, membersOf } from '../../core/blocks/taxon-bits';
import { splitNamed, weightsOf } from '../../core/series/tracks/weights';
import { trackRows, writeBed } from '../../core/series/tracks/write';
import { collectingTask } from '../../core/task';
import { builtIn } from '../../recipes/default-steps';
import { BUILT_INS } from '../registry';
import { tracks } from './tracks.methods';

const NET = [builtIn('UncorrectedP'), builtIn('NeighborNet')];

/** By the sorted names of the side that lacks the first name. */
function byNames(splits) {
  const { labels } = splits.taxa;
  return new Map<string, number>(
    splitList(splits).map(({ side, weight }) => [
      membersOf(side)
        .map((taxon) => labels[taxon])
        .join(),
      weight,
    ]),
  );
}

function shares(splits) {
  const size = splits.taxa.labels.length;
  const inner = [...byNames(splits)].filter(([key]) => ![1, size - 1].includes(key.split(',').length));
  const total = inner.reduce((sum, [, weight]) => sum + weight, 0);
  return new Map(inner.map(([key, weight]) => [key, weight / total]));
}

/** Taxa are letters, and each split is one of its sides. */
const splitsOf = (taxa: string, weights: Record<string, number>) =>
  splitsFrom(
    { labels: [...taxa] },
    Object.entries(weights).map(([side, weight]) => ({
      side: bitsOf(
        [...side].map((name) => taxa.indexOf(name)),
        taxa.length,
      ),
      weight,
    })),
  );

function collect(members, overall?, Split: string[] = []) {
  const collected = collectedOf(tracks, members, { overall });
  return tracks.run({ overall }, { Split }, { ...collectingTask(), registry: BUILT_INS, collected });
}

describe('Tracks', () => {
  it.each([
    [1, 7],
    [2, 12],
    [3, 35],
  ])('has the weights, fit and distance of each window alone (seed %i)', async (seed, taxa) => {
    const file = { name: 'simulated.fasta', text: simulatedFasta(taxa, 400, seed) };
    const netOf = async (...steps) => {
      const workflow = chain(file, [...steps, ...NET]);
      return blockAt(await computeAll(workflow), nodeOf(workflow, 'NeighborNet'), 'splits');
    };
    const workflow = chain(file, [builtIn('Windows', { Size: 150, Step: 100 }), ...NET, builtIn('Tracks')]);
    const block = blockAt(await computeAll(workflow), nodeOf(workflow, 'Tracks'), 'tracks');
    const alone = [];
    for (const { start, end } of block.series.members.map(({ place }) => place!)) {
      const ExcludeSites = `${start > 1 ? `1-${start - 1}` : ''} ${end < 400 ? `${end + 1}-.` : ''}`;
      alone.push(await netOf(builtIn('SiteFilter', { ExcludeSites })));
    }
    expect(alone).toHaveLength(4);
    const known = alone.map(byNames);
    for (const key of new Set(known.flatMap((weights) => [...weights.keys()])))
      expect([...weightsOf(block, splitNamed(block, key.split(',')))]).toEqual(known.map((each) => each.get(key) ?? 0));
    const valuesOf = (name) => [...block.tracks.find((track) => track.name === name)!.values];
    expect(valuesOf('Fit')).toEqual(alone.map(({ fit }) => fit.fit));
    const overall = shares(await netOf());
    alone.map(shares).forEach((own, index) => {
      const keys = [...new Set([...own.keys(), ...overall.keys()])];
      const sum = keys.reduce((total, key) => total + Math.abs((own.get(key) ?? 0) - (overall.get(key) ?? 0)), 0);
      const distance = valuesOf('Distance from overall')[index];
      if (own.size > 0) expect(distance).toBeCloseTo(sum / 2, 12);
      else expect(distance).toBeNaN();
    });
  });

  it('compares on the taxa that a member has, and has a gap where those say nothing', () => {
    const members = [
      splitsOf('abcdef', { abc: 3, ab: 1 }),
      splitsOf('fedba', { ab: 2, fe: 5 }),
      splitsOf('adef', { a: 9 }),
      splitsOf('gabcde', { abc: 1, abcg: 4, ad: 7 }),
      splitsOf('abcdef', { ad: 1 }),
    ];
    const block = collect(members, splitsOf('abcdef', { abc: 1 }));
    expect([...weightsOf(block, splitNamed(block, [...'abc'], [...'abcdef']))]).toEqual([3, 2, NaN, 5, 0]);
    expect([...block.tracks[0].values]).toEqual([0.25, 5 / 7, NaN, 7 / 12, 1]);
  });

  it('finds the splits that conflict, and not those that hold everywhere', () => {
    const [usual, tract] = [splitsOf('abcdefg', { ab: 2, fg: 9 }), splitsOf('gfedcba', { bc: 3, fg: 9 })];
    const { conflicts } = collect([usual, usual, tract, usual]);
    expect(conflicts.map(({ name, values }) => [name, ...values])).toEqual([
      ['Weight of a + b', 2, 2, 0, 2],
      ['Weight of b + c', 0, 0, 3, 0],
    ]);
  });

  it('takes no single tree for the whole of a set', async () => {
    const file = { name: 'two.nwk', text: '((a:1,b:1):2,(c:1,d:1):0);((a:1,c:1):3,(b:1,d:1):0);' };
    const workflow = chain(
      file,
      ['EachTree', 'TreeSelector', 'Tracks'].map((name) => builtIn(name)),
      'trees',
    );
    const block = blockAt(await computeAll(workflow), nodeOf(workflow, 'Tracks'), 'tracks');
    expect(block.tracks).toEqual([]);
    expect(block.conflicts.map(({ values }) => [...values])).toEqual([
      [0, 3],
      [2, 0],
    ]);
  });

  it('follows a named split, and refuses an unknown name', () => {
    const members = [splitsOf('abcd', { ab: 2 })];
    expect(collect(members, undefined, ['c', 'd']).tracks[0].values[0]).toBe(2);
    expect(() => collect(members, undefined, ['x'])).toThrow('No member has x');
  });

  it('writes gaps as gaps, and BED from 0 without the end', () => {
    const place = (start) => ({ chromosome: '#my\tchr', start, end: start + 9 });
    const members = [
      { label: 'one', place: place(1) },
      { label: 'two', place: place(11), gap: 'Too few.' },
    ];
    const block = {
      series: { noun: 'window', members },
      failures: [],
      tracks: [{ name: 'a\nb', values: Float64Array.of(0, NaN) }],
      conflicts: [],
    };
    const task = collectingTask();
    expect([...writeBed(block, task)]).toEqual([
      '#chrom\tstart\tend\tname\ta b\n',
      '_#my_chr\t0\t10\tone\t0\n',
      '_#my_chr\t10\t20\ttwo\t.\n',
    ]);
    expect(task.warnings).toHaveLength(1);
    expect(trackRows(block)[2]).toEqual(['two', '#my\tchr', 11, 20, NaN, 'gap']);
  });
});
