// One IndexedDB database for each analysis. Its layout is that of y-indexeddb, with which Splitloom 0.2 wrote it.

/** What a browser gives its tabs to store in, and to speak through. */
export interface Device {
  readonly indexedDB: IDBFactory;
  /** There are none over plain HTTP. */
  readonly locks?: LockManager;
  openChannel(name: string): BroadcastChannel;
}

export const THIS_DEVICE: Device = {
  get indexedDB() {
    return indexedDB;
  },
  get locks() {
    return navigator.locks;
  },
  openChannel: (name) => new BroadcastChannel(name),
};

export const DATABASE_PREFIX = 'splitloom:';

/** Without that prefix, or it would be listed as an analysis. */
export const CHUNK_DATABASE = 'splitloom-chunks';

interface Stores {
  /** Yjs updates, which together are the document. */
  readonly updates: IDBObjectStore;
  readonly custom: IDBObjectStore;
}

/** Gives nothing if there is no such database and none is to be made. */
export function openDatabase(id: string, create: boolean, device: Device): Promise<IDBDatabase | undefined> {
  return new Promise((resolve, reject) => {
    const request = device.indexedDB.open(DATABASE_PREFIX + id);
    let absent = false;
    request.onupgradeneeded = () => {
      absent = !create;
      if (absent) return request.transaction?.abort();
      request.result.createObjectStore('updates', { autoIncrement: true });
      request.result.createObjectStore('custom');
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      event.preventDefault();
      if (absent) resolve(undefined);
      else reject(request.error);
    };
  });
}

export function transact(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  work: (stores: Stores) => void | Promise<void>,
): Promise<void> {
  return transactIn(database, ['updates', 'custom'], mode, work);
}

/** Does all of `work` or none of it. A full disk shows only as an abort, after every request has succeeded. */
export function transactIn<Name extends string>(
  database: IDBDatabase,
  names: readonly Name[],
  mode: IDBTransactionMode,
  work: (stores: Record<Name, IDBObjectStore>) => void | Promise<void>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction([...names], mode);
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
    const stores = Object.fromEntries(names.map((name) => [name, transaction.objectStore(name)]));
    const run = async (): Promise<void> => work(stores as Record<Name, IDBObjectStore>);
    run()
      .catch((error: unknown) => {
        reject(transaction.error ?? error);
        transaction.abort();
      })
      // It had ended already.
      .catch(() => undefined);
  });
}

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** The Yjs updates that are stored for an analysis, without opening it for writing. */
export async function storedUpdates(id: string, device = THIS_DEVICE): Promise<Uint8Array[]> {
  const database = await openDatabase(id, false, device);
  if (!database) return [];
  try {
    return await resultOf<Uint8Array[]>(database.transaction('updates').objectStore('updates').getAll());
  } finally {
    database.close();
  }
}

export async function deleteStored(id: string, device = THIS_DEVICE): Promise<void> {
  await resultOf(device.indexedDB.deleteDatabase(DATABASE_PREFIX + id));
}

export async function hasChunkDatabase(device = THIS_DEVICE): Promise<boolean> {
  return (await device.indexedDB.databases()).some(({ name }) => name === CHUNK_DATABASE);
}

/** The analyses that have a database, or nothing if the browser does not tell. */
export async function storedIds(device = THIS_DEVICE): Promise<Set<string> | undefined> {
  try {
    const names = (await device.indexedDB.databases()).map(({ name }) => name ?? '');
    const own = names.filter((name) => name.startsWith(DATABASE_PREFIX));
    return new Set(own.map((name) => name.slice(DATABASE_PREFIX.length)));
  } catch {
    return undefined;
  }
}
