import Papa from 'papaparse';
import type { Block } from '../../blocks/block';
import type { Task } from '../../task';
import { writeNumber } from '../parts/numbers';
import { guardText } from '../tables/table';
import { fitLabels, ONE_LINE } from './labels';
import { warnOfLosses } from './losses';
import type { Cell, Table } from './table-rows';

/** Names and states come again and again, and guarding and quoting a text is slow. Longer texts seldom repeat. */
const LONGEST_REMEMBERED = 100;

function cellWriter(config: Papa.UnparseConfig): (cell: Cell) => string {
  const remembering = (prepare: (text: string) => string): ((text: string) => string) => {
    const known = new Map<string, string>();
    return (text) => {
      let written = known.get(text);
      if (written === undefined) {
        written = Papa.unparse([[prepare(text)]], config);
        if (text.length <= LONGEST_REMEMBERED) known.set(text, written);
      }
      return written;
    };
  };
  const [verbatim, guarded] = [remembering((text) => text), remembering((text) => guardText(ONE_LINE.clean(text)))];
  return (cell) => {
    if (typeof cell === 'number') return Number.isNaN(cell) ? '' : writeNumber(cell);
    return typeof cell === 'object' ? verbatim(cell.verbatim) : guarded(cell ?? '');
  };
}

/** A further column of a table of taxa would be read back as a site, a taxon or a trait, so its corner names the member. */
function* withMember(rows: ReturnType<Table>, member: string): ReturnType<Table> {
  let isOfTaxa: boolean | undefined;
  for (const row of rows) {
    const isHeader = isOfTaxa === undefined;
    isOfTaxa ??= row[0] === 'Taxon';
    if (isOfTaxa) yield isHeader ? [`Taxon (${member})`, ...row.slice(1)] : row;
    else yield [...row, isHeader ? 'Member' : member];
  }
}

export function* writeTable(
  block: Block,
  table: Table,
  format: 'CSV' | 'TSV',
  task: Task,
  member?: string,
): Generator<string> {
  warnOfLosses(block, format, task);
  const labels = fitLabels(block.taxa, ONE_LINE, format, task);
  // Quoted too is what a reader might take for a comment or another separator.
  const risky = format === 'CSV' ? /^#|[;|]/ : /^#/;
  const delimiter = format === 'CSV' ? ',' : '\t';
  const write = cellWriter({ delimiter, quotes: (text: string) => risky.test(text) });
  // Without the mark, Excel reads CSV in a local code page.
  if (format === 'CSV' && [...labels, member ?? ''].some((label) => /[^ -~]/.test(label))) yield '\ufeff';
  const rows = table(block, labels, task);
  for (const row of member ? withMember(rows, member) : rows) yield `${row.map(write).join(delimiter)}\n`;
}
