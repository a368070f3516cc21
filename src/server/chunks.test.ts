import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it } from 'vitest';
import { chunksAt, newChunk } from '../../testing/room-chunks';
import { call, createRoom, joinRoom, scratchFolder, serve, textIn, tidyUp, until } from '../../testing/sharing';
import { MOST_HASHES_ASKED, ROUTES } from '../collab/protocol';
import { MAX_CHUNK_BYTES, type ChunkRef } from '../core/assets/asset';
import { backUp, restore } from './backup';

afterEach(tidyUp);

async function setUp(options?: Parameters<typeof serve>[0]) {
  const server = await serve(options);
  const { address, dataFolder } = server;
  const [made, other] = [await createRoom(address), await createRoom(address)];
  const pathOf = ({ hash }: ChunkRef) => join(dataFolder, 'chunks', made.room, hash);
  const incoming = join(dataFolder, 'chunks', 'incoming');
  return {
    ...server,
    ...made,
    other,
    pathOf,
    editor: chunksAt(address, made.room, made.editToken),
    neighbour: chunksAt(address, other.room, other.editToken),
    age: (chunk: ChunkRef, days: number) => utimesSync(pathOf(chunk), 0, Date.now() / 1000 - days * 86_400),
    drafts: () => (existsSync(incoming) ? readdirSync(incoming) : []),
    async beginUpload({ hash, bytes, data }: ReturnType<typeof newChunk>) {
      const headers = { Authorization: `Bearer ${made.editToken}`, 'Content-Length': bytes };
      const upload = request(address + ROUTES.chunk(made.room, hash), { method: 'PUT', headers, agent: false });
      upload.on('error', () => undefined).write(data.subarray(0, 100));
      await until(() => existsSync(incoming) && readdirSync(incoming).length > 0);
      return upload;
    },
  };
}

const fileOf = ({ hash, bytes }: ChunkRef) => ({
  asset: { packing: 'text', digest: hash, size: bytes, chunks: [{ hash, bytes }], excerpt: { firstLine: 1, text: '' } },
});

describe('the routes', () => {
  it('let editors upload, viewers download, and nobody else learn anything', async () => {
    const { address, room, viewToken, editor, neighbour, other } = await setUp();
    const [chunk, absent] = [newChunk(), newChunk()];
    const viewer = chunksAt(address, room, viewToken);
    expect([await viewer.put(chunk), await editor.put(chunk)]).toEqual(['refused', 'stored']);
    expect([await viewer.get(chunk), await viewer.get(absent)]).toEqual([chunk.data, 'absent']);
    expect(await viewer.missing(chunk, absent)).toEqual([absent.hash]);
    expect([await neighbour.get(chunk), await neighbour.missing(chunk)]).toEqual(['absent', [chunk.hash]]);
    for (const id of [room, '0'.repeat(32), 'incoming']) {
      const stranger = chunksAt(address, id, other.ownerToken);
      for (const ask of [stranger.get, stranger.put, stranger.missing]) expect(await ask(chunk)).toBe('refused');
    }
  });

  it('check hashes and sizes', async () => {
    const { editor, drafts } = await setUp();
    const [chunk, largest] = [newChunk(), newChunk(MAX_CHUNK_BYTES)];
    expect([await editor.put(largest), await editor.put(newChunk(MAX_CHUNK_BYTES + 1))]).toEqual([
      'stored',
      'chunkSize',
    ]);
    for (const { hash } of [chunk, largest]) expect(await editor.put({ ...newChunk(), hash })).toBe('damaged');
    expect([await editor.missing(chunk, largest), drafts()]).toEqual([[chunk.hash], []]);
    expect(await editor.get({ hash: '..%2Fserver.json' })).toBe('unknown');
    expect(await editor.missing({ hash: '../../server.json' })).toBe('malformed');
    expect(await editor.missing(...Array(MOST_HASHES_ASKED + 1).fill(chunk))).toBe('malformed');
  });

  it('count a chunk once against the room and the server, also after a restart', async () => {
    const limits = { roomAssetBytes: 10_000, assetBytes: 15_000 };
    const { address, editor, neighbour, close, dataFolder, room, ownerToken } = await setUp({ limits });
    const [a, b, c] = [newChunk(), newChunk(), newChunk()];
    for (const chunk of [a, a, b, b]) expect(await editor.put(chunk)).toBe('stored');
    expect([await editor.put(c), await neighbour.put(a)]).toEqual(['roomFull', 'stored']);
    await close();
    await serve({ limits, dataFolder, port: Number(new URL(address).port) });
    await until(() => call(address, 'GET', ROUTES.health).catch(() => false));
    expect([await editor.put(c), await neighbour.put(b)]).toEqual(['roomFull', 'serverFull']);
    await call(address, 'DELETE', ROUTES.room(room), ownerToken);
    expect([await neighbour.put(b), await neighbour.get(a)]).toEqual(['stored', a.data]);
  });

  it('hold space for an upload, and keep nothing of one that is cut', async () => {
    const { editor, beginUpload, drafts, warnings } = await setUp({ limits: { roomAssetBytes: 6000 } });
    const chunk = newChunk();
    const upload = await beginUpload(chunk);
    expect([await editor.put(newChunk()), await editor.missing(chunk)]).toEqual(['busy', [chunk.hash]]);
    upload.destroy();
    await until(async () => (await editor.put(chunk)) === 'stored');
    expect([drafts(), warnings]).toEqual([[], []]);
  });

  it('drop a chunk that the disk has damaged, so that it can be sent again', async () => {
    const { editor, pathOf, warnings } = await setUp();
    const chunk = newChunk();
    await editor.put(chunk);
    writeFileSync(pathOf(chunk), newChunk().data);
    expect([await editor.get(chunk), await editor.missing(chunk)]).toEqual(['absent', [chunk.hash]]);
    expect(warnings.join()).toMatch(/damaged/);
  });
});

describe('a chunk goes', () => {
  it('with its room, also in mid-upload', async () => {
    const { address, room, ownerToken, editor, beginUpload, dataFolder } = await setUp();
    const chunk = newChunk();
    await editor.put(newChunk());
    const upload = await beginUpload(chunk);
    await call(address, 'DELETE', ROUTES.room(room), ownerToken);
    const [response] = await once(upload.end(chunk.data.subarray(100)), 'response');
    expect([response.resume().statusCode, existsSync(join(dataFolder, 'chunks', room))]).toEqual([403, false]);
  });

  it('a month after the last file or version that referred to it', async () => {
    const { address, room, editToken, editor, age, pathOf, close, dataFolder } = await setUp();
    const chunks = [0, 1, 2, 3, 4].map(() => newChunk());
    const [inFile, inVersion, recent, askedAbout, unused] = chunks;
    for (const chunk of chunks) await editor.put(chunk);
    const client = await joinRoom(address, room, editToken);
    client.doc.getMap('files').set('f', fileOf(inFile));
    client.doc.getMap('versions').set('v', { files: { g: fileOf(inVersion) } });
    await client.saved();
    client.leave();
    for (const chunk of chunks) age(chunk, chunk === recent ? 30 : 32);
    await editor.missing(askedAbout);
    await close();

    const second = await serve({ dataFolder });
    await until(() => !existsSync(pathOf(unused)));
    expect(await chunksAt(second.address, room, editToken).missing(...chunks)).toEqual([unused.hash]);
    expect((await (await call(second.address, 'GET', ROUTES.health)).json()).roomsInMemory).toBe(0);
  });

  it('after an hour, if it is unused and its room needs the space', async () => {
    const { address, room, editToken, editor, age } = await setUp({ limits: { roomAssetBytes: 10_000 } });
    const [used, unused, next] = [newChunk(), newChunk(), newChunk()];
    const client = await joinRoom(address, room, editToken);
    client.doc.getMap('files').set('f', fileOf(used));
    await client.saved();
    for (const chunk of [used, unused]) await editor.put(chunk);
    expect(await editor.put(next)).toBe('roomFull');
    for (const chunk of [used, unused]) age(chunk, 0.1);
    expect([await editor.put(next), await editor.missing(used, unused)]).toEqual(['stored', [unused.hash]]);
    // The search has renewed it, so it has its whole grace from here.
    client.doc.getMap('files').delete('f');
    await client.saved();
    expect(await editor.put(unused)).toBe('roomFull');
  });
});

describe('a backup', () => {
  it('holds each room’s chunks, and is refused whole if one is damaged', async () => {
    const { editor, neighbour, dataFolder, room, viewToken, other } = await setUp();
    const [a, b, c] = [newChunk(200_000), newChunk(0), newChunk()];
    await Promise.all([editor.put(a), editor.put(b), neighbour.put(c)]);
    const [sound, spoilt, copy] = ['sound', 'spoilt', 'copy'].map((name) => join(scratchFolder(), name));
    expect(await backUp(dataFolder, sound)).toBe(2);
    const frames = gunzipSync(readFileSync(sound));
    frames[frames.indexOf(c.data)] ^= 1;
    writeFileSync(spoilt, gzipSync(frames));
    await expect(restore(copy, spoilt)).rejects.toThrow(/does not match its hash. Nothing was changed/);
    expect([await restore(copy, sound), await restore(copy, sound)]).toMatchObject([{ restored: 2 }, { kept: 2 }]);
    const { address } = await serve({ dataFolder: copy });
    const { get } = chunksAt(address, room, viewToken);
    expect([await get(a), await get(b), await get(c)]).toEqual([a.data, b.data, 'absent']);
    expect(await chunksAt(address, other.room, other.viewToken).get(c)).toEqual(c.data);
  });

  it('that release 0.2.0 wrote is restored whole', async () => {
    const { rooms, base64 } = JSON.parse(readFileSync('testing/backup-0.2.0.json', 'utf8'));
    const [file, dataFolder] = [join(scratchFolder(), 'old'), scratchFolder()];
    writeFileSync(file, base64, 'base64');
    expect(await restore(dataFolder, file)).toEqual({ restored: 2, kept: 0 });
    const { address } = await serve({ dataFolder });
    for (const room of rooms) expect(await textIn(address, room)).toBe(room.text);
  });
});
