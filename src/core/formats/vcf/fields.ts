import { newMachine, type Calls, type Held } from '../../kernels/machine';

const TAB = 9;
/** The kernel reads this far past a line's end. */
const SLACK = 80;

/** Bytes of text in which to find fields, one line at a time. */
export interface FieldFinder {
  readonly bytes: Uint8Array;
  /** Where the field after each tab starts. The entry after the last is just past the byte that ended the search. */
  readonly starts: Int32Array;
  /** The first four bytes of the field after each tab, the first in the lowest bits. */
  readonly heads: Int32Array;
  /** Counts the tabs up to the next other byte that is not printable ASCII, or up to the first that `heads` has no room for. */
  find(from: number): number;
}

/** The twin of kernels/assembly/fields.ts. */
function plainFinder(size: number, tabCount: number): FieldFinder {
  const bytes = new Uint8Array(size + SLACK);
  const [signed, view] = [new Int8Array(bytes.buffer), new DataView(bytes.buffer)];
  const [starts, heads] = [new Int32Array(tabCount + 1), new Int32Array(tabCount)];
  function find(from: number): number {
    for (let at = from, count = 0; ; at++) {
      if (signed[at] >= 32) continue;
      starts[count] = at + 1;
      if (signed[at] !== TAB || count === tabCount) return count;
      heads[count++] = view.getInt32(at + 1, true);
    }
  }
  return { bytes, starts, heads, find };
}

type Kernel = Calls<{ findFields(text: Int32Array, from: number, starts: Int32Array, heads: Int32Array): number }>;

/** With room for `size` bytes, and for lines of `tabCount` tabs. */
export function fieldFinder(size: number, tabCount: number): FieldFinder {
  const machine = newMachine();
  if (!machine) return plainFinder(size, tabCount);
  const { findFields } = machine.call as unknown as Kernel;
  const held: Held<Int32Array>[] = [(size + SLACK) >> 2, tabCount + 1, tabCount].map(machine.call.newInts);
  const [text, starts, heads] = held.map((array) => machine.ints(array));
  const bytes = new Uint8Array(text.buffer, text.byteOffset, text.byteLength);
  return { bytes, starts, heads, find: (from) => findFields(held[0], from, held[1], held[2]) };
}
