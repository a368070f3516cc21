import { describe, expect, it } from 'vitest';
import { overlapping, textBoxes } from '../../../../testing/figures/figure-texts';
import { drawnNetwork, simulatedNetwork } from '../../../../testing/cases/networks';
import { doubtfulNames } from '../../../../testing/figures/proofread';
import { collectingTask } from '../../../core/task';
import { FITTED } from '../../shapes/camera';
import { figureOf } from '../figure/figure-of';
import { labelShapes } from '../figure/label-shapes';
import { boxOfSize, encloses } from '../../shapes/plane';
import { scaleBar } from '../scale-bar';
import { buildScene } from '../scene';
import { PALETTES } from '../../styling/style';
import { fitView, viewPlacement, viewScene } from '../view';
import { labelBox, type PlacedLabel } from './label';
import { followAnchors, placeLabels } from './place';
import { textWidth } from '../../shapes/text';
import { runsOfName } from './vertex-labels';

const clashes = (placed: readonly PlacedLabel[]) =>
  overlapping(textBoxes(placed.flatMap((one) => labelShapes(one, PALETTES.light))));

describe.each([12, 60, 143, 346])('a screen with %i taxa', (n) => {
  it.each(['horizontal', 'radial'] as const)(
    'shows no overlap and no doubtful name, at rest or while zooming out (%s)',
    (labelLayout) => {
      const size = { width: 800, height: 600 };
      const scene = viewScene(simulatedNetwork(n), { labelLayout }, size);
      const { projection } = fitView(scene, size);
      const { placed, hidden } = placeLabels(scene, projection, viewPlacement(scene, size));
      expect(placed.length + hidden.length).toBe(n);
      expect(placed.length).toBeGreaterThanOrEqual(Math.min(n, 40));
      expect(placed.some(({ rotation }) => rotation !== 0)).toBe(labelLayout === 'radial');
      expect(placed.every((label) => encloses(boxOfSize(size), labelBox(label)))).toBe(true);
      expect(clashes(placed)).toEqual([]);
      const figure = figureOf(scene.network, scene.style, { region: { camera: FITTED, size } }, collectingTask());
      const at = (vertex) => [
        scene.geometry.points[2 * vertex] * projection.scale + projection.x,
        scene.geometry.points[2 * vertex + 1] * projection.scale + projection.y,
      ];
      expect(doubtfulNames(figure, scene.network, at).filter((doubt) => !doubt.endsWith('is missing'))).toEqual([]);
      const smaller = { ...projection, scale: projection.scale / 3 };
      expect(clashes(followAnchors(placed, scene.geometry.points, smaller))).toEqual([]);
    },
  );
});

it('gives a small viewer smaller type, and most of its room to the network', () => {
  const names = Array.from({ length: 20 }, (_, i) => `Apodemus sylvaticus sylvaticus ${i}`);
  const [network, size] = [simulatedNetwork(20, 1, names), { width: 380, height: 380 }];
  const scene = viewScene(network, {}, size);
  expect(scene.fontSize).toBeLessThanOrEqual(10);
  expect(fitView(scene, size).projection.scale).toBeGreaterThan(220);
  expect(viewScene(network, scene.style, { width: 381, height: 380 }, scene)).toBe(scene);
});

it.each([
  ['Mus musculus', '*Mus musculus*'],
  ['Mus_musculus_AB123', '*Mus_musculus_*AB123'],
  ['E. coli strain K12', '*E. coli *strain K12'],
  ['A.mellifera', '*A.mellifera*'],
  ['Quercus robur subsp. brutia 7', '*Quercus robur *subsp. *brutia *7'],
  ['Apis sp. north', '*Apis *sp. north'],
  ['No305', 'No305'],
])('slants the Latin of %s', (name, expected) => {
  const marked = runsOfName(name, { italic: 'species' }).map(({ text, font }) => (font.italic ? `*${text}*` : text));
  expect(marked.join('').replaceAll('**', '')).toBe(expected);
});

it('brings back hidden labels on zooming in', () => {
  const scene = buildScene(simulatedNetwork(143), {});
  const hiddenAt = (scale: number) => {
    const area = boxOfSize({ width: 2 * scale, height: 2 * scale });
    return placeLabels(scene, { scale, x: scale, y: scale }, { area, reach: 70, rounds: 1 }).hidden.length;
  };
  expect(hiddenAt(400)).toBeGreaterThan(20);
  expect(hiddenAt(20_000)).toBe(0);
});

it('gives the scale bar a round and true length', () => {
  const line = drawnNetwork(
    ['A', 'B'],
    [
      [1, 1],
      [1.037, 1],
    ],
    [[0, 1]],
  );
  for (const [scale, text] of [
    [370, '0.01'],
    [100, '0.02'],
    [600, '0.005'],
    [3e7, '1e-7'],
  ] as const) {
    const bar = scaleBar(buildScene(line, {}), scale, 120)!;
    expect(bar.text).toBe(text);
    expect(bar.length / scale).toBeCloseTo(Number(text) / 0.037, 10);
  }
  expect(scaleBar(buildScene({ ...line, toScale: false }, {}), 100, 120)).toBeUndefined();
});

it("measures with Helvetica's published widths, and leaves a full square for Chinese", () => {
  expect(textWidth('Wil 1', 1000)).toBeCloseTo(944 + 222 + 222 + 278 + 556);
  expect(textWidth('小鼠', 10)).toBeGreaterThanOrEqual(20);
});

it('measures the other faces with the published widths of Helvetica, Times and Courier', () => {
  const width = (family: 'sans' | 'serif' | 'mono', bold: boolean, italic: boolean) =>
    Math.round(textWidth('Wil', 1000, { family, bold, italic }));
  expect(width('sans', true, true)).toBe(944 + 278 + 278);
  expect(width('serif', false, false)).toBe(944 + 278 + 278);
  expect(width('serif', false, true)).toBe(833 + 278 + 278);
  expect(width('serif', true, false)).toBe(1000 + 278 + 278);
  expect(width('mono', true, false)).toBe(1800);
});
