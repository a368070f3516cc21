// The chunks of large files, in one IndexedDB database for all analyses. Pages and workers open it side by side.
import type { ChunkStore } from '../../core/assets/asset';
import { InputError } from '../../core/errors';
import { CHUNK_DATABASE, resultOf, THIS_DEVICE, transactIn, type Device } from '../database';

/** Keeps chunks that no stored analysis names: those of an undo step, of copied nodes, or of a file that is being opened. */
export interface Hold {
  readonly hashes: readonly string[];
  /** It lasts until this time, and beyond it while a lock of its name is held. */
  readonly until: number;
}

export interface Holder {
  readonly name: string;
  readonly until: number;
}

export interface Inventory {
  readonly hashes: readonly string[];
  readonly holds: ReadonlyMap<string, Hold>;
  /** How many sweeps there have been. */
  readonly sweeps: number;
}

const FULL = 'This browser has no room left for large files. Delete an analysis, or free some disk space.';
const REFUSED = 'This browser refuses to store or read large files. Restart it, or leave its private mode.';

type Stores = Readonly<Record<'chunks' | 'holds' | 'counts', IDBObjectStore>>;
const STORES = ['chunks', 'holds', 'counts'] as const;

async function addTo(holds: IDBObjectStore, { name, until }: Holder, hashes: readonly string[]): Promise<void> {
  const before = (await resultOf(holds.get(name))) as Hold | undefined;
  holds.put({ hashes: [...new Set([...(before?.hashes ?? []), ...hashes])], until } satisfies Hold, name);
}

async function absentFrom(chunks: IDBObjectStore, hashes: readonly string[]): Promise<string[]> {
  const counts = await Promise.all(hashes.map((hash) => resultOf(chunks.count(hash))));
  return hashes.filter((_, index) => counts[index] === 0);
}

async function inventoryOf({ chunks, holds, counts }: Stores): Promise<Inventory> {
  const [hashes, names, records, sweeps] = await Promise.all([
    resultOf(chunks.getAllKeys()),
    resultOf(holds.getAllKeys()),
    resultOf<Hold[]>(holds.getAll()),
    resultOf<number | undefined>(counts.get('sweeps')),
  ]);
  return {
    hashes: hashes as string[],
    holds: new Map(records.map((hold, index) => [names[index] as string, hold])),
    sweeps: sweeps ?? 0,
  };
}

export class ChunkDatabase implements ChunkStore {
  private connection?: Promise<IDBDatabase>;

  /** `onLost` hears when the browser has closed or cleared the database. */
  constructor(
    private readonly device: Device = THIS_DEVICE,
    private readonly onLost?: () => void,
  ) {}

  get(hash: string): Promise<Uint8Array | undefined> {
    return this.within('readonly', ({ chunks }) => resultOf<Uint8Array | undefined>(chunks.get(hash)));
  }

  put(hash: string, bytes: Uint8Array, holder?: Holder): Promise<void> {
    // IndexedDB would store the whole buffer behind a view.
    const own = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    return this.within('readwrite', async ({ chunks, holds }) => {
      chunks.put(own, hash);
      if (holder) await addTo(holds, holder, [hash]);
    });
  }

  missing(hashes: readonly string[]): Promise<string[]> {
    return this.within('readonly', ({ chunks }) => absentFrom(chunks, hashes));
  }

  /** Adds to a hold, and gives those of `hashes` that are missing. */
  hold(holder: Holder, hashes: readonly string[]): Promise<string[]> {
    return this.within('readwrite', async ({ chunks, holds }) => {
      await addTo(holds, holder, hashes);
      return absentFrom(chunks, hashes);
    });
  }

  inventory(): Promise<Inventory> {
    return this.within('readonly', inventoryOf);
  }

  /**
   * Deletes the `ended` holds, and the `unused` chunks that no other hold has by now. After another sweep since `seen` it
   * does nothing and gives false, because that sweep may have deleted a hold which came meanwhile.
   */
  discard(seen: Inventory, ended: ReadonlySet<string>, unused: ReadonlySet<string>): Promise<boolean> {
    return this.within('readwrite', async (stores) => {
      const now = await inventoryOf(stores);
      if (now.sweeps !== seen.sweeps) return false;
      const held = new Set<string>();
      for (const [name, { hashes, until }] of now.holds) {
        if (ended.has(name) && until === seen.holds.get(name)?.until) stores.holds.delete(name);
        else for (const hash of hashes) held.add(hash);
      }
      for (const hash of unused) if (!held.has(hash)) stores.chunks.delete(hash);
      stores.counts.put(now.sweeps + 1, 'sweeps');
      return true;
    });
  }

  private async within<Result>(mode: IDBTransactionMode, work: (stores: Stores) => Promise<Result>): Promise<Result> {
    try {
      let result: Result | undefined;
      await transactIn(await (this.connection ??= this.connect()), STORES, mode, async (stores) => {
        result = await work(stores);
      });
      return result as Result;
    } catch (error) {
      if (error instanceof DOMException && error.name === 'QuotaExceededError') throw new InputError(FULL);
      this.disconnect();
      throw new InputError(REFUSED);
    }
  }

  private async connect(): Promise<IDBDatabase> {
    const request = this.device.indexedDB.open(CHUNK_DATABASE);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    const database = await resultOf(request);
    database.onclose = database.onversionchange = () => {
      this.disconnect();
      this.onLost?.();
    };
    return database;
  }

  private disconnect(): void {
    this.connection?.then((database) => database.close()).catch(() => undefined);
    this.connection = undefined;
  }
}
