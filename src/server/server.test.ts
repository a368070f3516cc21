import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import {
  bareSocket,
  call,
  createRoom,
  joinRoom,
  scratchFolder,
  serve,
  textIn,
  tidyUp,
  until,
} from '../../testing/sharing';
import { CLOSE, newTokenSchema, ROUTES, serverInfoSchema } from '../collab/protocol';

afterEach(tidyUp);

const infoOf = async (address: string) => serverInfoSchema.parse(await (await fetch(address + ROUTES.info)).json());

/** fetch would not send a Host header, nor leave a path as it is. */
async function statusOf(address: string, path: string, headers: Record<string, string> = {}, method = 'GET') {
  const [response] = await once(request(address, { path, method, headers, agent: false }).end(), 'response');
  response.resume();
  return response.statusCode;
}

describe('tokens', () => {
  it('have roles, and are not on disk', async () => {
    const { address, dataFolder } = await serve();
    const { room, ...tokens } = await createRoom(address);
    const folder = join(dataFolder, 'rooms');
    const disk = readdirSync(folder).map((name) => (name === 'LOCK' ? '' : readFileSync(join(folder, name), 'latin1')));
    expect(disk.join()).toContain(room);
    for (const [name, token] of Object.entries(tokens)) {
      expect(await (await call(address, 'GET', ROUTES.room(room), token)).json()).toEqual({ role: name.slice(0, -5) });
      expect(disk.join()).not.toContain(token);
    }
  });

  it('get the same refusal whether or not the room exists', async () => {
    const { address } = await serve();
    const [{ room, editToken, viewToken }, other] = [await createRoom(address), await createRoom(address)];
    const answers = new Set<string>();
    const note = async (method: string, path: string, token: string) => {
      const response = await call(address, method, path, token);
      answers.add(`${response.status} ${await response.text()}`);
    };
    for (const id of [room, '0'.repeat(32), 'nonsense']) {
      for (const token of ['', other.ownerToken]) {
        const { closed, received } = await bareSocket(address, id, token);
        expect([await closed, received]).toEqual([CLOSE.refused, []]);
        await note('GET', ROUTES.room(id), token);
      }
      for (const token of ['', other.ownerToken, editToken, viewToken]) {
        await note('DELETE', ROUTES.room(id), token);
        await note('POST', ROUTES.token(id, 'view'), token);
        await note('POST', `${ROUTES.room(id)}?seed=${other.viewToken}`, token);
      }
    }
    await note('GET', 'api/backup', other.ownerToken);
    expect([...answers]).toEqual([expect.stringMatching(/^403 /)]);
  });

  it.each(['edit', 'view'] as const)('shut out their holders, and only those, when replaced: %s', async (role) => {
    const { address, close, dataFolder } = await serve();
    const { room, ownerToken, editToken, viewToken } = await createRoom(address);
    const [old, kept] = role === 'edit' ? [editToken, viewToken] : [viewToken, editToken];
    const [owner, holder, other] = await Promise.all([ownerToken, old, kept].map((t) => joinRoom(address, room, t)));
    const response = await call(address, 'POST', ROUTES.token(room, role), ownerToken);
    const { token } = newTokenSchema.parse(await response.json());
    holder.text.insert(0, 'late');
    owner.text.insert(0, 'news');
    await until(() => other.text.length > 0 && !holder.provider.shouldConnect);
    expect([holder.text.toString(), holder.closeCodes, other.closeCodes]).toEqual(['late', [CLOSE.refused], []]);
    await close();
    const again = await serve({ dataFolder });
    expect(await (await bareSocket(again.address, room, old)).closed).toBe(CLOSE.refused);
    expect(await textIn(again.address, { room, viewToken: token })).toBe('news');
  });
});

describe('creating a room', () => {
  it.each([false, true])("takes the operator's secret (spread: %s)", async (spread) => {
    const { address } = await serve({ secret: 'open sesame', spread });
    expect(await infoOf(address)).toEqual({
      sharing: true,
      needsSecret: true,
      loopback: true,
      roomBytes: 200e6,
      roomAssetBytes: 1e9,
    });
    for (const secret of [undefined, 'open'])
      for (const path of [ROUTES.rooms, ROUTES.room('0'.repeat(32))])
        expect((await call(address, 'POST', path, secret)).status).toBe(401);
    expect(await textIn(address, await createRoom(address, 'open sesame'))).toBe('');
  });

  it.each([
    ['rooms', 507],
    ['newRoomsPerMinute', 429],
  ])('stops at the limit on %s', async (limit, status) => {
    const { address } = await serve({ limits: { [limit]: 2 } });
    const responses = await Promise.all([1, 2, 3].map(() => call(address, 'POST', ROUTES.rooms)));
    expect(responses.map((response) => response.status).sort()).toEqual([200, 200, status]);
  });

  it('among several servers, ends on the one that is asked for it by id, and only once', async () => {
    const [first, second] = [await serve({ spread: true }), await serve({ spread: true })];
    const redirect = await fetch(first.address + ROUTES.rooms, { method: 'POST', redirect: 'manual' });
    const path = `api/${redirect.headers.get('location')}`;
    const { room, ownerToken } = await (await call(second.address, 'POST', path)).json();
    expect([redirect.status, path.split('?')[0]]).toEqual([307, ROUTES.room(room)]);
    expect((await call(second.address, 'POST', path)).status).toBe(403);
    expect((await call(second.address, 'GET', ROUTES.room(room), ownerToken)).status).toBe(200);
    expect((await call(first.address, 'GET', ROUTES.room(room), ownerToken)).status).toBe(403);
  });
});

describe('requests', () => {
  it.each([
    [{ Host: 'localhost:8000', Origin: 'http://localhost:8000' }, true],
    [{ Host: '[::1]:8000' }, true],
    [{ Host: 'lab.example', Origin: 'https://lab.example' }, true],
    [{ Origin: 'https://lab.example' }, true],
    [{ Host: 'lab.example', Origin: 'http://lab.example' }, false],
    [{ Host: 'other.example', Origin: 'http://other.example' }, false],
    [{ Host: 'localhost.other.example' }, false],
    [{ Host: 'localhost:8000', Origin: 'http://localhost:8001' }, false],
    [{ Origin: 'https://other.example' }, false],
    [{ Origin: 'null' }, false],
  ])('with %j are admitted: %s', async (headers, admitted) => {
    const { address } = await serve({ publicUrl: 'https://lab.example/splitloom/' });
    const { room, editToken } = await createRoom(address);
    const statuses = [await statusOf(address, '/', headers), await statusOf(address, '/api/rooms', headers, 'POST')];
    expect(statuses).toEqual(admitted ? [200, 200] : [403, 403]);
    const opening = bareSocket(address, room, editToken, headers);
    await (admitted ? opening : expect(opening).rejects.toThrow('403'));
    expect(await statusOf(address, '/healthz', headers)).toBe(200);
  });

  it('get a content security policy and leave no referrer', async () => {
    const { headers } = await fetch((await serve()).address);
    expect(headers.get('content-security-policy')).toMatch(
      /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval' blob:; worker-src 'self';/,
    );
    expect(headers.get('referrer-policy')).toBe('no-referrer');
  });

  it('that are odd do no harm', async () => {
    const { address } = await serve();
    for (const path of ['/%', '/../rooms/LOG', '/api/', '/api/rooms/a/tokens/guest'])
      expect(await statusOf(address, path), path).toBe(404);
    expect(await statusOf(address, '/', { Range: 'bytes=5-2' })).toBe(200);
  });
});

describe('without its data folder, a server says so and serves the app', () => {
  it('when another has the folder', async () => {
    const first = await serve();
    const { room, editToken } = await createRoom(first.address);
    const { address, warnings } = await serve({ dataFolder: first.dataFolder });
    expect(warnings).toEqual([expect.stringContaining(`another Splitloom is using ${first.dataFolder}`)]);
    expect(await (await fetch(address)).text()).toBe('The app');
    expect(await infoOf(address)).toMatchObject({ sharing: false, problem: expect.stringContaining('Another') });
    expect([await statusOf(address, '/healthz'), await statusOf(address, '/api/rooms', {}, 'POST')]).toEqual([
      503, 503,
    ]);
    expect(await (await bareSocket(address, room, editToken)).closed).toBe(CLOSE.busy);
  });

  it('until the folder can be made', async () => {
    const dataFolder = join(scratchFolder(), 'in the way');
    writeFileSync(dataFolder, '');
    const { address, warnings } = await serve({ dataFolder });
    expect(warnings[0]).toContain(`${dataFolder} cannot be opened`);
    expect(await (await fetch(address)).text()).toBe('The app');
    rmSync(dataFolder);
    await until(async () => (await infoOf(address)).sharing);
    expect(await textIn(address, await createRoom(address))).toBe('');
  });
});
