import type { Taxa } from './taxa';

export interface Distances {
  readonly type: 'distances';
  readonly taxa: Taxa;
  /** `values[i * n + j]`: finite, not negative, symmetric, and 0 on the diagonal. */
  readonly values: Float64Array;
  /** The variance of each estimate, laid out like `values`, where the method gives one. */
  readonly variances?: Float64Array;
  /** The file held similarities or identities, which its reader turned into these. */
  readonly fromSimilarities?: boolean;
}

/** The distances and variances among the `kept` taxa, in that order. */
export function distancesAmong(
  { taxa, values, variances }: Distances,
  kept: readonly number[],
): Pick<Distances, 'values' | 'variances'> {
  const [n, k] = [taxa.labels.length, kept.length];
  const among = (square: Float64Array): Float64Array => {
    const part = new Float64Array(k * k);
    for (let i = 0; i < k; i++) for (let j = 0; j < k; j++) part[i * k + j] = square[kept[i] * n + kept[j]];
    return part;
  };
  return { values: among(values), ...(variances && { variances: among(variances) }) };
}
