import { expect, it } from 'vitest';
import { memberAxis } from '../../../viewer/views/tracks/member-axis';
import { laneShapes } from '../../../viewer/views/tracks/rows';
import { memberAfterKey, pointedMember } from './pointing';

const BAND = { top: 0, bottom: 10 };

function windows(count: number, size = 10, gaps: number[] = []) {
  const members = Array.from({ length: count }, (_, index) => ({
    label: `a:${10 * index + 1}-${10 * index + size}`,
    place: { chromosome: 'a', start: 10 * index + 1, end: 10 * index + size },
    ...(gaps.includes(index) && { gap: 'Too few.' }),
  }));
  const series = { noun: 'window', members };
  return { series, axis: memberAxis(series, { first: 0, last: count - 1 }, 0, 400) };
}

it('lets windows that overlap meet, and leaves room between those that do not touch', () => {
  const edges = ({ axis }) => [0, 1, 2].flatMap(axis.edgesOf).map(Math.round);
  expect(edges(windows(3, 20))).toEqual([0, 150, 150, 250, 250, 400]);
  expect(edges(windows(3, 5))).toEqual([0, 80, 160, 240, 320, 400]);
});

it('draws a zero as a line, and nothing at a gap', () => {
  const track = { name: '', values: Float64Array.of(0, 0, NaN, 1), split: {} };
  const lines = laneShapes(track, windows(4).axis, BAND, '#000000').filter(({ closed }) => !closed);
  expect(lines.map(({ points }) => points)).toEqual([
    [0, 10, 200, 10],
    [300, 10, 400, 10],
  ]);
});

it('keeps the peak of one among 5,000 members, and a click beside it finds that one', () => {
  const { axis } = windows(5000);
  const track = { name: '', values: new Float64Array(5000).fill(0.1).fill(1, 2507, 2508), split: {} };
  const [{ points }] = laneShapes(track, axis, BAND, '#000000');
  expect([points.length < 2000, Math.min(...points.filter((_, at) => at % 2))]).toEqual([true, 0]);
  expect(pointedMember(axis, { track, isHeat: false, ...BAND }, 202, 5)).toBe(2507);
  expect(pointedMember(axis, { track, isHeat: false, ...BAND }, 100.01, 5)).toBe(1250);
});

it('moves past gaps by key, and stays within the span', () => {
  const { series, axis } = windows(6, 10, [2, 5]);
  const after = (key, from) => memberAfterKey(key, from, series, axis);
  expect([
    after('ArrowRight', 1),
    after('ArrowLeft', 3),
    after('End', 0),
    after('ArrowLeft', 0),
    after('x', 0),
  ]).toEqual([3, 1, 4, 0, undefined]);
});
