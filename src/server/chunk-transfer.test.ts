// The app's client, against a server.
import { afterEach, expect, it, vi } from 'vitest';
import { chunksAt, newChunk, storeOf } from '../../testing/room-chunks';
import { createRoom, serve, tidyUp, until } from '../../testing/sharing';
import { downloadChunks, TransferRefusal, uploadChunks, type TransferProgress } from '../collab/room/chunk-transfer';
import type { ServerOptions } from './server';

afterEach(async () => {
  vi.restoreAllMocks();
  await tidyUp();
});

async function setUp(serverOptions: Partial<ServerOptions> = {}) {
  const server = await serve(serverOptions);
  const { room, editToken, viewToken } = await createRoom(server.address);
  const [editor, viewer] = [editToken, viewToken].map((token) => ({ base: server.address, room, token }));
  const chunks = [newChunk(300_000), newChunk(), newChunk()];
  const seen: TransferProgress[] = [];
  const options = { retryMs: 2, onProgress: (progress: TransferProgress) => void seen.push(progress) };
  return { server, editor, viewer, chunks, full: storeOf(...chunks), empty: storeOf(), seen, options };
}

it('waits for chunks until they are uploaded, and counts bytes', async () => {
  const { editor, viewer, chunks, full, empty, seen, options } = await setUp();
  const download = downloadChunks(viewer, empty, [...chunks, chunks[0]], options);
  await until(() => seen.length > 1);
  expect(seen.slice(0, 2)).toEqual(Array(2).fill({ done: 0, total: 310_000, state: 'awaited' }));
  expect(await uploadChunks(editor, storeOf(chunks[0]), chunks)).toEqual(chunks.slice(1));
  expect(await uploadChunks(editor, full, chunks)).toEqual([]);
  await download;
  expect(await empty.missing(chunks.map(({ hash }) => hash))).toEqual([]);
  expect(chunks.every(({ hash, data }) => data.equals(empty.chunks.get(hash)!))).toBe(true);
  expect(seen.some(({ done }) => done > 0 && done < 300_000)).toBe(true);
  expect(seen.at(-1)).toEqual({ done: 310_000, total: 310_000, state: 'moving' });
});

it('outlasts a restart in mid-upload, and sends only what is lacking', async () => {
  const { server, editor, chunks, full, seen, options } = await setUp();
  const get = vi.fn(async (hash: string) => {
    if (hash === chunks[1].hash) await server.close();
    return full.get(hash);
  });
  const upload = uploadChunks(editor, { ...full, get }, chunks, options);
  await until(() => seen.at(-1)?.state === 'offline');
  expect(seen.at(-1)?.done).toBe(300_000);
  await serve({ dataFolder: server.dataFolder, port: Number(new URL(server.address).port) });
  await upload;
  expect(get.mock.calls.filter(([hash]) => hash === chunks[0].hash)).toHaveLength(1);
  expect(await chunksAt(server.address, editor.room, editor.token).missing(...chunks)).toEqual([]);
});

it('gives up on a refusal, and says why', async () => {
  const { editor, viewer, chunks, full, empty, options } = await setUp({ limits: { roomAssetBytes: 100_000 } });
  await expect(uploadChunks(viewer, full, chunks)).rejects.toBeInstanceOf(TransferRefusal);
  await expect(downloadChunks({ ...viewer, token: 'x' }, empty, chunks)).rejects.toMatchObject({ code: 'refused' });
  await expect(uploadChunks(editor, full, chunks)).rejects.toThrow(/limit of 100 kB/);
  const spoilt = storeOf({ ...chunks[1], data: chunks[2].data });
  await expect(uploadChunks(editor, spoilt, chunks, options)).rejects.toMatchObject({ code: 'damaged' });
});

it('stores nothing that arrives damaged, and outlasts a proxy without its server', async () => {
  const { editor, viewer, chunks, full, empty, seen, options } = await setUp();
  await uploadChunks(editor, full, chunks);
  const faults = [new Response(chunks[2].data), new Response('Bad gateway', { status: 502 }), new Response('short')];
  const realFetch = fetch;
  vi.spyOn(globalThis, 'fetch').mockImplementation(
    async (url, init) => (init?.method === 'GET' && faults.shift()) || realFetch(url, init),
  );
  await downloadChunks(viewer, empty, [chunks[1]], options);
  expect(empty.chunks.get(chunks[1].hash)).toEqual(new Uint8Array(chunks[1].data));
  expect(seen.map(({ state }) => state).filter((state) => state !== 'moving')).toEqual([
    'delayed',
    'offline',
    'delayed',
  ]);
});

it('ends when aborted, or when the store fails', async () => {
  const { editor, viewer, chunks, full, empty } = await setUp();
  const controller = new AbortController();
  const options = { signal: controller.signal, retryMs: 1e6, onProgress: () => controller.abort(new Error('Enough')) };
  await expect(downloadChunks(viewer, empty, chunks, options)).rejects.toThrow('Enough');
  await uploadChunks(editor, full, chunks);
  const put = () => Promise.reject(new Error('No space'));
  await expect(downloadChunks(viewer, { ...empty, put }, chunks)).rejects.toThrow('No space');
});
