import { describe, expect, it } from 'vitest';
import { range } from '../../../../testing/blocks';
import { drawnNetwork, simulatedNetwork } from '../../../../testing/cases/networks';
import type { Network } from '../../../core/blocks/network';
import { collectingTask } from '../../../core/task';
import type { Text } from '../../shapes/shapes';
import type { Style } from '../../styling/style';
import { legibleWidth, paperSize, typeSize } from '../formats';
import { textsOf, type Panel, type Sheet } from '../sheet';
import { composeSheet, type SheetRequest } from './compose';
import { panelLetter } from './panels';

const drawing = (network: Network, style: Style = {}, caption = '') => ({ network, style, caption });

function composed(request: SheetRequest) {
  const task = collectingTask();
  return { sheet: composeSheet(request, task), warnings: task.warnings };
}

const shapesIn = (panels: readonly Panel[], group: string) =>
  panels.flatMap(({ figure }) => figure.groups.filter(({ name }) => name === group)).flatMap(({ shapes }) => shapes);
const wordsIn = ({ panels }: Sheet, group: string) =>
  shapesIn(panels, group).flatMap((shape) => (shape.kind === 'text' ? shape.text : []));
const scaled = (network: Network, factor: number): Network => ({
  ...network,
  x: network.x.map((x) => factor * x),
  y: network.y.map((y) => factor * y),
});

const twelve = simulatedNetwork(12);

it.each([85, 180])('keeps every name, in type that can be read, at %i mm', (width) => {
  const { sheet, warnings } = composed({ drawings: [drawing(twelve)], width, title: 'Twelve' });
  expect(wordsIn(sheet, 'taxon-labels').sort()).toEqual(twelve.taxa.labels.toSorted());
  expect(typeSize(sheet, paperSize(sheet, width))).toBeGreaterThanOrEqual(7);
  expect([wordsIn(sheet, 'title'), wordsIn(sheet, 'panel-letters'), warnings]).toEqual([['Twelve'], [], []]);
  expect(wordsIn(sheet, 'scale-bar')).toHaveLength(1);
});

it('names a lone member of a series, unless told not to', () => {
  const drawings = [{ ...drawing(twelve), memberName: 'atpA' }];
  const titles = [{}, { title: 'Mice' }, { memberName: false }].map((request) =>
    wordsIn(composed({ drawings, ...request }).sheet, 'title'),
  );
  expect(titles).toEqual([['atpA'], ['Mice · atpA'], []]);
});

it('puts three members in a row, unless the floor of type or the user wants fewer columns', () => {
  const drawings = ['a', 'b', 'c'].map((memberName) => ({ ...drawing(twelve, {}, memberName), memberName }));
  const rowsOf = (request) =>
    new Set(shapesIn(composed({ drawings, ...request }).sheet.panels, 'panel-letters').map(({ y }: Text) => y)).size;
  expect([rowsOf({}), rowsOf({ columns: 2 })]).toEqual([1, 2]);
  expect(rowsOf({ width: 60, leastTypeSize: 10 })).toBeGreaterThan(1);
});

it('shrinks the type rather than lose a name', () => {
  const crowded = simulatedNetwork(50);
  const { sheet, warnings } = composed({ drawings: [drawing(crowded)], width: 40 });
  const shown = wordsIn(sheet, 'taxon-labels').flatMap((label) => label.split(', '));
  expect([shown.sort(), warnings]).toEqual([crowded.taxa.labels.toSorted(), []]);
});

it('letters the panels, keeps them apart, and gives them one legend', () => {
  const legend = (...texts: string[]): Style => ({
    legend: [{ title: 'Host', entries: texts.map((text) => ({ text })) }],
  });
  const drawings = [legend('cow', 'dog'), legend('dog', 'fish'), {}].map((style, at) =>
    drawing(twelve, style, `No. ${at}`),
  );
  const { sheet } = composed({ drawings, width: 180 });
  expect(wordsIn(sheet, 'panel-letters')).toEqual(['A', 'B', 'C']);
  expect(wordsIn(sheet, 'panel-captions')).toEqual(['No. 0', 'No. 1', 'No. 2']);
  expect(wordsIn(sheet, 'legend')).toEqual(['Host', 'cow', 'dog', 'fish']);
  const [a, b, c] = sheet.panels;
  expect(b.x).toBeGreaterThanOrEqual(a.x + a.figure.width);
  expect(c.y).toBeGreaterThan(a.y + a.figure.height);
  const bare = composed({ drawings, legend: false, scaleBar: false }).sheet;
  expect([...wordsIn(bare, 'legend'), ...wordsIn(bare, 'scale-bar')]).toEqual([]);
  expect([25, 26, 27].map(panelLetter)).toEqual(['Z', 'AA', 'AB']);
});

it.each([
  [12, 0.6],
  [200, 0.6],
  [12, 0.01],
])('draws %i taxa and a copy of %f times their size to one scale', (n, factor) => {
  const network = simulatedNetwork(n);
  const drawings = [network, scaled(network, factor)].map((each) => drawing(each));
  const { sheet } = composed({ drawings, width: 180, oneScale: true });
  const [large, small] = sheet.panels.slice(0, 2).map((panel) => {
    const xs = shapesIn([panel], 'edges').flatMap((shape) =>
      shape.kind === 'segments' ? [...shape.ends].map((point) => shape.points[2 * point] * panel.zoom) : [],
    );
    return xs.reduce((a, b) => Math.max(a, b)) - xs.reduce((a, b) => Math.min(a, b));
  });
  expect(small / large / factor).toBeCloseTo(1, 3);
});

it('says of which panel a warning is, and which is not to scale', () => {
  const names = range(30).map((i) => `Sample ${i}`);
  const heap = drawnNetwork(names, [[0, 0]], [], { taxonVertex: new Int32Array(30) });
  const { sheet, warnings } = composed({ drawings: [twelve, heap].map((each) => drawing(each)), oneScale: true });
  expect(warnings).toEqual([
    expect.stringMatching(/^Panel B: .*29 taxa/),
    expect.stringMatching(/^Panel B: .*not to scale/),
  ]);
  expect(textsOf(sheet).map(({ tooltip }) => tooltip)).toContain(names.join(', '));
});

it.each([0, 1, 2, 3])('lays out %i taxa with finite numbers', (n) => {
  const network =
    n < 2
      ? drawnNetwork(
          ['A'].slice(0, n),
          range(n).map(() => [3, 3]),
          [],
        )
      : simulatedNetwork(n);
  for (const panels of [1, 2]) {
    const { sheet } = composed({ drawings: range(panels).map(() => drawing(network)), width: 20, oneScale: true });
    JSON.stringify(sheet, (_, value) => (typeof value === 'number' && expect(value).toSatisfy(Number.isFinite), value));
    expect(wordsIn(sheet, 'taxon-labels')).toHaveLength(panels * n);
  }
});

describe('six panels with long names', () => {
  const names = range(17).map((i) => `Nymphaea_jamesoniana_NC_0318${i + 10}`);
  const drawings = range(6).map((seed) => drawing(simulatedNetwork(17, seed + 1, names)));
  const points = (sheet: Sheet, width: number) => typeSize(sheet, paperSize(sheet, width))!;

  it('know the width that they need', () => {
    const { sheet } = composed({ drawings, width: 180 });
    expect(points(sheet, 180)).toBeLessThan(7);
    expect(points(sheet, legibleWidth(sheet))).toBeGreaterThanOrEqual(7);
    expect(points(sheet, legibleWidth(sheet) - 10)).toBeLessThan(7);
  });

  it('are legible with numbers, whose key lies on the page', () => {
    const { sheet, warnings } = composed({ drawings, width: 180, numbered: true, legend: false });
    expect([points(sheet, 180) >= 7, warnings]).toEqual([true, []]);
    expect(wordsIn(sheet, 'key-to-numbers')).toEqual(names.flatMap((name, i) => [String(i + 1), name]));
    for (const { x, y, width } of shapesIn(sheet.panels, 'key-to-numbers') as Text[])
      expect([x > 0, x + width < sheet.width, y < sheet.height]).toEqual([true, true, true]);
  });
});

it('gives a taxon one number in all panels, whatever their taxa, and none to a hidden label', () => {
  const style = {
    blanks: true,
    taxa: { c: { hidden: true }, d: { label: 'a 1' }, e: { taxonLabels: 'ids' } },
  } as const;
  const orders = [
    ['a_1', 'b', 'c', 'd', 'e'],
    ['f', 'e', 'b', 'a_1'],
  ];
  const drawings = orders.map((names) => drawing(simulatedNetwork(names.length, 1, names), style));
  const { sheet } = composed({ drawings, numbered: true });
  expect(wordsIn(sheet, 'key-to-numbers').join('|')).toBe('1|a 1|2|b|3|e|4|f');
  // Each number stands where its name would.
  const numberOf = { a_1: '1', b: '2', d: '1', e: '3', f: '4' };
  const relabelled = Object.fromEntries(Object.entries(numberOf).map(([name, label]) => [name, { label, bold: true }]));
  const byHand = drawings.map((each) => ({ ...each, style: { taxa: { ...relabelled, c: { hidden: true } } } }));
  expect(shapesIn(sheet.panels, 'taxon-labels')).toEqual(
    shapesIn(composed({ drawings: byHand }).sheet.panels, 'taxon-labels'),
  );
});
