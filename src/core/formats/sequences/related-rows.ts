// Takes the rows of an alignment one by one, and gives them as their differences from a consensus.
//
// The consensus is known only at the end. Until then a row is kept as its differences from the latest letter of each
// column, so that an outgroup, or a first sequence that is mostly N, costs no more than its own row and the next.
import type { DifferingCells } from '../../blocks/compact-cells';
import { Growing } from '../parts/growing';
import { LIMITS } from '../parts/limits';

const RUN_BYTES = 9;
/** The consensus is that of at most so many rows, spread over the file. */
const VOTERS = 15;

/** Letters that come in long stretches, and that a reference does better without. N is rare enough in proteins. */
const IS_BLANK = new Uint8Array(128);
for (const letter of 'NX?-~.') IS_BLANK[letter.charCodeAt(0)] = 1;

class RunList {
  readonly starts = new Growing(Int32Array);
  readonly lengths = new Growing(Int32Array);
  readonly letters = new Growing(Uint8Array);

  get count(): number {
    return this.starts.length;
  }

  /** Adds the runs in which `row` differs. If the list would pass `most`, it adds none, and returns false. */
  addDifferences(row: Uint8Array, reference: Uint8Array, most: number): boolean {
    const before = this.count;
    // Eight letters of ASCII never make a NaN or a zero, so they compare as one number.
    const [words, referenceWords] = [row, reference].map(({ buffer }) => new Float64Array(buffer, 0, row.length >> 3));
    for (let site = 0; site < row.length;) {
      if ((site & 7) === 0) site = 8 * firstDifference(words, referenceWords, site >> 3);
      const [start, letter] = [site, row[site++]];
      if (letter === reference[start]) continue;
      if (this.count >= most) {
        this.starts.length = this.lengths.length = this.letters.length = before;
        return false;
      }
      while (site < row.length && row[site] === letter && (IS_BLANK[letter] || reference[site] !== letter)) site++;
      this.starts.push(start);
      this.lengths.push(site - start);
      this.letters.push(letter);
    }
    return true;
  }

  /** Writes the runs `from` up to `to` into `row`. */
  apply(from: number, to: number, row: Uint8Array, blanks: 'with blanks' | 'without blanks'): void {
    const [starts, lengths, letters] = [this.starts.values, this.lengths.values, this.letters.values];
    for (let run = from; run < to; run++) {
      if (blanks === 'without blanks' && IS_BLANK[letters[run]]) continue;
      if (lengths[run] === 1) row[starts[run]] = letters[run];
      else row.fill(letters[run], starts[run], starts[run] + lengths[run]);
    }
  }
}

function firstDifference(words: Float64Array, others: Float64Array, from: number): number {
  let at = from;
  while (at < words.length && words[at] === others[at]) at++;
  return at;
}

/** Boyer and Moore's vote, which finds the majority of each column if it has one. Blanks abstain. */
function vote(row: Uint8Array, leaders: Uint8Array, leads: Uint8Array): void {
  for (let site = 0; site < row.length; site++) {
    const letter = row[site];
    if (letter === leaders[site]) leads[site]++;
    else if (IS_BLANK[letter]) continue;
    else if (leads[site] > 0) leads[site]--;
    else {
      leaders[site] = letter;
      leads[site] = 1;
    }
  }
}

/** As it is, or as a stretch of the list of runs. */
type KeptRow = Uint8Array | { readonly from: number; readonly to: number };

export class RelatedRows {
  private readonly rows: KeptRow[] = [];
  private readonly runs = new RunList();
  /** For each site the last letter that was not blank, or else that of the first row. */
  private readonly latest: Uint8Array;
  private plainBytes = 0;

  /** `first` is the first row, which is not to be added again. */
  constructor(private readonly first: Uint8Array) {
    this.latest = first.slice();
    this.rows.push(first);
  }

  /** What the rows take so far. */
  get bytes(): number {
    return this.plainBytes + RUN_BYTES * this.runs.count;
  }

  /** `row` starts its buffer, and may be overwritten afterwards. */
  add(row: Uint8Array): void {
    const { runs, latest } = this;
    const from = runs.count;
    const isClose = runs.addDifferences(row, latest, from + row.length / (2 * RUN_BYTES));
    const kept = isClose ? { from, to: runs.count } : row.slice();
    if (!isClose) this.plainBytes += row.length;
    this.rows.push(kept);
    this.advance(latest, kept);
  }

  /** As differences if that saves most of the room, or else as bytes. Undefined if neither is within its limit. */
  finish(reference: 'consensus' | 'first row'): Uint8Array | DifferingCells | undefined {
    const siteCount = this.first.length;
    const cellCount = this.rows.length * siteCount;
    const fitsBytes = cellCount <= LIMITS.cells;
    const most = fitsBytes ? cellCount / (4 * RUN_BYTES) : LIMITS.runs;
    const differences = this.differences(reference === 'consensus' ? this.consensus() : this.first, most);
    if (differences || !fitsBytes) return differences;
    const matrix = new Uint8Array(cellCount);
    for (const [taxon, row] of this.replay()) matrix.set(row, taxon * siteCount);
    return matrix;
  }

  private advance(latest: Uint8Array, kept: KeptRow): void {
    if ('from' in kept) this.runs.apply(kept.from, kept.to, latest, 'without blanks');
    else for (let site = 0; site < kept.length; site++) if (!IS_BLANK[kept[site]]) latest[site] = kept[site];
  }

  /** Every `step`th row, each valid until the next is taken. */
  private *replay(step = 1): Generator<[number, Uint8Array]> {
    const [latest, row] = [this.first.slice(), new Uint8Array(this.first.length)];
    for (const [taxon, kept] of this.rows.entries()) {
      if (taxon % step === 0) {
        row.set('from' in kept ? latest : kept);
        if ('from' in kept) this.runs.apply(kept.from, kept.to, row, 'with blanks');
        yield [taxon, row];
      }
      this.advance(latest, kept);
    }
  }

  private consensus(): Uint8Array {
    const [leaders, leads] = [this.latest.slice(), new Uint8Array(this.first.length)];
    for (const [, row] of this.replay(Math.ceil(this.rows.length / VOTERS))) vote(row, leaders, leads);
    return leaders;
  }

  private differences(reference: Uint8Array, most: number): DifferingCells | undefined {
    const [list, offsets] = [new RunList(), new Int32Array(this.rows.length + 1)];
    for (const [taxon, row] of this.replay()) {
      if (!list.addDifferences(row, reference, most)) return undefined;
      offsets[taxon + 1] = list.count;
    }
    const [starts, lengths, cells] = [list.starts.toArray(), list.lengths.toArray(), list.letters.toArray()];
    return { form: 'differences', reference, runs: { offsets, starts, lengths, cells } };
  }
}
