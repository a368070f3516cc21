import { describe, expect, it } from 'vitest';
import { overlapping, textBoxes } from '../../../../testing/figures/figure-texts';
import { drawnNetwork, ladder, simulatedNetwork } from '../../../../testing/cases/networks';
import type { Network } from '../../../core/blocks/network';
import type { Traits } from '../../../core/blocks/traits';
import { collectingTask } from '../../../core/task';
import { FITTED } from '../../shapes/camera';
import { splitKeys } from '../../parts/split-keys';
import { styleFrom, styleKeys } from '../../editing/stored-style';
import { figureOf, type FigureOptions } from './figure-of';
import type { Circle, Text } from '../../shapes/shapes';

function clades({ taxa }: Network): Traits {
  const values = taxa.labels.map((_, i) => `Clade ${Math.floor((4 * i) / taxa.labels.length) + 1}`);
  return { type: 'traits', taxa, traits: [{ name: 'Clade', kind: 'categorical', values }] };
}

function drawn(network: Network, settings: Record<string, unknown> = {}, options: FigureOptions = {}) {
  const task = collectingTask();
  const figure = figureOf(network, styleFrom(settings, { viewer: 'v', traits: clades(network) }), options, task);
  const shapes = (name: string) => figure.groups.find((group) => group.name === name)?.shapes ?? [];
  const texts = (name: string) => shapes(name).filter((shape): shape is Text => shape.kind === 'text');
  const boxes = textBoxes(figure.groups.flatMap((group) => group.shapes));
  const offPage = boxes.filter(({ corners }) =>
    corners.some(([x, y]) => x < 0 || y < 0 || x > figure.width || y > figure.height),
  );
  return { figure, shapes, texts, warnings: task.warnings, faults: [...overlapping(boxes), ...offPage] };
}

const pointsAt180mm = ({ figure }: ReturnType<typeof drawn>) => (figure.fontSize! * 180 * 72) / 25.4 / figure.width;

describe.each([12, 143, 346])('a figure of %i taxa', (n) => {
  const network = simulatedNetwork(n);

  it.each([1, 2, 3])('names all on its page, without overlap (seed %i)', (seed) => {
    const own = simulatedNetwork(n, seed);
    const { texts, faults, warnings } = drawn(own);
    expect(new Set(texts('taxon-labels').map(({ text }) => text))).toEqual(new Set(own.taxa.labels));
    expect([...faults, ...warnings]).toEqual([]);
  });

  it.each(['horizontal', 'radial'] as const)('shows or reports %s labels', (labels) => {
    const { texts, faults, warnings } = drawn(network, {}, { labels });
    const omitted = Number(/no room for (\d+)/.exec(warnings.join())?.[1] ?? 0);
    expect(texts('taxon-labels').length + omitted).toBe(n);
    expect(texts('taxon-labels').some(({ rotation }) => rotation !== 0)).toBe(labels === 'radial');
    expect(faults).toEqual([]);
  });

  it.each(['arcs', 'shade'])('has no overlap with a title, a legend, weights, other fonts and %s', (groupsAs) => {
    const settings = { colorBy: 'Clade', groupsAs, splitWeights: true, italic: 'species', fontFamily: 'serif' };
    const { texts, faults } = drawn(network, settings, { title: 'A long title '.repeat(20) });
    expect(texts('group-names')).toHaveLength(4);
    expect(texts('legend').map(({ text }) => text)).toEqual(['Clade', 'Clade 1', 'Clade 2', 'Clade 3', 'Clade 4']);
    expect(texts('title').length).toBeGreaterThan(1);
    expect(texts('edge-labels').length).toBeGreaterThan(3);
    expect(faults).toEqual([]);
  });

  it('leaves a moved label where it was put, and makes the others give it room', () => {
    const name = network.taxa.labels[5];
    for (const offset of [
      { x: 60, y: -35 },
      { x: -220, y: 190 },
    ]) {
      const settings = { [styleKeys.taxonOffset('v', name)]: offset, [styleKeys.taxon(name, 'nodeColor')]: '#123456' };
      const { shapes, texts, faults } = drawn(network, settings);
      const node = shapes('nodes').find((shape) => shape.kind === 'circle' && shape.fill === '#123456') as Circle;
      const [{ corners }] = textBoxes(texts('taxon-labels').filter(({ text }) => text === name));
      expect((corners[0][0] + corners[2][0]) / 2 - node.x).toBeCloseTo(offset.x, 1);
      expect(Math.abs((corners[0][1] + corners[2][1]) / 2 - node.y - offset.y)).toBeLessThan(1);
      expect(texts('taxon-labels')).toHaveLength(n);
      expect(faults).toEqual([]);
    }
  });

  it('has each name of a phylogram level with its leaf, in legible type', () => {
    const result = drawn(ladder(n), { groupBy: 'Clade', groupsAs: 'arcs' });
    const leaves = result.shapes('nodes').slice(0, n) as Circle[];
    for (const { text, x, y, size } of result.texts('taxon-labels')) {
      const leaf = leaves[Number(text.slice(5)) - 1];
      expect(x).toBeGreaterThan(leaf.x);
      expect(y - 0.35 * size).toBeCloseTo(leaf.y, 2);
    }
    expect(result.texts('taxon-labels')).toHaveLength(n);
    expect(result.faults).toEqual([]);
    expect(pointsAt180mm(result)).toBeGreaterThan(5);
    expect(result.figure.height / result.figure.width).toBeLessThan(5);
  });
});

it('prints 346 short names at 6 pt or more, and long ones too if some may be left out', () => {
  const names = Array.from({ length: 346 }, (_, i) => `tax${i}`);
  expect(pointsAt180mm(drawn(simulatedNetwork(346, 1, names)))).toBeGreaterThan(6);
  const thinned = drawn(simulatedNetwork(346), { keepTypeSize: true });
  expect(pointsAt180mm(thinned)).toBeGreaterThan(6);
  expect(thinned.warnings[0]).toContain(`no room for ${346 - thinned.texts('taxon-labels').length} taxon labels`);
});

it('draws a pie whose slices have the areas of their shares, and counts its taxa', () => {
  const labels = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'].map((letter) => letter.repeat(9));
  const taxonVertex = Int32Array.from([0, 0, 0, 0, 0, 1, 1, 1]);
  const { shapes, texts, warnings } = drawn(
    drawnNetwork(
      labels,
      [
        [0, 0],
        [1, 0],
      ],
      [[0, 1]],
      { taxonVertex },
    ),
    { colorBy: 'Clade' },
  );
  const areas = shapes('nodes').flatMap((shape) => {
    if (shape.kind !== 'path') return [];
    const at = (i: number) => shape.points[i % shape.points.length];
    return shape.points.reduce((sum, x, i) => (i % 2 ? sum : sum + x * at(i + 3) - at(i + 2) * at(i + 1)), 0);
  });
  const perTaxon = areas.reduce((a, b) => a + b) / 8;
  expect(areas.map((area) => Number((area / perTaxon).toFixed(1)))).toEqual([2, 2, 1, 2, 1]);
  expect(texts('taxon-labels').map(({ text }) => text)).toContain('aaaaaaaaa (+4)');
  expect(warnings.join()).toContain('counts 4 taxa without naming them');
});

it('gives a region the size of the viewer, with the edges cut at its border', () => {
  const size = { width: 500, height: 400 };
  const { figure, shapes, faults } = drawn(
    simulatedNetwork(60),
    { colorBy: 'Clade' },
    { region: { camera: { ...FITTED, zoom: 3 }, size } },
  );
  expect(figure).toMatchObject(size);
  const [edges] = shapes('edges');
  const points = edges.kind === 'segments' ? [...edges.points] : [];
  expect(points.length).toBeGreaterThan(40);
  expect(points.every((value, i) => value > -0.01 && value < (i % 2 ? 400.01 : 500.01))).toBe(true);
  expect(faults).toEqual([]);
});

it.each([0, 1, 2, 3])('draws %i taxa in every style, with finite numbers', (n) => {
  const network = n === 0 ? drawnNetwork([], [], []) : simulatedNetwork(n);
  for (const groupsAs of ['arcs', 'shade']) {
    const { figure, faults } = drawn(network, { colorBy: 'Clade', groupsAs, colorSplits: true, labelLayout: 'radial' });
    expect(JSON.stringify(figure)).not.toContain('null');
    expect(faults).toEqual([]);
  }
});

it('keeps the texts that were written on splits deep in a crowded network', () => {
  const network = simulatedNetwork(143);
  const keys = splitKeys(network.splits!).slice(-4);
  const written = Object.fromEntries(keys.map((key, i) => [styleKeys.split(key, 'label'), `My clade ${i}`]));
  const { texts, faults, warnings } = drawn(network, written);
  expect(texts('edge-labels')).toHaveLength(4);
  expect([...faults, ...warnings]).toEqual([]);
});
