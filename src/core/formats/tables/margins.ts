// What people add around the data of a table: rows of totals or units, and columns of remarks.
import { countOf, listNames } from '../../phrases';
import { isValue } from './matrix';
import { nameFinder } from './matrix-table';
import { isNumber, mostly, type Table, type TableRow } from './table';

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|mean|average|avg|median|overall)(\s*\(.*\))?[.:]?$/i;
/** These may be names too, and so count only beside a total. */
const STATISTIC = /^(min(imum)?|max(imum)?|s\.?[de]|std|st(d|andard)?\.? ?dev(iation)?|count|n|range|all)[.:]?$/i;
const UNITS = /^([#([]?units?[)\]:]?|#q2:types)$/i;
const BRACKETED = /^[([].*[)\]]$/;

/** Whether a row or column of this name may be taken for totals or units. */
export const isMarginName = (name: string): boolean => TOTAL.test(name) || UNITS.test(name) || BRACKETED.test(name);

function isUnitRow({ cells }: TableRow, below: readonly TableRow[], nameColumn: number): boolean {
  const name = cells[nameColumn] ?? '';
  if (UNITS.test(name) || (name === '' && cells.every((cell) => isValue(cell) && !isNumber(cell)))) return true;
  const isNumeric = (column: number): boolean =>
    below.some(({ cells }) => isNumber(cells[column] ?? '')) &&
    below.every(({ cells }) => isValue(cells[column] ?? ''));
  const namesUnit = cells.some((cell, column) => !isValue(cell) && isNumeric(column));
  return namesUnit && !cells.some(isNumber) && (isValue(name) || BRACKETED.test(name));
}

/** A last row with one cell is a taxon without values, unless it stands apart or has more words than any name. */
function withoutNotes(body: readonly TableRow[], nameColumn: number): readonly TableRow[] {
  const end = 1 + body.findLastIndex(({ cells }) => cells.length > 1);
  const wordCount = (cell = ''): number => cell.split(' ').length;
  const most = body.slice(0, end).reduce((count, { cells }) => Math.max(count, wordCount(cells[nameColumn])), 1);
  const first = body.findIndex(
    ({ cells, line }, i) => i >= Math.max(end, 1) && wordCount(cells[0]) > (line > body[i - 1].line + 1 ? 1 : most + 1),
  );
  return first < 0 ? body : body.slice(0, first);
}

/** The rows below a header, without one of units at the top, and totals and notes at the bottom. */
export function withoutSummaries(all: readonly TableRow[], nameColumn = 0): readonly TableRow[] {
  const body = withoutNotes(all, nameColumn);
  const nameOf = ({ cells }: TableRow): string => cells[nameColumn] ?? '';
  const isTotal = ({ cells }: TableRow): boolean => TOTAL.test(cells.find(Boolean) ?? '');
  const isBare = (row: TableRow): boolean => nameOf(row) === '' && row.cells.every(isValue);
  const end = 1 + body.findLastIndex((row) => !isTotal(row) && !isBare(row) && !STATISTIC.test(nameOf(row)));
  const first = body.slice(end).findIndex((row) => isTotal(row) || isBare(row));
  const rows = (end === 0 || first < 0 ? body : body.slice(0, end + first)).filter(
    (row) => !/^(sub-?)?total$/i.test(nameOf(row)),
  );
  return rows.length > 1 && isUnitRow(rows[0], rows.slice(1), nameColumn) ? rows.slice(1) : rows;
}

/** A matrix whose header names its rows, without remarks and totals. Nothing if it has none, or is no such matrix. */
export function bareMatrix({ rows, delimiter }: Table): { table: Table; warning: string } | undefined {
  const start = rows.findIndex(({ cells }) => cells.length > 2);
  if (start < 0) return undefined;
  const [header, all] = [rows[start], rows.slice(start + 1).filter(({ cells }) => cells.length > 1)];
  const plain = new Set(withoutSummaries(all));
  // A taxon may be called Sum, and then has the distance 0 to itself.
  const isTaxon = ({ cells }: TableRow): boolean => /^0([.,]0+)?$/.test(cells[header.cells.indexOf(cells[0])] ?? '');
  const body = all.filter((row) => plain.has(row) || isTaxon(row));
  const findRow = nameFinder(body.map(({ cells }) => cells[0]));
  const isNamed = (title = ''): boolean => findRow(title) !== undefined;
  const namedCount = header.cells.filter(isNamed).length;
  if (namedCount < Math.max(2, body.length - 1)) return undefined;

  // R's write.table leaves out the corner.
  const titles = isNamed(header.cells[0]) ? ['', ...header.cells] : header.cells;
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  const isExtra = (column: number): boolean => {
    if (column === 0 || isNamed(titles[column])) return false;
    const filled = body.map(({ cells }) => cells[column] ?? '').filter(Boolean);
    if (filled.length === 0) return namedCount >= body.length;
    return TOTAL.test(titles[column] ?? '') || mostly(filled, (cell) => !isValue(cell));
  };
  const extra = new Set(Array.from({ length: width }, (_, column) => column).filter(isExtra));
  const kept = new Set(body);
  const summaries = new Set(all.filter((row) => !kept.has(row)));
  if (extra.size + summaries.size === 0) return undefined;

  const trim = (cells: readonly string[]): string[] => {
    const rest = cells.filter((_, column) => !extra.has(column));
    return rest.slice(0, 1 + rest.findLastIndex(Boolean));
  };
  const bare = rows
    .filter((row) => !summaries.has(row))
    .map((row) =>
      row === header || kept.has(row) ? { ...row, cells: trim(row === header ? titles : row.cells) } : row,
    );
  const skipped = [
    ['column', [...extra].map((column) => titles[column] || `number ${column + 1}`)],
    ['row', [...summaries].map(({ cells, line }) => cells[0] || `line ${line}`)],
  ] as const;
  const parts = skipped
    .filter(([, names]) => names.length > 0)
    .map(([kind, names]) => `${countOf(names.length, kind)} (${listNames(names)})`);
  return { table: { delimiter, rows: bare }, warning: `Skipped what holds no distances: ${parts.join(' and ')}.` };
}
