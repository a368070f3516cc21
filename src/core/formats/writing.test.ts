import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import {
  charactersOf,
  distancesOf,
  randomCircularSplits,
  randomTreeSplits,
  range,
  splitMetric,
} from '../../../testing/blocks';
import { hostileLabel } from '../../../testing/cases/hostile';
import { hasR, runR } from '../../../testing/r';
import { readText, spelled } from '../../../testing/reading';
import type { Block } from '../blocks/block';
import type { Network } from '../blocks/network';
import type { Series } from '../blocks/series';
import { seededRandom, type Random } from '../random';
import { collectTracks, keepSplits } from '../series/tracks/collect';
import { collectingTask } from '../task';
import { splitsOfTree } from '../trees/tree-splits';
import { BLOCKS } from '../../nodes/blocks/blocks';
import { WRITTEN_FORMATS, piecesOf } from '../../../testing/writing';
import { holds } from '../../kit/format';

function written(id: string, block: Block) {
  const task = collectingTask();
  return { text: [...piecesOf(id, block, task)].join(''), warnings: task.warnings };
}

const randomDna = (n: number, sites: number, random: Random) =>
  charactersOf(
    range(n).map(() =>
      range(sites)
        .map(() => 'ACGTACGTR-?'[Math.floor(11 * random())])
        .join(''),
    ),
  );

const awkwardHere = fc.constantFrom('two\nlines', 'ACGT', 'NA', 'Taxon', 'long_common_start_1', 'long_common_start_2');
const labelLists = fc.uniqueArray(fc.oneof(hostileLabel, hostileLabel, awkwardHere), { minLength: 1, maxLength: 6 });

/** Checks that the labels come back as they were, or else unique and with a warning. */
function roundTrip(id: string, make: (n: number, random: Random) => Block, content: (block: never) => unknown) {
  const property = fc.property(labelLists, fc.nat(), (labels, seed) => {
    const block = { ...make(labels.length, seededRandom(seed)), taxa: { labels } };
    const { text, warnings } = written(id, block);
    const back = readText(text, { datatype: 'dna' })[block.type]!;
    expect(content(back as never)).toEqual(content(block as never));
    expect(new Set(back.taxa.labels).size).toBe(labels.length);
    const unfit = /strict/.test(id) ? /./ : /phylip|clustal/.test(id) ? /\s/ : /^\s|\s$|[\t\n]/;
    labels.forEach((label, i) => {
      if (back.taxa.labels[i] === label) return;
      expect([label, warnings.join()]).toEqual([
        expect.stringMatching(unfit),
        expect.stringContaining(`${label} → ${back.taxa.labels[i]}`),
      ]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
}

describe('writing and reading back with hostile labels', () => {
  const SEQUENCE_FORMATS = [
    'fasta',
    'phylip',
    'phylip-interleaved',
    'phylip-strict',
    'phylip-strict-interleaved',
    'clustal',
  ];

  it.each(SEQUENCE_FORMATS)('keeps an alignment in %s', (id) => {
    roundTrip(
      id,
      (n, random) => randomDna(n, 1 + Math.floor(200 * random() ** 3), random),
      ({ matrix }) => matrix,
    );
  });

  it.each(['phylip-distances', 'phylip-strict-distances', 'csv', 'tsv'])('keeps distances in %s', (id) => {
    roundTrip(
      id,
      (n, random) => distancesOf(n, () => (random() < 0.5 ? Math.floor(3 * random()) : random())),
      ({ values }) => values,
    );
  });

  it.each(['csv', 'tsv'])('keeps traits in %s', (id) => {
    const make = (n: number, random: Random): Block => ({
      type: 'traits',
      taxa: { labels: [] },
      traits: [
        { name: '=Host, "wild"', kind: 'categorical', values: range(n).map((i) => `@dog; ${i % 2}`) },
        { name: 'Size', kind: 'numeric', values: range(n).map(() => String(random() - 0.5)) },
      ],
    });
    roundTrip(id, make, ({ traits }) => traits);
  });
});

describe('every block', () => {
  const taxa = { labels: ['=1+1', '-a', '@b', '+<c&'] };
  const splits = { ...randomCircularSplits(4, 1, seededRandom(1)), taxa };
  const [x, y, cycle] = [Float64Array.of(0, -1, 2, 3), Float64Array.of(0, 1, 0, 1), Int32Array.of(0, 1, 2, 3)];
  const edges = { from: Int32Array.of(0, 0, 0), to: Int32Array.of(1, 2, 3), edgeWeight: Float64Array.of(1, 2, 3) };
  const network: Network = {
    type: 'network',
    taxa,
    x,
    y,
    taxonVertex: Int32Array.of(1, 1, 2, 3),
    ...edges,
    edgeSplit: Int32Array.of(-1, -1, -1),
    toScale: true,
    root: 0,
  };
  const series: Series = {
    type: 'series',
    taxa,
    noun: 'gene',
    members: taxa.labels.map((label, pick) => ({ label, pick })),
  };
  const blocks: Block[] = [
    { ...readText('>a\nA\n>b\n-C\n>c\nAC\n>d\nAC').unaligned!, taxa },
    { ...randomDna(4, 5, seededRandom(1)), taxa },
    splitMetric(splits),
    { type: 'quartets', taxa, members: cycle, weights: Float64Array.of(1) },
    { ...readText('(a,b,(c,d));').trees!, taxa },
    splits,
    network,
    { type: 'traits', taxa, traits: [{ name: '=x', kind: 'categorical', values: taxa.labels }] },
    { type: 'guide', taxa, cycle, binding: false, x, y, circularShare: 1 },
    {
      type: 'comparison',
      places: [0],
      taxa,
      union: splits,
      weights: [splits.weights],
      robinsonFoulds: [[0]],
      weightedDistance: [[0]],
      fits: [undefined],
    },
    {
      type: 'report',
      taxa,
      title: 'Test',
      headline: 'p = 1',
      reading: [],
      figures: [{ name: 'p', value: 1 }],
      table: { title: 'Taxa', columns: ['Taxon', 'Score'], rows: taxa.labels.map((label, i) => [label, -i]) },
      plot: { kind: 'points', caption: '', xTitle: 'x', yTitle: 'y', x, y, named: [{ point: 2, label: '@b' }] },
    },
    series,
    collectTracks({ series, kept: series.members.map(() => keepSplits(splits, splits)), failures: [] }, []),
  ];

  it('is written by each format that holds it, and refused by the others', () => {
    expect(blocks.map(({ type }) => type)).toEqual(BLOCKS.map(({ id }) => id));
    for (const block of blocks) {
      for (const format of WRITTEN_FORMATS) {
        const { id } = format;
        if (holds(format, block)) expect(written(id, block).text).toContain(id === 'old-nexus' ? '_b' : '@b');
        else expect(() => written(id, block)).toThrow(/cannot hold/);
      }
    }
  });

  it.each(blocks)('is a rectangular table without formulas: $type', (block) => {
    const rows = Papa.parse<string[]>(written('csv', block).text.trimEnd(), { delimiter: ',' }).data;
    expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
    expect(rows.flat().filter((cell) => /^[=+\-@]./.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  });

  it('has its names escaped in GraphML', () => {
    const { text } = written('graphml', network);
    expect(text).toContain('<data key="label">+&#60;c&#38;</data>');
    expect(text.match(/<edge .*source="n1"/g)).toHaveLength(3);
  });
});

it('writes compatible splits as the Newick tree that has them', () => {
  const splits = randomTreeSplits(9, seededRandom(2));
  const { trees, taxa } = readText(written('newick', splits).text).trees!;
  const back = splitMetric(splitsOfTree(trees[0], taxa));
  const place = splits.taxa.labels.map((label) => taxa.labels.indexOf(label));
  splitMetric(splits).values.forEach((value, at) =>
    expect(back.values[9 * place[Math.floor(at / 9)] + place[at % 9]]).toBeCloseTo(value, 6),
  );
});

it('warns of what a format cannot hold', () => {
  const block = {
    ...charactersOf(['01', '11'], 'standard'),
    ambiguities: [[0, 1]],
    matrix: Uint8Array.of(0, 2, 1, 1),
    siteWeights: Float64Array.of(1, 2),
  };
  expect(written('fasta', block)).toEqual({
    text: '>t1\n0?\n>t2\n11\n',
    warnings: [expect.stringMatching(/site weights/), expect.stringMatching(/1 cell/)],
  });
});

it('writes the genotypes of a VCF as bases', () => {
  const { characters } = readText(
    '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b\n1 1 . C T . . . GT 0/1 1/1\n1 2 . G A . . . GT 0/0 .\n',
  );
  expect(spelled(readText(written('fasta', characters!).text).characters!)).toEqual(['a [CT]G', 'b T?']);
});

it.skipIf(!hasR)(
  'writes FASTA, Phylip and Clustal that ape reads',
  () => {
    const block = randomDna(5, 150, seededRandom(3));
    const formats = {
      fasta: 'fasta',
      phylip: 'sequential',
      'phylip-strict': 'sequential',
      'phylip-interleaved': 'interleaved',
      'phylip-strict-interleaved': 'interleaved',
      clustal: 'clustal',
    };
    const folder = mkdtempSync(join(tmpdir(), 'splitloom-'));
    try {
      const script = Object.entries(formats).map(([id, format]) => {
        writeFileSync(join(folder, id), written(id, block).text);
        return `m <- toupper(as.character(ape::read.dna(${JSON.stringify(join(folder, id))}, "${format}")))
        writeLines(paste(rownames(m), apply(m, 1, paste, collapse = "")))`;
      });
      const rows = spelled(block).map((row) => row.replaceAll('[AG]', 'R'));
      expect(runR(script.join('\n')).trim().split('\n')).toEqual(script.flatMap(() => rows));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  60_000,
);
