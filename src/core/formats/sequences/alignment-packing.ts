import type { DifferingCells } from '../../blocks/compact-cells';
import { InputError } from '../../errors';
import { countOf, formatCount } from '../../phrases';
import { checkLimit, LIMITS } from '../parts/limits';
import { hasLaterDots, type FirstLetter, type PackedAlignment } from './packed-alignment';
import { RelatedRows } from './related-rows';

const [TAB, NEWLINE, RETURN, SPACE] = [9, 10, 13, 32];
const STEP = 2 ** 16;

/** Ends the packing of a file that is left to the reader of texts. */
export class Unusual extends Error {}

/** What tells one format of sequences from another: the lines, or starts of lines, that are not letters. */
export interface Layout {
  /** What a line is, by its first byte that is not blank. A `name` is a word that letters follow. */
  lineKind(first: number): 'letters' | 'text' | 'name';
  /** Takes a text or a name, and returns the name of the sequence that it starts, if it does. */
  take(text: string): string | undefined;
  /** Whether the file has what it announced. */
  isComplete(taxonCount: number, siteCount: number): boolean;
}

/** Turns the bytes of an alignment whose sequences follow each other into its packed form, as they come. */
export class AlignmentPacking {
  private readonly names: string[] = [];
  private readonly firsts: FirstLetter[] = [];
  private rows?: RelatedRows;
  private siteCount = 0;
  private firstNameLine = 0;
  private nameLine = 0;

  private row = new Uint8Array(2 * STEP);
  private rowView = new DataView(this.row.buffer);
  private filled = 0;
  /** By its byte, the capital of each letter that has been met, and otherwise 0. */
  private readonly capitals = new Uint8Array(256);
  /** The same for two bytes at once. */
  private readonly capitalPairs = new Uint16Array(2 ** 16);

  private within: 'start' | 'letters' | 'text' | 'name' = 'start';
  private text = '';
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private line = 1;
  /** Offsets in the file: of the bytes at hand, of the line, and of the byte after the last carriage return. */
  private offset = 0;
  private lineStart = 0;
  private afterReturn = -1;

  constructor(
    private readonly file: string,
    private readonly layout: Layout,
  ) {}

  push(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += STEP) this.takeStep(bytes.subarray(start, start + STEP));
  }

  finish(): PackedAlignment {
    this.push(Uint8Array.of(NEWLINE));
    const rows = this.endSequence();
    const { names, firsts, siteCount } = this;
    if (!this.layout.isComplete(names.length, siteCount)) throw new Unusual();
    const letters = rows.finish(hasLaterDots(firsts) ? 'first row' : 'consensus');
    if (!letters) throw this.tooDifferent();
    return { names, line: this.firstNameLine, siteCount, letters, counts: countsOf(letters), firsts };
  }

  private takeStep(bytes: Uint8Array): void {
    if (this.filled + bytes.length > this.row.length) {
      checkLimit('cells', this.filled, { file: this.file, line: this.nameLine });
      const larger = new Uint8Array(2 * this.row.length);
      larger.set(this.row);
      [this.row, this.rowView] = [larger, new DataView(larger.buffer)];
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length;) {
      if (this.within === 'letters') at = this.copyLetters(bytes, view, at);
      else if (this.within !== 'start') at = this.gatherText(bytes, at);
      if (at === bytes.length) break;
      const byte = bytes[at];
      if (byte === NEWLINE || byte === RETURN) this.endLine(byte, this.offset + at++);
      else if (byte === SPACE || byte === TAB) at++;
      else if (this.within === 'start') this.within = this.layout.lineKind(byte);
      else this.meetLetter(byte, this.offset + at);
    }
    this.offset += bytes.length;
  }

  private copyLetters(bytes: Uint8Array, view: DataView, from: number): number {
    const { capitals, capitalPairs, row, rowView } = this;
    const shift = this.filled - from;
    let at = from;
    for (const last = bytes.length - 4; at <= last; at += 4) {
      const four = view.getInt32(at, true);
      const low = capitalPairs[four & 0xffff];
      const high = capitalPairs[four >>> 16];
      if (low === 0 || high === 0) break;
      rowView.setInt32(at + shift, low | (high << 16), true);
    }
    for (; at < bytes.length; at++) {
      const letter = capitals[bytes[at]];
      if (letter === 0) break;
      row[at + shift] = letter;
    }
    this.filled = at + shift;
    return at;
  }

  private meetLetter(byte: number, offset: number): void {
    if (byte < SPACE || byte >= 0x80 || this.names.length === 0) throw new Unusual();
    const letter = String.fromCharCode(byte);
    const { capitals, capitalPairs } = this;
    capitals[byte] = letter.toUpperCase().charCodeAt(0);
    capitals.forEach((capital, other) => {
      if (capital === 0) return;
      capitalPairs[byte | (other << 8)] = capitals[byte] | (capital << 8);
      capitalPairs[other | (byte << 8)] = capital | (capitals[byte] << 8);
    });
    this.firsts.push({ letter, taxon: this.names.length - 1, line: this.line, column: offset - this.lineStart + 1 });
  }

  private gatherText(bytes: Uint8Array, from: number): number {
    const isName = this.within === 'name';
    let end = from;
    while (end < bytes.length && (isName ? bytes[end] > SPACE : bytes[end] !== NEWLINE && bytes[end] !== RETURN)) end++;
    this.text += this.decoder.decode(bytes.subarray(from, end), { stream: end === bytes.length });
    checkLimit('textSize', this.text.length, { file: this.file, line: this.line });
    if (end === bytes.length) return end;
    const name = this.layout.take(this.text);
    [this.text, this.within] = ['', 'letters'];
    if (name !== undefined) this.startSequence(name);
    return end;
  }

  private endLine(byte: number, offset: number): void {
    if (byte === RETURN || offset !== this.afterReturn) this.line++;
    if (byte === RETURN) this.afterReturn = offset + 1;
    this.lineStart = offset + 1;
    this.within = 'start';
  }

  private startSequence(name: string): void {
    if (this.names.length === 0) this.firstNameLine = this.line;
    else this.endSequence();
    this.nameLine = this.line;
    checkLimit('taxa', this.names.push(name), { file: this.file, line: this.line });
  }

  private endSequence(): RelatedRows {
    const letters = this.row.subarray(0, this.filled);
    this.filled = 0;
    if (!this.rows) {
      if (letters.length === 0) throw new Unusual();
      this.siteCount = letters.length;
      return (this.rows = new RelatedRows(letters.slice()));
    }
    if (letters.length !== this.siteCount) {
      if (this.offset <= LIMITS.textSize) throw new Unusual();
      throw this.fault(
        `${this.names.at(-1)} has ${countOf(letters.length, 'site')}, unlike the ${formatCount(this.siteCount)} of ` +
          'the sequences before it. A file of this size must be aligned. Is it cut off?',
      );
    }
    this.rows.add(letters);
    if (this.rows.bytes > LIMITS.cells) throw this.tooDifferent();
    return this.rows;
  }

  private tooDifferent(): InputError {
    return this.fault(
      `The alignment has more than ${countOf(LIMITS.cells, 'cell')} (taxa times sites), and its sequences differ too ` +
        'much to be kept as their differences. Open a part of it, or its variable sites as a VCF.',
    );
  }

  private fault(message: string): InputError {
    return new InputError(message, { location: { file: this.file, line: this.nameLine } });
  }
}

function countsOf(letters: Uint8Array | DifferingCells): Float64Array {
  const counts = new Float64Array(128);
  function add(stretch: Uint8Array, from: number, to: number, times: number): void {
    for (let at = from; at < to; at++) counts[stretch[at]] += times;
  }
  if (!('form' in letters)) {
    add(letters, 0, letters.length, 1);
    return counts;
  }
  const { offsets, starts, lengths, cells } = letters.runs;
  add(letters.reference, 0, letters.reference.length, offsets.length - 1);
  for (let run = 0; run < starts.length; run++) {
    add(letters.reference, starts[run], starts[run] + lengths[run], -1);
    counts[cells[run]] += lengths[run];
  }
  return counts;
}
