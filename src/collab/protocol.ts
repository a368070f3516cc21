// What the app and the server say to each other. docs/hosting.md describes the same for operators.
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import * as z from 'zod/mini';

/** 128 bits in hexadecimal. It is no secret: proxies log it, and hash it to choose a server. */
export const roomIdSchema = z.string().check(z.regex(/^[0-9a-f]{32}$/));
/** 192 random bits in base64url. A link carries it in the fragment, which browsers send to nobody. */
export const tokenSchema = z.string().check(z.regex(/^[\w-]{32}$/));

/** SHA-256 of a chunk's bytes. */
export const chunkHashSchema = z.string().check(z.regex(/^[0-9a-f]{64}$/));

export const ROLES = ['owner', 'edit', 'view'] as const;
export type Role = (typeof ROLES)[number];
export const GUEST_ROLES = ['edit', 'view'] as const;

/**
 * Paths from the app's own address, which may lie below the root: `new URL(path, document.baseURI)`.
 * A token or the operator's secret goes in `Authorization: Bearer …`. Only requests about chunks have a body.
 */
export const ROUTES = {
  /** GET → `{ status }`: 200, or 503 while rooms cannot be saved. */
  health: 'healthz',
  /** GET → ServerInfo. A host of static files answers otherwise, which means that there is no sharing. */
  info: 'api/info',
  /** POST → NewRoom, empty until a client syncs. One of several servers first redirects with 307, which fetch follows. */
  rooms: 'api/rooms',
  /** GET with any token → Access. DELETE with the owner's → 204. */
  room: (room: string) => `api/rooms/${room}`,
  /** POST with the owner's token → NewToken. Those who connected with the old one are closed with CLOSE.refused. */
  token: (room: string, role: Role) => `api/rooms/${room}/tokens/${role}`,
  /** GET with the owner's token → GuestTokens. */
  tokens: (room: string) => `api/rooms/${room}/tokens`,
  /** POST `{ hashes }` with any token → ChunkAnswer. */
  missingChunks: (room: string) => `api/rooms/${room}/chunks/missing`,
  /** GET with any token → the bytes. PUT with one that edits → 204, once the bytes are on disk. */
  chunk: (room: string, hash: string) => `api/rooms/${room}/chunks/${hash}`,
  /** The `serverUrl` of a y-websocket client, with the room as its `roomname` and SyncParams as its `params`. */
  sync: 'sync',
} as const;

export interface SyncParams {
  readonly token: string;
  /**
   * A random secret, one for each Y.Doc, which reserves that client id in the awareness. With it, a client whose line
   * dropped is seen again at once, and nobody can take its place meanwhile. A connection speaks for one client id only.
   */
  readonly presence?: string;
}

export const serverInfoSchema = z.object({
  /** False if the data folder could not be opened; `problem` then says why, in words for users. */
  sharing: z.boolean(),
  problem: z.optional(z.string()),
  /** Whether creating a room takes the operator's secret. */
  needsSecret: z.boolean(),
  /** Whether the server listens on loopback only. Without a `publicUrl`, links then work on that computer alone. */
  loopback: z.boolean(),
  /** The address that the operator gave for others to use. It ends with a slash. */
  publicUrl: z.optional(z.string()),
  /** The most that a room may hold. A server of 0.2.0 does not say. */
  roomBytes: z.optional(z.number()),
  /** The most that a room's chunks may take. A server that does not say holds none. */
  roomAssetBytes: z.optional(z.number()),
});
export type ServerInfo = z.infer<typeof serverInfoSchema>;

/** The server can never tell the owner's token again. That token also edits. */
export const newRoomSchema = z.object({
  room: roomIdSchema,
  ownerToken: tokenSchema,
  editToken: tokenSchema,
  viewToken: tokenSchema,
});
export type NewRoom = z.infer<typeof newRoomSchema>;

/** One is missing if it was made by 0.2.0, or before the operator gave the room a new owner's token. It still works. */
export const guestTokensSchema = z.object({ edit: z.optional(tokenSchema), view: z.optional(tokenSchema) });
export type GuestTokens = z.infer<typeof guestTokensSchema>;

export const accessSchema = z.object({ role: z.enum(ROLES) });
export type Access = z.infer<typeof accessSchema>;

export const newTokenSchema = z.object({ token: tokenSchema });
export type NewToken = z.infer<typeof newTokenSchema>;

export const MOST_HASHES_ASKED = 1000;
export const chunkQuerySchema = z.object({ hashes: z.array(chunkHashSchema).check(z.maxLength(MOST_HASHES_ASKED)) });
export const chunkAnswerSchema = z.object({ missing: z.array(chunkHashSchema) });
export type ChunkAnswer = z.infer<typeof chunkAnswerSchema>;

/** The HTTP status of each error. */
export const ERROR_STATUS = {
  malformed: 400,
  /** The operator's secret is missing or wrong. */
  secret: 401,
  /** A wrong token, too low a role, or no such room: these look alike. */
  refused: 403,
  /** The Host or Origin header names another site. */
  foreign: 403,
  unknown: 404,
  /** The room lacks this chunk, so far. */
  absent: 404,
  chunkSize: 413,
  /** The chunk would take the room over LIMITS.roomAssetBytes. */
  roomFull: 413,
  /** The chunk does not match its hash. */
  damaged: 422,
  rate: 429,
  /** Rooms cannot be stored: the data folder is not open, or the disk is full. */
  storage: 503,
  busy: 503,
  /** The server holds as many rooms as it may. */
  full: 507,
  /** The chunk would take the server over LIMITS.assetBytes. */
  serverFull: 507,
} as const;
export type ErrorCode = keyof typeof ERROR_STATUS;

/** `error` is an ErrorCode, or one of a later version. `message` is in words for users. */
export const apiErrorSchema = z.object({ error: z.string(), message: z.string() });
export type ApiError = z.infer<typeof apiErrorSchema>;

/** The first number of a WebSocket message. All but `saved` are y-websocket's. */
export const MESSAGE = { sync: 0, awareness: 1, queryAwareness: 3, saved: 100 } as const;

/**
 * The acknowledgement. A client sends `encodeSaveQuery(ticket)` with a rising number, and the server answers each, in
 * order, once all that came before it on that connection is on disk or has failed. Clients that never ask get no answer,
 * so a stock client sees nothing new. Read answers in `provider.messageHandlers[MESSAGE.saved]`.
 *
 * Ask only while `provider.synced`, and ask anew after each reconnection: the server asks for what it lacks before it
 * sends its own state, so by then the client has sent all that it has, deletions and offline work included.
 *
 * After `failed` the server drops that connection's edits and keeps answering `failed`. Once it can write again it closes
 * with CLOSE.restart, and the reconnection sends them anew. A view-only connection is always told `readOnly`.
 */
export const SAVE_RESULTS = ['saved', 'failed', 'readOnly'] as const;
export type SaveResult = (typeof SAVE_RESULTS)[number];

export interface SaveAnswer {
  readonly ticket: number;
  readonly result: SaveResult;
}

export function encodeSaveQuery(ticket: number): Uint8Array<ArrayBuffer> {
  return encodeNumbers(MESSAGE.saved, ticket);
}

export function encodeSaveAnswer({ ticket, result }: SaveAnswer): Uint8Array<ArrayBuffer> {
  return encodeNumbers(MESSAGE.saved, ticket, SAVE_RESULTS.indexOf(result));
}

/** Reads on from the message's type, where y-websocket hands over. A result of a later version counts as a failure. */
export function readSaveAnswer(decoder: decoding.Decoder): SaveAnswer {
  return { ticket: decoding.readVarUint(decoder), result: SAVE_RESULTS[decoding.readVarUint(decoder)] ?? 'failed' };
}

function encodeNumbers(...numbers: number[]): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => numbers.forEach((number) => encoding.writeVarUint(encoder, number)));
}

/** Why the server closed a WebSocket. y-websocket gives up on 4400 to 4499 and emits `closed`; on others it tries again. */
export const CLOSE = {
  /** A message was over LIMITS.messageBytes. Trying again cannot help, though a stock client does. */
  messageTooLarge: 1009,
  /** The server is stopping, or can write again after a failure. */
  restart: 1012,
  /** Too many connections, no memory to spare, or the room cannot be read just now. */
  busy: 1013,
  malformed: 4400,
  /** A wrong or replaced token, or a room that was deleted or never was: these look alike. */
  refused: 4401,
  /** An edit would take the room over LIMITS.roomBytes. It was not saved. */
  roomTooLarge: 4413,
} as const;

const MB = 1_000_000;

/**
 * y-websocket drops a connection after 30 s without a whole message. The server sends a heartbeat every 10 s, but one
 * large message on a slow line holds that up, so a client for large rooms should wait longer (see `bePatient`).
 */
export const LIMITS = {
  /** Above `roomBytes`, since a whole room travels as one message. */
  messageBytes: 210 * MB,
  roomBytes: 200 * MB,
  /** The chunks of one room, and of all rooms. */
  roomAssetBytes: 1000 * MB,
  assetBytes: 20_000 * MB,
  /** How long a chunk is kept once nothing in its room refers to it. */
  unusedAssetDays: 30,
  /** For the whole server: rooms in memory, messages and chunks under way, and what waits to be sent. */
  memoryBytes: 2000 * MB,
  /** One client's awareness state, as JSON. A larger one is not passed on. */
  presenceBytes: 256_000,
  rooms: 10_000,
  connections: 2000,
  connectionsPerRoom: 100,
  /** A connection that sends faster is read more slowly, and loses nothing. Echoes of others' awareness count too. */
  messagesPerSecond: 2000,
  bytesPerSecond: 20 * MB,
  /** For the whole server. */
  newRoomsPerMinute: 120,
};
export type Limits = Readonly<typeof LIMITS>;
