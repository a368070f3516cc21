// A DecompressionStream takes one member of gzip and refuses what follows, so each member gets a stream of its own.
import { joinBytes } from './bytes';

/** Deflate expands at most 1,032 times, so one step never makes more than 68 MB. */
const STEP = 2 ** 16;
/** Enough of a header to tell bgzip's. */
const HEADER = 16;
const LENGTH_BYTES = 4;

class Member {
  /** What has come out so far. */
  size = 0;
  private readonly writer: WritableStreamDefaultWriter<BufferSource>;
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private next: Promise<ReadableStreamReadResult<Uint8Array>>;

  constructor() {
    const { writable, readable } = new DecompressionStream('gzip');
    [this.writer, this.reader] = [writable.getWriter(), readable.getReader()];
    this.next = this.read();
  }

  async *write(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < bytes.length; start += STEP)
      yield* this.until(this.writer.write(bytes.slice(start, start + STEP)));
  }

  /** A stream has queued all that a write gives by the time that it is done. Taking it needs no new task. */
  drain(): AsyncGenerator<Uint8Array> {
    return this.until(new Promise((resolve) => setTimeout(resolve)));
  }

  async *close(): AsyncGenerator<Uint8Array> {
    yield* this.until(this.writer.close());
    for (let read = await this.next; !read.done; read = await this.reader.read()) yield read.value;
  }

  private read(): Member['next'] {
    const next = this.reader.read();
    // Nobody waits for it if the writing fails first.
    next.catch(() => undefined);
    return next;
  }

  /** What has come out wins over `end`. */
  private async *until(end: Promise<void>): AsyncGenerator<Uint8Array> {
    for (;;) {
      const read = await Promise.race([this.next, end]);
      if (!read || read.done) return await end;
      this.size += read.value.length;
      this.next = this.read();
      yield read.value;
    }
  }
}

/** The next place before `end` that starts as a member does. Compressed data does so by chance once in 130 MB. */
function nextHeader(bytes: Uint8Array, from: number, end: number): number {
  for (let at = bytes.indexOf(0x1f, from); at >= 0 && at < end; at = bytes.indexOf(0x1f, at + 1))
    if (bytes[at + 1] === 0x8b && bytes[at + 2] === 8 && bytes[at + 3] < 32) return at;
  return -1;
}

/** With these, too many bytes are fixed to come by chance. */
const BGZIP_FIELD = [6, 0, 0x42, 0x43, 2, 0];

/** Throws for an archive that is cut off or damaged. */
export async function* inflateMembers(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let member = new Member();
  /** What may be the start of a header, after the four bytes before it. Those up to `written` have been written. */
  let rest: Uint8Array = new Uint8Array();
  let written = 0;
  for await (const chunk of chunks) {
    const bytes = joinBytes([rest, chunk]);
    const end = Math.max(written, bytes.length - HEADER);
    for (let at = nextHeader(bytes, LENGTH_BYTES, end); at >= 0; at = nextHeader(bytes, at + 1, end)) {
      yield* member.write(bytes.subarray(written, at));
      written = at;
      if (!BGZIP_FIELD.every((byte, i) => bytes[at + 10 + i] === byte)) {
        // A member ends with its length.
        yield* member.drain();
        if (new DataView(bytes.buffer).getUint32(at - LENGTH_BYTES, true) !== member.size % 2 ** 32) continue;
      }
      yield* member.close();
      member = new Member();
    }
    yield* member.write(bytes.subarray(written, end));
    written = Math.min(end, LENGTH_BYTES);
    rest = bytes.subarray(end - written);
  }
  yield* member.write(rest.subarray(written));
  yield* member.close();
}
