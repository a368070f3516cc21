import * as encoding from 'lib0/encoding';
import { afterEach, expect, it } from 'vitest';
import { chunksAt, newChunk } from '../../testing/room-chunks';
import { bareSocket, call, Client, createRoom, joinRoom, serve, textIn, tidyUp, until } from '../../testing/sharing';
import { CLOSE, ROUTES } from '../collab/protocol';
import { seededRandom } from '../core/random';
import { FrameWatcher } from './sync/frame-watcher';
import { syncMessage } from './sync/messages';

afterEach(tidyUp);

const MB = 1_000_000;
const healthOf = async (address: string) => (await call(address, 'GET', ROUTES.health)).json();

/** Sends only the first frame of an edit, as a browser would cut it. */
async function beginEdit(address: string, bytes: number) {
  const { room, editToken } = await createRoom(address);
  const client = await bareSocket(address, room, editToken);
  const head = encoding.encode((encoder) => [0, 2, bytes].forEach((number) => encoding.writeVarUint(encoder, number)));
  client.socket.send(head, { fin: false });
  return client;
}

async function editorOfNewRoom(address: string, bytes = 0) {
  const made = await createRoom(address);
  const editor = await joinRoom(address, made.room, made.editToken);
  editor.text.insert(0, 'A'.repeat(bytes));
  await editor.saved();
  return { ...made, editor };
}

it('refuses too large an edit from its first bytes, with a code on which clients give up', async () => {
  const { address } = await serve();
  for (const bytes of [202 * MB, 5000 * MB])
    expect(await (await beginEdit(address, bytes)).closed).toBe(CLOSE.roomTooLarge);
});

it('holds an edit back until there is memory, while others type on', async () => {
  const { address } = await serve({ limits: { memoryBytes: 10 * MB } });
  const [large, small] = [await editorOfNewRoom(address), await editorOfNewRoom(address)];
  const slow = await beginEdit(address, MB);
  await until(async () => (await healthOf(address)).memoryBytes > 5 * MB);
  large.editor.text.insert(0, 'A'.repeat(MB));
  let result: string | undefined;
  void large.editor.saved().then((answer) => (result = answer));
  for (let letter = 0; letter < 20; letter++) {
    small.editor.text.insert(0, 'C');
    expect(await small.editor.saved()).toBe('saved');
  }
  expect(result).toBeUndefined();
  slow.socket.terminate();
  await until(() => result);
  expect([result, large.editor.closeCodes]).toEqual(['saved', []]);
});

it('tells a client to come back if memory stays short, and loses nothing', async () => {
  const { address } = await serve({ limits: { memoryBytes: 10 * MB }, timing: { waitMs: 20 } });
  const made = await editorOfNewRoom(address);
  const slow = await beginEdit(address, MB);
  await until(async () => (await healthOf(address)).memoryBytes > 5 * MB);
  made.editor.text.insert(0, 'A'.repeat(MB));
  await until(() => made.editor.closeCodes.length > 0);
  expect(made.editor.closeCodes[0]).toBe(CLOSE.busy);
  slow.socket.terminate();
  await until(async () => (await textIn(address, made)).length === MB);
});

it('unloads idle rooms for a new one, and has it wait for those in use', async () => {
  const first = await serve();
  const [a, b] = [await editorOfNewRoom(first.address, MB), await editorOfNewRoom(first.address, MB)];
  for (const { editor } of [a, b]) editor.leave();
  await first.close();
  // Less than even one of them takes, which must open all the same.
  const { address, warnings } = await serve({ dataFolder: first.dataFolder, limits: { memoryBytes: 2 * MB } });
  const early = await joinRoom(address, a.room, a.viewToken);
  const late = new Client(address, b.room, { token: b.viewToken });
  await until(() => late.closeCodes.length > 0);
  expect(late.closeCodes[0]).toBe(CLOSE.busy);
  expect(await chunksAt(address, b.room, b.editToken).put(newChunk())).toBe('busy');
  early.leave();
  expect([early.text.length, (await late.synced()).text.length]).toEqual([MB, MB]);
  expect([(await healthOf(address)).roomsInMemory, warnings]).toEqual([1, []]);
});

it('counts what waits for a reader, and gets back all that it counted', async () => {
  const { address } = await serve({ timing: { idleMs: 10 }, limits: { bytesPerSecond: 1e9 } });
  const { room, editToken, editor } = await editorOfNewRoom(address, MB);
  await chunksAt(address, room, editToken).put(newChunk());
  const { socket } = await bareSocket(address, room, editToken);
  socket.pause();
  for (let query = 0; query < 40; query++) socket.send(syncMessage('stateQuery', Uint8Array.of(0)));
  await until(async () => (await healthOf(address)).memoryBytes > 20 * MB);
  for (const each of [socket, (await beginEdit(address, MB)).socket]) each.terminate();
  editor.leave();
  await until(async () => (await healthOf(address)).memoryBytes === 0);
});

it('finds the length of each message, however frames and packets cut it', () => {
  const random = seededRandom(3);
  const below = (limit: number) => Math.floor(random() * limit);
  function frame(first: number, body: Uint8Array) {
    const [{ length }, mask] = [body, [0, 1, 2, 3].map(() => below(256))];
    const long = [0, 0, 0, 0, 0, length >> 16, length >> 8, length];
    const size = length < 126 ? [128 + length] : length < 65_536 ? [254, ...long.slice(6)] : [255, ...long];
    return Buffer.concat([Buffer.from([first, ...size, ...mask]), body.map((byte, i) => byte ^ mask[i % 4])]);
  }
  const edits = Array.from({ length: 200 }, () => 1 + below([5, 300, 90_000][below(3)]));
  const frames = edits.flatMap((bytes) => {
    const message = syncMessage('update', new Uint8Array(bytes));
    const cut = below(Math.min(8, message.length));
    if (below(2)) return frame(0x82, message);
    return [frame(2, message.subarray(0, cut)), frame(0x8a, Buffer.from('pong')), frame(0x80, message.subarray(cut))];
  });
  const found: number[] = [];
  const watcher = new FrameWatcher({
    onMessage: () => found.push(0),
    onLength: ({ editBytes }) => (found[found.length - 1] += editBytes),
    onClosing: () => found.push(-1),
  });
  const stream = Buffer.concat([...frames, frame(0x88, Buffer.alloc(0))]);
  for (let at = 0; at < stream.length;) watcher.read(stream.subarray(at, (at += 1 + below(below(2) ? 4 : 400))));
  expect(found).toEqual([...edits, -1]);
});
