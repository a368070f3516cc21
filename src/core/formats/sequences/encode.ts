import { GAP, type Characters, type Datatype, type Unaligned } from '../../blocks/characters';
import { DATATYPE_NAMES } from '../../blocks/summary';
import { InputError, type TextLocation } from '../../errors';
import { countOf, listNames } from '../../phrases';
import type { Task } from '../../task';
import type { ReadOptions, TextFile } from '../data-file';
import { countLineEnds, faultAt, type Line } from '../lines';
import { CellCoder, guessDatatype, type DatatypeGuess } from '../parts/cells';
import { uniqueLabels } from '../parts/labels';
import { checkLimit } from '../parts/limits';
import { shown } from '../parts/scanner';

/** A sequence as it stands in a file. */
export interface RawSequence {
  readonly name: string;
  readonly line: number;
  /** A piece may run over several lines. */
  readonly pieces: readonly Line[];
  /** Without white space. */
  readonly length: number;
}

/** Stands for a dot until its meaning is known. No alphabet of single letters gets this far. */
export const DOT = GAP - 1;

export function countLetters(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 32 ? code !== 0xa0 : code < 9 || (code > 13 && code < 32)) count++;
  }
  return count;
}

export function areAligned(sequences: readonly RawSequence[]): boolean {
  return sequences.every(({ length }) => length === sequences[0].length);
}

/** Characters if all sequences have one length, and otherwise Unaligned. */
export function encodeSequences(
  file: TextFile,
  sequences: readonly RawSequence[],
  options: ReadOptions,
  task: Task,
): Characters | Unaligned {
  const cellCount = sequences.reduce((sum, { length }) => sum + length, 0);
  if (cellCount === 0) throw faultAt(file, sequences[0].line, 'The file has names, but no sequences.');
  checkLimit('taxa', sequences.length, { file: file.name, line: sequences[0].line });

  const start = { file: file.name, line: sequences[0].line };
  const { coder, hasDots } = chooseCoder(start, guessDatatype(textsOf(sequences)), options, task);

  const matrix = new Uint8Array(cellCount);
  let end = 0;
  const rows = sequences.map(({ name, pieces }, taxon) => {
    const from = end;
    for (const piece of pieces) {
      end = coder.encode(piece.text, matrix, end, (index) => {
        throw strayLetter(file, name, piece, index, coder.datatype);
      });
    }
    task.progress(taxon / sequences.length);
    return matrix.subarray(from, end);
  });
  const aligned = areAligned(sequences);
  if (hasDots) resolveDots(rows, aligned, sequences[0].name, task);

  const names = sequences.map(({ name }) => name);
  const shared = { taxa: { labels: uniqueLabels(names, task) }, ...coder.alphabet() };
  if (aligned) return { type: 'characters', ...shared, siteCount: rows[0].length, matrix };
  return { type: 'unaligned', ...shared, sequences: rows };
}

function* textsOf(sequences: readonly RawSequence[]): Generator<string> {
  for (const { pieces } of sequences) for (const { text } of pieces) yield text;
}

/** `start` is where the sequences start. If they have dots, the coder gives DOT for them. */
export function chooseCoder(
  start: TextLocation,
  guess: DatatypeGuess,
  options: ReadOptions,
  task: Task,
): { coder: CellCoder; hasDots: boolean } {
  const coder = coderFor(options.datatype ?? certainDatatype(start, guess), guess, task);
  const hasDots = coder.datatype !== 'snp' && guess.symbols.includes('.');
  if (hasDots) coder.define('.', DOT);
  return { coder, hasDots };
}

function certainDatatype(location: TextLocation, { datatype, alternative, symbols }: DatatypeGuess): Datatype {
  const numberedBases = datatype === 'standard' && [...'ACGT'].every((base) => symbols.includes(base));
  const other = alternative ?? (numberedBases && !symbols.includes('E') ? 'dna' : undefined);
  if (!other) return datatype;
  const choices = [datatype, other];
  throw new InputError(
    `The letters ${listNames(symbols, 24)} fit both ${DATATYPE_NAMES[datatype]} and ${DATATYPE_NAMES[other]} data. ` +
      `Please choose the datatype: ${choices.join(' or ')}.`,
    {
      location,
      remedies: choices.map((choice) => ({
        label: DATATYPE_NAMES[choice].replace(/^./, (first) => first.toUpperCase()),
        action: 'set',
        params: { Datatype: choice },
      })),
    },
  );
}

function coderFor(datatype: Datatype, { symbols }: DatatypeGuess, task: Task): CellCoder {
  if (datatype !== 'standard') {
    const lost = symbols.filter((symbol) => (datatype === 'protein' ? '*UO' : '*').includes(symbol));
    if (lost.length > 0) task.warn(`The sequences hold ${listNames(lost)}, read as missing data.`);
    return new CellCoder(datatype);
  }
  const states = symbols.filter((symbol) => /[A-Z\d+]/.test(symbol));
  if (/\d/.test(states.join('')) && /[A-Z]/.test(states.join(''))) {
    task.warn(`Each of ${listNames(states, 37)} was read as a state. Missing data must be written as ?.`);
  }
  return new CellCoder(datatype, { symbols: states.every((state) => '01'.includes(state)) ? ['0', '1'] : states });
}

/** MEGA, BioEdit and old Phylip write a dot for "as in the first sequence". Profile aligners write one for a gap. */
export function resolveDots(rows: readonly Uint8Array[], aligned: boolean, firstName: string, task: Task): void {
  const copies = aligned && !rows[0].includes(DOT);
  let count = 0;
  for (const row of rows) {
    for (let site = row.indexOf(DOT); site >= 0; site = row.indexOf(DOT, site + 1), count++) {
      row[site] = copies ? rows[0][site] : GAP;
    }
  }
  warnOfDots(count, copies, firstName, task);
}

export function warnOfDots(count: number, copies: boolean, firstName: string, task: Task): void {
  task.warn(`Read ${countOf(count, 'dot')} as ${copies ? `the state of the first sequence, ${firstName}` : 'gaps'}.`);
}

function strayLetter(file: TextFile, name: string, piece: Line, index: number, datatype: Datatype): InputError {
  const { text, number, offset = 0 } = piece;
  const lineStart = text.lastIndexOf('\n', index) + 1;
  const location = {
    file: file.name,
    line: number + countLineEnds(text, 0, index),
    column: index - lineStart + 1 + (lineStart === 0 ? offset : 0),
  };
  return meaninglessLetter(name, String.fromCodePoint(text.codePointAt(index) ?? 0), datatype, location);
}

export function meaninglessLetter(
  name: string,
  letter: string,
  datatype: Datatype,
  location: TextLocation,
): InputError {
  return new InputError(`${name} has ${shown(letter)}, which has no meaning in ${DATATYPE_NAMES[datatype]} data.`, {
    location,
  });
}
