import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { CLOSE, type Limits, type Role } from '../../collab/protocol';
import { MemoryShortage, type Memory } from '../memory';
import type { RoomStore } from '../storage/room-store';
import { closeSocket, Connection } from './connection';
import { Room } from './room';
import { RoomLoader } from './room-loader';

export interface Timing {
  /** How long an empty room stays in memory. */
  readonly idleMs: number;
  readonly heartbeatMs: number;
  /** How long a message waits for memory. */
  readonly waitMs: number;
  /** Between searches for unused chunks. */
  readonly sweepMs: number;
  /** How long an unused chunk is kept in a room that needs its space. */
  readonly shortGraceMs: number;
}

export const TIMING: Timing = {
  idleMs: 30_000,
  heartbeatMs: 10_000,
  waitMs: 30_000,
  sweepMs: 3_600_000,
  shortGraceMs: 3_600_000,
};

/** Admits WebSockets, and holds the rooms that are in use. */
export class Hub {
  private readonly rooms = new Map<string, Room>();
  private readonly idleTimers = new Map<string, NodeJS.Timeout>();
  private readonly admitted: WebSocketServer;
  /** A browser is not told why a handshake failed, so a refusal is a close code. Next to nothing is read meanwhile. */
  private readonly refused = new WebSocketServer({ noServer: true, maxPayload: 1024, autoPong: false });
  private readonly heartbeat: NodeJS.Timeout;
  private readonly loader: RoomLoader;
  private closing = false;

  constructor(
    private readonly store: RoomStore,
    private readonly limits: Limits,
    private readonly memory: Memory,
    private readonly timing: Timing,
    private readonly warn: (message: string) => void,
  ) {
    this.loader = new RoomLoader(memory);
    memory.reclaim = () => this.dropIdlest();
    this.admitted = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes, autoPong: false });
    this.heartbeat = setInterval(() => {
      for (const room of this.rooms.values()) for (const connection of room.connections) connection.beat();
    }, timing.heartbeatMs).unref();
    store.on('revoked', (id, role) => (role ? this.shutOut(id, role) : this.drop(id, CLOSE.refused)));
    store.on('recovered', () => this.dropAll());
  }

  get roomsInMemory(): number {
    return this.rooms.size;
  }

  /** Nothing here waits, so no token can be replaced between its check and the joining. */
  upgrade(request: IncomingMessage, socket: Socket, head: Buffer, id: string, params: URLSearchParams): void {
    const refuse = (code: number): void =>
      this.refused.handleUpgrade(request, socket, head, (webSocket) =>
        closeSocket(webSocket.on('error', ignore), socket, code),
      );
    // Not `refused`, on which a client would give up a room that is merely out of reach.
    if (this.closing || !this.store.isOpen) return refuse(CLOSE.busy);
    const role = this.store.roleOf(id, params.get('token') ?? '');
    if (!role) return refuse(CLOSE.refused);
    const inRoom = this.rooms.get(id)?.connections.size ?? 0;
    if (this.admitted.clients.size >= this.limits.connections || inRoom >= this.limits.connectionsPerRoom)
      return refuse(CLOSE.busy);
    this.admitted.handleUpgrade(request, socket, head, (webSocket) => {
      webSocket.on('error', ignore);
      this.stopIdling(id);
      const room = this.rooms.get(id) ?? this.load(id);
      const context = { limits: this.limits, memory: this.memory, waitMs: this.timing.waitMs, room };
      room.join(new Connection(webSocket, socket, role, params.get('presence') ?? undefined, context));
    });
  }

  /** The hashes that a room's document refers to. Nothing if it cannot be read just now. */
  async chunksWantedIn(id: string): Promise<Set<string> | undefined> {
    if (this.closing || !this.store.hashesOf(id)) return undefined;
    const room = this.rooms.get(id) ?? this.load(id);
    const wanted = await room.wantedChunks();
    const isUnused = this.rooms.get(id) === room && room.connections.size === 0 && !this.idleTimers.has(id);
    if (isUnused && room.isSettled) this.drop(id, CLOSE.restart);
    return wanted;
  }

  /** Saves what has arrived, and tells every client to come back. */
  async close(): Promise<void> {
    this.closing = true;
    clearInterval(this.heartbeat);
    const rooms = [...this.rooms.values()];
    await Promise.all(rooms.map((room) => room.settled()));
    this.dropAll();
    await Promise.all(rooms.map((room) => room.settled()));
    await Promise.all(
      [this.admitted, this.refused].map((server) => {
        const closed = once(server, 'close');
        server.close();
        return closed;
      }),
    );
  }

  private load(id: string): Room {
    const isCurrent = (): boolean => this.rooms.get(id) === room;
    const unload = async (): Promise<void> => {
      const timer = this.idleTimers.get(id);
      room.compact();
      await room.settled();
      if (this.idleTimers.get(id) === timer) this.drop(id, CLOSE.restart);
    };
    const { store, limits, memory, loader } = this;
    const room: Room = new Room(
      id,
      { store, limits, memory, loader },
      {
        onEmpty: () => isCurrent() && this.idleTimers.set(id, setTimeout(unload, this.timing.idleMs).unref()),
        onBroken: (error) => {
          if (!isCurrent()) return;
          if (!(error instanceof MemoryShortage)) this.warn(`Room ${id} cannot be read: ${(error as Error).message}`);
          this.drop(id, CLOSE.busy);
        },
      },
    );
    this.rooms.set(id, room);
    return room;
  }

  /** False if no room is idle. */
  private dropIdlest(): boolean {
    const id = [...this.idleTimers.keys()].find((idle) => this.rooms.get(idle)?.isSettled);
    if (id !== undefined) this.drop(id, CLOSE.restart);
    return id !== undefined;
  }

  private stopIdling(id: string): void {
    clearTimeout(this.idleTimers.get(id));
    this.idleTimers.delete(id);
  }

  private shutOut(id: string, role: Role): void {
    for (const connection of this.rooms.get(id)?.connections ?? [])
      if (connection.role === role) connection.close(CLOSE.refused);
  }

  private drop(id: string, code: number): void {
    for (const connection of this.rooms.get(id)?.connections ?? []) connection.close(code);
    this.stopIdling(id);
    this.rooms.get(id)?.release();
    this.rooms.delete(id);
  }

  private dropAll(): void {
    for (const id of this.rooms.keys()) this.drop(id, CLOSE.restart);
  }
}

/** ws closes a socket that breaks its protocol, and would throw if nobody listened. */
function ignore(): void {}
