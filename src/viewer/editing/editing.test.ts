import { describe, expect, it } from 'vitest';
import { range } from '../../../testing/blocks';
import { drawnNetwork, ladder, simulatedNetwork } from '../../../testing/cases/networks';
import type { Network } from '../../core/blocks/network';
import { selectSplits, sideOf, splitList, splitsFrom } from '../../core/blocks/splits';
import { hasTaxon } from '../../core/blocks/taxon-bits';
import { writeNewick } from '../../core/formats/newick/write-newick';
import { equalAngle } from '../../core/layout/equal-angle';
import { networkOf, placeVertices } from '../../core/layout/graph/split-graph';
import { outlineGraph } from '../../core/layout/graph/outline-graph';
import { seededRandom } from '../../core/random';
import { arcsOf } from '../../core/splits/cycle/arcs';
import { collectingTask } from '../../core/task';
import { edgeTarget, endsOfSelection, selectionOf } from '../scene/selection';
import { splitKeys } from '../parts/split-keys';
import { drawnTree } from './drawn-tree';
import { shownName } from '../styling/style';
import { search } from './find';
import { GraphEditor, spotOnEdge, spotOnVertex } from './graph-recipes';
import { incompatibleWith } from './hide';
import { vertexKeys } from '../parts/part-keys';
import { flipView, rotateView, straightenView } from './reorient';
import { departures, shownNetwork } from './shown-network';
import { taxonSets } from './taxon-sets';
import { turnSplit } from './turn';
import { viewKey } from './view-edits';

const network = simulatedNetwork(20);
const splits = network.splits!;
const keys = splitKeys(splits);
const vector = ({ x, y, from, to }: Network, edge: number) => [
  x[to[edge]] - x[from[edge]],
  y[to[edge]] - y[from[edge]],
];
const hiding = (hidden: readonly number[]) =>
  Object.fromEntries(hidden.map((split) => [viewKey('v', 'hidden', keys[split]), true]));
const newick = (shown: Network) => [...writeNewick(drawnTree(shown), collectingTask())].join('').trim();

/** Floyd and Warshall, between taxa, along edges as long as they are drawn. */
function pathLengths(shown: Network) {
  const n = shown.x.length;
  const d = range(n).map((a) => range(n).map((b): number => (a === b ? 0 : Infinity)));
  shown.from.forEach((a, edge) => (d[a][shown.to[edge]] = d[shown.to[edge]][a] = Math.hypot(...vector(shown, edge))));
  for (const k of range(n))
    for (const a of range(n)) for (const b of range(n)) d[a][b] = Math.min(d[a][b], d[a][k] + d[k][b]);
  return (a: number, b: number) => d[shown.taxonVertex[a]][shown.taxonVertex[b]];
}

it('gives the same object until something that concerns the viewer changes, and passes over nonsense', () => {
  const nonsense = {
    'view/v/rotation': '9',
    'view/v/flip': 1,
    [`view/v/turn/${keys[0]}`]: NaN,
    'view/v/vertex/a': null,
    'view/v/edge/x': -1,
    'view/v/hidden/none': true,
    'view/w/rotation': 90,
  };
  expect(shownNetwork(network, nonsense, 'v')).toBe(network);
  const turned = shownNetwork(network, { 'view/v/rotation': 90 }, 'v');
  expect(shownNetwork(network, { 'view/v/rotation': 90, fontSize: 9 }, 'v')).toBe(turned);
  expect(departures(network, { 'view/v/edge/[oops': 1, 'view/v/deleted/[]': true }, 'v').edited).toBe(
    '2 edits to the graph no longer fit this network.',
  );
});

it('rotates and flips what is on the screen, with bends and moved labels, and takes it back', () => {
  const settings: Record<string, unknown> = { 'offset/v/taxon/a': { x: 3, y: 1 } };
  const tree = drawnNetwork(
    ['a', 'b'],
    [
      [0, 0],
      [3, 1],
    ],
    [[0, 1]],
    { bends: new Map([[0, [3, 1]]]) },
  );
  const expectAt = (x: number, y: number) => {
    const shown = shownNetwork(tree, { ...settings }, 'v');
    const near = [expect.closeTo(x), expect.closeTo(y)];
    expect([[shown.x[1], shown.y[1]], shown.bends!.get(0), Object.values(settings['offset/v/taxon/a']!)]).toEqual([
      near,
      near,
      near,
    ]);
  };
  rotateView(settings, 'v', 90);
  expectAt(-1, 3);
  flipView(settings, 'v', 'x');
  expectAt(1, 3);
  rotateView(settings, 'v', 90);
  expectAt(-3, 1);
  flipView(settings, 'v', 'y');
  expectAt(-3, -1);
  flipView(settings, 'v', 'x');
  straightenView(settings, 'v');
  expectAt(3, 1);
  expect(Object.keys(settings)).toHaveLength(1);
  expect(shownNetwork(ladder(4), { 'view/v/flip': true }, 'v').labelSide).toBeUndefined();
});

it('turns the edges of each split by its angle and keeps every length, also after a recomputation', () => {
  const random = seededRandom(1);
  const degrees = keys.map(() => (random() < 0.5 ? 0 : Math.round(300 * random() - 150)));
  const settings = {};
  degrees.forEach((angle, split) => turnSplit(settings, 'v', keys[split], angle));
  const heavier = splitList(splits).map((split) => ({ ...split, weight: split.weight + 1 }));
  for (const before of [network, equalAngle(splitsFrom(splits.taxa, heavier.reverse(), { cycle: splits.cycle }))]) {
    const after = shownNetwork(before, settings, 'v');
    before.edgeSplit.forEach((split, edge) => {
      const [[x, y], angle] = [
        vector(before, edge),
        (degrees[keys.indexOf(splitKeys(before.splits!)[split])] * Math.PI) / 180,
      ];
      const expected = [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
      expect(vector(after, edge)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    });
  }
});

describe('hiding', () => {
  it.each(range(6))('leaves the distances of the other splits as path lengths (%i)', (seed) => {
    const random = seededRandom(seed);
    const hidden = range(keys.length).filter(() => random() < seed / 5);
    const shown = shownNetwork(network, hiding(hidden), 'v');
    const length = pathLengths(shown);
    for (const a of range(20)) {
      for (const b of range(a)) {
        const between = range(keys.length).filter(
          (split) =>
            !hidden.includes(split) && hasTaxon(sideOf(splits, split), a) !== hasTaxon(sideOf(splits, split), b),
        );
        expect(length(a, b)).toBeCloseTo(
          between.reduce((sum, split) => sum + splits.weights[split], 0),
          9,
        );
      }
    }
    expect(departures(network, hiding(hidden), 'v').hidden).toBe(
      seed ? `${hidden.length} splits are hidden.` : undefined,
    );
  });

  it('folds an outline into a tree once no conflict is left', () => {
    const graph = outlineGraph(arcsOf(splits, splits.cycle!), splits.cycle!);
    const outline = networkOf(
      splits,
      graph,
      placeVertices(graph, Float64Array.from(range(keys.length)), splits.weights),
      true,
    );
    const kept: number[] = [];
    for (const split of range(keys.length).reverse())
      if (!incompatibleWith(splits, kept).includes(keys[split])) kept.push(split);
    const shown = shownNetwork(outline, hiding(range(keys.length).filter((split) => !kept.includes(split))), 'v');
    expect(kept.length).toBeLessThan(keys.length);
    expect([shown.from.length, shown.x.length]).toEqual([kept.length, kept.length + 1]);
    expect(equalAngle(selectSplits(splits, kept)).from.length).toBe(kept.length);
  });
});

describe('graph editing', () => {
  const star = drawnNetwork(
    ['a', 'b', 'c', 'twin'],
    [
      [0, 1],
      [0, -1],
      [1, 0],
      [0, 0],
    ],
    [
      [3, 0],
      [3, 1],
      [3, 2],
    ],
    { taxonVertex: Int32Array.of(0, 1, 2, 2) },
  );
  const editing = (settings: Record<string, unknown>) => {
    const shown = () => shownNetwork(star, { ...settings }, 'v');
    let count = 0;
    return { shown, editor: () => new GraphEditor(settings, 'v', shown(), () => `n${count++}`) };
  };

  it('grafts, names and prunes a leaf in a rotated picture', () => {
    const settings: Record<string, unknown> = { 'view/v/rotation': 180 };
    const { shown, editor } = editing(settings);
    editor().connect(spotOnEdge(shown(), 0, 0.25), { x: 2, y: -0.25 });
    expect([shown().x[5], shown().y[5]]).toEqual([expect.closeTo(2), expect.closeTo(-0.25)]);
    expect(() => drawnTree(shown())).toThrow('has no name');
    settings[viewKey('v', 'label', vertexKeys(shown())[5])] = 'new one';
    expect(newick(shown())).toBe("(b:1,(c:0,twin:0):1,(a:0.75,'new one':2):0.25);");
    editor().delete([5], []);
    expect(departures(star, { ...settings }, 'v').edited).toBe(
      'Edited by hand: the picture no longer shows the computed network.',
    );
  });

  it('refuses to call a cycle or a forest a tree', () => {
    const { shown, editor } = editing({});
    editor().connect(spotOnVertex(shown(), 0), spotOnVertex(shown(), 2));
    expect(() => drawnTree(shown())).toThrow('it has 1 cycle');
    editor().delete([3], []);
    expect(() => drawnTree(shown())).toThrow('not one tree');
  });

  it('names vertices alike in two drawings of the same splits', () => {
    const other = equalAngle(splitsFrom(splits.taxa, splitList(splits).reverse(), { cycle: splits.cycle }));
    expect(new Set(vertexKeys(other))).toEqual(new Set(vertexKeys(network)));
    expect(new Set(vertexKeys(network)).size).toBe(network.x.length);
  });

  it('picks an edge that stands for no split, with the taxa behind it', () => {
    const target = edgeTarget(star, 1)!;
    expect(target.taxa).toEqual(['b']);
    expect(endsOfSelection(star, selectionOf(target))).toEqual([3, 1]);
  });
});

it('takes text literally, and groups only from regular expressions', () => {
  const find = (pattern: string, regex: boolean, matchCase = false) =>
    search({ texts: ['A.b', 'axb', 'c'], pattern, replacement: '$1$&', regex, matchCase });
  expect(find('a.', false)).toEqual({ matches: [[0, '$1$&b']] });
  expect(find('(a).', true, true)).toEqual({ matches: [[1, 'aaxb']] });
  expect(find('[', true)).toEqual({ problem: 'Not a regular expression: unterminated character class' });
});

it('finds a taxon by what is shown and by its name, with blanks or underscores, and replaces only what is shown', () => {
  const names = ['Homo_sapiens', 'Pan_paniscus'];
  const find = (pattern: string, blanks: boolean, regex = false) => {
    const texts = names.map((name) => shownName({ blanks, taxa: { Pan_paniscus: { label: 'Bonobo' } } }, name));
    return search({ texts, names, pattern, replacement: 'X', regex, matchCase: false }).matches;
  };
  for (const blanks of [true, false])
    for (const pattern of ['Homo sapiens', 'homo_sapiens']) expect(find(pattern, blanks)).toEqual([[0, 'X']]);
  expect(find('^Homo s', true, true)).toEqual([[0, 'Xapiens']]);
  expect(find('Homo', true)).toEqual([[0, 'X sapiens']]);
  expect(find('Pan paniscus', true)).toEqual([[1, 'Bonobo']]);
  expect(find(' ', false)).toEqual([]);
});

it("lets a document's set replace the file's, and keeps to the taxa at hand", () => {
  const taxa = {
    labels: ['a', 'b'],
    sets: [
      { name: 'one', members: [0] },
      { name: 'two', members: [1] },
    ],
  };
  expect(taxonSets({ 'set/one': ['b', 'gone', 4], 'set/bad': 'a' }, taxa)).toEqual([
    { name: 'one', members: ['b'], fromFile: false },
    { name: 'two', members: ['b'], fromFile: true },
  ]);
});
