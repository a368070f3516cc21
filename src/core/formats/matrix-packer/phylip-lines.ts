// A plain Phylip matrix: names without blanks, in any shape, with rows that may run over several lines.
import { checkLimit } from '../parts/limits';
import { hasOnlyPlainReading, type WordyLine } from '../phylip/distances';
import { isValue } from '../tables/matrix';
import { afterBlanks, isBlank, isPlainText, textOf, type ByteLine } from './byte-lines';
import { BLANKS, CellScanner } from './cell-scanner';
import { RowCollector, type PackedRow } from './packed-rows';

/** More of a row than any way of finding its name looks at. */
const START_BYTES = 520;

export class PhylipLines {
  private readonly scanner: CellScanner;
  private readonly rows: RowCollector;
  /** The start of each row, with the number of words in the whole of it. */
  private readonly starts: WordyLine[] = [];
  private open?: { readonly name: string; readonly text: string; readonly number: number };
  /** Then a line that starts with a number is a new row, and no continuation. */
  private namesAreNumbers?: boolean;

  constructor(
    fileName: string,
    private readonly n: number,
    headerLine: number,
  ) {
    checkLimit('distanceTaxa', n, { file: fileName, line: headerLine });
    this.scanner = new CellScanner(BLANKS, n);
    this.rows = new RowCollector(n);
  }

  take(line: ByteLine): boolean {
    const start = afterBlanks(line, 0);
    let end = start;
    while (end < line.length && !isBlank(line.bytes[end])) end++;
    const word = textOf(line, start, end);
    if (!isPlainText(word) || end > START_BYTES / 2) return false;
    this.namesAreNumbers ??= isValue(word);
    if (!this.namesAreNumbers && isValue(word)) return this.scanner.scan(line, start);
    if (!this.close()) return false;
    this.open = { name: word, text: textOf(line, 0, START_BYTES), number: line.number };
    return this.scanner.scan(line, end);
  }

  finish(): readonly PackedRow[] | undefined {
    return this.close() && hasOnlyPlainReading(this.starts, this.n) ? this.rows.rows : undefined;
  }

  private close(): boolean {
    const { open, scanner } = this;
    if (!open) return true;
    this.starts.push({ text: open.text, number: open.number, wordCount: 1 + scanner.count });
    const fits = this.rows.add(open.name, open.number, scanner);
    scanner.clear();
    return fits;
  }
}
