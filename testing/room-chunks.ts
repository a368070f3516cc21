// Chunks of random bytes, and a room's routes for them.
import { createHash, randomBytes } from 'node:crypto';
import { ROUTES } from '../src/collab/protocol';
import { memoryStore } from './chunks';

export function newChunk(bytes = 5000) {
  const data = randomBytes(bytes);
  return { hash: createHash('sha256').update(data).digest('hex'), bytes, data };
}
type Chunk = ReturnType<typeof newChunk>;

export const storeOf = (...chunks: Chunk[]) => memoryStore(new Map(chunks.map(({ hash, data }) => [hash, data])));

/** A room's routes, as one token's holder calls them. `put` and `get` give the code of an error. */
export function chunksAt(address: string, room: string, token: string) {
  const send = (method: string, path: string, body?: BodyInit) =>
    fetch(address + path, { method, body, headers: { Authorization: `Bearer ${token}` } });
  return {
    async put({ hash, data }: Chunk): Promise<string> {
      const response = await send('PUT', ROUTES.chunk(room, hash), data);
      return response.status === 204 ? 'stored' : (await response.json()).error;
    },
    async get({ hash }: { hash: string }): Promise<Buffer | string> {
      const response = await send('GET', ROUTES.chunk(room, hash));
      return response.ok ? Buffer.from(await response.arrayBuffer()) : (await response.json()).error;
    },
    async missing(...chunks: { hash: string }[]): Promise<string[] | string> {
      const body = JSON.stringify({ hashes: chunks.map(({ hash }) => hash) });
      const answer = await (await send('POST', ROUTES.missingChunks(room), body)).json();
      return answer.missing ?? answer.error;
    },
  };
}
