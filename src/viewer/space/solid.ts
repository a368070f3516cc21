// A network in space, and what one sees of it from some side. The projection is parallel, so that the edges of a split
// are parallel on the screen too.
import type { Network } from '../../core/blocks/network';
import type { Places } from '../../core/layout/space/lift';
import * as StrictMath from '../../core/strict-math';
import { clamp, type Point } from '../shapes/plane';
import type { Style } from '../styling/style';

export interface Solid {
  readonly network: Network;
  readonly places: Places;
}

/** In radians. At 0 and 0 one looks straight at the plane drawing. */
export interface Orbit {
  /** Brings the left side forward. */
  readonly yaw: number;
  /** Brings the top forward. */
  readonly pitch: number;
}

export interface Pivot extends Point {
  readonly z: number;
}

export const HOME: Orbit = { yaw: -0.45, pitch: 0.35 };

const RADIANS_PER_PIXEL = 0.008;

/** The near side follows a drag of `by` pixels. */
export function orbited({ yaw, pitch }: Orbit, by: Point): Orbit {
  const turned = yaw + by.x * RADIANS_PER_PIXEL;
  return {
    yaw: StrictMath.atan2(StrictMath.sin(turned), StrictMath.cos(turned)),
    pitch: clamp(pitch + by.y * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2),
  };
}

export function rangeOf(values: Float64Array): { readonly low: number; readonly high: number } {
  let [low, high] = [values[0] ?? 0, values[0] ?? 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return { low, high };
}

export function middleOf({ x, y, z }: Places): Pivot {
  const [across, down, near] = [x, y, z].map(rangeOf).map(({ low, high }) => (low + high) / 2);
  return { x: across, y: down, z: near };
}

/** From the pivot: to the right, downwards, and towards the viewer. */
export function seenFrom({ x, y, z }: Places, { yaw, pitch }: Orbit, pivot: Pivot): Places {
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [
    StrictMath.cos(yaw),
    StrictMath.sin(yaw),
    StrictMath.cos(pitch),
    StrictMath.sin(pitch),
  ];
  const seen = { x: new Float64Array(x.length), y: new Float64Array(x.length), z: new Float64Array(x.length) };
  for (let vertex = 0; vertex < x.length; vertex++) {
    const near = (z[vertex] - pivot.z) * cosYaw - (x[vertex] - pivot.x) * sinYaw;
    seen.x[vertex] = (x[vertex] - pivot.x) * cosYaw + (z[vertex] - pivot.z) * sinYaw;
    seen.y[vertex] = (y[vertex] - pivot.y) * cosPitch + near * sinPitch;
    seen.z[vertex] = near * cosPitch - (y[vertex] - pivot.y) * sinPitch;
  }
  return seen;
}

/** On the way from the plane drawing, at `share` 0, to the solid, at 1. */
export function partlyLifted({ network, places }: Solid, share: number): Places {
  if (share === 1) return places;
  return {
    x: places.x.map((x, vertex) => share * x + (1 - share) * network.x[vertex]),
    y: places.y.map((y, vertex) => share * y + (1 - share) * network.y[vertex]),
    z: places.z.map((z) => share * z),
  };
}

/** What is seen, as a plane drawing. Its edges are foreshortened, so a scale bar would not be true. */
export function flattened(network: Network, { x, y, z }: Places): Network {
  const axisLabels = (network.axes ?? []).map(({ tip, label }) => [tip, label] as const);
  const vertexLabels = new Map([...axisLabels, ...(network.vertexLabels ?? [])]);
  return { ...network, x, y, z, vertexLabels, toScale: false };
}

/** Labels that were moved by hand suit only the plane drawing. */
export function styleInSpace(style: Style): Style {
  const unmoved = <Own extends { offset?: Point }>(all: Readonly<Record<string, Own>> = {}): Record<string, Own> =>
    Object.fromEntries(Object.entries(all).map(([key, own]) => [key, { ...own, offset: undefined }]));
  return {
    ...style,
    rings: undefined,
    taxa: unmoved(style.taxa),
    splits: unmoved(style.splits),
    edges: unmoved(style.edges),
    vertices: unmoved(style.vertices),
  };
}
