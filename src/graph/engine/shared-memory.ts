// A large array is copied once, into memory that all threads see. Blocks never change, so nothing needs a lock.
import type { Block } from '../../core/blocks/block';

type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array;

const LARGE_BYTES = 2 ** 19;

/** A browser has SharedArrayBuffer only on a page that is isolated from other origins. Elsewhere each message copies. */
export function shared<Values extends Numbers>(values: Values): Values {
  if (typeof SharedArrayBuffer === 'undefined' || values.byteLength < LARGE_BYTES) return values;
  if (values.buffer instanceof SharedArrayBuffer) return values;
  const Kind = values.constructor as new (buffer: SharedArrayBuffer) => Values;
  const copy = new Kind(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

/** Also the arrays of plain objects within, such as compact cells. */
function withSharedArrays(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return shared(value as Numbers);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const fields = Object.entries(value).map(
    ([name, field]: [string, unknown]) => [name, withSharedArrays(field)] as const,
  );
  const isSame = fields.every(([name, field]) => field === (value as Record<string, unknown>)[name]);
  return isSame ? value : Object.fromEntries(fields);
}

/** A plug-in's own data may hold anything, circles too, so only characters are searched in depth. */
export function inSharedMemory(block: Block): Block {
  const fields = Object.entries(block).map(([name, value]: [string, unknown]) => [
    name,
    block.type === 'characters' || ArrayBuffer.isView(value) ? withSharedArrays(value) : value,
  ]);
  return Object.fromEntries(fields) as Block;
}
