import { holdInts, newMachine, type Calls } from '../../kernels/machine';
import { ALLELE_BITS, BY_FIRST_PAIR, BY_SECOND_PAIR } from './genotypes';

const TAB = 9;
/** The kernel reads this far past a line's end. */
const SLACK = 80;

/** Bytes of text in which to find fields, one line at a time. */
interface FieldFinder {
  readonly bytes: Uint8Array;
  /** Where the field after each tab starts. The entry after the last is just past the byte that ended the search. */
  readonly starts: Int32Array;
  /** Counts the tabs up to the next other byte that is not printable ASCII, or up to the first that is one too many. */
  find(from: number): number;
  /** A place in SHORT_GENOTYPES for each sample. */
  readonly calls: Int32Array;
  /** Fills `calls` from the last fields of the line that was found, and returns all their ALLELE_BITS. */
  numberGenotypes(): number;
}

/** The twin of kernels/assembly/fields.ts. */
function plainFinder(size: number, tabCount: number, sampleCount: number): FieldFinder {
  const bytes = new Uint8Array(size + SLACK);
  const [signed, view] = [new Int8Array(bytes.buffer), new DataView(bytes.buffer)];
  const [starts, calls] = [new Int32Array(tabCount + 1), new Int32Array(sampleCount)];
  /** The first four bytes after each tab. */
  const heads = new Int32Array(tabCount);
  function find(from: number): number {
    for (let at = from, count = 0; ; at++) {
      if (signed[at] >= 32) continue;
      starts[count] = at + 1;
      if (signed[at] !== TAB || count === tabCount) return count;
      heads[count++] = view.getInt32(at + 1, true);
    }
  }
  function numberGenotypes(): number {
    let alleles = 0;
    for (let sample = 0; sample < sampleCount; sample++) {
      const head = heads[tabCount - sampleCount + sample];
      calls[sample] = BY_FIRST_PAIR[head & 0xffff] + BY_SECOND_PAIR[head >>> 16];
      alleles |= ALLELE_BITS[calls[sample]];
    }
    return alleles;
  }
  return { bytes, starts, calls, find, numberGenotypes };
}

type Kernels = Calls<{
  findFields(text: Int32Array, from: number, starts: Int32Array, heads: Int32Array): number;
  numberGenotypes(
    heads: Int32Array,
    first: Int32Array,
    second: Int32Array,
    bits: Int32Array,
    calls: Int32Array,
  ): number;
}>;

/** With room for `size` bytes, and for lines of `tabCount` tabs whose last fields are those of the samples. */
export function fieldFinder(size: number, tabCount: number, sampleCount: number): FieldFinder {
  const machine = newMachine();
  if (!machine) return plainFinder(size, tabCount, sampleCount);
  const { findFields, numberGenotypes } = machine.call as unknown as Kernels;
  const lengths = [(size + SLACK) >> 2, tabCount + 1, tabCount, sampleCount];
  const [text, starts, heads, calls] = lengths.map((length) => machine.call.newInts(length));
  const tables = [BY_FIRST_PAIR, BY_SECOND_PAIR, ALLELE_BITS];
  const [first, second, bits] = tables.map(({ buffer }) => holdInts(machine, new Int32Array(buffer)));
  const { buffer, byteOffset, byteLength } = machine.ints(text);
  return {
    bytes: new Uint8Array(buffer, byteOffset, byteLength),
    starts: machine.ints(starts),
    calls: machine.ints(calls),
    find: (from) => findFields(text, from, starts, heads),
    numberGenotypes: () => numberGenotypes(heads, first, second, bits, calls),
  };
}
