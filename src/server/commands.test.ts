// The built command, as an operator runs it.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import * as Y from 'yjs';
import { chunksAt, newChunk } from '../../testing/room-chunks';
import {
  call,
  COMMAND,
  createRoom,
  joinRoom,
  scratchFolder,
  spawnServer,
  textIn,
  tidyUp,
  until,
} from '../../testing/sharing';
import { CLOSE, ROUTES } from '../collab/protocol';
import { seededRandom } from '../core/random';

afterEach(tidyUp);

const run = (...args: string[]) =>
  new Promise<string>((resolve) =>
    execFile(process.execPath, [COMMAND, ...args], { timeout: 30_000 }, (error, stdout, stderr) =>
      resolve(`${error?.code ?? 0}: ${stdout}${stderr}`),
    ),
  );

it('loses no edit that it acknowledged or passed on, when killed in mid-edit 20 times', async () => {
  const [folder, random] = [scratchFolder(), seededRandom(6)];
  let server = await spawnServer(folder);
  const { room, editToken, viewToken } = await createRoom(server.address);
  const [sureWritten, sureDeleted] = [new Set<string>(), new Set<string>()];
  const tried = new Set<string>();
  let cutShort = 0;
  for (let kill = 0; kill < 20; kill++) {
    // New clients each time, since an old one would make good what the server had lost.
    const witness = await joinRoom(server.address, room, viewToken);
    const editors = await Promise.all([0, 1].map(() => joinRoom(server.address, room, editToken)));
    const wanted = 20 + random() * 100;
    let [sent, acknowledged] = [0, 0];
    const typing = setInterval(() => {
      // On a slow machine, edits would otherwise pile up.
      if (sent - acknowledged > 60) return;
      for (const editor of editors.filter(({ provider }) => provider.synced)) {
        const [map, key] = [editor.doc.getMap('map'), `${kill}.${sent++}`];
        const victim = random() < 0.4 ? [...map.keys()][0] : undefined;
        if (victim) {
          sureWritten.delete(victim);
          tried.add(victim);
          map.delete(victim);
        } else map.set(key, key.padEnd(random() * 3000));
        void editor.saved().then((result) => {
          if (result !== 'saved') return;
          acknowledged++;
          if (victim) sureDeleted.add(victim);
          else if (!tried.has(key)) sureWritten.add(key);
        });
      }
    }, 0);
    await until(() => acknowledged > wanted);
    await server.stop('SIGKILL').finally(() => clearInterval(typing));
    for (const client of [witness, ...editors]) client.leave();
    if (acknowledged < sent) cutShort++;

    server = await spawnServer(folder);
    const reader = await joinRoom(server.address, room, viewToken);
    reader.leave();
    const found = reader.doc.getMap('map');
    expect([...sureWritten].filter((key) => !found.has(key))).toEqual([]);
    expect([...sureDeleted].filter((key) => found.has(key))).toEqual([]);
    const before = Y.snapshot(reader.doc);
    Y.applyUpdate(reader.doc, Y.encodeStateAsUpdate(witness.doc));
    expect(Y.equalSnapshots(before, Y.snapshot(reader.doc))).toBe(true);
  }
  expect(Math.min(sureWritten.size, sureDeleted.size)).toBeGreaterThan(100);
  expect(cutShort).toBeGreaterThan(10);
}, 120_000);

it('loses no chunk that it acknowledged, and serves no torn one, when killed during uploads 5 times', async () => {
  const folder = scratchFolder();
  let server = await spawnServer(folder);
  const { room, editToken } = await createRoom(server.address);
  for (let kill = 0; kill < 5; kill++) {
    const [sent, acknowledged] = [[] as ReturnType<typeof newChunk>[], new Set<string>()];
    const { put } = chunksAt(server.address, room, editToken);
    const keepUploading = async (bytes: number) => {
      for (;;) {
        const chunk = newChunk(bytes);
        sent.push(chunk);
        if ((await put(chunk)) === 'stored') acknowledged.add(chunk.hash);
        if (acknowledged.size > 5 + 3 * kill) await server.stop('SIGKILL');
      }
    };
    await Promise.allSettled([2_000_000, 500_000, 100_000, 5000].map(keepUploading));
    expect(acknowledged.size).toBeGreaterThan(5);

    server = await spawnServer(folder);
    const { get, missing } = chunksAt(server.address, room, editToken);
    const lacking = await missing(...sent);
    expect([...acknowledged].filter((hash) => lacking.includes(hash))).toEqual([]);
    for (const chunk of sent.filter(({ hash }) => !lacking.includes(hash)))
      expect(chunk.data.equals(Buffer.from(await get(chunk)))).toBe(true);
    expect(existsSync(join(folder, 'chunks', 'incoming'))).toBe(false);
  }
}, 60_000);

// A limit on the size of the server's files tears a write just as a full disk does.
it.skipIf(spawnSync('prlimit', ['--version']).error)(
  'says "failed" while it cannot write, and then recovers',
  async () => {
    const folder = scratchFolder();
    const server = await spawnServer(folder);
    const limitFiles = (bytes: string) => execFileSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:`]);
    const made = await createRoom(server.address);
    const [editor, peer] = await Promise.all([0, 1].map(() => joinRoom(server.address, made.room, made.editToken)));
    editor.text.insert(0, 'early');
    expect(await editor.saved()).toBe('saved');

    limitFiles('50000');
    const [chunks, chunk] = [chunksAt(server.address, made.room, made.editToken), newChunk(1_000_000)];
    expect([await chunks.put(chunk), await chunks.missing(chunk)]).toEqual(['storage', [chunk.hash]]);
    editor.text.insert(5, '-'.repeat(100_000));
    expect(await editor.saved()).toBe('failed');
    editor.text.delete(0, 1);
    expect([await editor.saved(), await peer.saved(), peer.text.toString()]).toEqual(['failed', 'saved', 'early']);
    expect(await textIn(server.address, made)).toBe('early');
    expect((await call(server.address, 'GET', ROUTES.health)).status).toBe(503);
    expect((await call(server.address, 'POST', ROUTES.rooms)).status).toBe(503);

    limitFiles('unlimited');
    await until(() => peer.text.length === 100_004);
    expect(await chunks.put(chunk)).toBe('stored');
    editor.text.insert(100_004, 'late');
    expect([await (await editor.synced()).saved(), editor.closeCodes]).toEqual(['saved', [CLOSE.restart]]);
    await server.stop('SIGKILL');
    expect(server.output()).toMatch(/not being saved[^]*can be saved/);
    expect(await textIn((await spawnServer(folder)).address, made)).toBe(`arly${'-'.repeat(100_000)}late`);
  },
);

it('backs up a running or a stopped server, restores, stops cleanly and logs nothing', async () => {
  const [folder, files] = [scratchFolder(), scratchFolder()];
  const [live, cold, cut, copy] = ['live', 'cold', 'cut', 'copy'].map((name) => join(files, name));
  const server = await spawnServer(folder, { env: { SPLITLOOM_SECRET: 'sesame' }, flags: ['--limit', 'rooms=2'] });
  const [made, empty] = [await createRoom(server.address, 'sesame'), await createRoom(server.address, 'sesame')];
  expect((await call(server.address, 'POST', ROUTES.rooms)).status).toBe(401);
  expect((await call(server.address, 'POST', ROUTES.rooms, 'sesame')).status).toBe(507);
  const editor = await joinRoom(server.address, made.room, made.editToken);
  editor.text.insert(0, 'ACGT'.repeat(100_000));
  await editor.saved();
  expect(await run('backup', live, '--data', folder)).toMatch(/^0: Wrote 2 rooms/);
  expect(await run('restore', live, '--data', folder)).toMatch(/^1: .*a server is using it/);
  editor.text.insert(0, 'newer');
  await editor.saved();
  expect(await server.stop('SIGTERM')).toBe(0);
  expect(server.output()).toBe(`Splitloom is running at ${server.address}\n`);

  expect(await run('backup', live, '--data', folder)).toMatch(/^1: .*exists already/);
  expect(await run('backup', cold, '--data', folder)).toMatch(/^0: Wrote 2 rooms/);
  writeFileSync(cut, readFileSync(cold).subarray(0, -3));
  expect(await run('restore', cut, '--data', copy)).toMatch(/^1: .*Nothing was changed/);
  expect(existsSync(copy)).toBe(false);
  expect(await run('restore', live, '--data', copy)).toMatch(/^0: Restored 2 rooms/);
  expect(await run('restore', cold, '--data', copy)).toMatch(/^0: Restored 0 rooms[^]*Left 2 rooms/);
  const { address } = await spawnServer(copy);
  expect([await textIn(address, made), await textIn(address, empty)]).toEqual(['ACGT'.repeat(100_000), '']);
});

it.each([
  ['--public-url', 'lab.example', 'a whole address'],
  ['--limit', 'room=5', 'Names: messageBytes'],
  ['--limit', 'roomBytes=900000000', 'must be above roomBytes'],
  ['--limit', 'memoryBytes=500000000', 'Lower roomBytes too'],
])('refuses %s %s', async (flag, value, message) => {
  expect(await run('serve', '--port', '0', '--data', scratchFolder(), flag, value)).toMatch(RegExp(`^1: .*${message}`));
});
