// What a batch keeps of each input, and the table of them all.
import Papa from 'papaparse';
import { guardText } from '../../core/formats/tables/table';
import type { Finished } from './run-one';

export interface Entry {
  readonly input: string;
  readonly outputs?: readonly string[];
  readonly results?: Finished['results'];
  readonly failedMembers?: readonly string[];
  readonly error?: { readonly message: string };
  readonly warnings: readonly string[];
  /** The outcome in one line, and the numbers of its reports by the titles of their columns. */
  readonly cells?: { readonly line: string; readonly figures: ReadonlyMap<string, number> };
}

export function entryOf(input: string, finished: Finished, warnings: string[]): Entry {
  const reports = finished.branches.filter((block) => block.type === 'report');
  const figures = reports.flatMap(({ title, figures: own }, index) => {
    // One test may run twice, with other options.
    const earlier = reports.slice(0, index).filter((other) => other.title === title).length;
    return own.map(({ name, value }) => [`${title}${earlier > 0 ? ` ${earlier + 1}` : ''}: ${name}`, value] as const);
  });
  const headlines = reports.map((report) => {
    const subject = finished.subjects.get(report);
    return `${report.title}${subject ? ` for ${subject}` : ''}: ${report.headline}`;
  });
  const line = [...finished.summaries, ...headlines].join('; ');
  const cells = { line, figures: new Map(figures) };
  const { outputs, results, failedMembers } = finished;
  return { input, outputs, results, ...(failedMembers.length > 0 && { failedMembers }), warnings, cells };
}

export function* summaryTable(entries: readonly Entry[]): Generator<string> {
  const columns = [...new Set(entries.flatMap(({ cells }) => [...(cells?.figures.keys() ?? [])]))];
  const rows = entries.map(({ input, error, cells, warnings }) => [
    input,
    error ? 'failed' : 'done',
    error?.message ?? cells?.line ?? '',
    ...columns.map((column) => cells?.figures.get(column) ?? ''),
    warnings.join(' '),
  ]);
  for (const row of [['input', 'status', 'result', ...columns, 'warnings'], ...rows]) {
    const cells = row.map((cell) => (typeof cell === 'number' ? cell : guardText(cell.replace(/\p{Cc}+/gu, ' '))));
    yield `${Papa.unparse([cells], { delimiter: '\t' })}\n`;
  }
}
