// A Phylip matrix does not say which shape it has, nor how long its names are. So every reading is tried.
import type { Distances } from '../../blocks/distances';
import { InputError } from '../../errors';
import { countOf, listNames } from '../../phrases';
import { collectingTask, type Task } from '../../task';
import type { TableReading, TextFile } from '../data-file';
import { faultAt, filledLines, wordsOf, type Line } from '../lines';
import { checkLimit } from '../parts/limits';
import { shown } from '../parts/scanner';
import { distancesFromRows, isValue, type MatrixRow } from '../tables/matrix';
import { phylipHeader } from './header';
import { relaxedName, severalDataSets, strictName, wideName, type Naming } from './names';

/** The columns, from and up to, that row i of n has. */
type Shape = (i: number, n: number) => readonly [number, number];

const SHAPES: readonly Shape[] = [
  (_, n) => [0, n],
  (i) => [0, i],
  (i) => [0, i + 1],
  (i, n) => [i + 1, n],
  (i, n) => [i, n],
];

/** A name with blanks, of any length: it runs to the last word that is no number. */
const nameBeforeNumbers: Naming = (line) => {
  const last = [...line.slice(0, 500).matchAll(/\S+(?=\s|$)/g)].findLast(
    ([word], i) => i === 0 || (/[a-df-z]/i.test(word) && !isValue(word)),
  );
  return last ? last.index + last[0].length : 0;
};

/** The first 10 characters, unless they run into what is plainly a number. */
const strictBeforeNumbers: Naming = (line) => {
  const cut = strictName(line);
  const laterWords = wordsOf(line.slice(0, cut) + (/^\S*/.exec(line.slice(cut))?.[0] ?? '')).slice(1);
  return line.slice(0, cut).includes('\t') || laterWords.some((word) => /^\d+[.,]\d/.test(word))
    ? relaxedName(line)
    : cut;
};

const NAMINGS = [relaxedName, wideName, strictBeforeNumbers, nameBeforeNumbers];

export interface WordyLine extends Line {
  readonly wordCount: number;
}

interface Row {
  readonly name: string;
  readonly cut: number;
  readonly lines: readonly Line[];
  readonly found: number;
  readonly from: number;
  readonly expected: number;
}

interface Reading {
  readonly rows: readonly Row[];
  readonly rightCount: number;
  readonly surplus: readonly Line[];
}

const isRight = ({ name, found, expected }: Row): boolean => name !== '' && found === expected;

function readRows(lines: readonly WordyLine[], n: number, naming: Naming, shape: Shape): Reading {
  const rows: Row[] = [];
  let index = 0;
  while (rows.length < n && index < lines.length) {
    const start = index;
    const { text, wordCount } = lines[index++];
    const cut = naming(text);
    const name = text.slice(0, cut).trim();
    const [from, to] = shape(rows.length, n);
    let found = wordCount - wordsOf(name).length + (/^\S\S$/.test(text.slice(cut - 1, cut + 1)) ? 1 : 0);
    const continues = (line?: WordyLine): boolean =>
      line !== undefined && found + line.wordCount <= to - from && isValue(/\S+/.exec(line.text)?.[0] ?? '');
    while (continues(lines[index])) found += lines[index++].wordCount;
    rows.push({ name, cut, lines: lines.slice(start, index), found, from, expected: to - from });
  }
  return { rows, rightCount: rows.filter(isRight).length, surplus: lines.slice(index) };
}

/** Whether each of the `n` lines is a whole row with a name of one word, and no other names give numbers that fit. */
export function hasOnlyPlainReading(lines: readonly WordyLine[], n: number): boolean {
  if (lines.length !== n) return false;
  const complete = (naming: Naming): Reading[] =>
    SHAPES.filter((shape) => isRight(readRows(lines.slice(0, 1), n, naming, shape).rows[0]))
      .map((shape) => readRows(lines, n, naming, shape))
      .filter(({ rightCount }) => rightCount === n);
  const [plain] = n > 0 ? complete(relaxedName) : [];
  if (!plain) return false;
  const isRival = ({ rows }: Reading): boolean =>
    rows.some(({ name }, i) => name !== plain.rows[i].name) &&
    rows.every(({ lines: [{ text }], cut }) => isValue(/\S+/.exec(text.slice(cut))?.[0] ?? ''));
  return !NAMINGS.some((naming) => naming !== relaxedName && complete(naming).some(isRival));
}

function matrixRow({ name, cut, lines, from }: Row): MatrixRow {
  const cells = (): string[] => wordsOf(lines.map(({ text }, i) => (i === 0 ? text.slice(cut) : text)).join(' '));
  return { name, line: lines[0].number, from, cells };
}

export function readPhylipDistances(file: TextFile, task: Task, readAs?: TableReading): Distances {
  const [header, ...lines] = Array.from(filledLines(file.text), (line) => ({
    ...line,
    wordCount: wordsOf(line.text).length,
  }));
  const n = phylipHeader(header.text)?.taxonCount ?? 0;
  checkLimit('distanceTaxa', n, { file: file.name, line: header.number });
  if (n === 0) throw faultAt(file, header.number, 'The first line announces no taxa.');

  const readings = NAMINGS.flatMap((naming) => SHAPES.map((shape) => readRows(lines, n, naming, shape)));
  const isHeader = ({ text }: Line): boolean => phylipHeader(text)?.taxonCount === n;
  const complete = readings.filter(
    ({ rightCount, surplus }) => rightCount === n && (!surplus[0] || isHeader(surplus[0])),
  );
  if (complete.length === 0) throw explain(file, n, readings, lines.at(-1) ?? header);

  // Readings that agree on every name took the same words as numbers.
  const distinct = new Map<string, Reading>();
  for (const reading of complete) {
    const key = reading.rows.map(({ name }) => name).join('\n');
    if (!distinct.has(key)) distinct.set(key, reading);
  }
  const faults: InputError[] = [];
  const results = [...distinct.values()].flatMap(({ rows, surplus }) => {
    const trial = collectingTask();
    try {
      const distances = distancesFromRows(file, { rows: rows.map(matrixRow), delimiter: ' ' }, trial, readAs);
      if (surplus.length > 0) trial.warn(severalDataSets(1 + surplus.filter(isHeader).length));
      // A diagonal of zeros, and names that end where a word does, leave no doubt.
      const certain = rows.every(
        ({ lines, cut, from, expected }, i) =>
          /\s/.test(lines[0].text.slice(cut - 1, cut + 1)) && from <= i && i < from + expected,
      );
      return [{ distances, certain, warnings: trial.warnings }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (results.length === 0) throw faults[0];
  const chosen = results.length === 1 ? results[0] : results.find(({ certain }) => certain);
  if (!chosen) {
    const [one, other] = results.map(({ distances }) => listNames(distances.taxa.labels.map(shown), 3));
    const choice = `The taxa can be read as ${one}, or as ${other}`;
    throw faultAt(file, lines[0].number, `${choice}. Write names without blanks, and put a blank after each.`);
  }
  for (const warning of chosen.warnings) task.warn(warning);
  return chosen.distances;
}

function explain(file: TextFile, n: number, readings: readonly Reading[], last: Line): InputError {
  const [{ rows, rightCount, surplus }] = readings.toSorted((a, b) => b.rightCount - a.rightCount);
  const taxa = countOf(n, 'taxon');
  const wrong = rows.find((row) => !isRight(row));
  if (wrong) {
    const { name, lines, found, expected } = wrong;
    const message = `${name} has ${countOf(found, 'distance')}, but should have ${expected} in a matrix of ${taxa}.`;
    return faultAt(file, lines[0].number, name === '' ? 'This row has no name.' : message);
  }
  if (rightCount < n) {
    return faultAt(file, last.number, `The first line announces ${taxa}, but the file ends after ${rightCount}.`);
  }
  return faultAt(
    file,
    surplus[0].number,
    `The first line announces ${taxa}, but ${shown(surplus[0].text)} follows the last.`,
  );
}
