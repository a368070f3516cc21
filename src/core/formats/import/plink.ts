import Papa from 'papaparse';
import { InputError } from '../../errors';
import { countOf } from '../../phrases';
import type { Task } from '../../task';
import type { TextFile } from '../data-file';
import { filledLines, wordsOf } from '../lines';

const MATRIX_NAME = /^(.*\.(dist|mdist|mibs))(\.gz)?$/i;

/** The files to look for beside this one. It is no fault if they are not there. */
export function companionNames(name: string): string[] {
  const stem = MATRIX_NAME.exec(name)?.[1];
  return stem === undefined ? [] : [`${stem}.id`];
}

const NOT_A_NUMBER = /[^\s\d.+\-enaif]/i;
const ID_NAME = /\.(dist|mdist|mibs)\.id$/i;

/** Whether a file that starts so may have to be joined to another. */
export const isPlinkPart = (name: string, head: string): boolean =>
  ID_NAME.test(name) || (MATRIX_NAME.test(name) && !NOT_A_NUMBER.test(head));

function wordRows(text: string): string[][] {
  return Array.from(filledLines(text), (line) => wordsOf(line.text));
}

/** Numbers alone, in a square or a lower triangle.  */
function bareMatrix({ name, text, asset }: TextFile): string[][] | undefined {
  if (asset || !MATRIX_NAME.test(name) || NOT_A_NUMBER.test(text)) return undefined;
  const rows = wordRows(text);
  const [first, second] = rows;
  const square = first.length > 1 && first.length === second?.length && rows.length <= first.length;
  const triangle = first.length === 1 && rows.slice(0, -1).every((row, i) => row.length === i + 1);
  return square || (triangle && (second?.length ?? 2) === 2) ? rows : undefined;
}

/** The individual's id, with the family's before it if the individuals' alone would repeat. */
function sampleNames(ids: TextFile): string[] {
  const rows = wordRows(ids.text).filter(([first], i) => i > 0 || !/^#[FI]ID$/.test(first));
  const individuals = rows.map((row) => row[1] ?? row[0]);
  return new Set(individuals).size === rows.length ? individuals : rows.map((row) => row.slice(0, 2).join('_'));
}

function labelledTable(file: TextFile, matrix: string[][], ids: TextFile, task: Task): TextFile {
  const names = sampleNames(ids);
  const isSquare = matrix[0].length > 1;
  let rows = !isSquare && matrix.length === names.length - 1 ? [[], ...matrix] : matrix;
  const hasDiagonal = rows === matrix;
  const similar = /\.mibs(\.gz)?$/i.test(file.name);
  const lastOnDiagonal = Number(rows.at(-1)?.at(-1));
  if (rows.length !== names.length || (hasDiagonal && !isSquare && lastOnDiagonal !== (similar ? 1 : 0))) {
    throw new InputError(
      `${file.name} has ${countOf(matrix.length, 'row')}, which does not fit the ` +
        `${countOf(names.length, 'name')} in ${ids.name}. Is one of them cut off, or from another run?`,
    );
  }
  // plink's `square0` fills the upper triangle with zeros.
  if (isSquare && rows.every((row, i) => row.every((cell, j) => j <= i || cell === '0'))) {
    rows = rows.map((row, i) => row.slice(0, i + 1));
  }
  if (similar) {
    task.warn(`${file.name} holds similarities (identity by state). They were turned into the distances 1 − IBS.`);
    rows = rows.map((row) => row.map((cell) => String(Number((1 - Number(cell)).toFixed(12)))));
  }
  const table = [['', ...names], ...rows.map((row, i) => [names[i], ...row])];
  return { name: file.name, text: `${Papa.unparse(table, { delimiter: '\t', newline: '\n' })}\n` };
}

/** Replaces each plink matrix and its .id file by one labelled table. */
export function joinPlinkFiles(files: readonly TextFile[], task: Task): TextFile[] {
  const used = new Set<TextFile>();
  const joined = files.map((file) => {
    const [idName] = companionNames(file.name);
    const ids = files.find(({ name }) => name.toLowerCase() === idName?.toLowerCase());
    if (ids) used.add(ids);
    const matrix = bareMatrix(file);
    if (!matrix) return file;
    if (ids) return labelledTable(file, matrix, ids, task);
    // Phylip's lower triangle has this shape if its taxa are numbers.
    if (matrix.length > 2 && matrix[0].join() === String(matrix.length - 1)) return file;
    throw new InputError(
      `${file.name} is a plink matrix, whose names stand in ${idName}. Keep the two side by side, and open them together.`,
    );
  });
  const rest = joined.filter((file) => !used.has(file));
  const stray = rest.find(({ name }) => ID_NAME.test(name));
  if (stray) throw new InputError(`${stray.name} holds only names. Open it together with ${stray.name.slice(0, -3)}.`);
  return rest;
}
