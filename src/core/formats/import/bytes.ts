/** A stream of bytes whose start has been looked at. `chunks` still begins at the first byte. */
export interface PeekedBytes {
  readonly head: Uint8Array;
  readonly chunks: AsyncIterable<Uint8Array>;
}

const HEAD_SIZE = 4096;
export const STEP = 1 << 20;

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** `start` has at least `wanted` bytes, unless it is the whole. */
export async function peek(
  source: AsyncIterable<Uint8Array>,
  wanted = HEAD_SIZE,
): Promise<PeekedBytes & { readonly start: Uint8Array }> {
  const iterator = source[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let size = 0; size < wanted;) {
    const next = await iterator.next();
    if (next.done) break;
    first.push(next.value);
    size += next.value.length;
  }
  const start = joinBytes(first);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head: start.subarray(0, HEAD_SIZE), start, chunks: chunks() };
}

export function startsWithBytes(head: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, i) => head[i] === letter.charCodeAt(0));
}

/** Passes the bytes on, and tells `onCount` how many have passed so far. */
export async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  onCount: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    onCount((bytes += chunk.length));
    yield chunk;
  }
}

export async function* inSteps(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += STEP) yield bytes.subarray(start, start + STEP);
}

export interface Replayable {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The bytes from their start, unless they are gone. */
  again(): AsyncIterable<Uint8Array> | undefined;
  /** Says that they will not be asked for again. */
  forget?(): void;
}

/** For a stream that cannot be opened twice. It keeps what has passed, unless that is more than `most` bytes. */
export function replayable(source: AsyncIterable<Uint8Array>, most: number): Replayable {
  const iterator = source[Symbol.asyncIterator]();
  let kept: Uint8Array[] | undefined = [];
  let size = 0;
  async function* from(passed: readonly Uint8Array[]): AsyncGenerator<Uint8Array> {
    try {
      yield* passed;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
        if ((size += next.value.length) > most) kept = undefined;
        kept?.push(next.value);
        yield next.value;
      }
    } finally {
      if (!kept) await iterator.return?.();
    }
  }
  function again(): AsyncIterable<Uint8Array> | undefined {
    const passed = kept;
    kept = undefined;
    return passed && from(passed);
  }
  return { chunks: from([]), again, forget: () => (kept = undefined) };
}
