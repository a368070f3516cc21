import Papa from 'papaparse';
import { countOf, listNames } from '../../phrases';
import type { Task } from '../../task';
import type { TextFile } from '../data-file';
import { countLineEnds, faultAt, filledLines } from '../lines';
import { shown } from '../parts/scanner';
import { isValue } from './matrix';

export interface TableRow {
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
}

export interface Table {
  /** A blank stands for any white space. */
  readonly delimiter: string;
  /** Without the empty ones. */
  readonly rows: readonly TableRow[];
}

const FORMULA = /^'*[=+\-@]/;
const COMMENT = /^(##|```|# (?![^\t\n]*\t)).*/gm;

export const withoutComments = (text: string): string => text.replace(COMMENT, '');

/** An apostrophe keeps a spreadsheet from running the text as a formula. Reading takes it off again. */
export function guardText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

function cleanCell(cell: string): string {
  const text = cell.trim().replaceAll('\n', ' ');
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function isNumber(cell: string): boolean {
  return /\d/.test(cell) && isValue(cell);
}

/** Whether at least the share `least` of the items pass. An empty list does not. */
export function mostly<Item>(
  items: readonly Item[],
  test: (item: Item, index: number) => boolean,
  least = 0.5,
): boolean {
  return items.length > 0 && items.filter(test).length >= least * items.length;
}

export function guessDelimiter(text: string): string {
  const sample: string[] = [];
  for (const line of filledLines(text)) {
    if (
      sample.push(
        line.text
          .replace(/"[^"]*"/g, 'x')
          .slice(0, 2000)
          .trimEnd(),
      ) === 40
    )
      break;
  }
  const isCommon = (mark: string): boolean => mostly(sample, (line) => line.includes(mark), 0.4);
  if (isCommon('\t')) return mostly(sample, (line) => /\s\d[\d.]* +\d[\d.]* +\d\S*$/.test(line), 0.4) ? ' ' : '\t';
  const blanksBetweenNumbers = mostly(sample, (line) => /\d +\d+[,.]\d+$/.test(line) && !line.includes(';'), 0.4);
  if (blanksBetweenNumbers) return ' ';
  const numbersBy = (mark: string): number =>
    sample.flatMap((line) => line.split(mark)).filter((cell) => isNumber(cell.trim())).length;
  const isEven = (mark: string): number => Number(new Set(sample.map((line) => line.split(mark).length)).size === 1);
  const marks = [';', ',', '|'].filter(isCommon);
  return marks.toSorted((a, b) => isEven(b) - isEven(a) || numbersBy(b) - numbersBy(a))[0] ?? ' ';
}

function splitAtBlanks(text: string): TableRow[] {
  const unquote = (word: string): string => (/^".*"$/.test(word) ? word.slice(1, -1).replace(/["\\]"/g, '"') : word);
  return Array.from(filledLines(text), ({ text: line, number }) => ({
    line: number,
    cells: (line.match(/"(?:[^"\\]|""|\\.){0,1000}"(?!\S)|\S+/g) ?? []).map(unquote),
  }));
}

function splitAtMarks(file: TextFile, text: string, delimiter: string): TableRow[] {
  const rows: TableRow[] = [];
  let [line, cursor] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors, meta }) => {
      if (errors.length > 0)
        throw faultAt(file, line, 'A quotation mark on this line is not closed at the end of its cell.');
      // After "a, " the parser takes a quotation mark for part of the text.
      rows.push({ line, cells: data.map((cell) => cell.replace(/^ +"(.*)" *$/, '$1')) });
      line += countLineEnds(text, cursor, meta.cursor);
      cursor = meta.cursor;
    },
  });
  return rows;
}

export function splitRows(file: TextFile, text: string, delimiter: string): TableRow[] {
  return (delimiter === ' ' ? splitAtBlanks(text) : splitAtMarks(file, text, delimiter))
    .map(({ line, cells }) => {
      const clean = cells.map(cleanCell);
      return { line, cells: clean.slice(0, clean.findLastIndex((cell) => cell !== '') + 1) };
    })
    .filter(({ cells }) => cells.length > 0);
}

export function parseTable(file: TextFile): Table {
  const [declaration = '', declared] = /^"?sep=(.)"?$/im.exec(file.text.slice(0, 9)) ?? [];
  const text = withoutComments(file.text.slice(declaration.length));
  const delimiter = declared && declared !== '"' ? declared : guessDelimiter(text);
  const rows = splitRows(file, text, delimiter);
  // A table need not start in the sheet's first column, even if its title does.
  const starts = rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''));
  const isTitle = (i: number): boolean => starts[i] === rows[i].cells.length - 1;
  const margin = starts.reduce((least, start, i) => (isTitle(i) ? least : Math.min(least, start)), Infinity);
  const shifted = rows.map(({ line, cells }, i) => ({ line, cells: cells.slice(Math.min(starts[i], margin)) }));
  return { delimiter, rows: margin === Infinity ? rows : shifted };
}

/** Tells of the titles and notes around a table, since one of them might be a row that has lost its values. */
export function warnOfSkipped({ rows }: Table, used: readonly TableRow[], task: Task): void {
  const kept = new Set(used.map(({ line }) => line));
  const skipped = rows.filter(({ line }) => !kept.has(line));
  const names = skipped.map(({ line, cells }) => `${shown(cells.join(' ').trim())} (line ${line})`);
  if (skipped.length > 0)
    task.warn(`Skipped ${countOf(skipped.length, 'line')} outside the table: ${listNames(names, 3)}.`);
}
