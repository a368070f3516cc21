import { expect, it } from 'vitest';
import { simulatedNetwork } from '../../../../testing/cases/networks';
import { project } from '../../shapes/plane';
import { buildScene } from '../scene';
import { selectionWithin } from './region';

const scene = buildScene(simulatedNetwork(4, 1, ['a', 'b', 'c', 'd']), {});
const projection = { scale: 1e6, x: 0, y: 0 };
const tip = (taxon: number) => project(scene.geometry.points, scene.network.taxonVertex[taxon], projection);

/** What a square of 100 pixels takes, with the label of b `shift` pixels from its middle. */
function taken({ x, y }, shift: number, hasLeader: boolean): string[] {
  const label = { ...scene.labels.find(({ taxa }) => taxa.includes('b')), width: 40 };
  const [anchor, offset] = [tip(1), { x: x + shift - tip(1).x, y: y - tip(1).y }];
  const placed = { label, anchor, offset, rotation: 0, leader: hasLeader ? offset : undefined };
  const square = [-50, 50].flatMap((dx) => [dx, -dx].map((dy) => ({ x: x + dx, y: y + dy })));
  return [...selectionWithin(scene, [placed], projection, square).taxa];
}

it('takes no taxon by a label that was led, or that reaches, into the region of others', () => {
  expect(taken(tip(0), 0, true)).toEqual(['a']);
  expect(taken(tip(0), 45, false)).toEqual(['a']);
  expect(taken(tip(0), 0, false)).toEqual(['a', 'b']);
});

it('takes taxa by their labels where a region holds nothing else', () => {
  expect(taken({ x: 1e7, y: 0 }, 45, true)).toEqual(['b']);
});
