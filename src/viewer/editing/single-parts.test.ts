import { describe, expect, it } from 'vitest';
import { range } from '../../../testing/blocks';
import { simulatedNetwork } from '../../../testing/cases/networks';
import type { Network } from '../../core/blocks/network';
import { splitsFrom } from '../../core/blocks/splits';
import { bitsOf } from '../../core/blocks/taxon-bits';
import { equalAngle } from '../../core/layout/equal-angle';
import { collectingTask } from '../../core/task';
import { missingRecords } from './missing-records';
import { figureOf } from '../scene/figure/figure-of';
import { labelHolds } from '../scene/labels/label';
import { placeLabels } from '../scene/labels/place';
import { boxOfSize, project } from '../shapes/plane';
import { buildScene } from '../scene/scene';
import { edgeTarget, partsOf, selectionOf, type PictureSelection } from '../scene/selection';
import { splitKeys } from '../parts/split-keys';
import { styleFrom, styleKeys } from './stored-style';
import { GraphEditor, spotOnEdge } from './graph-recipes';
import { shiftVertices } from './move';
import { edgeKey, vertexKeys } from '../parts/part-keys';
import { stepTo, wholeSplit, type PartKind } from '../scene/interaction/part-steps';
import { departures, shownNetwork } from './shown-network';
import { viewKey } from './view-edits';
import { bandOf } from '../parts/walk';

type Settings = Record<string, unknown>;
const [RED, BLUE] = ['#ff0000', '#0000ff'];

/** Each letter is a taxon. Splits 0 and 1 make a box, and have the confidences 87 and 40. */
function boxOf(taxa: string, scale = 1): Network {
  const list = ['ab', 'bc', 'ef', ...taxa].map((side, split) => ({
    side: bitsOf(
      [...side].map((taxon) => taxa.indexOf(taxon)),
      taxa.length,
    ),
    weight: scale * ([1.5, 1, 1.25][split] ?? 2),
    confidence: [87, 40, 99][split] ?? 100,
  }));
  return equalAngle(splitsFrom({ labels: [...taxa] }, list, { cycle: Int32Array.from(range(taxa.length)) }));
}
const box = boxOf('abcdefg');
const keys = splitKeys(box.splits!);
const band = bandOf(box, box.edgeSplit.indexOf(0));
const stalk = (network: Network, taxon: string) => {
  const leaf = network.taxonVertex[network.taxa.labels.indexOf(taxon)];
  return network.from.findIndex((from, edge) => from === leaf || network.to[edge] === leaf);
};
const foot = (network: Network, taxon: string) =>
  [network.from, network.to]
    .map((end) => end[stalk(network, taxon)])
    .find((end) => !network.taxonVertex.includes(end))!;
const ends = ({ from, to }: Network, edge: number) => [from[edge], to[edge]];

/** As the export's worker gets them: copies. */
function drawing(settings: Settings, network = box) {
  const style = styleFrom(settings, { viewer: 'v', network, splits: network.splits });
  return structuredClone([shownNetwork(network, settings, 'v'), style] as const);
}
const sceneOf = (settings: Settings, network = box) => buildScene(...drawing(settings, network));
const notes = (settings: Settings) => sceneOf(settings).labels.filter(({ kind }) => kind === 'edge');
const texts = (settings: Settings) => notes(settings).map(({ text }) => text);

describe('labels', () => {
  it('shows figures on chosen splits only, also below the least confidence', () => {
    expect(texts({ [styleKeys.split(keys[0], 'splitWeights')]: true })).toEqual(['1.5']);
    const usual = { splitConfidences: true, leastConfidence: 50 };
    const chosen = {
      [styleKeys.split(keys[0], 'splitConfidences')]: false,
      [styleKeys.split(keys[1], 'splitConfidences')]: true,
    };
    expect(texts(usual)).toEqual(['87', '99']);
    expect(texts({ ...usual, ...chosen })).toEqual(['99', '40']);
    expect(texts({ ...chosen, [styleKeys.split(keys[1], 'label')]: 'weak' })).toEqual(['weak / 40']);
  });

  it.each(band)('puts the label of a split on the edge that asks for it (%i)', (edge) => {
    const settings = {
      [styleKeys.split(keys[0], 'splitIds')]: true,
      [styleKeys.edge(edgeKey(box, edge), 'splitWeights')]: true,
    };
    expect(notes(settings)).toMatchObject([{ text: '#1 / 1.5', between: ends(box, edge) }]);
  });

  it('writes a text on one edge, and the figures of its split on another', () => {
    const settings = {
      [styleKeys.split(keys[0], 'splitIds')]: true,
      [viewKey('v', 'label', edgeKey(box, band[0]))]: 'x',
    };
    const found = Object.fromEntries(notes(settings).map(({ text, between }) => [text, between]));
    expect(found).toEqual({ x: ends(box, band[0]), '#1': ends(box, band[1]) });
  });

  it('takes the font of the edge, else of the split, else of all', () => {
    const [first, second] = notes({
      splitConfidences: true,
      edgeFontSize: 20,
      edgeItalic: true,
      edgeLabelColor: BLUE,
      [styleKeys.split(keys[0], 'edgeFontFamily')]: 'serif',
      [styleKeys.split(keys[0], 'edgeFontSize')]: 15,
      [styleKeys.edge(edgeKey(box, band[0]), 'edgeFontSize')]: 9,
      [styleKeys.edge(edgeKey(box, band[0]), 'edgeBold')]: 'nonsense',
    });
    expect(first).toMatchObject({
      fontSize: 9,
      color: BLUE,
      runs: [{ font: { family: 'serif', italic: true, bold: false } }],
    });
    expect(second).toMatchObject({ fontSize: 20, runs: [{ font: { family: 'sans' } }] });
  });

  it('shows the id of one taxon, also where labels are off', () => {
    const settings = { [styleKeys.taxon('c', 'taxonLabels')]: 'ids' };
    const names = (all: Settings) =>
      sceneOf(all)
        .labels.map(({ text }) => text)
        .sort()
        .join('');
    expect(names(settings)).toBe('3abdefg');
    expect(names({ ...settings, taxonLabels: 'none' })).toBe('3');
  });

  it('never lays a chosen label across its own edge', () => {
    const network = simulatedNetwork(12);
    for (const edge of range(network.from.length).filter((each) => each % 5 === 0)) {
      const scene = sceneOf(
        { [styleKeys.edge(edgeKey(network, edge), 'splitWeights')]: true, edgeFontSize: 18 },
        network,
      );
      const projection = { scale: 600, x: 500, y: 500 };
      const area = boxOfSize({ width: 1000, height: 1000 });
      const [placed] = placeLabels(scene, projection, { area, reach: 70, rounds: 1 }).placed.filter(
        ({ label }) => label.kind === 'edge',
      );
      const [a, b] = ends(network, edge).map((end) => project(scene.geometry.points, end, projection));
      const along = range(101).map((i) => ({ x: a.x + ((b.x - a.x) * i) / 100, y: a.y + ((b.y - a.y) * i) / 100 }));
      expect(along.filter((at) => labelHolds(placed, at, 0))).toEqual([]);
    }
  });

  it('says what kind of label finds no room', () => {
    const network = simulatedNetwork(40);
    const splits = { ...network.splits!, confidences: network.splits!.weights.map(() => 61) };
    const task = collectingTask();
    figureOf({ ...network, splits }, { splitConfidences: true, splitIds: true }, {}, task);
    expect(task.warnings).toEqual([
      expect.stringMatching(/lists \d+ support values in a key/),
      expect.stringMatching(/no room for \d+ split ids? of (an edge|edges): #/),
    ]);
  });
});

describe('one edge and one vertex', () => {
  const styled = (network: Network, edge: number, vertex: number) => ({
    [styleKeys.edge(edgeKey(network, edge), 'color')]: RED,
    [styleKeys.vertex(vertexKeys(network)[vertex], 'nodeColor')]: BLUE,
  });
  const coloured = (settings: Settings, network = box) => {
    const { strokes, markers } = sceneOf(settings, network);
    return [
      strokes.filter(({ color }) => color === RED).flatMap((stroke) => [...stroke.ends]),
      markers.filter(({ color }) => color === BLUE).map(({ point }) => point),
    ];
  };

  it('are styled alone, over what their split has', () => {
    const settings = { ...styled(box, band[1], foot(box, 'b')), [styleKeys.split(keys[0], 'width')]: 5 };
    expect(coloured(settings)).toEqual([ends(box, band[1]), [foot(box, 'b')]]);
    expect(sceneOf(settings).strokes.filter(({ width }) => width === 5)).toHaveLength(2);
  });

  it.each([
    ['other weights and another order', boxOf('gfedcba', 7)],
    ['the loss of a taxon', boxOf('abcdef')],
  ])('outlive %s', (_, other) => {
    const edgeAtB = (network: Network) =>
      bandOf(network, network.edgeSplit.indexOf(0)).find((edge) => ends(network, edge).includes(foot(network, 'b')))!;
    const settings = styled(box, edgeAtB(box), foot(box, 'b'));
    const stored = { ...settings, ...missingRecords(settings, [], new Map([['v', box]])) };
    expect(coloured(stored, other)).toEqual([ends(other, edgeAtB(other)), [foot(other, 'b')]]);
  });

  it('keep their style in the export of an edited graph', () => {
    const edits: Settings = {};
    new GraphEditor(edits, 'v', box, () => 'new').vertexAt(spotOnEdge(box, stalk(box, 'a'), 0.5));
    const shown = shownNetwork(box, edits, 'v');
    const [edge, vertex] = [shown.from.length - 1, shown.x.length - 1];
    expect(coloured({ ...edits, ...styled(shown, edge, vertex) })).toEqual([ends(shown, edge), [vertex]]);
  });

  it('can all be reached by steps from one split', () => {
    const start = selectionOf(edgeTarget(box, band[0]));
    expect(partsOf(stepTo(box, start, 'edge', { edge: band[1] })!)).toEqual([edgeKey(box, band[1])]);
    expect(partsOf(stepTo(box, start, 'vertex', { edge: band[1], share: 0.9 })!)).toEqual([
      vertexKeys(box)[box.to[band[1]]],
    ]);
    expect(wholeSplit(box, stepTo(box, start, 'edge')!)).toEqual(start);
    const reached = new Map<string, PictureSelection>([['', start]]);
    for (const from of reached.values()) {
      for (const kind of ['edge', 'vertex'] as PartKind[]) {
        range(6).reduce((last) => {
          const next = stepTo(box, last, kind)!;
          if (!reached.has(partsOf(next)[0])) reached.set(partsOf(next)[0], next);
          return next;
        }, from);
      }
    }
    expect(reached.size).toBe(1 + box.x.length + box.from.length);
  });
});

describe('moving a vertex', () => {
  const vertex = foot(box, 'b');
  const moving = (settings: Settings, network = box, moved = vertex) => {
    const draft = { ...settings };
    shiftVertices(draft, 'v', network, [vertexKeys(network)[moved]], { x: 0.5, y: -0.25 });
    return draft;
  };
  const shifts = (before: Network, after: Network) =>
    range(before.x.length).flatMap((each) => {
      const by = [after.x[each] - before.x[each], after.y[each] - before.y[each]];
      return Math.hypot(...by) > 1e-9 ? [[each, ...by.map((value) => Number(value.toFixed(6)))]] : [];
    });

  it('moves it alone and as seen, in a turned picture and under larger weights', () => {
    const turned = { 'view/v/rotation': 70, 'view/v/flip': true };
    const before = shownNetwork(box, turned, 'v');
    expect(shifts(before, shownNetwork(box, moving(turned), 'v'))).toEqual([[vertex, 0.5, -0.25]]);
    const larger = boxOf('abcdefg', 100);
    expect(shifts(larger, shownNetwork(larger, moving({}), 'v'))).toEqual([[vertex, 50, -25]]);
  });

  it('gives up the scale, and says so in the figure', () => {
    const figure = figureOf(...drawing(moving({})), { scaleBar: false }, collectingTask());
    expect(figure.scale).toBeUndefined();
    expect(figure.groups.find(({ name }) => name === 'scale-bar')?.shapes).toMatchObject([
      { text: 'Edge lengths are not to scale' },
    ]);
    expect(departures(box, moving({}), 'v').edited).toBe(
      '1 vertex was moved by hand: edge lengths are no longer to scale.',
    );
  });

  it('keeps right angles right', () => {
    const edge = stalk(box, 'b');
    const square = { ...box, bends: new Map([[edge, [box.x[box.from[edge]], box.y[box.to[edge]]]]]) };
    for (const end of ends(box, edge)) {
      const { x, y, bends } = shownNetwork(square, moving({}, square, end), 'v');
      expect(bends?.get(edge)).toEqual([x[box.from[edge]], y[box.to[edge]]]);
    }
  });

  it('lets a curve give way evenly', () => {
    const edge = stalk(box, 'b');
    const curved = { ...box, bends: new Map([[edge, [10, 20, 30, 40, 50, 60]]]) };
    const bends = (end: number) => shownNetwork(curved, moving({}, curved, end), 'v').bends?.get(edge);
    const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
    expect(bends(box.from[edge])).toEqual(near([10.375, 19.8125, 30.25, 39.875, 50.125, 59.9375]));
    expect(bends(box.to[edge])).toEqual(near([10.125, 19.9375, 30.25, 39.875, 50.375, 59.8125]));
  });

  it('counts a move that no longer fits, and passes over nonsense', () => {
    const settings = { 'view/v/moved/taxon:z': { x: 1, y: 0 }, 'view/v/moved/taxon:a': { x: 1e300, y: 0 } };
    expect(shownNetwork(box, settings, 'v')).toBe(box);
    expect(departures(box, settings, 'v').edited).toBe('1 edit to the graph no longer fits this network.');
  });
});
