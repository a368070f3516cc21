// Reads the numbers of a row from its bytes. Each is the very double that `Number` makes of its text.
//
// Up to 15 digits and a power of ten up to 22 are exact doubles, so one division rounds rightly (Clinger 1990). For up to
// 18 digits the quotient is found to about 75 bits with exact products (Dekker 1971), which settles all but near ties.
import { parseNumberOrMissing } from '../parts/numbers';
import { NEWLINE, type ByteLine } from './byte-lines';

/** As a delimiter: any run of blanks and tabs. */
export const BLANKS = 32;
const [TAB, POINT, ZERO] = [9, 46, 48];
const LONGEST_CELL = 100;

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** 2²⁷ + 1, which cuts a double into halves whose products are exact. */
const SPLITTER = 134217729;
/** Far above the error of the correction to a quotient, as a share of that quotient. */
const DOUBT = 1e-22;

/** What rounding took from `product`, which is a · b. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head · shift + tail) / divisor, or NaN where it lies too near the middle between two doubles to tell. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const value = quotient + (correction + DOUBT * quotient);
  return value === quotient + (correction - DOUBT * quotient) ? value : NaN;
}

export class CellScanner {
  /** NaN for an empty cell, or a mark such as NA. */
  readonly values: Float64Array;
  /** Of the cells so far, without the empty ones at the end. */
  count = 0;
  /** The most digits after a point. */
  places = 0;
  /** A triangle may have millions of one mark. */
  private lastMark = new Uint8Array(0);

  constructor(
    private readonly delimiter: number,
    most: number,
  ) {
    this.values = new Float64Array(most);
  }

  clear(): void {
    this.count = this.places = 0;
  }

  /** Adds the cells from `at` to the end of the line. False if one is no number, or there are too many. */
  scan({ bytes, length }: ByteLine, at: number): boolean {
    const { values, delimiter } = this;
    const padding = delimiter === TAB ? BLANKS : TAB;
    let { count, places } = this;
    for (let cell = count; at < length; cell++) {
      let byte = bytes[at];
      while (byte === BLANKS || byte === padding) byte = bytes[++at];
      const start = at;
      let head = 0;
      let tail = 0;
      let tailDigits = 0;
      let point = -1;
      for (; ; byte = bytes[++at]) {
        const digit = byte - ZERO;
        if (digit >= 0 && digit <= 9) {
          // Nine digits each, since whole numbers of 32 bits add up fastest.
          if (head < 1e8) head = (Math.imul(10, head) + digit) | 0;
          else {
            tail = (Math.imul(10, tail) + digit) | 0;
            tailDigits++;
          }
        } else if (byte === POINT && point < 0) point = at;
        else break;
      }
      let value = NaN;
      const decimals = point < 0 ? 0 : at - point - 1;
      if (byte !== delimiter && byte !== NEWLINE) {
        while (byte !== delimiter && byte !== NEWLINE && !(delimiter === BLANKS && byte === TAB)) byte = bytes[++at];
      } else if (at - start > (point < 0 ? 0 : 1) && decimals <= 22 && tailDigits <= 9) {
        const divisor = POWERS_OF_TEN[decimals];
        const shift = POWERS_OF_TEN[tailDigits];
        value = tailDigits <= 6 ? (head * shift + tail) / divisor : longQuotient(head, shift, tail, divisor);
      }
      if (at > start) {
        if (value !== value) {
          const spelt = this.unusualCell(bytes, start, at);
          if (spelt === undefined) return false;
          value = spelt;
        }
        if (cell >= values.length) return false;
        while (count < cell) values[count++] = NaN;
        values[count++] = value;
        if (decimals > places) places = decimals;
      }
      at++;
    }
    [this.count, this.places] = [count, places];
    return true;
  }

  /** One with a sign, an exponent or very many digits, or a mark. */
  private unusualCell(bytes: Uint8Array, start: number, end: number): number | undefined {
    const { lastMark } = this;
    let same = 0;
    while (same < lastMark.length && lastMark[same] === bytes[start + same]) same++;
    if (same === lastMark.length && same === end - start) return NaN;
    if (end - start > LONGEST_CELL) return undefined;
    let text = '';
    for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
    const value = parseNumberOrMissing(text.replace(/[ \t]+$/, ''));
    if (Number.isNaN(value)) this.lastMark = bytes.slice(start, end);
    // The reader of texts knows a zero by its digits.
    return value === 0 && /^[^e]*[1-9]/i.test(text) ? undefined : value;
  }
}
