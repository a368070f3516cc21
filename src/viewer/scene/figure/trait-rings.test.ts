import { describe, expect, it } from 'vitest';
import { ladder, simulatedNetwork } from '../../../../testing/cases/networks';
import { overlapping, textBoxes } from '../../../../testing/figures/figure-texts';
import type { Network } from '../../../core/blocks/network';
import type { Traits } from '../../../core/blocks/traits';
import { collectingTask } from '../../../core/task';
import { styleFrom } from '../../editing/stored-style';
import { FITTED } from '../../shapes/camera';
import { linesCross, type Line } from '../../shapes/plane';
import type { Circle, Path, Text } from '../../shapes/shapes';
import { settingRings } from '../../styling/ring-traits';
import { buildScene } from '../scene';
import { figureOf, type FigureOptions } from './figure-of';
import { isShaded } from './groups';

function table({ taxa }: Network): Traits {
  const trait = (name: string, of: (i: number) => string) =>
    ({ name, kind: 'categorical', values: taxa.labels.map((_, i) => of(i)) }) as const;
  return {
    type: 'traits',
    taxa,
    traits: [trait('Host', (i) => ['cow', 'pig', '', 'dog'][i % 4]), trait('Site', (i) => 'ABC'[i % 3])],
  };
}

function drawn(network: Network, rings: string[], options: FigureOptions = {}, more = {}) {
  const style = styleFrom({ ...settingRings({}, rings), ...more }, { traits: table(network) });
  const task = collectingTask();
  const figure = figureOf(network, style, options, task);
  const shapes = <Kind>(name: string) => (figure.groups.find((group) => group.name === name)?.shapes ?? []) as Kind[];
  return { figure, shapes, style, warnings: task.warnings.join('\n') };
}

function holds({ points }: Path, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
    const [ax, ay, bx, by] = [points[i], points[i + 1], points[j], points[j + 1]];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

const sharing = (network: Network): Network => ({
  ...network,
  taxonVertex: network.taxonVertex.map((vertex, taxon) => (taxon < 4 ? network.taxonVertex[0] : vertex)),
});

describe.each([
  ['10 taxa', simulatedNetwork(10)],
  ['143 taxa', simulatedNetwork(143)],
  ['taxa on one vertex', sharing(simulatedNetwork(20))],
  ['a tree', ladder(70)],
  ['a tree with taxa on one vertex', sharing(ladder(12))],
])('the traits of %s', (_, network) => {
  it('can be read off the page, from each name inwards through its cells to its node', () => {
    const { shapes, figure } = drawn(network, ['Site', 'Host']);
    const cells = shapes<Path>('groups').filter(({ closed }) => closed);
    const legend = shapes<Path | Text>('legend');
    const meaning = (fill?: string) =>
      fill ? (legend[legend.findIndex((one) => one.kind === 'path' && one.fill === fill) + 1] as Text).text : '';
    const names = shapes<Text>('taxon-labels');
    expect(names.map(({ text }) => text).sort()).toEqual([...network.taxa.labels].sort());
    const nodes = new Map<number, Circle | undefined>();
    for (const { text, x, y, rotation, anchor, size } of names) {
      const [cos, sin, inwards] = [Math.cos(rotation), Math.sin(rotation), anchor === 'start' ? -1 : 1];
      const at = (way: number) =>
        [x + 0.3 * size * sin + inwards * way * cos, y - 0.3 * size * cos + inwards * way * sin] as const;
      const taxon = network.taxa.labels.indexOf(text);
      const found = [0.8, 2].map((way) => cells.filter((cell) => holds(cell, ...at(way * size))));
      expect(found.map((one) => one.map(({ fill }) => meaning(fill)))).toEqual(
        table(network).traits.map(({ values }) => [values[taxon]]),
      );
      const [footX, footY] = at(2 + 2.5 * size);
      const leader = shapes<Path>('leader-lines').find(
        ({ points }) => Math.hypot(points.at(-2)! - footX, points.at(-1)! - footY) < 1,
      )!;
      const node = shapes<Circle>('nodes').find(
        (one) => Math.hypot(one.x - leader.points[0], one.y - leader.points[1]) < 0.01,
      );
      expect(node).toBe(nodes.get(network.taxonVertex[taxon]) ?? node);
      nodes.set(network.taxonVertex[taxon], node);
    }
    expect([...nodes.values()]).not.toContain(undefined);
    expect(shapes<Text>('group-names').map(({ text }) => text)).toEqual(['Site', 'Host']);
    expect(overlapping(textBoxes(figure.groups.flatMap((group) => group.shapes)))).toEqual([]);
  });

  it('have leader lines that do not cross, and no warning that they do', () => {
    const { shapes, warnings } = drawn(network, ['Site', 'Host']);
    const leaders = shapes<Path>('leader-lines').map(({ points }) =>
      Array.from({ length: points.length / 2 - 1 }, (_, i) => points.slice(2 * i, 2 * i + 4) as unknown as Line),
    );
    const crossing = leaders.filter((own) =>
      leaders.some((other) => other !== own && own.some((a) => other.some((b) => linesCross(a, b)))),
    );
    expect(Number(/lines of (\d+) names cross/.exec(warnings)?.[1] ?? 0)).toBe(crossing.length);
    expect(crossing).toEqual([]);
  });

  it('fit a viewer, with the marks of groups outside them', () => {
    const size = { width: 800, height: 600 };
    const { shapes } = drawn(network, ['Host'], { region: { camera: FITTED, size } }, { groupBy: 'Site' });
    const points = shapes<Path>('groups').flatMap((path) => path.points);
    expect(points.length).toBeGreaterThan(8 * network.taxa.labels.length);
    expect(points.filter((value, i) => !(value >= 0 && value <= (i % 2 ? size.height : size.width)))).toEqual([]);
  });
});

it('gives rings colours of their own, which their order does not change', () => {
  const network = simulatedNetwork(10);
  const [one, other] = [
    ['Host', 'Site'],
    ['Site', 'Host'],
  ].map((rings) => drawn(network, rings).style.rings!);
  expect(other).toEqual(one.toReversed());
  expect(new Set(one.flatMap(({ colors }) => Object.values(colors))).size).toBe(6);
});

it('gives a wedge one cell, which its taxa share', () => {
  const network = sharing(ladder(12));
  const [tip, taxa] = [network.taxonVertex[0], network.taxa.labels.slice(0, 4)];
  const wedged = { ...network, wedges: [{ id: 'w', name: 'Clade', taxa, base: [tip], corners: [tip, tip], tip }] };
  const { shapes } = drawn(wedged, ['Site']);
  expect(shapes<Text>('taxon-labels').filter(({ text }) => !text.startsWith('Leaf'))).toMatchObject([
    { text: expect.stringContaining('Clade') },
  ]);
  expect(shapes<Path>('groups').filter(({ closed }) => closed)).toHaveLength(8 + 3);
});

it('keeps neighbours in the cycle together on a ring', () => {
  const network = simulatedNetwork(143);
  const values = network.taxa.labels.map((_, taxon) => `G${Math.floor(network.splits!.cycle!.indexOf(taxon) / 30)}`);
  const traits: Traits = { ...table(network), traits: [{ name: 'G', kind: 'categorical', values }] };
  const { groups } = figureOf(network, styleFrom(settingRings({}, ['G']), { traits }), {}, collectingTask());
  const fills = (groups[0].shapes as Path[]).map(({ fill }) => fill);
  expect(fills.filter((fill, i) => fill !== fills.at(i - 1))).toHaveLength(5);
});

it('shades groups that lie apart, and gives arcs to those that mix, unless told', () => {
  const network = simulatedNetwork(100);
  const shaded = (of: (place: number) => number, more = {}) => {
    const values = network.taxa.labels.map((_, taxon) => `G${of(network.splits!.cycle!.indexOf(taxon))}`);
    const traits: Traits = { ...table(network), traits: [{ name: 'G', kind: 'categorical', values }] };
    return isShaded(buildScene(network, styleFrom({ groupBy: 'G', ...more }, { traits })));
  };
  expect(shaded((place) => Math.floor(place / 50))).toBe(true);
  expect(shaded((place) => place % 3)).toBe(false);
  expect(shaded((place) => place % 3, { groupsAs: 'shade' })).toBe(true);
});

it('bends a leader line round another that it would cross', () => {
  expect(drawn(simulatedNetwork(20, 1), ['Site']).warnings).toBe('');
});
