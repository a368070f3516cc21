import type { Stored } from '../../assets/asset';
import { GAP, type Characters } from '../../blocks/characters';
import type { CellRuns, DifferingCells } from '../../blocks/compact-cells';
import type { Task } from '../../task';
import type { ReadOptions } from '../data-file';
import { guessByCounts, UNKNOWN } from '../parts/cells';
import { uniqueLabels } from '../parts/labels';
import { chooseCoder, DOT, meaninglessLetter, resolveDots, warnOfDots } from './encode';

/** Where a letter first stands, and in which case. */
export interface FirstLetter {
  readonly letter: string;
  readonly taxon: number;
  readonly line: number;
  readonly column: number;
}

/** This is stored, so it only ever gains optional fields. It holds letters, since the datatype is chosen on reading. */
export type PackedAlignment = Stored<{
  names: readonly string[];
  /** Of the first name. */
  line: number;
  siteCount: number;
  /** ASCII, in capitals. If only later rows have dots, a reference is the first row. */
  letters: Uint8Array | DifferingCells;
  /** How often each letter occurs, by its code. */
  counts: Float64Array;
  /** In the order of the file. */
  firsts: readonly FirstLetter[];
}>;

/** Whether there are dots, which then can mean "as in the first sequence". */
export const hasLaterDots = (firsts: readonly FirstLetter[]): boolean =>
  firsts.some(({ letter, taxon }) => letter === '.' && taxon > 0);

function translated(letters: Uint8Array, cellOf: Int16Array): Uint8Array {
  const cells = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) cells[at] = cellOf[letters[at]];
  return cells;
}

function withoutDots({ offsets, starts, lengths, cells }: CellRuns): CellRuns {
  const isKept = (_: number, run: number): boolean => cells[run] !== DOT;
  let [run, count] = [0, 0];
  return {
    offsets: offsets.map((end) => {
      for (; run < end; run++) if (cells[run] !== DOT) count++;
      return count;
    }),
    starts: starts.filter(isKept),
    lengths: lengths.filter(isKept),
    cells: cells.filter(isKept),
  };
}

export function charactersOfAlignment(
  file: string,
  { names, line, siteCount, letters, counts, firsts }: PackedAlignment,
  options: ReadOptions,
  task: Task,
): Characters {
  const { coder, hasDots } = chooseCoder({ file, line }, guessByCounts(counts), options, task);
  const stray = firsts.find(({ letter }) => coder.cellOf(letter) === UNKNOWN);
  if (stray) {
    const location = { file, line: stray.line, column: stray.column };
    throw meaninglessLetter(names[stray.taxon], stray.letter, coder.datatype, location);
  }

  let matrix: Characters['matrix'];
  if ('form' in letters) {
    const copies = hasDots && hasLaterDots(firsts);
    if (hasDots && !copies) coder.define('.', GAP);
    if (hasDots) warnOfDots(counts['.'.charCodeAt(0)], copies, names[0], task);
    const runs = { ...letters.runs, cells: translated(letters.runs.cells, coder.table) };
    const reference = translated(letters.reference, coder.table);
    matrix = { form: 'differences', reference, runs: copies ? withoutDots(runs) : runs };
  } else {
    const cells = (matrix = translated(letters, coder.table));
    const rows = names.map((_, taxon) => cells.subarray(taxon * siteCount, (taxon + 1) * siteCount));
    if (hasDots) resolveDots(rows, true, names[0], task);
  }
  return { type: 'characters', taxa: { labels: uniqueLabels(names, task) }, ...coder.alphabet(), siteCount, matrix };
}
