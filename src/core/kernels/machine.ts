// Runs the hot loops in WebAssembly with SIMD, or where that is missing as plain TypeScript. Both give the same bits.
//
// entry.ts and all that it imports are portable: TypeScript that AssemblyScript compiles too, so that each is its own
// twin. They use classes, `Float64Array`, `Int32Array` and twins/portable.ts, and no closure, destructuring, object literal
// or overridden method. For the compiler, scripts/plugins/kernels.mjs puts each file of assembly/ in place of its
// namesake in twins/.
// The pair counts have their twins in core/distances/counting.
import { BINARY } from './binary';
import * as entry from './entry';

/** An array or object in a machine's memory. */
export interface Held<Value> {
  readonly held: Value;
}

type Across<Value> = Value extends object ? Held<Value> : Value;
export type Calls<Module> = {
  readonly [Name in keyof Module]: Module[Name] extends (...values: infer Values) => infer Result
    ? (...values: { [Index in keyof Values]: Across<Values[Index]> }) => Across<Result>
    : never;
};

export interface Machine {
  readonly call: Calls<typeof entry>;
  /** The array itself. It is good only until the next call, which may move the memory. */
  doubles(array: Held<Float64Array>): Float64Array;
  ints(array: Held<Int32Array>): Int32Array;
}

const TWIN: Machine = {
  call: entry as unknown as Machine['call'],
  doubles: (array) => array as unknown as Float64Array,
  ints: (array) => array as unknown as Int32Array,
};

class OutOfMemory extends Error {}

/** How far before an array its length stands; see assembly/arrays.ts. */
const HEADER = 16;

function instantiate(module: WebAssembly.Module): Machine {
  const outOfMemory = (): never => {
    throw new OutOfMemory();
  };
  const { exports } = new WebAssembly.Instance(module, { heap: { outOfMemory } });
  const memory = exports.memory as WebAssembly.Memory;
  let words = new Int32Array(0);
  const addressOf = (array: unknown): number => {
    // Growing empties every view of the memory.
    if (words.length === 0) words = new Int32Array(memory.buffer);
    return (array as number) >>> 0;
  };
  return {
    call: exports as unknown as Machine['call'],
    doubles(array) {
      const address = addressOf(array);
      return new Float64Array(words.buffer, address, words[(address - HEADER) >>> 2]);
    },
    ints(array) {
      const address = addressOf(array);
      return new Int32Array(words.buffer, address, words[(address - HEADER) >>> 2]);
    },
  };
}

/** Null where there are no kernels, and undefined until they are first needed. */
let module: WebAssembly.Module | null | undefined;
/** WebAssembly's memory never shrinks, so a machine at rest is left to the collector. */
let idle: WeakRef<Machine> | undefined;

function compile(base64: string): WebAssembly.Module | null {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    // No binary, no WebAssembly, no SIMD, or a policy against them.
    return null;
  }
}

/** Takes other kernels than the build's, in base 64. With an empty string, all runs as plain TypeScript. */
export function loadKernels(base64 = BINARY): void {
  module = compile(base64);
  idle = undefined;
}

export function hasKernels(): boolean {
  if (module === undefined) loadKernels();
  return module !== null;
}

/** A machine to keep for as long as its work lasts, as over a stream. Undefined if there are no kernels, or no room. */
export function newMachine(): Machine | undefined {
  if (!hasKernels() || !module) return undefined;
  try {
    return instantiate(module);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Does the work in WebAssembly, and frees all that it allocated. Undefined if there are no kernels, or no room in them. */
export function inWebAssembly<Result>(work: (machine: Machine) => Result): Result | undefined {
  const machine = idle?.deref() ?? newMachine();
  idle = undefined;
  if (!machine) return undefined;
  const marked = machine.call.mark();
  try {
    const result = work(machine);
    machine.call.release(marked);
    idle = new WeakRef(machine);
    return result;
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

/** The result must not be a view of the machine's memory. If that runs out, the work starts again on the twin. */
export function onMachine<Result extends object>(work: (machine: Machine) => Result): Result {
  return inWebAssembly(work) ?? work(TWIN);
}

export function holdDoubles(machine: Machine, values: ArrayLike<number>): Held<Float64Array> {
  const held = machine.call.newDoubles(values.length);
  machine.doubles(held).set(values);
  return held;
}

export function holdInts(machine: Machine, values: ArrayLike<number>): Held<Int32Array> {
  const held = machine.call.newInts(values.length);
  machine.ints(held).set(values);
  return held;
}
