// The LogDet distance (Steel 1994; Lockhart et al. 1994) on the scale of Tamura and Kumar (2002).
// Each pair costs its state table and a determinant, O(states³). There are millions of pairs, so nothing is allocated for one.
import { selectTaxa, type Characters } from '../blocks/characters';
import type { Distances } from '../blocks/distances';
import { cellTotals } from '../characters/cell-counts';
import { condensed } from '../characters/condense';
import { countOf } from '../phrases';
import * as StrictMath from '../strict-math';
import type { Task } from '../task';
import { warnOfIgnoredAmbiguity } from './ambiguity';
import { observedDifference } from './counting/differences';
import { stateTables } from './counting/state-table';
import { NO_OVERLAP, SATURATED } from './pair-matrix';
import type { Pairwise } from './shares';

/** A pivot this small, in a table whose margins are scaled to 1, is rounding error around 0. */
const SINGULAR = 1e-12;

export interface LogDetOptions {
  readonly imputeGaps: boolean;
  /** The share of sites that cannot change. They are taken to have the pair's mean composition. */
  readonly invariable?: number;
}

export function logDet(characters: Characters, options: LogDetOptions, task: Task): Pairwise {
  const { invariable = 0 } = options;
  const { symbols, taxa } = characters;
  if (!options.imputeGaps || characters.datatype === 'snp') warnOfIgnoredAmbiguity(characters, task);
  const states = symbols.length;
  const tableOf = stateTables(characters);
  const counted = options.imputeGaps ? condensed(characters) : undefined;
  const totals =
    counted && taxa.labels.map((label, taxon) => cellTotals(selectTaxa(counted, [taxon], { labels: [label] })));
  const [rows, columns, scaled] = [states, states, states * states].map((size) => new Float64Array(size));
  const present = new Int32Array(states);

  const estimate = (i: number, j: number): number => {
    const table = tableOf(i, j);
    let total = writeMargins(table, rows, columns);
    if (totals) {
      // Sites where only one has a state are spread over that state's row or column, in proportion to what is seen there.
      for (let a = 0, at = 0; a < states; a++) {
        for (let b = 0; b < states; b++, at++)
          table[at] &&= table[at] * (totals[i][a] / rows[a] + totals[j][b] / columns[b] - 1);
      }
      total = writeMargins(table, rows, columns);
    }
    if (total === 0) return NO_OVERLAP;
    if (invariable > 0) {
      for (let state = 0; state < states; state++) {
        table[state * (states + 1)] -= (invariable * (rows[state] + columns[state])) / 2;
        if (table[state * (states + 1)] < 0) return SATURATED;
      }
      total = writeMargins(table, rows, columns);
    }
    let size = 0;
    let homozygosity = 0;
    for (let state = 0; state < states; state++) {
      if (rows[state] > 0 !== columns[state] > 0) return SATURATED;
      if (rows[state] > 0) present[size++] = state;
      homozygosity += StrictMath.square((rows[state] + columns[state]) / (2 * total));
    }
    if (size === 1) return 0;
    for (let at = 0, row = 0; row < size; row++) {
      const a = present[row];
      for (let column = 0; column < size; column++) {
        const b = present[column];
        scaled[at++] = table[a * states + b] / Math.sqrt(rows[a] * columns[b]);
      }
    }
    const determinant = eliminate(scaled, size);
    if (determinant <= 0) return SATURATED;
    return (-(1 - homozygosity) / (size - 1)) * StrictMath.log(determinant) * (1 - invariable);
  };

  const observed = observedDifference(characters);
  let similar = 0;
  const observeSaturated = (i: number, j: number): number => {
    const difference = observed(i, j);
    if (difference < 1 / 4) similar++;
    return difference;
  };
  const finish = (distances: Distances): Distances => {
    if (similar > 0) {
      task.warn(
        `In ${countOf(similar, 'saturated pair')}, fewer than a quarter of the sites differ. LogDet fails there because some ` +
          'state is rare or absent, so close relatives are put far apart. Another distance will serve better.',
      );
    }
    return distances;
  };
  return { taxa, estimate, observed: observeSaturated, finish };
}

/** Returns the sum of the whole table. */
function writeMargins(table: Float64Array, rows: Float64Array, columns: Float64Array): number {
  const states = rows.length;
  let total = 0;
  for (let a = 0; a < states; a++) {
    let row = 0;
    let column = 0;
    for (let b = 0; b < states; b++) {
      row += table[a * states + b];
      column += table[b * states + a];
    }
    rows[a] = row;
    columns[a] = column;
    total += row;
  }
  return total;
}

/** The determinant, by Gaussian elimination in place with partial pivoting; 0 if a pivot is as good as 0. */
function eliminate(matrix: Float64Array, size: number): number {
  let determinant = 1;
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let row = step + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + step]) > Math.abs(matrix[best * size + step])) best = row;
    }
    const pivot = matrix[best * size + step];
    if (Math.abs(pivot) < SINGULAR) return 0;
    determinant *= best === step ? pivot : -pivot;
    for (let column = step; best !== step && column < size; column++) {
      const held = matrix[best * size + column];
      matrix[best * size + column] = matrix[step * size + column];
      matrix[step * size + column] = held;
    }
    for (let row = step + 1; row < size; row++) {
      const factor = matrix[row * size + step] / pivot;
      for (let column = step + 1; column < size; column++)
        matrix[row * size + column] -= factor * matrix[step * size + column];
    }
  }
  return determinant;
}
