// What collectors keep, as JSON that gives back the same bits: typed arrays, maps, sets, and numbers such as NaN.
const ARRAYS = { Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array, Float32Array, Float64Array };

const isTagged = (value: unknown): value is { readonly $: string; readonly of: unknown } =>
  typeof value === 'object' && value !== null && '$' in value;

const base64 = (bytes: Buffer): string => bytes.toString('base64');

/** `textOf` stands for the bytes of a typed array. */
export function toPlainJson(data: unknown, textOf = base64): string {
  return JSON.stringify(data, function (this: unknown, _, value: unknown) {
    if (ArrayBuffer.isView(value))
      return { $: value.constructor.name, of: textOf(Buffer.from(value.buffer, value.byteOffset, value.byteLength)) };
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
      return { $: 'number', of: value === 0 ? '-0' : String(value) };
    if (value instanceof Map || value instanceof Set) return { $: value.constructor.name, of: [...value] };
    if (value === undefined && Array.isArray(this)) return { $: 'undefined' };
    return isTagged(value) ? { $: 'object', of: Object.entries(value) } : value;
  });
}

export function fromPlainJson(text: string): unknown {
  return JSON.parse(text, (_, value: unknown) => {
    if (!isTagged(value)) return value;
    const { $: kind, of } = value;
    if (kind === 'undefined') return undefined;
    if (kind === 'number') return Number(of);
    if (kind === 'Set') return new Set(of as unknown[]);
    if (kind === 'Map') return new Map(of as [unknown, unknown][]);
    if (kind === 'object') return Object.fromEntries(of as [string, unknown][]);
    return new ARRAYS[kind as keyof typeof ARRAYS](new Uint8Array(Buffer.from(of as string, 'base64')).buffer);
  });
}
