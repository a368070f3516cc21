import { GAP, MISSING, SYMBOLS, type Characters, type Datatype } from '../../blocks/characters';
import { InputError } from '../../errors';

/** What the cells of Characters and Unaligned stand for. */
export type Alphabet = Pick<Characters, 'datatype' | 'symbols' | 'ambiguities'>;

/** In a CellCoder's table: a letter without a meaning, and white space. */
export const UNKNOWN = -1;
export const BLANK = -2;

const IUPAC = { R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC', B: 'CGT', D: 'AGT', H: 'ACT', V: 'ACG' };
const CODES: Readonly<Record<Datatype, Readonly<Record<string, string>>>> = {
  dna: IUPAC,
  rna: IUPAC,
  protein: { B: 'ND', Z: 'QE', J: 'IL' },
  standard: {},
  snp: {},
};
/** Selenocysteine (U) and pyrrolysine (O) are not among the 20 states of any model. */
const MISSING_LETTERS: Readonly<Record<Datatype, string>> = {
  dna: '?*NX',
  rna: '?*NX',
  protein: '?*XUO',
  standard: '?',
  snp: '?*N.',
};
const BLANKS = ' \t\n\r\v\f\u00a0\ufeff';

export interface CoderOptions {
  /** The states of standard data; for SNP data the alleles, if they are not coded as 0, 1 and 2. */
  readonly symbols?: readonly string[];
  /** Whether a and A are two states of standard data. */
  readonly respectCase?: boolean;
}

/** Turns letters into cells through one table, and collects the ambiguities that it meets. */
export class CellCoder implements Alphabet {
  readonly symbols: readonly string[];
  readonly ambiguities: (readonly number[])[] = [];
  /** By character code: a cell, UNKNOWN or BLANK. */
  readonly table = new Int16Array(0x10000).fill(UNKNOWN);
  private readonly respectCase: boolean;
  private readonly cellBySet = new Map<string, number>();

  constructor(
    readonly datatype: Datatype,
    options: CoderOptions = {},
  ) {
    const molecular = datatype !== 'standard' && datatype !== 'snp';
    this.symbols = molecular ? [...SYMBOLS[datatype]] : (options.symbols ?? ['0', '1']);
    this.respectCase = !molecular && (options.respectCase ?? false);
    if (this.symbols.length > GAP) throw tooManyStates();
    for (const blank of BLANKS) this.table[blank.charCodeAt(0)] = BLANK;
    for (const letter of MISSING_LETTERS[datatype]) this.define(letter, MISSING);
    for (const letter of '-~') this.define(letter, GAP);
    this.symbols.forEach((symbol, state) => this.define(symbol, state));
    if (datatype === 'dna' || datatype === 'rna') for (const letter of 'TU') this.define(letter, 3);
    for (const [code, letters] of Object.entries(CODES[datatype])) {
      this.define(code, this.cellOfSet([...letters].map((letter) => this.cellOf(letter))));
    }
    if (datatype === 'snp' && !options.symbols) {
      this.define('1', this.cellOfSet([0, 1]));
      this.define('2', 1);
    }
  }

  /** Gives a letter a meaning, in place of any that it had. Longer symbols have no place in the table. */
  define(letter: string, cell: number): void {
    for (const form of this.respectCase ? [letter] : [letter, letter.toLowerCase(), letter.toUpperCase()]) {
      if (letter.length === 1 && form.length === 1) this.table[form.charCodeAt(0)] = cell;
    }
  }

  /** A cell, UNKNOWN or BLANK. */
  cellOf(letter: string): number {
    return letter.length === 1 ? this.table[letter.charCodeAt(0)] : UNKNOWN;
  }

  /** The cell for "one of these cells", as in {AG} or (01). A gap among states adds nothing; all four bases are N. */
  cellOfSet(cells: readonly number[]): number {
    if (cells.length === 0 || cells.includes(MISSING)) return MISSING;
    const stateCount = this.symbols.length;
    const members = cells.flatMap((cell) => (cell < stateCount ? cell : (this.ambiguities[cell - stateCount] ?? [])));
    const states = [...new Set(members)].sort((a, b) => a - b);
    if (states.length < 2) return states[0] ?? GAP;
    if (states.length === stateCount && this.datatype in SYMBOLS) return MISSING;
    const key = states.join();
    const known = this.cellBySet.get(key);
    if (known !== undefined) return known;
    const cell = stateCount + this.ambiguities.length;
    if (cell >= GAP) throw tooManyStates();
    this.ambiguities.push(states);
    this.cellBySet.set(key, cell);
    return cell;
  }

  /**
   * Writes the cells of `text` into `cells` from `start` on, skipping white space, and returns where they end.
   * `refuse` gets the index in `text` of the first letter without a meaning. Cells past the array are only counted.
   */
  encode(text: string, cells: Uint8Array, start: number, refuse: (index: number) => never): number {
    const { table } = this;
    let end = start;
    for (let i = 0; i < text.length; i++) {
      const cell = table[text.charCodeAt(i)];
      if (cell >= 0) cells[end++] = cell;
      else if (cell === UNKNOWN) refuse(i);
    }
    return end;
  }

  /** As plain data, to spread into a block. */
  alphabet(): Alphabet {
    return { datatype: this.datatype, symbols: this.symbols, ambiguities: [...this.ambiguities] };
  }
}

function tooManyStates(): InputError {
  return new InputError(`The data have more than ${GAP} different states and sets of states, which is the limit.`);
}

/**
 * By cell, its one letter: a symbol, an IUPAC code, "-" or "?", and 0, 1 or 2 for SNPs with two alleles.
 * Undefined where there is none, as for a polymorphism in standard data.
 */
export function lettersOf({ datatype, symbols, ambiguities }: Alphabet): (string | undefined)[] {
  const letters = new Array<string | undefined>(256).fill(undefined);
  symbols.forEach((symbol, state) => (letters[state] = symbol.length === 1 ? symbol : undefined));
  const plain = new CellCoder(datatype);
  const codes = Object.keys(CODES[datatype]);
  const codeBySet = new Map(codes.map((code, i) => [plain.ambiguities[i].join(), code]));
  if (datatype === 'snp' && symbols.length <= 2) {
    [letters[0], letters[1]] = ['0', '2'];
    codeBySet.set('0,1', '1');
  }
  ambiguities.forEach((states, i) => (letters[symbols.length + i] = codeBySet.get(states.join())));
  [letters[GAP], letters[MISSING]] = ['-', '?'];
  return letters;
}

/** A function that spells out cells, given the text for each. A cell without a text is written as "?". */
export function cellSpeller(texts: readonly (string | undefined)[]): (cells: Uint8Array) => string {
  const spelt = Array.from({ length: 256 }, (_, cell) => texts[cell] ?? '?');
  const bytes = Uint8Array.from(spelt, (text) => (text.length === 1 && text < '\x80' ? text.charCodeAt(0) : 0));
  const decoder = new TextDecoder();
  return (cells) => {
    const ascii = new Uint8Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      if ((ascii[i] = bytes[cells[i]]) === 0) return Array.from(cells, (cell) => spelt[cell]).join('');
    }
    return decoder.decode(ascii);
  };
}

export interface DatatypeGuess {
  readonly datatype: Datatype;
  /** Another datatype that the letters fit about as well. If there is one, the user should be asked or told. */
  readonly alternative?: Datatype;
  /** The letters that occur, in capitals and ascending, without ?, - and ~: the symbols if the data are standard. */
  readonly symbols: readonly string[];
}

/** Counts each character by its code, and returns a number that no code exceeds. */
function tally(text: string, byCode: Uint32Array): number {
  let bits = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    byCode[code]++;
    bits |= code;
  }
  return bits;
}

export function guessDatatype(sequences: Iterable<string>): DatatypeGuess {
  const byCode = new Uint32Array(0x10000);
  let highest = 0;
  for (const text of sequences) highest |= tally(text, byCode);
  return guessByCounts(byCode.subarray(0, highest + 1));
}

/** From how often each character occurs, by its code. */
export function guessByCounts(byCode: Uint32Array | Float64Array): DatatypeGuess {
  const counts = new Map<string, number>();
  byCode.forEach((count, code) => {
    if (count === 0) return;
    const letter = String.fromCharCode(code);
    const capital = letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter;
    if (!`${BLANKS}?-~`.includes(letter)) counts.set(capital, (counts.get(capital) ?? 0) + count);
  });
  const symbols = [...counts.keys()].sort();
  const countAll = (letters: RegExp): number =>
    symbols.reduce((sum, symbol) => sum + (letters.test(symbol) ? (counts.get(symbol) ?? 0) : 0), 0);
  const [digits, letters] = [countAll(/\d/), countAll(/[A-MO-WYZ]/)];
  if (digits > 0.05 * letters) {
    const genotypes = symbols.join('') === '012';
    return { datatype: 'standard', ...(genotypes && { alternative: 'snp' }), symbols };
  }
  const nucleic = countAll(/U/) > countAll(/T/) ? 'rna' : 'dna';
  const bases = letters === 0 ? 1 : countAll(/[ACGTU]/) / letters;
  // A stray letter among bases is a fault to report, not a sign of protein.
  if (countAll(/[EFIJLOPQZ]/) > 0) return { datatype: bases >= 0.9 ? nucleic : 'protein', symbols };
  // Heterozygous SNPs make two-base codes common in DNA.
  if (bases >= 0.9 || (bases >= 0.5 && countAll(/[BDHV]/) === 0)) return { datatype: nucleic, symbols };
  return bases >= 0.5
    ? { datatype: nucleic, alternative: 'protein', symbols }
    : { datatype: 'protein', alternative: nucleic, symbols };
}
