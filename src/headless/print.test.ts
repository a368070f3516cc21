// What goes to a journal must not mislead: each figure is proofread from its shapes.
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { range } from '../../testing/blocks';
import { chain } from '../../testing/bootstrap';
import { simulatedNetwork } from '../../testing/cases/networks';
import { crossedLeaders, doubtfulNames, illegibleTexts, missingSupport } from '../../testing/figures/proofread';
import { computeAll, exampleFile } from '../../testing/workflows';
import { nodePlatform } from '../cli/figure/platform';
import type { Network } from '../core/blocks/network';
import { seededRandom } from '../core/random';
import { collectingTask } from '../core/task';
import { builtIn } from '../recipes/default-steps';
import { styleFrom } from '../viewer/editing/stored-style';
import { composeSheet, type SheetRequest } from '../viewer/export/layout/compose';
import { textsOf } from '../viewer/export/sheet';
import { prepareFile } from '../viewer/export/write-sheet';
import { splitKeys } from '../viewer/parts/split-keys';
import type { Figure } from '../viewer/shapes/shapes';
import { settingRings } from '../viewer/styling/ring-traits';
import type { Style } from '../viewer/styling/style';

const platform = nodePlatform(pathToFileURL(`${process.cwd()}/`));
const SUPPORT = { splitConfidences: true, leastConfidence: 50 };

/** Simulated values, where the splits have none. */
function supported(network: Network, seed = 1): Network {
  const [random, splits] = [seededRandom(seed), network.splits!];
  const confidences = splits.confidences ?? splits.weights.map(() => Math.round(1000 * random() ** 0.7) / 10);
  return { ...network, splits: { ...splits, confidences } };
}

async function printed(networks: Network[], width: number, style: Style = {}, request: Partial<SheetRequest> = {}) {
  const task = collectingTask();
  const caption = 'UncorrectedP · NeighborNet · EqualAngle, with a caption that is long';
  const drawings = networks.map((network) => ({ network, style: { ...SUPPORT, ...style }, caption }));
  const sheet = composeSheet({ drawings, width, ...request }, task);
  await prepareFile(sheet, { format: 'pdf', width }, platform, task);
  const sizes = sheet.panels.flatMap(({ figure, zoom }) =>
    textsOf({ ...sheet, panels: [{ figure }] }).map(({ size }) => (size * zoom * width * 72) / 25.4 / sheet.width),
  );
  const each = (check) => networks.flatMap((network, panel) => check(sheet.panels[panel].figure, network));
  return {
    sheet,
    warnings: task.warnings.join('\n'),
    points: Math.min(...sizes) + 0.05,
    height: (width * sheet.height) / sheet.width,
    doubts: each(doubtfulNames),
    faults: [
      ...each((figure, network) => missingSupport(figure, network, 50)),
      ...each(illegibleTexts),
      ...each(crossedLeaders),
    ],
  };
}

async function example(file: string, type: string, steps: string, text?: string): Promise<Network> {
  const workflow = chain(
    text ? { name: file, text } : exampleFile(file),
    steps.split(' ').map((name) => builtIn(name)),
    type,
  );
  return supported((await computeAll(workflow)).get(Object.keys(workflow.nodes).at(-1)!)!.value);
}

/** A ring in which no two neighbours look alike, so that none may trade places. */
function withRing({ taxa }: Network): Style {
  const values = taxa.labels.map((_, taxon) => 'ABC'[taxon % 3]);
  const traits = { type: 'traits', taxa, traits: [{ name: 'Host', kind: 'categorical', values }] } as const;
  return styleFrom(settingRings({}, ['Host']), { traits });
}

/** A reader's eye goes on from the end of a leader line through the cell, which is 1.25 sizes of the type deep. */
function throughCells(figure: Figure): Figure {
  const shapesOf = (name: string) => figure.groups.find((group) => group.name === name)!.shapes;
  const shapes = shapesOf('leader-lines').map((line) => {
    const [x, y] = line.points.slice(-2);
    const name = shapesOf('taxon-labels').find(({ size, rotation, anchor, ...at }) => {
      const [cos, sin, way] = [
        Math.cos(rotation),
        Math.sin(rotation),
        (anchor === 'start' ? 1 : -1) * (2 + 1.25 * size),
      ];
      return Math.hypot(at.x + 0.3 * size * sin - way * cos - x, at.y - 0.3 * size * cos - way * sin - y) < 1;
    });
    return name ? { ...line, points: [...line.points, name.x, name.y] } : line;
  });
  return {
    ...figure,
    groups: figure.groups.map((group) => (group.name === 'leader-lines' ? { ...group, shapes } : group)),
  };
}

const NET = 'NeighborNet EqualAngle';
const EXAMPLES = [
  ['woodmouse.fasta', 'characters', `UncorrectedP ${NET}`],
  ['woodmouse.fasta', 'characters', 'UncorrectedP BioNJ TreeSelector Phylogram'],
  ['simulated-hybrid.fasta', 'characters', `UncorrectedP ${NET}`],
  ['simulated-recombinant.fasta', 'characters', `UncorrectedP ${NET}`],
  ['simulated-languages.nex', 'characters', `UncorrectedP ${NET}`],
  ['simulated-snp-distances.csv', 'distances', NET],
  ['simulated-gene-trees.nwk', 'trees', 'ConsensusNetwork EqualAngle'],
  ['simulated-gene-trees.nwk', 'trees', 'ConsensusTree RootedEqualAngle'],
] as const;

describe.each([85, 180])('at %i mm', (width) => {
  it.each(EXAMPLES)('%s (%s, %s) is complete, clear and legible', async (file, type, steps) => {
    const { faults, doubts, points, height } = await printed([await example(file, type, steps)], width);
    expect([...faults, ...doubts]).toEqual([]);
    expect(points).toBeGreaterThanOrEqual(7);
    expect(height).toBeLessThanOrEqual(240);
  });

  it.each([14, 25, 37, 60].flatMap((n) => [1, 2].map((seed) => [n, seed])))(
    '%i simulated taxa (seed %i) are complete and clear, and legible or warned of',
    async (n, seed) => {
      const { faults, doubts, points, warnings } = await printed([supported(simulatedNetwork(n, seed), seed)], width);
      expect([...faults, ...doubts]).toEqual([]);
      expect(/below the least of 7 pt/.test(warnings)).toBe(points < 7);
      if (n < width / 3) expect(points).toBeGreaterThanOrEqual(7);
    },
  );

  it('a ring of 150 numbers has every value, and no leader that crosses another or a tip', async () => {
    const network = supported(simulatedNetwork(150, 1, range(150).map(String)));
    const { faults, doubts, points, warnings } = await printed([network], width);
    expect([...faults, ...doubts]).toEqual([]);
    expect(warnings).not.toContain('leader line');
    expect(/below the least of 7 pt/.test(warnings)).toBe(points < 7);
  });

  it.each([25, 60])('a ring of traits round %i taxa has no leader that crosses another or a tip', async (n) => {
    const network = supported(simulatedNetwork(n));
    const { faults, sheet, warnings } = await printed([network], width, withRing(network));
    expect([...faults, ...doubtfulNames(throughCells(sheet.panels[0].figure), network)]).toEqual([]);
    expect(warnings).not.toContain('leader line');
  });

  it('a ring of traits round 143 taxa has no leaders that cross, and warns of one that is walled in', async () => {
    const network = supported(simulatedNetwork(143));
    const { faults, sheet, warnings } = await printed([network], width, withRing(network));
    const doubts = doubtfulNames(throughCells(sheet.panels[0].figure), network);
    expect(faults).toEqual([]);
    expect(doubts.length).toBeLessThanOrEqual(1);
    expect(doubts.map((doubt) => /of (.*) crosses/.exec(doubt)![1])).toEqual(
      /run through others: (.*?)\./.exec(warnings)?.slice(1) ?? [],
    );
  });

  it('three panels keep the floor, and fill their room', async () => {
    const networks = [1, 2, 3].map((seed) => supported(simulatedNetwork(14, seed), seed));
    const { faults, doubts, points, sheet, height, warnings } = await printed(networks, width, {}, { title: 'Three' });
    expect([...faults, ...doubts]).toEqual([]);
    expect(points).toBeGreaterThanOrEqual(7);
    expect(/taller than a page/.test(warnings)).toBe(height > 240.5);
    const areas = sheet.panels.slice(0, 3).map(({ figure, zoom }) => figure.width * figure.height * zoom ** 2);
    expect(areas.reduce((a, b) => a + b) / (sheet.width * sheet.height)).toBeGreaterThan(0.5);
  });
});

it('uses the room that a long branch leaves empty before it uses a key', async () => {
  const clade = (first: number, size: number): string =>
    size === 1
      ? `Simulated_species_number_${first}:${1 + (first % 3)}`
      : `(${clade(first, size >> 1)},${clade(first + (size >> 1), size - (size >> 1))}):2`;
  const tree = `(${clade(1, 12)},Near_relative:12,(Far_relative_1:1,Far_relative_2:1):160);`;
  const network = await example('crowd.nwk', 'trees', 'TreeSelector RootedEqualAngle', tree);
  const confidences = network.splits!.weights.map((_, split) => (split % 7 ? 100 : 80));
  const { faults, doubts, sheet } = await printed([{ ...network, splits: { ...network.splits!, confidences } }], 180);
  expect([...faults, ...doubts]).toEqual([]);
  const key = sheet.panels[0].figure.groups.find(({ name }) => name === 'key-to-support')?.shapes ?? [];
  // One edge lies between the leader lines of its own tips.
  expect([[], ['100']]).toContainEqual(key.map(({ text }) => text).filter((text) => /^\d+$/.test(text)));
});

it('keeps the leaders of values off those of cells without names', async () => {
  const network = supported(simulatedNetwork(60));
  const { faults } = await printed([network], 85, { ...withRing(network), taxonLabels: 'none' });
  expect(faults).toEqual([]);
});

it('keeps the leaders of texts on chosen splits off those of a ring of names, or warns', async () => {
  const network = supported(simulatedNetwork(130, 1, range(130).map(String)));
  const keys = splitKeys(network.splits!).filter((_, split) => split % 14 === 0);
  const splits = Object.fromEntries(keys.map((key, i) => [key, { label: `Clade ${i}` }]));
  const { sheet, warnings } = await printed([network], 180, { splits, splitConfidences: false });
  const crossed = crossedLeaders(sheet.panels[0].figure);
  // Two of the texts have no other room.
  expect(crossed.length).toBeLessThanOrEqual(4);
  expect(Number(/lines of (\d+) labels cross/.exec(warnings)?.[1] ?? 0)).toBe(crossed.length);
});

it('warns of values that were moved so that their leaders cross', async () => {
  const network = supported(simulatedNetwork(14));
  const offsets = splitKeys(network.splits!).map((key, i) => [
    key,
    { offset: { x: i % 2 ? 150 : -150, y: 14 * i - 200 } },
  ]);
  const { sheet, warnings } = await printed([network], 180, { splits: Object.fromEntries(offsets) });
  const crossed = crossedLeaders(sheet.panels[0].figure);
  expect(crossed.length).toBeGreaterThan(1);
  expect(warnings).toContain(`lines of ${crossed.length} labels cross`);
});

it.each([5, 10])('keeps a floor of %i pt', async (leastTypeSize) => {
  const { faults, doubts, points, warnings } = await printed([supported(simulatedNetwork(14))], 85, { leastTypeSize });
  expect([...faults, ...doubts]).toEqual([]);
  expect(points).toBeGreaterThanOrEqual(leastTypeSize);
  expect(warnings).not.toContain('below the least');
});

it('shows classes of support as dots, with their legend', async () => {
  const network = supported(simulatedNetwork(25));
  const [numbers, dots] = await Promise.all(
    (['numbers', 'dots'] as const).map(async (supportAs) => {
      const { groups } = (await printed([network], 180, { supportAs, strongSupport: 90 })).sheet.panels[0].figure;
      return (name: string) => groups.find((group) => group.name === name)?.shapes ?? [];
    }),
  );
  const values = numbers('edge-labels').map(({ text }) => Number(text));
  const samples = dots('legend').filter(({ kind }) => kind === 'circle');
  expect(dots('legend').flatMap(({ text }) => text ?? [])).toEqual(['Confidence', '≥ 90', '70 to < 90', '50 to < 70']);
  expect(samples.map((sample) => dots('support-marks').filter(({ fill }) => fill === sample.fill).length)).toEqual(
    [
      [90, 101],
      [70, 90],
      [50, 70],
    ].map(([low, high]) => values.filter((value) => value >= low && value < high).length),
  );
  expect([values.length > 10, dots('edge-labels')]).toEqual([true, []]);
});

it('warns of a figure that is taller than a page', async () => {
  const networks = range(6).map(() => supported(simulatedNetwork(6)));
  expect((await printed(networks, 180, {}, { columns: 1 })).warnings).toMatch(/is \d+ mm high, taller than a page/);
});
