import { InputError } from '../../errors';
import { inflateMembers } from './gzip-members';

/** Inflates gzip of any number of members, and checks the sum and length of each. Throws for any fault. */
export type Inflate = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

function isBgzip(head: Uint8Array): boolean {
  return (head[3] & 4) !== 0 && head[12] === 0x42 && head[13] === 0x43;
}

/** Unpacks gzip of any number of members, a little at a time, so that whoever reads it can stop at a limit. */
export async function* gunzip(
  name: string,
  head: Uint8Array,
  chunks: AsyncIterable<Uint8Array>,
  inflate: Inflate = inflateMembers,
): AsyncGenerator<Uint8Array> {
  const broken = new InputError(`${name} is a gzip archive that is cut off or damaged. Copy or download it again.`);
  let unreadable: { readonly error: unknown } | undefined;
  /** The last four bytes, which give the length of the last member. */
  let lastLength = 0;
  async function* input(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of chunks) {
        for (const byte of chunk.subarray(-4)) lastLength = (lastLength >>> 8) | (byte << 24);
        yield chunk;
      }
    } catch (error) {
      unreadable = { error };
      throw error;
    }
  }
  try {
    yield* inflate(input());
  } catch {
    throw unreadable ? unreadable.error : broken;
  }
  // bgzip ends with an empty member, so that a cut between two members shows.
  if (isBgzip(head) && lastLength !== 0) throw broken;
}
