import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { LIMITS, ROUTES, type Limits } from '../collab/protocol';
import { ChunkCollector } from './chunk-collector';
import { leaveContact, removeContact } from './contact';
import { sendError, sendJson } from './http/answers';
import { Api } from './http/api';
import { ChunkRoutes } from './http/chunk-routes';
import { isOwnRequest, parseUrl, type Site } from './http/guards';
import { Memory } from './memory';
import { StorageError } from './storage/database';
import { RoomStore } from './storage/room-store';
import { Hub, TIMING, type Timing } from './sync/hub';
import { newToken } from './tokens';

export interface SharingOptions extends Site {
  readonly dataFolder: string;
  /** Needed to create a room. */
  readonly secret?: string;
  readonly spread?: boolean;
  readonly limits?: Partial<Limits>;
  readonly timing?: Partial<Timing>;
  /** Tells the operator. No message holds a token, or any part of a request. */
  readonly warn: (message: string) => void;
}

const SYNC_PREFIX = `/${ROUTES.sync}/`;

const urlOf = (request: IncomingMessage): URL | undefined => parseUrl(`http://localhost${request.url}`);

/** The address at which this computer reaches a listening server. */
export function localAddress(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}/`;
}

/** Rooms, as an addition to an HTTP server that serves the app. */
export class Sharing {
  private readonly store: RoomStore;
  private readonly hub: Hub;
  private readonly api: Api;
  private readonly memory: Memory;
  private readonly collector: ChunkCollector;
  private readonly operatorKey = newToken();

  constructor(
    private readonly server: Server,
    private readonly options: SharingOptions,
  ) {
    const { dataFolder, warn } = options;
    const limits = { ...LIMITS, ...options.limits };
    const isLoopback = (): boolean => /^(127\.|::1$)/.test((server.address() as AddressInfo).address);
    this.store = new RoomStore(dataFolder);
    const timing = { ...TIMING, ...options.timing };
    this.memory = new Memory(limits.memoryBytes);
    this.hub = new Hub(this.store, limits, this.memory, timing, warn);
    this.collector = new ChunkCollector(this.store, this.hub, limits, timing, warn);
    const chunks = new ChunkRoutes(this.store, limits, this.memory, this.collector);
    this.api = new Api(this.store, chunks, { ...options, limits, isLoopback, operatorKey: this.operatorKey });
    this.store.on('failed', (failure) => warn(this.describe(failure)));
    this.store.on('damaged', (room) => warn(`A chunk of room ${room} was damaged on the disk, and has been dropped.`));
    this.store.on('recovered', () => {
      warn(`Rooms can be saved in ${dataFolder} again.`);
      void this.announce();
    });
  }

  /** If the data folder cannot be opened, this warns, and the server goes on without rooms. */
  async open(): Promise<void> {
    await this.store.open().catch((error: unknown) => {
      this.store.fail(error instanceof StorageError ? error : new StorageError(error));
    });
    this.collector.start();
  }

  /** Call it once the server listens: it lets the operator's commands find the server. */
  async announce(): Promise<void> {
    if (!this.store.isOpen || !this.server.listening) return;
    await leaveContact(this.store.folder, { address: localAddress(this.server), key: this.operatorKey }).catch(
      (error: Error) => this.options.warn(`Backups will work only while the server is stopped: ${error.message}`),
    );
  }

  /** False if the request is not about sharing. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const url = urlOf(request);
    // A monitor may call the server by any name.
    if (url?.pathname === `/${ROUTES.health}`) {
      const { failure } = this.store;
      const status = failure ? 'cannot save' : 'ok';
      sendJson(response, failure ? 503 : 200, {
        status,
        roomsInMemory: this.hub.roomsInMemory,
        memoryBytes: this.memory.used,
      });
    } else if (!url?.pathname.startsWith('/api/')) return false;
    else if (!isOwnRequest(request, this.options)) sendError(response, 'foreign');
    else
      this.api.answer(request, response, url).catch((error: Error) => {
        this.options.warn(`A request failed, which is a bug: ${error.message}`);
        response.destroy();
      });
    return true;
  }

  /** False if the WebSocket is not for a room. */
  upgrade(request: IncomingMessage, socket: Socket, head: Buffer): boolean {
    const url = urlOf(request);
    if (!url?.pathname.startsWith(SYNC_PREFIX)) return false;
    if (!isOwnRequest(request, this.options)) rejectUpgrade(socket, '403 Forbidden');
    else this.hub.upgrade(request, socket, head, url.pathname.slice(SYNC_PREFIX.length), url.searchParams);
    return true;
  }

  async close(): Promise<void> {
    await this.collector.stop();
    await this.hub.close();
    if (this.store.isOpen) await removeContact(this.store.folder).catch(() => undefined);
    await this.store.close();
  }

  private describe({ locked, message }: StorageError): string {
    const { folder, isOpen } = this.store;
    if (isOpen) return `Edits are not being saved, since ${folder} cannot be written: ${message}`;
    return locked
      ? `Sharing is off, since another Splitloom is using ${folder}. Stop that one, or choose another folder with --data.`
      : `Sharing is off, since ${folder} cannot be opened: ${message}. Choose another folder with --data.`;
  }
}

export function rejectUpgrade(socket: Socket, status: string): void {
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
}
