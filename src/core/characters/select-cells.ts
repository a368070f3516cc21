// Some columns of a matrix, in the form that it has. The cost follows the stretch from the first of them to the last.
import type { Characters } from '../blocks/characters';
import type { CellRuns, TwoBitCells } from '../blocks/compact-cells';
import { firstRunFrom } from '../blocks/compact-rows';

export const rowBytesFor = (siteCount: number): number => 16 * Math.ceil(siteCount / 64);

/** Writes the `kept` ones of `values` to `out`. */
export function gather<Values extends Uint8Array | Int32Array | Float64Array>(
  values: ArrayLike<number>,
  kept: Int32Array,
  out: Values,
): Values {
  for (let at = 0; at < kept.length; at++) out[at] = values[kept[at]];
  return out;
}

function runsAtSites(runs: CellRuns, kept: Int32Array): CellRuns {
  const first = kept[0] ?? 0;
  const span = (kept.at(-1) ?? -1) + 1 - first;
  const keptBefore = new Int32Array(span + 1);
  for (let at = 0; at < kept.length; at++) keptBefore[kept[at] - first + 1] = 1;
  for (let at = 0; at < span; at++) keptBefore[at + 1] += keptBefore[at];
  const offsets = new Int32Array(runs.offsets.length);
  const visit = (take: (at: number, start: number, length: number, cell: number) => void): void => {
    for (let taxon = 0, at = 0; taxon + 1 < offsets.length; offsets[++taxon] = at) {
      const end = runs.offsets[taxon + 1];
      for (let run = firstRunFrom(runs, taxon, first); run < end && runs.starts[run] < first + span; run++) {
        const start = keptBefore[Math.max(0, runs.starts[run] - first)];
        const length = keptBefore[Math.min(span, runs.starts[run] + runs.lengths[run] - first)] - start;
        if (length > 0) take(at++, start, length, runs.cells[run]);
      }
    }
  };
  visit(() => undefined);
  const count = offsets[offsets.length - 1];
  const [starts, lengths, cells] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
  visit((at, start, length, cell) => {
    starts[at] = start;
    lengths[at] = length;
    cells[at] = cell;
  });
  return { offsets, starts, lengths, cells };
}

function bitsAtSites(matrix: TwoBitCells, kept: Int32Array): Pick<TwoBitCells, 'bits' | 'rowBytes'> {
  const [source, taxonCount, rowBytes] = [matrix.bits, matrix.runs.offsets.length - 1, rowBytesFor(kept.length)];
  const bits = new Uint8Array(taxonCount * rowBytes);
  // Columns that lie side by side move four at a time.
  const wholeBytes = kept[kept.length - 1] - kept[0] === kept.length - 1 ? kept.length >> 2 : 0;
  const shift = 2 * (kept[0] & 3);
  for (let taxon = 0; taxon < taxonCount; taxon++) {
    const from = taxon * matrix.rowBytes;
    const to = taxon * rowBytes;
    for (let byte = 0, at = from + (kept[0] >> 2); byte < wholeBytes; byte++, at++)
      bits[to + byte] = shift === 0 ? source[at] : (source[at] | (source[at + 1] << 8)) >> shift;
    for (let at = 4 * wholeBytes; at < kept.length; at++) {
      const site = kept[at];
      bits[to + (at >> 2)] |= ((source[from + (site >> 2)] >> (2 * (site & 3))) & 3) << (2 * (at & 3));
    }
  }
  return { bits, rowBytes };
}

/** `kept` ascends. */
export function cellsAtSites({ matrix, siteCount, taxa }: Characters, kept: Int32Array): Characters['matrix'] {
  if (!('form' in matrix)) {
    const chosen = new Uint8Array(taxa.labels.length * kept.length);
    taxa.labels.forEach((_, taxon) =>
      gather(matrix.subarray(taxon * siteCount), kept, chosen.subarray(taxon * kept.length)),
    );
    return chosen;
  }
  const runs = runsAtSites(matrix.runs, kept);
  if (matrix.form === 'two-bit') return { ...matrix, runs, ...bitsAtSites(matrix, kept) };
  return { ...matrix, runs, reference: gather(matrix.reference, kept, new Uint8Array(kept.length)) };
}
