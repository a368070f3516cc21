// y-websocket's messages. Each is read to its end before any of it takes effect.
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from 'y-protocols/sync';
import * as Y from 'yjs';
import { MESSAGE } from '../../collab/protocol';

export interface PresenceEntry {
  readonly client: number;
  readonly clock: number;
  /** JSON, which is `null` for a client that has left. */
  readonly state: string;
}

export type DocumentMessage =
  | { readonly kind: 'stateQuery'; readonly stateVector: Uint8Array }
  /** `state` answers a state query, and holds all that the asker lacked. */
  | { readonly kind: 'state' | 'update'; readonly update: Uint8Array }
  | { readonly kind: 'saveQuery'; readonly ticket: number };

export type Message =
  | DocumentMessage
  | { readonly kind: 'presence'; readonly entries: readonly PresenceEntry[] }
  | { readonly kind: 'presenceQuery' };

const SYNC_TYPES = { stateQuery: messageYjsSyncStep1, state: messageYjsSyncStep2, update: messageYjsUpdate };
const MOST_PRESENCE_ENTRIES = 10_000;
/** Each visit that edits a room adds about 7 bytes. */
const MOST_STATE_VECTOR_BYTES = 4_000_000;
const UTF8 = new TextDecoder();

/** Throws if the message is malformed. Undefined for a type that a later version may have added. */
export function readMessage(bytes: Uint8Array): Message | undefined {
  const decoder = decoding.createDecoder(bytes);
  switch (decoding.readVarUint(decoder)) {
    case MESSAGE.sync:
      return readSync(decoding.readVarUint(decoder), readBytes(decoder));
    case MESSAGE.awareness:
      return { kind: 'presence', entries: readPresence(decoding.createDecoder(readBytes(decoder))) };
    case MESSAGE.queryAwareness:
      return { kind: 'presenceQuery' };
    case MESSAGE.saved:
      return { kind: 'saveQuery', ticket: readInteger(decoder) };
    default:
      return undefined;
  }
}

export interface Announcement {
  readonly bytes: number;
  /** Of the Yjs update in the message, if it has one. */
  readonly editBytes: number;
}

/** Two types and a length. */
export const HEAD_BYTES = 10;

/** What the first bytes of a sync message say of its length. Nothing if they are too few, or of another message. */
export function announcedIn(head: readonly number[]): Announcement | undefined {
  const [message, type, ...digits] = head;
  if (message !== MESSAGE.sync || !(digits[digits.length - 1] < 0x80)) return undefined;
  const length = digits.reduceRight((sum, digit) => sum * 0x80 + (digit & 0x7f), 0);
  return { bytes: head.length + length, editBytes: type === SYNC_TYPES.stateQuery ? 0 : length };
}

function readSync(type: number, body: Uint8Array): DocumentMessage {
  // A copy, since a decoder that is told too great a length reads on into the memory that Node's buffers share.
  const bytes = new Uint8Array(body);
  if (type === SYNC_TYPES.state) return { kind: 'state', update: bytes };
  if (type === SYNC_TYPES.update) return { kind: 'update', update: bytes };
  if (type !== SYNC_TYPES.stateQuery) throw new Error('Unknown type of sync message');
  if (bytes.length > MOST_STATE_VECTOR_BYTES) throw new Error('State vector too long');
  Y.decodeStateVector(bytes);
  return { kind: 'stateQuery', stateVector: bytes };
}

function readPresence(decoder: decoding.Decoder): PresenceEntry[] {
  const length = decoding.readVarUint(decoder);
  if (!(length <= MOST_PRESENCE_ENTRIES)) throw new Error('Too many awareness states');
  return Array.from({ length }, () => ({
    client: readInteger(decoder),
    clock: readInteger(decoder),
    state: UTF8.decode(readBytes(decoder)),
  }));
}

function readInteger(decoder: decoding.Decoder): number {
  const number = decoding.readVarUint(decoder);
  if (!Number.isSafeInteger(number)) throw new Error('Number out of range');
  return number;
}

function readBytes(decoder: decoding.Decoder): Uint8Array {
  const length = readInteger(decoder);
  if (length > decoder.arr.length - decoder.pos) throw new Error('Message cut short');
  return decoding.readUint8Array(decoder, length);
}

export function syncMessage(kind: keyof typeof SYNC_TYPES, body: Uint8Array): Uint8Array {
  const head = encoding.encode((encoder) => {
    for (const number of [MESSAGE.sync, SYNC_TYPES[kind], body.length]) encoding.writeVarUint(encoder, number);
  });
  return Buffer.concat([head, body]);
}

export function presenceMessage(entries: readonly PresenceEntry[]): Uint8Array {
  const body = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length);
    for (const { client, clock, state } of entries) {
      encoding.writeVarUint(encoder, client);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, state);
    }
  });
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.awareness);
    encoding.writeVarUint8Array(encoder, body);
  });
}
