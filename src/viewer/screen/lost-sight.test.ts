import { expect, it } from 'vitest';
import { simulatedNetwork } from '../../../testing/cases/networks';
import { buildScene } from '../scene/scene';
import { losesSight } from './lost-sight';

/** Taxa named by letters in a row, at these pixels of a view that is 100 wide. */
function sight(names: string, pixels: number[]) {
  const scene = buildScene(simulatedNetwork(names.length, 1, [...names]), {});
  const points = new Float32Array(scene.geometry.points.length).fill(50);
  pixels.forEach((x, taxon) => (points[2 * scene.network.taxonVertex[taxon]] = x));
  return {
    scene: { ...scene, geometry: { ...scene.geometry, points } },
    projection: { scale: 1, x: 0, y: 0 },
    size: { width: 100, height: 100 },
  };
}
const zoomed = sight('abcdefg', [10, 30, 50, 70, 200, 300, 400]);

it('is lost when the taxa that were kept spread beyond the view, or those in view leave it', () => {
  expect(losesSight(zoomed, sight('abcd', [10, 50, 90, 400]))).toBe(true);
  expect(losesSight(zoomed, sight('abcdef', [150, 160, 170, 70, 200, 300]))).toBe(true);
});

it('holds when a stray taxon goes, and from one member of a series to the next', () => {
  expect(losesSight(zoomed, sight('abcefg', [15, 35, 55, 200, 300, 400]))).toBe(false);
  expect(losesSight(zoomed, sight('abcdefg', [500, 600, 700, 800, 200, 300, 400]))).toBe(false);
});
