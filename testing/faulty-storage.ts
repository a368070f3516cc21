// One browser's IndexedDB, faked, with the faults that a real one has.
import { forceCloseDatabase, IDBFactory } from 'fake-indexeddb';
import { randomUUID } from 'node:crypto';
import * as Y from 'yjs';
import { deleteStored, storedIds, type Device } from '../src/collab/database';
import { WorkflowDocument } from '../src/collab/document';
import { LocalStore } from '../src/collab/local-store';
import { BUILT_INS } from '../src/nodes/registry';

export interface Tab {
  readonly id: string;
  readonly document: WorkflowDocument;
  /** `await storage.settled()` gives the status after the writes under way. `await storage.save()` tries again now. */
  readonly storage: LocalStore;
}

export class FaultyStorage implements Device {
  readonly indexedDB = new IDBFactory();
  /** While set, every write aborts as over the quota. */
  full = false;
  private readonly name = randomUUID();
  private readonly connections = new Set<IDBDatabase>();
  private readonly stores: LocalStore[] = [];

  constructor() {
    const open = this.indexedDB.open.bind(this.indexedDB);
    this.indexedDB.open = (...args) => {
      const request = open(...args);
      request.addEventListener('success', () => this.watch(request.result));
      return request;
    };
  }

  openChannel(name: string) {
    return new BroadcastChannel(this.name + name);
  }

  /** A tab with what is stored under this id. */
  async open(id = 'analysis', clientID?: number): Promise<Tab> {
    const document = new WorkflowDocument(
      BUILT_INS,
      Object.assign(new Y.Doc(), clientID === undefined ? {} : { clientID }),
    );
    const storage = new LocalStore(id, document.doc, this);
    this.stores.push(storage);
    await storage.loaded;
    return { id, document, storage };
  }

  /** What the tab could not store is gone, as for someone who leaves in spite of the warning. */
  async reload({ id, storage }: Tab, clientID?: number) {
    await storage.close();
    return this.open(id, clientID);
  }

  /** As Delete in another tab. */
  delete(id = 'analysis') {
    return deleteStored(id, this);
  }

  /** The browser ends every connection, and keeps the data. */
  async disconnect() {
    await Promise.all(this.stores.map((store) => store.settled()));
    this.closeConnections();
    await new Promise((resolve) => setImmediate(resolve));
  }

  /** As clearing the site's data, or an eviction. */
  async clear() {
    await Promise.all(this.stores.map((store) => store.settled()));
    const deletions = [...((await storedIds(this)) ?? [])].map((id) => this.delete(id));
    this.closeConnections();
    await Promise.all(deletions);
  }

  async closeTabs() {
    await Promise.all(this.stores.splice(0).map((store) => store.close()));
  }

  private closeConnections() {
    for (const database of [...this.connections]) forceCloseDatabase(database as never);
    this.connections.clear();
  }

  private watch(database: IDBDatabase) {
    this.connections.add(database);
    const [begin, close] = [database.transaction.bind(database), database.close.bind(database)];
    database.close = () => {
      this.connections.delete(database);
      close();
    };
    database.transaction = (names, mode) => {
      const transaction = begin(names, mode);
      if (mode === 'readwrite' && this.full) {
        transaction.objectStore(transaction.objectStoreNames[0]).count().onsuccess = () => {
          transaction.abort();
          Object.assign(transaction, { error: new DOMException('', 'QuotaExceededError') });
        };
      }
      return transaction;
    };
  }
}
