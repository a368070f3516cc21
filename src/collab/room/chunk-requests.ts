// Single requests about a room's chunks. Each fails with an Outage or a TransferRefusal.
import { MAX_CHUNK_BYTES, type ChunkRef } from '../../core/assets/asset';
import { InputError } from '../../core/errors';
import { apiErrorSchema, chunkAnswerSchema, ERROR_STATUS, MOST_HASHES_ASKED, ROUTES } from '../protocol';

export interface RoomAddress {
  /** The app's own address, such as `document.baseURI`. */
  readonly base: string;
  readonly room: string;
  readonly token: string;
}

/** Trying again cannot help. `code` is the server's ErrorCode, such as `refused`, `roomFull` or `serverFull`. */
export class TransferRefusal extends InputError {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Trying again may help. */
export class Outage extends Error {
  constructor(
    readonly state: 'offline' | 'delayed' | 'awaited',
    message?: string,
  ) {
    super(message);
  }
}

const SILENCE_MS = 30_000;
/** fetch tells nothing of an upload until it ends, so a dead line shows only in being slower than this. */
const LEAST_BYTES_PER_MS = 16;

export class ChunkRequests {
  constructor(
    private readonly address: RoomAddress,
    private readonly signal?: AbortSignal,
  ) {}

  async missing(hashes: readonly string[]): Promise<string[]> {
    const missing: string[] = [];
    for (let start = 0; start < hashes.length; start += MOST_HASHES_ASKED) {
      const body = JSON.stringify({ hashes: hashes.slice(start, start + MOST_HASHES_ASKED) });
      const read = async (response: Response): Promise<string[]> =>
        chunkAnswerSchema.parse(await response.json()).missing;
      missing.push(...(await this.send('POST', ROUTES.missingChunks(this.address.room), body, read)));
    }
    return missing;
  }

  /** False if the bytes that arrived did not match the hash. */
  async put(hash: string, bytes: Uint8Array): Promise<boolean> {
    try {
      // A copy, since fetch takes no shared memory.
      const status = await this.send('PUT', this.pathOf(hash), new Uint8Array(bytes), async ({ status }) => status);
      // Some other page answered, such as a network's login.
      if (status !== 204) throw new Outage('offline');
      return true;
    } catch (error) {
      if (error instanceof TransferRefusal && error.code === 'damaged') return false;
      throw error;
    }
  }

  /** Nothing if the answer has another length than the chunk. */
  get(chunk: ChunkRef, onBytes: (arrived: number) => void): Promise<Uint8Array<ArrayBuffer> | undefined> {
    return this.send('GET', this.pathOf(chunk.hash), undefined, async ({ body }, keepAlive) => {
      if (!body || chunk.bytes > MAX_CHUNK_BYTES) return undefined;
      const [reader, bytes] = [body.getReader(), new Uint8Array(chunk.bytes)];
      for (let arrived = 0; ;) {
        const { done, value } = await reader.read();
        if (done) return arrived === bytes.length ? bytes : undefined;
        if (arrived + value.length > bytes.length) return reader.cancel().then(() => undefined);
        bytes.set(value, arrived);
        arrived += value.length;
        keepAlive();
        onBytes(arrived);
      }
    });
  }

  private pathOf(hash: string): string {
    return ROUTES.chunk(this.address.room, hash);
  }

  private async send<Result>(
    method: string,
    path: string,
    body: string | Uint8Array<ArrayBuffer> | undefined,
    read: (response: Response, keepAlive: () => void) => Promise<Result>,
  ): Promise<Result> {
    const { base, token } = this.address;
    const [url, controller] = [new URL(path, base), new AbortController()];
    const abort = (): void => controller.abort();
    let timer = setTimeout(abort, SILENCE_MS + (body?.length ?? 0) / LEAST_BYTES_PER_MS);
    const keepAlive = (): void => {
      clearTimeout(timer);
      timer = setTimeout(abort, SILENCE_MS);
    };
    this.signal?.addEventListener('abort', abort);
    try {
      this.signal?.throwIfAborted();
      const headers = { Authorization: `Bearer ${token}` };
      const response = await fetch(url, { method, headers, body, cache: 'no-store', signal: controller.signal });
      if (!response.ok) throw failureOf(response.status, await response.text());
      return await read(response, keepAlive);
    } catch (error) {
      throw error instanceof TransferRefusal || error instanceof Outage ? error : new Outage('offline');
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener('abort', abort);
    }
  }
}

function failureOf(status: number, body: string): Error {
  const answer = apiErrorSchema.safeParse(parseJson(body)).data;
  if (answer?.error === 'absent') return new Outage('awaited');
  if (answer?.error === 'unknown')
    return new TransferRefusal('unknown', 'This server is too old to hold large files. Ask whoever runs it.');
  if (status === 408 || status === 429 || (status >= 500 && status !== ERROR_STATUS.serverFull))
    return answer ? new Outage('delayed', answer.message) : new Outage('offline');
  if (answer) return new TransferRefusal(answer.error, answer.message);
  return new TransferRefusal('proxy', `A proxy before the server refused the data (${status}). Ask whoever runs it.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
