import type { Network } from '../../core/blocks/network';
import * as StrictMath from '../../core/strict-math';
import type { ReshapedNetwork } from '../parts/reshaped';
import { walk } from '../parts/walk';

/** Where length shows: from left to right, away from the root of a circular phylogram, or along each edge. */
export type Frame = 'rows' | 'rays' | 'free';

export const isTree = ({ x, from, wedges = [] }: ReshapedNetwork): boolean =>
  from.length - wedges.length === x.length - 1;

/** Nothing unless it is a tree or a split network. */
export function frameOf(network: Network): Frame | undefined {
  const { axes, haplotypes, reticulateEdges, labelSide, bends, root, x } = network;
  if (axes || haplotypes || reticulateEdges?.size || x.length === 0) return undefined;
  if (labelSide !== 'right' && !bends?.size) return 'free';
  if (!isTree(network) || root === undefined) return undefined;
  return labelSide === 'right' ? 'rows' : 'rays';
}

export function radiusOf({ x, y, root = 0 }: Network, vertex: number): number {
  return StrictMath.hypot(x[vertex] - x[root], y[vertex] - y[root]);
}

/** As it is drawn. */
export function lengthOf(network: Network, frame: Frame, edge: number): number {
  const { x, y } = network;
  const [a, b] = [network.from[edge], network.to[edge]];
  if (frame === 'rays') return Math.abs(radiusOf(network, a) - radiusOf(network, b));
  return StrictMath.hypot(x[a] - x[b], frame === 'rows' ? 0 : y[a] - y[b]);
}

/** In rows. */
const WEDGE_HEIGHT = 1.8;

/** A phylogram with a row for each leaf and more for each wedge, in the proportions that its layout would give it. */
export function withEvenRows(network: ReshapedNetwork): ReshapedNetwork {
  const { x, from, to, root = 0, wedges = [], bends } = network;
  const outline = new Set(wedges.flatMap(({ corners, tip }) => [...corners, tip]));
  const children = Array.from(x, (): number[] => []);
  const order = [root];
  walk(network, root, (parent, child) => !outline.has(child) && children[parent].push(child) && order.push(child));
  const apexes = new Map(wedges.map((wedge) => [wedge.base[0], wedge]));
  const leaves = order.filter((vertex) => children[vertex].length === 0).sort((a, b) => network.y[a] - network.y[b]);
  const rows = new Float64Array(x.length);
  let count = 0;
  for (const leaf of leaves) {
    const wedge = apexes.get(leaf);
    const height = wedge ? WEDGE_HEIGHT : 1;
    rows[leaf] = count + height / 2;
    if (wedge)
      [rows[wedge.corners[0]], rows[wedge.tip], rows[wedge.corners[1]]] = [0.1, 0.5, 0.9].map(
        (at) => count + at * height,
      );
    count += height;
  }
  for (const vertex of order.reverse()) {
    const below = children[vertex].map((child) => rows[child]).sort((a, b) => a - b);
    if (below.length > 0) rows[vertex] = (below[0] + below[below.length - 1]) / 2;
  }
  const width = x.reduce((most, at) => Math.max(most, at - x[root]), 0) || 1;
  const y = rows.map((row) => row * width * Math.min(1 / 20, 2 / count));
  const bent = [...from.keys()].filter((edge) => !outline.has(to[edge]) && y[from[edge]] !== y[to[edge]]);
  return { ...network, y, bends: bends && new Map(bent.map((edge) => [edge, [x[from[edge]], y[to[edge]]]])) };
}
