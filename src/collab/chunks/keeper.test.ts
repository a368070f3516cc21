import { afterEach, describe, expect, it, vi } from 'vitest';
import { FaultyStorage } from '../../../testing/faulty-storage';
import { openDatabase } from '../database';
import { ChunkKeeper } from './keeper';

const BYTES = Uint8Array.of(1, 2, 3);
const DAY_MS = 86_400_000;

afterEach(() => vi.useRealTimers());

function browser(hasLocks) {
  const [device, held, named] = [new FaultyStorage(), new Set<string>(), new Map<string, string[]>()];
  const locks = {
    request: (name, work) => (held.add(name), work().finally(() => held.delete(name))),
    query: async () => ({ held: [...held].map((name) => ({ name })) }),
  };
  if (hasLocks) Object.assign(device, { locks });
  const tab = (read = async (id) => named.get(id) ?? []) => new ChunkKeeper(read, device);
  const keeper = tab();
  return {
    device,
    keeper,
    tab,
    crash: () => held.clear(),
    stored: async () => (await keeper.database.inventory()).hashes,
    async store(id, hashes) {
      (await openDatabase(id, true, device))?.close();
      named.set(id, hashes);
    },
    async open(...hashes) {
      const lease = await keeper.lease();
      for (const hash of hashes) await keeper.database.put(hash, BYTES, lease.holder);
      return lease;
    },
  };
}

describe.each([true, false])('with locks: %s', (hasLocks) => {
  it('keeps a file that is being opened from another tab’s sweep, and drops it once that is cancelled', async () => {
    const { tab, open, stored } = browser(hasLocks);
    const lease = await open('a', 'b');
    await tab().sweep({ all: true });
    expect(await stored()).toEqual(['a', 'b']);
    await lease.end();
    await tab().sweep();
    expect(await stored()).toEqual([]);
  });

  it('keeps a chunk until the last analysis that names it is deleted', async () => {
    const { device, keeper, open, store, stored } = browser(hasLocks);
    keeper.handOver(await open('a', 'b'), ['a', 'b']);
    await keeper.takeOver(['a']);
    await keeper.sweep({ all: true });
    expect(await stored()).toEqual(['a', 'b']);
    await Promise.all([store('one', ['a', 'b']), store('copy', ['b'])]);
    await keeper.takeOver(['b']);
    await device.delete('one');
    await keeper.sweep({ all: true });
    expect(await stored()).toEqual(['b']);
    await device.delete('copy');
    await keeper.sweep({ all: true });
    expect(await stored()).toEqual([]);
  });

  it('clears up after a tab that crashed, and after copied nodes a day later', async () => {
    const { keeper, open, crash, stored } = browser(hasLocks);
    await open('a', 'b');
    crash();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + (hasLocks ? 0 : 8 * DAY_MS) });
    await keeper.holdCopied(['b']);
    await keeper.sweep();
    expect(await stored()).toEqual(['b']);
    vi.setSystemTime(Date.now() + DAY_MS + 1);
    await keeper.sweep();
    expect(await stored()).toEqual([]);
  });

  it('spares what an analysis takes up during a sweep, even if a second sweep has cleared its hold', async () => {
    const { keeper, tab, open, store, stored } = browser(hasLocks);
    await (await open('a')).end();
    await store('one', []);
    let calls = 0;
    const slow = tab(async () => {
      if (calls++ > 0) return ['a'];
      const lease = await keeper.lease('one');
      await keeper.database.hold(lease.holder, ['a']);
      await store('one', ['a']);
      await lease.end();
      await keeper.sweep();
      return [];
    });
    await slow.sweep({ all: true });
    expect(await stored()).toEqual(['a']);
  });
});

it('deletes nothing if an analysis cannot be read', async () => {
  const { tab, open, store, stored } = browser(true);
  await (await open('a')).end();
  await store('one', ['a']);
  await expect(tab(() => Promise.reject(new Error('unreadable'))).sweep()).rejects.toThrow('unreadable');
  expect(await stored()).toEqual(['a']);
});

it('says that the disk is full, and stores only a view’s own bytes once it is not', async () => {
  const { device, keeper } = browser(true);
  device.full = true;
  await expect(keeper.database.put('a', BYTES)).rejects.toThrow('no room left');
  expect(await keeper.database.missing(['a'])).toEqual(['a']);
  device.full = false;
  await keeper.database.put('a', BYTES.subarray(1));
  expect([...new Uint8Array((await keeper.database.get('a'))!.buffer)]).toEqual([2, 3]);
});
