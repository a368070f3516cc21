// Least squares where some distances dwarf the rest. A solver's tolerances are shares of its largest distance, so it
// finds the heavy splits but misses the light ones. Taking weight off a split, and off the distances across it, leaves
// all residuals as they were. So the fit is repeated with the heavy splits shortened, and their length is put back.
import { isDwarfed, scaleOf, type Scale } from '../../distances/scale';
import * as StrictMath from '../../strict-math';

/** By the numbers of the splits. One that is absent weighs 0. */
export type Weights = ReadonlyMap<number, number>;

/** The share of its largest distance below which a solver's weights cannot be trusted. */
const SOLVER_RESOLUTION = 1e-10;
/** What a heavy split keeps at least, as a share of the largest distance: far more than the error of its weight. */
const KEPT = 1e-6;

export interface Fitted {
  readonly weights: Weights;
  /** The size of the errors that the weights may have. */
  readonly resolution: number;
}

export interface Refitting {
  /** Asked for only where there are outliers. */
  distances(): Float64Array;
  fit(distances: Float64Array): Weights;
  /** The path lengths of some weights, laid out like the distances. */
  pathsOf(weights: Weights): Float64Array;
}

/** `first` is the fit of the distances as they are. */
export function improveBesideOutliers(
  first: Weights,
  { largest, ordinary }: Scale,
  { distances, fit, pathsOf }: Refitting,
): Fitted {
  const improve = (fitted: () => Float64Array, size: number, weights: Weights): Fitted => {
    const unimproved = { weights, resolution: SOLVER_RESOLUTION * size };
    if (!isDwarfed({ largest: size, ordinary })) return unimproved;
    // Multiples of a power of two add up without rounding.
    const step = StrictMath.pow(2, Math.ceil(StrictMath.log2(Math.max(ordinary, KEPT * size))));
    const taken = new Map(
      [...weights]
        .filter(([, weight]) => weight >= 2 * step)
        .map(([split, weight]) => [split, (Math.floor(weight / step) - 1) * step]),
    );
    const given = fitted();
    const rest = pathsOf(taken).map((path, pair) => given[pair] - path);
    const restSize = scaleOf(rest.map(Math.abs)).largest;
    if (restSize > size / 10) return unimproved;
    const refitted = improve(() => rest, restSize, fit(rest));
    // A shortened split that reached 0 might have gone on shrinking, so that would not be the optimum.
    if (![...taken.keys()].every((split) => refitted.weights.get(split))) return unimproved;
    const whole = [...refitted.weights].map(([split, weight]) => [split, weight + (taken.get(split) ?? 0)] as const);
    return { ...refitted, weights: new Map(whole) };
  };
  return improve(distances, largest, first);
}
