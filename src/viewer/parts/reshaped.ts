// What a picture holds besides its graph once clades are collapsed, edges shortened or regions magnified.
import type { Point } from '../shapes/plane';
import type { KeyedNetwork } from './part-keys';

/** Its corners are vertices, and its outline edges of no weight, so that it turns and fits as the rest does. */
export interface Wedge {
  readonly id: string;
  readonly name: string;
  readonly taxa: readonly string[];
  /** Where it joins the network: one vertex in a tree, and the ends of a split's edges in a network. */
  readonly base: readonly number[];
  /** That beside the first of `base` comes first. */
  readonly corners: readonly [number, number];
  /** Between the corners. All its taxa lie there. */
  readonly tip: number;
}

/** Edges that are drawn shorter than `length`, which each of them has. */
export interface Break {
  readonly edges: readonly number[];
  readonly length: number;
}

export interface Inset {
  readonly id: string;
  readonly taxa: readonly string[];
  /** Where the user put its middle: from the middle of the network, in halves of its width and height. */
  readonly at?: Point;
}

export interface ReshapedNetwork extends KeyedNetwork {
  readonly wedges?: readonly Wedge[];
  readonly breaks?: readonly Break[];
  readonly insets?: readonly Inset[];
  /** What was asked for and cannot be done in this network, in sentences. */
  readonly lapses?: readonly string[];
}

export function wedgeAt({ wedges }: ReshapedNetwork, vertex: number): Wedge | undefined {
  return wedges?.find(({ tip, corners }) => tip === vertex || corners.includes(vertex));
}
