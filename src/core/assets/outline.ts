// Content as JSON without its typed arrays, which follow it as bytes. This form is stored, and must not change.
import type { Content, Numbers } from './asset';

const ARRAYS = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };
type Kind = keyof typeof ARRAYS;
const KINDS = Object.keys(ARRAYS) as Kind[];

/** Every object is wrapped, so that no field of a packer's can pass for an array. */
type Outline =
  | null
  | boolean
  | number
  | string
  | Outline[]
  | { fields: [string, Outline][] }
  | { array: Kind; length: number }
  | { number: string };

/** Fields are sorted, so that equal content has equal bytes. */
export function outlineOf(whole: Content): { json: string; arrays: Numbers[] } {
  const arrays: Numbers[] = [];
  function visit(content: Content): Outline {
    if (Object.is(content, -0)) return { number: '-0' };
    if (typeof content === 'number' && !Number.isFinite(content)) return { number: String(content) };
    if (content === null || typeof content !== 'object') return content;
    if (Array.isArray(content)) return content.map(visit);
    if (ArrayBuffer.isView(content)) {
      const array = KINDS.find((kind) => kind === content[Symbol.toStringTag]);
      if (!array) throw new TypeError(`an asset cannot hold a ${content[Symbol.toStringTag]}`);
      arrays.push(content);
      return { array, length: content.length };
    }
    const fields = Object.entries(content).filter((field): field is [string, Content] => field[1] !== undefined);
    return { fields: fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, value]) => [name, visit(value)]) };
  }
  return { json: JSON.stringify(visit(whole)), arrays };
}

/** The content with empty arrays, to be filled in order. Throws before they would take more than `room` bytes. */
export function contentFrom(json: string, room: number): { content: Content; arrays: Numbers[] } {
  const arrays: Numbers[] = [];
  function visit(outline: Outline): Content {
    if (outline === null || typeof outline !== 'object') return outline;
    if (Array.isArray(outline)) return outline.map(visit);
    if ('number' in outline) return Number(outline.number);
    if ('fields' in outline) return Object.fromEntries(outline.fields.map(([name, value]) => [name, visit(value)]));
    if (!KINDS.includes(outline.array) || !Number.isInteger(outline.length)) throw new RangeError('not an array');
    room -= outline.length * ARRAYS[outline.array].BYTES_PER_ELEMENT;
    if (room < 0) throw new RangeError('the arrays are longer than the chunks');
    const array = new ARRAYS[outline.array](outline.length);
    arrays.push(array);
    return array;
  }
  return { content: visit(JSON.parse(json) as Outline), arrays };
}
