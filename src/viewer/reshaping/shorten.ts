// All edges of a split shrink by one factor, so they stay parallel and equal, and every other edge keeps its length and
// direction. Weights stay as they are. Cost: O(edges).
import type { Network } from '../../core/blocks/network';
import { geometryOf } from '../parts/geometry';
import { edgesWithKeys } from '../parts/part-keys';
import type { Break, ReshapedNetwork } from '../parts/reshaped';
import { splitKeys } from '../parts/split-keys';
import { bandOf, walk } from '../parts/walk';
import { frameOf, isTree, radiusOf, type Frame } from './frames';
import type { Shortening } from './wishes';

/** The edges that shrink together. In a tree each is alone, since a root divides its edge unevenly. */
function bandsOf(network: Network): Break[] {
  const { edgeSplit, edgeWeight } = network;
  const alone = isTree(network);
  const bands = new Map<number, { edges: number[]; length: number }>();
  edgeWeight.forEach((length, edge) => {
    const key = alone || edgeSplit[edge] < 0 ? -1 - edge : edgeSplit[edge];
    const band = bands.get(key) ?? { edges: [], length: 0 };
    band.edges.push(edge);
    band.length = Math.max(band.length, length);
    if (length > 0) bands.set(key, band);
  });
  return [...bands.values()].sort((a, b) => b.length - a.length);
}

export function whyNotShorten(network: Network): string | undefined {
  if (!frameOf(network)) return 'Only the edges of trees and split networks can be shortened.';
  return network.toScale ? undefined : 'This picture is not to scale, so its edges have no lengths to shorten.';
}

export function shortenEdges(network: ReshapedNetwork, { above = Infinity, chosen }: Shortening): ReshapedNetwork {
  if (above === Infinity && chosen.length === 0) return network;
  const lapsed = (reason: string): ReshapedNetwork => ({
    ...network,
    lapses: [...(network.lapses ?? []), `No edge is shortened. ${reason}`],
  });
  const [frame, refusal] = [frameOf(network), whyNotShorten(network)];
  if (!frame || refusal) return lapsed(refusal ?? '');
  const { splits, edgeSplit, edgeWeight } = network;
  const keys = new Set(chosen);
  const single = new Set([...edgesWithKeys(network, chosen).keys()].flatMap((edge) => bandOf(network, edge)));
  const isChosen = ({ edges: [edge] }: Break): boolean =>
    single.has(edge) || (!!splits && keys.has(splitKeys(splits)[edgeSplit[edge]]));
  const bands = bandsOf(network);
  const longestLeft = Math.min(above, bands.find((band) => !isChosen(band))?.length ?? Infinity);
  const factors = new Float64Array(edgeWeight.length).fill(1);
  const breaks = bands.flatMap((band) => {
    const drawn = isChosen(band) ? Math.min(longestLeft, band.length / 2) : above;
    if (drawn >= band.length) return [];
    for (const edge of band.edges) factors[edge] = drawn / band.length;
    // The two parts of an edge that a root divides each tell their own length.
    return [...new Set(band.edges.map((edge) => edgeWeight[edge]))].map((length) => ({
      length,
      edges: band.edges.filter((edge) => edgeWeight[edge] === length),
    }));
  });
  if (breaks.length === 0) return network;
  const shrunk = frame === 'rays' ? alongRays(network, factors) : alongEdges(network, frame, factors);
  return shrunk ? { ...shrunk, breaks } : lapsed('It would change the lengths of other edges in this drawing.');
}

/** Nothing if the cycles no longer close. */
function alongEdges(network: ReshapedNetwork, frame: Frame, factors: Float64Array): ReshapedNetwork | undefined {
  const { from, to, root = 0, wedges = [] } = network;
  const apexOf = new Map(wedges.flatMap(({ base, corners, tip }) => [...corners, tip].map((at) => [at, base[0]])));
  const shrunk = (was: Float64Array): Float64Array | undefined => {
    const now = was.slice();
    walk(network, root, (last, onto, edge) => {
      now[onto] = now[last] + factors[edge] * (was[onto] - was[last]);
      return !apexOf.has(onto);
    });
    for (const [vertex, apex] of apexOf) now[vertex] = was[vertex] + now[apex] - was[apex];
    const slack = 1e-4 * geometryOf(network).unit;
    const holds = (a: number, edge: number): boolean =>
      apexOf.has(to[edge]) || Math.abs(now[to[edge]] - now[a] - factors[edge] * (was[to[edge]] - was[a])) <= slack;
    return from.every(holds) ? now : undefined;
  };
  // The rows of a phylogram, and with them its bends, are set afterwards.
  const [x, y] = [shrunk(network.x), frame === 'rows' ? network.y : shrunk(network.y)];
  return x && y && { ...network, x, y };
}

function alongRays(network: ReshapedNetwork, factors: Float64Array): ReshapedNetwork {
  const { from, root = 0, bends = [] } = network;
  const radii = new Float64Array(network.x.length);
  walk(network, root, (last, onto, edge) => {
    radii[onto] = radii[last] + factors[edge] * (radiusOf(network, onto) - radiusOf(network, last));
  });
  const pulled = (value: number, centre: number, like: number): number =>
    centre + ((value - centre) * radii[like]) / (radiusOf(network, like) || 1);
  const centre = [network.x[root], network.y[root]];
  return {
    ...network,
    x: network.x.map((value, vertex) => pulled(value, centre[0], vertex)),
    y: network.y.map((value, vertex) => pulled(value, centre[1], vertex)),
    bends: new Map(
      [...bends].map(([edge, path]) => [edge, path.map((at, i) => pulled(at, centre[i % 2], from[edge]))]),
    ),
  };
}

/** So many edges at most count as the few that crush the rest, each so many times as long as any other. */
const [MOST_LONG, LEAST_RATIO] = [6, 2.5];
/** The rest must come out at least this much larger. */
const LEAST_GAIN = 1.5;

/** A round length above which to shorten, if a few long edges crush the rest. */
export function crushingLength(network: Network): { above: number; count: number } | undefined {
  const frame = frameOf(network);
  if (!frame || whyNotShorten(network)) return undefined;
  const lengths = bandsOf(network).map(({ length }) => length);
  const spanOf = (drawn: Network): number =>
    frame === 'rows' ? drawn.x.reduce((a, b) => Math.max(a, b)) - drawn.x[drawn.root ?? 0] : geometryOf(drawn).unit;
  for (let count = Math.min(MOST_LONG, Math.floor(lengths.length / 5)); count > 0; count--) {
    if (lengths[count - 1] < LEAST_RATIO * lengths[count]) continue;
    const above = roundedUp(lengths[count]);
    if (LEAST_GAIN * spanOf(shortenEdges(network, { above, chosen: [] })) <= spanOf(network)) return { above, count };
  }
  return undefined;
}

/** To the next greater number of one digit. */
function roundedUp(value: number): number {
  const [mantissa, exponent] = value.toExponential().split('e').map(Number);
  return Number(`${Math.floor(mantissa) + 1}e${exponent}`);
}

export function countLonger(network: Network, length: number): number {
  return bandsOf(network).filter((band) => band.length > length).length;
}
