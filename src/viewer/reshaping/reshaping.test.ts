import { describe, expect, it } from 'vitest';
import { range } from '../../../testing/blocks';
import { simulatedNetwork } from '../../../testing/cases/networks';
import { sideOf, splitsFrom } from '../../core/blocks/splits';
import { bitsOf, hasTaxon, membersOf } from '../../core/blocks/taxon-bits';
import { equalAngle } from '../../core/layout/equal-angle';
import { phylogram } from '../../core/layout/rooted/phylogram';
import { collectingTask } from '../../core/task';
import { shownNetwork } from '../editing/shown-network';
import type { ReshapedNetwork } from '../parts/reshaped';
import { splitKeys } from '../parts/split-keys';
import { withLooks } from '../saved/with-looks';
import { figureOf } from '../scene/figure/figure-of';
import { hitAt } from '../scene/interaction/picking';
import { wedgeOutline } from '../scene/marks/reshaping-marks';
import { buildScene } from '../scene/scene';
import { clipLine, grown } from '../shapes/plane';
import { boundsOf } from '../shapes/shape-bounds';
import { frameOf, lengthOf } from './frames';
import { addInset, addWedge } from './recipes';
import { reshape } from './reshape';
import { setApart } from './set-apart';
import { crushingLength } from './shorten';

// (O:20, ((A:1, B:2):1, ((C:1, D:3):0.5, E:1):1))
const labels = [...'OABCDE'];
const clades = { O: 20, A: 1, B: 2, C: 1, D: 3, E: 1, AB: 1, CD: 0.5, CDE: 1 };
const splits = splitsFrom(
  { labels },
  Object.entries(clades).map(([names, weight]) => ({
    side: bitsOf(
      [...names].map((name) => labels.indexOf(name)),
      6,
    ),
    weight,
  })),
  { cycle: Int32Array.from(range(6)) },
);
const rooted = (shape) => phylogram(splits, { outgroup: ['O'], shape }, collectingTask());
const trees = {
  unrooted: equalAngle(splits),
  rectangular: rooted('Rectangular'),
  slanted: rooted('Slanted'),
  circular: rooted('Circular'),
};
const shown = (network, settings): ReshapedNetwork => shownNetwork(network, settings, 'v', reshape);
const collapsed = (network, taxa, name = '') => {
  const settings = {};
  addWedge(settings, 'v', taxa, name);
  return shown(network, settings);
};
const vector = ({ x, y, from, to }, edge) => [x[to[edge]] - x[from[edge]], y[to[edge]] - y[from[edge]]];
const drawn = (network, style = {}) => figureOf(network, style, {}, collectingTask());
const layer = (figure, name) => figure.groups.find((group) => group.name === name)?.shapes ?? [];
const texts = (figure, name) => layer(figure, name).flatMap(({ text }) => text ?? []);

describe('shortened edges', () => {
  it('have their lengths on no other edge, which would seem to be that long', () => {
    const struck = range(8).flatMap((seed) => {
      const network = simulatedNetwork(10, seed + 1);
      const above = network.splits!.weights.toSorted((a, b) => b - a)[5];
      const paper = { width: 320, height: 400 };
      const figure = figureOf(shown(network, { 'view/v/longest': above }), {}, { paper }, collectingTask());
      const lines = layer(figure, 'edges').flatMap(({ points, ends }) =>
        range(ends.length / 2).map((i) =>
          [0, 1].flatMap((end) => [0, 1].map((axis) => points[2 * ends[2 * i + end] + axis])),
        ),
      );
      return layer(figure, 'edge-labels').filter((text) =>
        lines.some(([a, b, c, d]) => clipLine(a, b, c, d, grown(boundsOf(text), -2))),
      );
    });
    expect(struck.map(({ text }) => text)).toEqual([]);
  });

  it.each([1, 2, 3])('keep their direction and weight, and leave all others true (seed %i)', (seed) => {
    const network = simulatedNetwork(30, seed);
    const short = shown(network, { 'view/v/longest': 0.002 });
    expect(short.breaks.some(({ edges }) => edges.length > 1)).toBe(true);
    expect(short.edgeWeight).toEqual(network.edgeWeight);
    const marked = new Set(short.breaks.flatMap(({ edges }) => edges));
    network.edgeWeight.forEach((weight, edge) => {
      expect(marked.has(edge)).toBe(weight > 0.002);
      for (const axis of [0, 1])
        expect(vector(short, edge)[axis]).toBeCloseTo(vector(network, edge)[axis] * Math.min(1, 0.002 / weight), 9);
    });
  });

  it.each(Object.entries(trees))('are offered, and drawn at the limit, in a %s tree', (_name, tree) => {
    expect(crushingLength(tree).above).toBe(4);
    const short = shown(tree, { 'view/v/longest': 4 });
    tree.edgeWeight.forEach((weight, edge) =>
      expect(lengthOf(short, frameOf(tree), edge)).toBeCloseTo(Math.min(weight, 4)),
    );
  });

  it('tell their true length, are explained, and stay out of the data', () => {
    const settings = { [`view/v/short/${splitKeys(splits)[0]}`]: true };
    const figure = drawn(shown(trees.unrooted, settings));
    expect(texts(figure, 'edge-labels')).toEqual(['[20]']);
    expect(texts(figure, 'legend')).toEqual(['// Shortened edge [true length]']);
    expect(layer(figure, 'breaks')).toHaveLength(3);
    expect(withLooks(trees.unrooted, settings, 'v', {})).toBe(trees.unrooted);
  });

  it('are not offered where lengths are even', () => expect(crushingLength(simulatedNetwork(60))).toBeUndefined());
});

describe('wedges', () => {
  it.each(Object.entries(trees))('reach as far as the farthest tip in a %s tree', (name, tree) => {
    const network = collapsed(tree, [...'CDE'], 'Group');
    const [{ base, tip }] = network.wedges;
    const [dx, dy] = [network.x[tip] - network.x[base[0]], network.y[tip] - network.y[base[0]]];
    expect(Math.hypot(dx, dy), name).toBeCloseTo(3.5);
    expect(texts(drawn(network), 'taxon-labels').sort()).toEqual(['A', 'B', 'Group (3)', 'O']);
  });

  it('can stand for any side of a split, and move no other taxon', () => {
    const network = simulatedNetwork(20);
    const { taxa, weights } = network.splits;
    for (const split of weights.keys()) {
      const side = sideOf(network.splits, split);
      const names = membersOf(side).map((taxon) => taxa.labels[taxon]);
      if (names.length < 2) continue;
      const result = collapsed(network, names);
      expect(result.wedges[0].taxa).toEqual(names);
      for (const taxon of range(20).filter((each) => !hasTaxon(side, each)))
        expect(result.x[result.taxonVertex[taxon]]).toBe(network.x[network.taxonVertex[taxon]]);
    }
  });

  it('take their members’ colours, and a click selects the members', () => {
    const network = collapsed(trees.rectangular, [...'CDE']);
    const style = { taxa: { C: { nodeColor: '#ff0000' }, D: { nodeColor: '#ff0000' }, E: { nodeColor: '#0000ff' } } };
    expect(layer(drawn(network, style), 'wedges').map(({ fill }) => fill)).toEqual(['#0000ff', '#ff0000']);
    const [scene, to] = [buildScene(network, {}), { scale: 900, x: 0, y: 0 }];
    const [, tip, , apex] = wedgeOutline(network.wedges[0], scene.geometry.points, to);
    expect(hitAt(scene, [], to, { x: (tip.x + apex.x) / 2, y: tip.y }, 2).target.taxa).toEqual([...'CDE']);
  });

  it('leave identical taxa their node, since they have no depth', () => {
    const alike = splitsFrom(
      { labels },
      [[0], [1], [2], [3], [4, 5]].map((side) => ({ side: bitsOf(side, 6), weight: 1 })),
      { cycle: Int32Array.from(range(6)) },
    );
    expect(layer(drawn(collapsed(equalAngle(alike), [...'DE'])), 'nodes')).toHaveLength(5);
    expect(layer(drawn(collapsed(trees.unrooted, [...'CD'])), 'nodes')).toHaveLength(4);
  });

  it('keep their names among rings of traits', () => {
    const rings = [{ name: 'Host', colors: { C: '#ff0000' }, legend: [{ title: 'Host', entries: [] }] }];
    for (const tree of [trees.unrooted, trees.rectangular])
      expect(texts(drawn(collapsed(tree, [...'CDE'], 'Group'), { rings }), 'taxon-labels')).toContain('Group (3)');
  });

  it('say why a choice cannot be collapsed', () => {
    expect(setApart(trees.rectangular, [...'CE'])).toEqual({
      reason: 'They are no clade: the smallest group that holds them has 1 more taxon (D).',
      wider: [...'CDE'],
    });
    expect(collapsed(trees.unrooted, [...'OAB']).wedges).toHaveLength(1);
    expect(collapsed(trees.rectangular, [...'OAB'], 'Rest').lapses).toEqual([
      '“Rest” is not collapsed. They are no clade: the root lies among them.',
    ]);
  });

  it('outlive the loss of a member, and pass over malformed settings', () => {
    expect(collapsed(trees.unrooted, ['A', 'B', 'gone']).wedges[0].taxa).toEqual(['A', 'B']);
    expect(shown(trees.unrooted, { 'view/v/wedge/a': 3, 'view/v/longest': -1, 'view/v/inset/a': [1] })).toBe(
      trees.unrooted,
    );
  });
});

it.each([1, 2, 3])('an inset names its taxa at a larger scale, and covers nothing (seed %i)', (seed) => {
  const network = simulatedNetwork(25, seed);
  const gap = (a, b) =>
    Math.hypot(...[network.x, network.y].map((at) => at[network.taxonVertex[a]] - at[network.taxonVertex[b]]));
  const taxa = range(25)
    .sort((a, b) => gap(5, a) - gap(5, b))
    .slice(0, 3)
    .map((taxon) => network.taxa.labels[taxon]);
  const settings = {};
  addInset(settings, 'v', taxa);
  const figure = drawn(shown(network, settings));
  expect(texts(figure, 'insets')).toEqual(expect.arrayContaining(taxa));
  const perUnit = ([bar, text]) => (boundsOf(bar).maxX - boundsOf(bar).minX) / Number(text.text);
  expect(perUnit(layer(figure, 'insets').slice(-2))).toBeGreaterThan(perUnit(layer(figure, 'scale-bar')));
  const box = boundsOf(layer(figure, 'insets')[0]);
  for (const { points, ends } of layer(figure, 'edges'))
    for (let i = 0; i < ends.length; i += 2)
      expect(
        clipLine(...[ends[i], ends[i + 1]].flatMap((end) => [points[2 * end], points[2 * end + 1]]), box),
      ).toBeUndefined();
  for (const { minX, minY, maxX, maxY } of layer(figure, 'taxon-labels').map(boundsOf))
    expect(clipLine(minX, minY, maxX, maxY, box)).toBeUndefined();
});

it('cuts the edges of an inset at the border of a shade, and shades no wedge over', () => {
  const settings = {};
  addInset(settings, 'v', [...'CDE']);
  addWedge(settings, 'v', [...'AB'], '');
  const figure = drawn(shown(trees.unrooted, settings));
  const [box, shade, ...rest] = layer(figure, 'insets');
  expect(shade.fill).not.toBe(box.fill);
  const { minX, minY, maxX, maxY } = boundsOf(shade);
  const onBorder = (value, i) => (i % 2 ? [minY, maxY] : [minX, maxX]).some((side) => Math.abs(side - value) < 0.01);
  expect(rest.some(({ kind, points }) => kind === 'path' && points.some(onBorder))).toBe(true);
  const names = figure.groups.map(({ name }) => name);
  expect(names.indexOf('wedges')).toBeGreaterThan(names.indexOf('inset-frames'));
});
