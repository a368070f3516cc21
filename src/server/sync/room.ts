// A room handles its messages in rounds: it applies the edits that have arrived, writes them at once, and only then
// passes them on and answers questions. So no client ever sees what is not on disk.
import { CLOSE, encodeSaveAnswer, type Limits, type SaveResult } from '../../collab/protocol';
import type { Account, Memory } from '../memory';
import type { RoomStore } from '../storage/room-store';
import type { Connection } from './connection';
import { MESSAGE_OVERHEAD } from './intake';
import { syncMessage, type DocumentMessage, type Message } from './messages';
import { Presence } from './presence';
import type { RoomLoader } from './room-loader';
import { StoredDocument } from './stored-document';

/** Senders wait while more than this waits for the disk. */
const MOST_INBOX_BYTES = 16_000_000;
const MOST_TICKETS = 10_000;

interface Member {
  readonly connection: Connection;
  /** What it is told when it asks. Unless this is `saved`, its edits are dropped. */
  result: SaveResult;
  /** It may hold edits that are not here: `unasked` until it is sent the state vector, `asked` until it answers. */
  debt?: 'unasked' | 'asked';
  tickets: number[];
}

interface Letter {
  readonly from: Member;
  /** None when the member has just joined. */
  readonly message?: DocumentMessage;
}

/** What all rooms share. */
export interface RoomContext {
  readonly store: RoomStore;
  readonly limits: Limits;
  readonly memory: Memory;
  readonly loader: RoomLoader;
}

export class Room {
  readonly connections = new Set<Connection>();
  private readonly document: StoredDocument;
  private readonly presence: Presence;
  private readonly store: RoomStore;
  private readonly memory: Memory;
  private readonly account: Account;
  private steps = 0;
  private inbox: Letter[] = [];
  private inboxBytes = 0;
  private work: Promise<void> = Promise.resolve();
  private broken = false;

  constructor(
    id: string,
    { store, limits, memory, loader }: RoomContext,
    private readonly events: { onEmpty: () => void; onBroken: (error: unknown) => void },
  ) {
    [this.store, this.memory, this.account] = [store, memory, memory.open()];
    this.document = new StoredDocument(store, id, limits.roomBytes);
    this.presence = new Presence((message, except) => this.broadcast(message, except), limits.presenceBytes);
    this.schedule(() => loader.load(id, this.document, this.account));
  }

  get memoryBytes(): number {
    return this.account.bytes;
  }

  /** All that has arrived is dealt with. */
  get isSettled(): boolean {
    return this.steps === 0;
  }

  /** Nothing if the room cannot be loaded. */
  async wantedChunks(): Promise<Set<string> | undefined> {
    let wanted: Set<string> | undefined;
    this.schedule(async () => void (wanted = this.document.wantedChunks()));
    await this.work;
    return wanted;
  }

  /** For a room that is let go. */
  release(): void {
    if (this.isSettled) this.account.close();
    else void this.work.then(() => this.release());
  }

  join(connection: Connection): void {
    const member: Member =
      connection.role === 'view'
        ? { connection, result: 'readOnly', tickets: [] }
        : { connection, result: 'saved', debt: 'unasked', tickets: [] };
    this.connections.add(connection);
    connection.listen(
      (message) => this.receive(member, message),
      () => {
        this.connections.delete(connection);
        this.presence.leave(connection);
        if (this.connections.size === 0) this.events.onEmpty();
      },
    );
    this.post({ from: member }, 0);
    this.presence.tell(connection);
  }

  /** Resolves once all that has arrived is dealt with. */
  settled(): Promise<void> {
    return this.work;
  }

  compact(): void {
    // The store reports a failed write, and the log stays as it was.
    this.schedule(() => this.document.compact().catch(() => undefined));
  }

  private receive(from: Member, message: Message): void {
    if (message.kind === 'presence') this.presence.receive(from.connection, message.entries);
    else if (message.kind === 'presenceQuery') this.presence.tell(from.connection);
    else if (!('update' in message)) this.post({ from, message }, 0);
    else if (from.result === 'saved') this.post({ from, message }, message.update.length);
  }

  private post(letter: Letter, bytes: number): void {
    if (this.inbox.push(letter) === 1) this.schedule(() => this.round());
    this.inboxBytes += bytes + MESSAGE_OVERHEAD;
    if (this.inboxBytes > MOST_INBOX_BYTES) letter.from.connection.pauseUntil(this.work);
  }

  private schedule(step: () => Promise<void>): void {
    this.steps++;
    this.work = this.work
      .then(() => (this.broken ? undefined : step()))
      .catch((error: unknown) => {
        this.broken = true;
        this.events.onBroken(error);
      })
      .then(() => {
        this.steps--;
        if (!this.broken) this.account.set(this.document.memoryBytes);
      });
  }

  private async round(): Promise<void> {
    const letters = this.inbox;
    [this.inbox, this.inboxBytes] = [[], 0];
    const editors = new Set<Member>();
    let news: { from: Member; change: Uint8Array }[] = [];
    for (const { from, message } of letters) {
      if (!message || !('update' in message)) continue;
      editors.add(from);
      for (const change of await this.apply(from, message.update, message.kind)) news.push({ from, change });
    }
    try {
      await this.document.save();
    } catch {
      // Also those who brought nothing new, since another's unsaved edit may be why it was not new.
      for (const editor of editors) editor.result = 'failed';
      news = [];
      await this.document.load();
    }
    for (const { from, change } of news) this.broadcast(syncMessage('update', change), from.connection);
    for (const letter of letters) this.answer(letter);
  }

  private async apply(from: Member, update: Uint8Array, kind: 'state' | 'update'): Promise<readonly Uint8Array[]> {
    if (this.store.failure || from.connection.dismissed) from.result = 'failed';
    if (from.result !== 'saved') return [];
    const outcome = await this.document.apply(update);
    if (outcome.fault) {
      from.connection.close(CLOSE[outcome.fault]);
      return [];
    }
    // What is left out of a whole state is not part of the client's document either: it waits there too.
    if (kind === 'state') from.debt = undefined;
    else if (!outcome.whole) from.debt ??= 'unasked';
    return outcome.changes;
  }

  private answer({ from, message }: Letter): void {
    const { connection } = from;
    if (!connection.isOpen) return;
    if (from.debt === 'unasked') {
      connection.send(syncMessage('stateQuery', this.document.stateVector()));
      from.debt = 'asked';
    }
    if (message?.kind === 'stateQuery') {
      if (!this.memory.fits(this.document.storedBytes, { own: this.memoryBytes })) return connection.close(CLOSE.busy);
      connection.reply(syncMessage('state', this.document.stateSince(message.stateVector)));
    }
    if (message?.kind === 'saveQuery' && from.tickets.push(message.ticket) > MOST_TICKETS)
      connection.close(CLOSE.malformed);
    if (from.debt && from.result === 'saved') return;
    for (const ticket of from.tickets.splice(0)) connection.send(encodeSaveAnswer({ ticket, result: from.result }));
  }

  private broadcast(message: Uint8Array, except: Connection): void {
    for (const connection of this.connections) if (connection !== except) connection.send(message);
  }
}
