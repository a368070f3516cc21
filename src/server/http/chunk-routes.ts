import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import {
  chunkHashSchema,
  chunkQuerySchema,
  MOST_HASHES_ASKED,
  type ChunkAnswer,
  type Limits,
} from '../../collab/protocol';
import { formatBytes } from '../../collab/room/size';
import { MAX_CHUNK_BYTES } from '../../core/assets/asset';
import type { ChunkCollector } from '../chunk-collector';
import type { Memory } from '../memory';
import { diskBytesOf } from '../storage/chunk-files';
import type { RoomStore } from '../storage/room-store';
import { Refusal, sendJson } from './answers';

const MOST_QUERY_BYTES = 100 * MOST_HASHES_ASKED;
/** A transfer that moves nothing for this long is cut, so that it gives back what it had reserved. */
const SILENCE_MS = 60_000;
/** A chunk streams between the socket and its file, so only their buffers are held. */
const TRANSFER_MEMORY = 500_000;

export interface ChunkRequest {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly room: string;
  readonly token: string;
}

/** The routes below a room's `chunks`. */
export class ChunkRoutes {
  private readonly uploads = new Set<{ room: string; bytes: number }>();

  constructor(
    private readonly store: RoomStore,
    private readonly limits: Limits,
    private readonly memory: Memory,
    private readonly collector: ChunkCollector,
  ) {}

  async answer(call: ChunkRequest, name: string): Promise<void> {
    const { response, room, token } = call;
    if (!this.store.roleOf(room, token)) throw new Refusal('refused');
    if (!this.memory.fits(TRANSFER_MEMORY, { urgent: true })) throw new Refusal('busy');
    response.setTimeout(SILENCE_MS);
    const account = this.memory.open();
    account.set(TRANSFER_MEMORY);
    await this.route(call, name).finally(() => account.close());
  }

  private async route(call: ChunkRequest, name: string): Promise<void> {
    const { request } = call;
    if (request.method === 'POST' && name === 'missing') return this.tellMissing(call);
    if (!chunkHashSchema.safeParse(name).success) throw new Refusal('unknown');
    if (request.method === 'GET') return this.send(call, name);
    if (request.method === 'PUT') return this.receive(call, name);
    throw new Refusal('unknown');
  }

  private mayWrite({ room, token }: ChunkRequest): boolean {
    return (this.store.roleOf(room, token) ?? 'view') !== 'view';
  }

  private async tellMissing(call: ChunkRequest): Promise<void> {
    if (!(lengthOf(call.request) <= MOST_QUERY_BYTES)) throw new Refusal('malformed');
    const query = chunkQuerySchema.safeParse(await json(call.request).catch(() => undefined)).data;
    if (!query) throw new Refusal('malformed');
    // An editor who is told that a chunk is here will not send it, and may be about to refer to it.
    const missing = await this.store.chunks.missing(call.room, query.hashes, { renew: this.mayWrite(call) });
    sendJson(call.response, 200, { missing } satisfies ChunkAnswer);
  }

  private async send({ response, room }: ChunkRequest, hash: string): Promise<void> {
    const file = await this.store.chunks.locate(room, hash);
    if (!file) throw new Refusal('absent');
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': file.bytes,
      'Cache-Control': 'no-store',
    });
    // A failure cuts the response short, and the client asks again.
    await pipeline(createReadStream(file.path), response).catch(() => undefined);
  }

  private async receive(call: ChunkRequest, hash: string): Promise<void> {
    const { request, response, room } = call;
    const { chunks } = this.store;
    if (!this.mayWrite(call)) throw new Refusal('refused');
    const bytes = lengthOf(request);
    if (!(bytes <= MAX_CHUNK_BYTES)) throw new Refusal('chunkSize');
    if (this.store.failure) throw new Refusal('storage');
    const [isNew] = await chunks.missing(room, [hash], { renew: true });
    const upload = { room, bytes: isNew ? diskBytesOf(bytes) : 0 };
    if (isNew && Math.min(...this.spaceLeft(room, upload.bytes)) < 0) await this.collector.makeSpace(room);
    if (isNew) this.checkSpace(room, upload.bytes);
    this.uploads.add(upload);
    try {
      // The request must outlive a failure of the disk, or the client could not be told of that.
      const pieces = request.iterator({ destroyOnReturn: false });
      const outcome = await chunks.put(room, { hash, bytes }, pieces, () => this.mayWrite(call));
      if (outcome !== 'stored') throw new Refusal(outcome);
      response.writeHead(204).end();
    } catch (error) {
      if (!request.socket.destroyed) throw error;
    } finally {
      this.uploads.delete(upload);
      request.resume();
    }
  }

  /** In the room and on the server, once these bytes are added. */
  private spaceLeft(room: string, bytes: number): [number, number] {
    const { roomAssetBytes, assetBytes } = this.limits;
    const { chunks } = this.store;
    return [roomAssetBytes - chunks.bytesOf(room) - bytes, assetBytes - chunks.totalBytes - bytes];
  }

  private checkSpace(room: string, bytes: number): void {
    let [roomLeft, serverLeft] = this.spaceLeft(room, bytes);
    if (roomLeft < 0)
      throw new Refusal(
        'roomFull',
        `The large files of this analysis and its versions take more than the server’s limit of ${formatBytes(this.limits.roomAssetBytes)}.`,
      );
    if (serverLeft < 0) throw new Refusal('serverFull');
    for (const other of this.uploads) {
      serverLeft -= other.bytes;
      if (other.room === room) roomLeft -= other.bytes;
    }
    // No refusal for good: an upload under way may yet fail, or be this very chunk on a line that was cut.
    if (roomLeft < 0 || serverLeft < 0) throw new Refusal('busy');
  }
}

/** NaN if the request does not say. */
const lengthOf = ({ headers }: IncomingMessage): number => Number(headers['content-length']);
