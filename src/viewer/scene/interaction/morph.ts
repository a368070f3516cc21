import type { Network } from '../../../core/blocks/network';
import { walk } from '../../parts/walk';
import { project, type Point, type Projection } from '../../shapes/plane';
import { splitKeys } from '../../parts/split-keys';

/** A network with its points as they stand on the screen. */
export interface Picture {
  readonly network: Network;
  readonly points: Float32Array;
  readonly projection: Projection;
}

const MOST_PINS = 200;

/**
 * Where the points of `next` start so that it looks like `before`. A split of both starts with its old direction and
 * length, a new one grows from nothing, and the result is warped to put the taxa where they were.
 * Nothing if the two share no taxon. Cost: O(edges + points × pins).
 */
export function morphStart(before: Picture, next: Picture): Float32Array | undefined {
  const oldVertex = new Map(before.network.taxa.labels.map((name, taxon) => [name, before.network.taxonVertex[taxon]]));
  const shared = next.network.taxa.labels
    .map((name, taxon) => ({ was: oldVertex.get(name) ?? -1, vertex: next.network.taxonVertex[taxon] }))
    .filter(({ was, vertex }) => was >= 0 && vertex >= 0);
  if (shared.length === 0) return undefined;

  const { scale, x, y } = before.projection;
  const to = next.projection;
  const oldToNew = { scale: scale / to.scale, x: (x - to.x) / to.scale, y: (y - to.y) / to.scale };
  const oldPlace = (point: number): Point => project(before.points, point, oldToNew);
  const start = next.points.slice();
  const [oldKeys, newKeys] = [edgeKeys(before.network), edgeKeys(next.network)];
  if (oldKeys && newKeys) {
    const steps = new Map<string | undefined, Point>();
    walk(before.network, shared[0].was, (from, onto, edge) => {
      const [tail, head] = [oldPlace(from), oldPlace(onto)];
      steps.set(oldKeys(edge), { x: head.x - tail.x, y: head.y - tail.y });
    });
    steps.delete(undefined);
    // With other taxa no split matches, and the warp alone does better.
    if (splitKeysMeet(next.network, steps)) {
      walk(next.network, shared[0].vertex, (from, onto, edge) => {
        const step = steps.get(newKeys(edge));
        start[2 * onto] = start[2 * from] + (step?.x ?? 0);
        start[2 * onto + 1] = start[2 * from + 1] + (step?.y ?? 0);
      });
    }
  }
  const every = Math.ceil(shared.length / MOST_PINS);
  const pins = shared
    .filter((_, i) => i % every === 0)
    .flatMap(({ was, vertex }) => [
      next.points[2 * vertex],
      next.points[2 * vertex + 1],
      oldPlace(was).x - start[2 * vertex],
      oldPlace(was).y - start[2 * vertex + 1],
    ]);
  warp(start, next.points, Float64Array.from(pins));
  return start;
}

/** Moves each point by the mean shift of the pins, of which the nearest count most. A pin is its x and y, and their shifts. */
function warp(moved: Float32Array, points: Float32Array, pins: Float64Array): void {
  for (let i = 0; i < moved.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    let total = 0;
    let dx = 0;
    let dy = 0;
    for (let pin = 0; pin < pins.length; pin += 4) {
      const across = pins[pin] - x;
      const down = pins[pin + 1] - y;
      const weight = 1 / (across * across + down * down + 1e-12);
      total += weight;
      dx += weight * pins[pin + 2];
      dy += weight * pins[pin + 3];
    }
    moved[i] += dx / total;
    moved[i + 1] += dy / total;
  }
}

/** Nothing where edges are not the plain steps of splits. */
function edgeKeys({ splits, edgeSplit, bends }: Network): ((edge: number) => string | undefined) | undefined {
  const keys = splits && !bends?.size ? splitKeys(splits) : undefined;
  return keys && ((edge) => keys[edgeSplit[edge]]);
}

function splitKeysMeet({ splits }: Network, steps: ReadonlyMap<string | undefined, Point>): boolean {
  return !!splits && splitKeys(splits).some((key) => steps.has(key));
}
