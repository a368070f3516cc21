// Brings the chunks that a document names to this device and to its room, and tells how far that has come.
import { BehaviorSubject, distinctUntilChanged, Observable, Subscription } from 'rxjs';
import type * as Y from 'yjs';
import type { ChunkRef, ChunkStore } from '../../core/assets/asset';
import { codeFor, toFailure } from '../../core/errors';
import { chunksIn } from '../assets';
import type * as Transfers from '../room/chunk-transfer';
import type { RoomAddress, TransferProgress } from '../room/chunk-transfer';

export type Transfer = TransferProgress | { readonly state: 'refused'; readonly message: string };

export interface ChunkState {
  /** Whether this device has a chunk, once that is known. */
  readonly here: ReadonlyMap<string, boolean>;
  /** Why this device cannot read or store chunks. */
  readonly trouble?: string;
  /** Absent once the room has all that this device can give it. */
  readonly upload?: Transfer;
  /** Absent where nothing is missing, or there is nowhere to get it from. */
  readonly download?: Transfer;
  /** The chunks that neither this device nor the room had, when it was asked. */
  readonly nowhere: readonly string[];
}

export interface ChunkDevice {
  readonly store: ChunkStore;
  /** Tells when something else may have changed what the store has. */
  readonly changes$: Observable<unknown>;
  /** Tells other tabs of a finished download. */
  announce(): void;
  /** The room of another analysis that names this chunk, for a copy that was made before its data had come. */
  roomWith(hash: string): Promise<RoomAddress | undefined>;
}

export interface ChunkRoom {
  readonly address: RoomAddress;
  readonly connected: boolean;
  readonly uploads: boolean;
  readonly downloads: boolean;
}

const RETRY_MS = 10_000;

/** What a document and its versions name, now and after each change of that. */
export function chunksNamedBy(doc: Y.Doc): Observable<readonly ChunkRef[]> {
  return new Observable<ChunkRef[]>((subscriber) => {
    const tell = (): void => subscriber.next([...chunksIn(doc)].map(([hash, bytes]) => ({ hash, bytes })));
    const maps = [doc.getMap('files'), doc.getMap('versions')];
    for (const map of maps) map.observeDeep(tell);
    tell();
    return () => maps.forEach((map) => map.unobserveDeep(tell));
  }).pipe(distinctUntilChanged((a, b) => a.length === b.length && a.every(({ hash }, i) => hash === b[i].hash)));
}

const transfers = (): Promise<typeof Transfers> => codeFor('large files', () => import('../room/chunk-transfer'));

export class ChunkSync {
  readonly state$ = new BehaviorSubject<ChunkState>({ here: new Map(), nowhere: [] });
  private readonly subscriptions = new Subscription();
  private chunks: readonly ChunkRef[] = [];
  private room?: ChunkRoom;
  private attempt = new AbortController();
  private retry?: ReturnType<typeof setTimeout>;
  private watchesDevice = false;

  /** The device is asked for only once the document has a large file. */
  constructor(
    doc: Y.Doc,
    private readonly loadDevice: () => Promise<ChunkDevice>,
    private readonly retryMs?: number,
  ) {
    this.subscriptions.add(
      chunksNamedBy(doc).subscribe((chunks) => {
        this.chunks = chunks;
        this.restart();
      }),
    );
  }

  get state(): ChunkState {
    return this.state$.value;
  }

  setRoom(room: ChunkRoom | undefined): void {
    if (JSON.stringify(room) === JSON.stringify(this.room)) return;
    this.room = room;
    this.restart();
  }

  /** Begins anew by asking what is lacking where. An upload counts as due from this very moment. */
  restart(): void {
    this.stop();
    if (this.subscriptions.closed) return;
    const { signal } = (this.attempt = new AbortController());
    const { room, chunks } = this;
    if (chunks.length === 0) return this.state$.next({ here: new Map(), nowhere: [] });
    const due: Transfer = { state: room?.connected ? 'moving' : 'offline', done: 0, total: 0 };
    this.set({ upload: room?.uploads ? due : undefined, download: room ? due : undefined }, signal);
    this.run(signal).catch((error: unknown) => {
      if (signal.aborted) return;
      this.set({ trouble: toFailure(error).message }, signal);
      this.retry = setTimeout(() => this.restart(), RETRY_MS);
    });
  }

  close(): void {
    this.subscriptions.unsubscribe();
    this.stop();
  }

  private stop(): void {
    this.attempt.abort();
    clearTimeout(this.retry);
  }

  private set(changes: Partial<ChunkState>, signal: AbortSignal): void {
    if (!signal.aborted) this.state$.next({ ...this.state, ...changes });
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { room, chunks } = this;
    const device = await this.loadDevice();
    if (!this.watchesDevice) this.subscriptions.add(device.changes$.subscribe(() => this.restart()));
    this.watchesDevice = true;
    const missing = new Set(await device.store.missing(chunks.map(({ hash }) => hash)));
    const wanted = chunks.filter(({ hash }) => missing.has(hash));
    const source = room?.address ?? (wanted.length > 0 ? await device.roomWith(wanted[0].hash) : undefined);
    const here = new Map(chunks.map(({ hash }) => [hash, !missing.has(hash)]));
    if (wanted.length === 0 || !source) this.set({ here, trouble: undefined, download: undefined }, signal);
    else this.set({ here, download: this.state.download ?? { state: 'moving', done: 0, total: 0 } }, signal);
    if (room?.connected === false) return;
    const uploading = room?.uploads ? this.upload(room.address, device, signal) : undefined;
    const downloading =
      source && wanted.length > 0 && room?.downloads !== false && this.download(source, device, signal);
    const afterUpload = async (error: unknown): Promise<never> => {
      // Another try would cut the upload short.
      this.set({ trouble: toFailure(error).message }, signal);
      await uploading;
      throw error;
    };
    await Promise.all([uploading, downloading && downloading.catch(afterUpload)]);
  }

  private async upload(address: RoomAddress, { store }: ChunkDevice, signal: AbortSignal): Promise<void> {
    const { uploadChunks, TransferRefusal } = await transfers();
    const send = (isHere: boolean, onProgress?: (upload: Transfer) => void): Promise<ChunkRef[]> => {
      const chunks = this.chunks.filter(({ hash }) => this.state.here.get(hash) === isHere);
      return uploadChunks(address, store, chunks, { signal, onProgress, retryMs: this.retryMs });
    };
    try {
      // What a coauthor has yet to upload is no part of this device's progress.
      const nowhere = await Promise.all([send(false), send(true, (upload) => this.set({ upload }, signal))]);
      this.set({ upload: undefined, nowhere: nowhere.flat().map(({ hash }) => hash) }, signal);
    } catch (error) {
      if (!(error instanceof TransferRefusal)) throw error;
      this.set({ upload: { state: 'refused', message: error.message } }, signal);
    }
  }

  private async download(address: RoomAddress, device: ChunkDevice, signal: AbortSignal): Promise<void> {
    const { downloadChunks, TransferRefusal } = await transfers();
    const arrive = (hashes: readonly string[]): void =>
      this.set({ here: new Map([...this.state.here, ...hashes.map((hash) => [hash, true] as const)]) }, signal);
    // Another tab may be fetching the same chunks.
    const store: ChunkStore = {
      get: (hash) => device.store.get(hash),
      async put(hash, bytes) {
        await device.store.put(hash, bytes);
        arrive([hash]);
      },
      async missing(hashes) {
        const missing = await device.store.missing(hashes);
        arrive(hashes.filter((hash) => !missing.includes(hash)));
        return missing;
      },
    };
    const onProgress = (download: Transfer): void => this.set({ download }, signal);
    try {
      await downloadChunks(address, store, this.chunks, { signal, onProgress, retryMs: this.retryMs });
      this.set({ download: undefined, trouble: undefined }, signal);
      device.announce();
    } catch (error) {
      if (!(error instanceof TransferRefusal)) throw error;
      onProgress({ state: 'refused', message: error.message });
    }
  }
}
