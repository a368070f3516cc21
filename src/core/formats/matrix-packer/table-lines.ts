// A plain table: a header of names, and then a row for each in that order. The checks here leave to the reader of texts
// every table in which it might see anything else, such as totals, titles or a list of pairs.
import { InputError } from '../../errors';
import { checkLimit, LIMITS } from '../parts/limits';
import { isMarginName } from '../tables/margins';
import { isValue } from '../tables/matrix';
import { nameFinder } from '../tables/matrix-table';
import { pairLayout } from '../tables/pair-table';
import { guessDelimiter, isNumber, splitRows, withoutComments, type TableRow } from '../tables/table';
import { isPlainText, textOf, type ByteLine } from './byte-lines';
import { CellScanner } from './cell-scanner';
import { RowCollector, type PackedRow } from './packed-rows';

/** The bytes of a row that hold its name and its first cells. */
const START_BYTES = 600;
/** The lines, and the bytes of each, that cover what `guessDelimiter` looks at. */
const [SAMPLE_LINES, SAMPLE_BYTES] = [40, 3000];
/** A list of pairs is known by these first cells of each row. */
const PAIR_CELLS = 4;

/** The first cell and its delimiter, if any quotation marks enclose the whole of it. */
const FIRST_CELL: Readonly<Record<string, RegExp>> = {
  ',': /^(?:"[^"]*"|[^",]*)(?:,|$)/,
  '\t': /^(?:"[^"]*"|[^"\t]*)(?:\t|$)/,
  ' ': /^[ \t]*(?:"[^"\\]*"|[^" \t]+)(?:[ \t]|$)/,
};

/** Whether rows start with their names, and if so whether the header has a cell above those. */
type Naming = 'corner' | 'no corner' | 'header only';

export class TableLines {
  private readonly delimiter: string;
  private readonly header: readonly string[];
  private readonly sample: string[];
  /** The first cells of each row, and one more if it goes on. */
  private readonly starts: TableRow[];
  private readonly scanner: CellScanner;
  private body?: { readonly naming: Naming; readonly names: readonly string[]; readonly rows: RowCollector };

  constructor(
    private readonly fileName: string,
    line: ByteLine,
  ) {
    const text = textOf(line);
    this.delimiter = ['\t', ','].find((mark) => text.includes(mark)) ?? ' ';
    this.header = isPlainText(text) && withoutComments(text) === text ? this.split(text) : [];
    this.sample = [text];
    this.starts = [{ line: line.number, cells: this.header.slice(0, PAIR_CELLS + 2) }];
    this.scanner = new CellScanner(this.delimiter.charCodeAt(0), this.header.length);
  }

  take(line: ByteLine): boolean {
    const { scanner, header } = this;
    const start = textOf(line, 0, START_BYTES);
    const [first] = FIRST_CELL[this.delimiter].exec(start) ?? [];
    if (first === undefined || first.length > START_BYTES / 6 || !isPlainText(start) || /^[#`]/.test(start))
      return false;
    const cells = this.split(start);
    const { naming, names, rows } = (this.body ??= this.bodyStartingWith(cells[0], line.number));
    const i = rows.rows.length;
    const isNamed = naming !== 'header only';
    scanner.clear();
    if (!scanner.scan(line, isNamed ? new TextEncoder().encode(first).length : 0)) return false;
    const { values, count } = scanner;
    const isWhole = count === header.length && values[i] === 0 && !Number.isNaN(values[0] + values[i > 0 ? i - 1 : 1]);
    if (isNamed ? cells[0] !== names[i] : !isWhole) return false;
    if (this.sample.length < SAMPLE_LINES) this.sample.push(textOf(line, 0, SAMPLE_BYTES));
    const width = Math.min(count + Number(isNamed), PAIR_CELLS + 2);
    this.starts.push({ line: line.number, cells: Array.from({ length: width }, (_, column) => cells[column] ?? '') });
    return rows.add(names[i], line.number, scanner);
  }

  finish(): readonly PackedRow[] | undefined {
    const { body, header, delimiter, starts } = this;
    if (!body || body.rows.rows.length !== body.names.length) return undefined;
    const { naming, names } = body;
    const { rows, counts } = body.rows;
    const n = names.length;
    if (guessDelimiter(this.sample.join('\n')) !== delimiter || pairLayout({ delimiter, rows: starts }))
      return undefined;
    if (names.some((name) => isMarginName(name) || (isValue(name) && !isNumber(name)))) return undefined;
    if (naming === 'header only') {
      const findRow = nameFinder(starts.slice(1).map(({ cells }) => cells[0]));
      const mayBeNamed = names.filter((name) => findRow(name) !== undefined).length >= n - 1;
      return mayBeNamed || (isNumber(names[0]) && rows[0].cells[1] === 0) ? undefined : rows;
    }
    // Only the tip of a triangle may be empty, and then the opposite row must reach its column.
    const isEmpty = ({ cells, mirrors }: PackedRow, i: number): boolean => cells.length === 0 && !(mirrors && i > 0);
    const tipsAreCovered =
      (counts[0] > 0 || (naming === 'corner' && starts[n].cells[1] !== '')) && (counts[n - 1] > 0 || counts[0] === n);
    const isFilled =
      !rows.some((row, i) => i > 0 && i < n - 1 && isEmpty(row, i)) &&
      counts[0] !== 2 &&
      counts.reduce((sum, count) => sum + count, 0) >= (n * (n - 1)) / 2;
    const namesAreClear = !names.some(isValue) || (naming === 'corner' && new Set(names).size === n);
    const cornerIsClear =
      naming !== 'corner' ||
      !(/^\d/.test(header[0]) || isNumber(header[0]) || nameFinder(names)(header[0]) !== undefined);
    return tipsAreCovered && isFilled && namesAreClear && cornerIsClear ? rows : undefined;
  }

  private bodyStartingWith(cell: string | undefined, line: number): NonNullable<TableLines['body']> {
    const { header } = this;
    const naming = cell === header[1] ? 'corner' : cell === header[0] && !isValue(cell) ? 'no corner' : 'header only';
    const names = naming === 'corner' ? header.slice(1) : header;
    if (names.length > LIMITS.distanceTaxa && (naming !== 'header only' || Number(cell) === 0))
      checkLimit('distanceTaxa', names.length, { file: this.fileName, line });
    return { naming, names, rows: new RowCollector(names.length) };
  }

  private split(text: string): readonly string[] {
    try {
      return splitRows({ name: this.fileName, text }, text, this.delimiter)[0]?.cells ?? [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
}
