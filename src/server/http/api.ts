import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import {
  ROUTES,
  tokenSchema,
  type Access,
  type Limits,
  type NewRoom,
  type NewToken,
  type Role,
  type ServerInfo,
} from '../../collab/protocol';
import { Allowance } from '../allowance';
import { BACKUP_ROUTE } from '../backup';
import { backupStream } from '../storage/backup-file';
import { StorageError } from '../storage/database';
import { guestTokensIn, hashesFor } from '../storage/hashes';
import type { RoomStore } from '../storage/room-store';
import { hashToken, matchesHash, newToken, roomIdOf } from '../tokens';
import { Refusal, sendError, sendJson } from './answers';
import type { ChunkRoutes } from './chunk-routes';

export interface ApiSettings {
  readonly limits: Limits;
  readonly secret?: string;
  readonly publicUrl?: string;
  /** This is one of several servers, among which a proxy chooses by the room's id. */
  readonly spread?: boolean;
  /** Known to whoever can read the data folder. */
  readonly operatorKey: string;
  readonly isLoopback: () => boolean;
}

const ROOM_PATH = new RegExp(`^${ROUTES.rooms}/([^/]+)(/tokens(?:/(owner|edit|view))?)?$`);
const CHUNK_PATH = new RegExp(`^${ROUTES.rooms}/([^/]+)/chunks/([^/]+)$`);

/** The routes below /api. */
export class Api {
  private readonly newRooms: Allowance;
  private creating = 0;

  constructor(
    private readonly store: RoomStore,
    private readonly chunks: ChunkRoutes,
    private readonly settings: ApiSettings,
  ) {
    this.newRooms = new Allowance(settings.limits.newRoomsPerMinute, 60_000);
  }

  async answer(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    try {
      await this.route(request, response, url);
    } catch (error) {
      if (error instanceof Refusal) sendError(response, error.code, error.message);
      else if (error instanceof StorageError) sendError(response, 'storage');
      else throw error;
    }
  }

  private async route(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    const { method, headers } = request;
    const path = url.pathname.slice(1);
    const bearer = /^Bearer (.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
    if (method === 'GET' && path === ROUTES.info) return sendJson(response, 200, this.info());
    if (!this.store.isOpen) throw new Refusal('storage');
    if (method === 'GET' && path === BACKUP_ROUTE) return this.sendBackup(response, bearer);
    if (method === 'POST' && path === ROUTES.rooms) return this.startRoom(response, bearer);
    const chunk = CHUNK_PATH.exec(path);
    if (chunk) return this.chunks.answer({ request, response, room: chunk[1], token: bearer }, chunk[2]);

    const [, room, tokens, whose] = ROOM_PATH.exec(path) ?? [];
    if (!room) throw new Refusal('unknown');
    if (method === 'POST' && !tokens) {
      const seed = tokenSchema.safeParse(url.searchParams.get('seed')).data;
      this.checkSecret(bearer);
      if (seed === undefined || roomIdOf(seed) !== room) throw new Refusal('refused');
      return sendJson(response, 200, await this.createRoom(room));
    }
    if (method === 'POST' && whose === 'owner' && this.isOperator(bearer))
      return sendJson(response, 200, await this.replaceToken(room, 'owner'));
    const role = this.store.roleOf(room, bearer);
    if (role && method === 'GET' && !tokens) return sendJson(response, 200, { role } satisfies Access);
    const hashes = this.store.hashesOf(room);
    if (role !== 'owner' || !hashes) throw new Refusal('refused');
    if (method === 'GET' && !whose) return sendJson(response, 200, guestTokensIn(hashes, bearer));
    if (method === 'POST' && whose)
      return sendJson(response, 200, await this.replaceToken(room, whose as Role, bearer));
    if (method !== 'DELETE' || tokens) throw new Refusal('unknown');
    await this.store.remove(room);
    response.writeHead(204).end();
  }

  private info(): ServerInfo {
    const { isOpen, failure } = this.store;
    const { secret, publicUrl, isLoopback, limits } = this.settings;
    const problem = failure?.locked
      ? 'Another Splitloom is using the data folder. Share from that one, or start this one with --data and another folder.'
      : 'The server cannot open its data folder. It says why where it was started.';
    return {
      sharing: isOpen,
      problem: isOpen ? undefined : problem,
      needsSecret: secret !== undefined,
      loopback: isLoopback(),
      publicUrl,
      roomBytes: limits.roomBytes,
      roomAssetBytes: limits.roomAssetBytes,
    };
  }

  private isOperator(bearer: string): boolean {
    return matchesHash(bearer, hashToken(this.settings.operatorKey));
  }

  private checkSecret(bearer: string): void {
    const { secret } = this.settings;
    if (secret !== undefined && !matchesHash(bearer, hashToken(secret))) throw new Refusal('secret');
  }

  private async startRoom(response: ServerResponse, bearer: string): Promise<void> {
    this.checkSecret(bearer);
    const seed = newToken();
    const room = roomIdOf(seed);
    if (!this.settings.spread) return sendJson(response, 200, await this.createRoom(room));
    // The second request names the room, so the proxy takes it to the server that all later ones will reach.
    response.writeHead(307, { Location: `rooms/${room}?seed=${seed}`, 'Cache-Control': 'no-store' }).end();
  }

  private async createRoom(room: string): Promise<NewRoom> {
    if (this.store.count + this.creating >= this.settings.limits.rooms) throw new Refusal('full');
    if (!this.newRooms.take()) throw new Refusal('rate');
    const [ownerToken, editToken, viewToken] = [newToken(), newToken(), newToken()];
    const hashes = hashesFor({ owner: ownerToken, edit: editToken, view: viewToken });
    this.creating++;
    if (!(await this.store.create(room, hashes).finally(() => this.creating--))) throw new Refusal('refused');
    return { room, ownerToken, editToken, viewToken };
  }

  private async replaceToken(room: string, role: Role, ownerToken?: string): Promise<NewToken> {
    const token = await this.store.replaceToken(room, role, ownerToken);
    if (!token) throw new Refusal('refused');
    return { token };
  }

  private async sendBackup(response: ServerResponse, bearer: string): Promise<void> {
    if (!this.isOperator(bearer)) throw new Refusal('refused');
    response.writeHead(200, { 'Content-Type': 'application/gzip', 'Cache-Control': 'no-store' });
    // A failure cuts the response short, which the backup command reports.
    await pipeline(backupStream(this.store), response).catch(() => undefined);
  }
}
