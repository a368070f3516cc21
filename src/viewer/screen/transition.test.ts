import { afterEach, expect, it, vi } from 'vitest';
import { simulatedNetwork } from '../../../testing/cases/networks';
import { transitionBetween } from './transition';

const network = simulatedNetwork(6);
const points = Float32Array.from([...network.x].flatMap((x, vertex) => [x, network.y[vertex]]));
const projection = { scale: 1, x: 0, y: 0 };
const [before, next] = [points.map((value) => value + 1), points].map((each) => ({
  network,
  points: each,
  projection,
}));

function preferMotion(preference: string) {
  vi.stubGlobal('matchMedia', (query) => ({ matches: query === `(prefers-reduced-motion: ${preference})` }));
}
afterEach(() => vi.unstubAllGlobals());

it.each([false, true])('lets taxa glide, or jump for those who prefer less motion (hurried: %s)', (isHurried) => {
  preferMotion('no-preference');
  const glide = transitionBetween(before, next, isHurried);
  const x = 2 * network.taxonVertex[0];
  const [early, late] = [0, 100].map((now) => glide(now)[x] - points[x]);
  expect(early).toBeGreaterThan(late);
  expect(late).toBeGreaterThan(0);
  expect(glide(1000)).toBeUndefined();

  preferMotion('reduce');
  expect(transitionBetween(before, next, isHurried)).toBeUndefined();
});
