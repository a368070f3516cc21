// The rows of compact cells: reading a stretch of one, and keeping some.
import type { CellRuns, CompactCells } from './compact-cells';

/** The first run of the taxon that reaches `site` or lies after it. */
export function firstRunFrom({ offsets, starts, lengths }: CellRuns, taxon: number, site: number): number {
  let low = offsets[taxon];
  for (let high = offsets[taxon + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (starts[middle] + lengths[middle] <= site) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Fills `out` with the taxon's cells from the site `from` on. */
export function decodeRow(matrix: CompactCells, taxon: number, from: number, out: Uint8Array): Uint8Array {
  const to = from + out.length;
  if (matrix.form === 'differences') out.set(matrix.reference.subarray(from, to));
  else {
    const { bits, codes } = matrix;
    const row = taxon * matrix.rowBytes;
    for (let site = from; site < to; site++)
      out[site - from] = codes[(bits[row + (site >> 2)] >> (2 * (site & 3))) & 3];
  }
  const { offsets, starts, lengths, cells } = matrix.runs;
  for (let run = firstRunFrom(matrix.runs, taxon, from); run < offsets[taxon + 1] && starts[run] < to; run++) {
    const start = starts[run] - from;
    if (lengths[run] === 1) out[start] = cells[run];
    else out.fill(cells[run], Math.max(0, start), start + lengths[run]);
  }
  return out;
}

/** The `kept` rows of `width` bytes each, in that order. */
export function bytesOfTaxa(bytes: Uint8Array, width: number, kept: readonly number[]): Uint8Array {
  const chosen = new Uint8Array(kept.length * width);
  kept.forEach((taxon, row) => chosen.set(bytes.subarray(taxon * width, (taxon + 1) * width), row * width));
  return chosen;
}

function runsOfTaxa(runs: CellRuns, kept: readonly number[]): CellRuns {
  const offsets = new Int32Array(kept.length + 1);
  kept.forEach((taxon, row) => (offsets[row + 1] = offsets[row] + runs.offsets[taxon + 1] - runs.offsets[taxon]));
  const count = offsets[kept.length];
  const chosen = { starts: new Int32Array(count), lengths: new Int32Array(count), cells: new Uint8Array(count) };
  for (const key of ['starts', 'lengths', 'cells'] as const) {
    kept.forEach((taxon, row) =>
      chosen[key].set(runs[key].subarray(runs.offsets[taxon], runs.offsets[taxon + 1]), offsets[row]),
    );
  }
  return { offsets, ...chosen };
}

export function compactOfTaxa(matrix: CompactCells, kept: readonly number[]): CompactCells {
  const runs = runsOfTaxa(matrix.runs, kept);
  if (matrix.form === 'differences') return { ...matrix, runs };
  return { ...matrix, runs, bits: bytesOfTaxa(matrix.bits, matrix.rowBytes, kept) };
}
