// Pages with their own stores, and a real server between them.
import { createHash } from 'node:crypto';
import { of, Subject } from 'rxjs';
import { afterEach, expect, it, onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { memoryStore } from '../../../../testing/chunks';
import { createRoom, serve, tidyUp } from '../../../../testing/sharing';
import { ChunkSync } from '../../../collab/chunks/chunk-sync';
import { InputError } from '../../../core/errors';
import { LIMITS } from '../../../collab/protocol';
import { saveState, withLargeFiles, withUpload } from '../save-state';
import { afterArrival } from './arrival';

afterEach(tidyUp);

const PIECES = [1, 2].map((fill) => new Uint8Array(1000).fill(fill));
const HASHES = PIECES.map((piece) => createHash('sha256').update(piece).digest('hex'));
const chunks = HASHES.map((hash) => ({ hash, bytes: 1000 }));
const asset = { packing: 'text', digest: HASHES[0], size: 9, chunks, excerpt: { firstLine: 1, text: '' } };
const FILE = { name: 'genomes.fasta', text: '', asset };
const fullStore = () => memoryStore(new Map(HASHES.map((hash, i) => [hash, PIECES[i]])));

async function newRoom(options?) {
  const { address: base } = await serve(options);
  const { room, editToken, viewToken } = await createRoom(base);
  const using = (token) => ({ address: { base, room, token }, connected: true, uploads: true, downloads: true });
  return { edit: using(editToken), view: using(viewToken) };
}

function page(store, room?, otherRoom?) {
  const [doc, changes$] = [new Y.Doc(), new Subject<void>()];
  const device = { store, changes$, announce() {}, roomWith: async () => otherRoom };
  const sync = new ChunkSync(doc, async () => device, 5);
  onTestFinished(() => sync.close());
  sync.setRoom(room);
  doc.getMap('files').set('file', FILE);
  let source;
  const run = afterArrival(sync.state$, () => of({ status: 'done' } as never));
  run({ method: 'characters', values: {}, inputs: {}, file: FILE }).subscribe((state) => (source = state));
  const said = () =>
    withLargeFiles(saveState('saved', room && withUpload('saved', sync.state.upload)), HASHES, sync.state).text;
  return { sync, changes$, said, source: () => source.stage ?? source.message ?? source.status };
}

it('lets a coauthor wait for the upload, and says “Saved to the server” only after it', async () => {
  const { edit } = await newRoom();
  const guest = page(memoryStore(), edit);
  await expect.poll(guest.source).toBe('Waiting for the upload');
  await expect.poll(guest.said).toBe('Waiting for a large file');

  const owner = page(fullStore(), edit);
  const told = [owner.said()];
  owner.sync.state$.subscribe(() => told.push(owner.said()));
  await expect.poll(owner.said).toBe('Saved to the server');
  expect(told).toContain('Saved on this device · uploading 50 %');
  expect(told.indexOf('Saved to the server')).toBe(told.length - 1);
  await expect.poll(guest.source).toBe('done');
  expect(guest.said()).toBe('Saved to the server');
});

it.each([
  ['edit', { limits: { ...LIMITS, roomAssetBytes: 1500 } }],
  ['view', {}],
])('keeps a file that the server refuses, with a token to %s', async (role, options) => {
  const owner = page(fullStore(), (await newRoom(options))[role]);
  await expect.poll(owner.said).toBe('Not saved to the server, only on this device');
  expect(owner.sync.state.upload).toEqual({ state: 'refused', message: expect.stringMatching(/\w+ \w+/) });
  expect(owner.source()).toBe('done');
});

it('says that a private analysis lacks its file, and computes once that is opened again', async () => {
  const store = memoryStore();
  const { said, source, changes$ } = page(store);
  await expect.poll(source).toMatch(/genomes.fasta are not in this browser/);
  expect(said()).toBe('Not saved whole: a large file is missing');
  HASHES.forEach((hash, i) => store.chunks.set(hash, PIECES[i]));
  changes$.next();
  await expect.poll(source).toBe('done');
  expect(said()).toBe('Saved on this device');
});

it('completes a private copy from the room that it was made from, and names a full disk', async () => {
  const { edit, view } = await newRoom();
  await expect.poll(page(fullStore(), edit).said).toBe('Saved to the server');
  await expect.poll(page(memoryStore(), undefined, view.address).source).toBe('done');

  const full = page({ ...memoryStore(), put: () => Promise.reject(new InputError('No room.')) }, edit);
  await expect.poll(full.source).toBe('genomes.fasta is not on this device. No room.');
  await expect.poll(full.said).toBe('Saved to the server, not on this device');
});
