import {
  auditTime,
  distinctUntilChanged,
  filter,
  from,
  fromEvent,
  map,
  merge,
  Observable,
  of,
  startWith,
  Subject,
  Subscription,
  switchMap,
} from 'rxjs';
import type * as Y from 'yjs';
import { createStore } from 'zustand/vanilla';
import { ChunkSync, type Transfer } from '../../collab/chunks/chunk-sync';
import type { WorkflowDocument } from '../../collab/document';
import type { Connection, ConnectionStatus } from '../../collab/room/connection';
import { membershipChanges$, membershipOf, noteUnsent, type Membership } from '../../collab/room/membership';
import { colourAmong, othersAmong, personOf, type Peer, type Presence } from '../../collab/room/presence';
import { storedVersion } from '../../collab/y-workflow';
import { loadAheadNow } from '../ui/ahead';
import { readPreference, writePreference } from '../ui/preferences';
import { loadChunks } from './large-files/holds';
import { withUpload, type ServerStatus } from './save-state';
import { identity, ownColour, personId, shownName } from './identity';

/** Cursors move many times a second, so this is kept apart from the session's state. */
export interface RoomState {
  /** Absent while the document is private. */
  readonly membership?: Membership;
  /** It is `saved` only once the server also has the large files. */
  readonly status: ServerStatus;
  readonly upload?: Transfer;
  readonly peers: readonly Peer[];
  /** The peer whose view this page follows. */
  readonly following?: number;
}

const TELL_EVERY_MS = 50;

const CONNECTED: readonly ConnectionStatus[] = ['saving', 'saved', 'failed', 'viewing'];

export const claimsKey = (documentId: string): string => `claims.${documentId}`;

/** A document's place in a room. It connects whenever this browser, in any tab, has a membership for it. */
export class Room {
  readonly store = createStore<RoomState>(() => ({ status: 'connecting', peers: [] }));
  /** What this page shows of itself. */
  presence: Presence = { name: '', colour: ownColour(), viewOnly: false, nodes: [], taxa: [], splits: [], cameras: [] };
  readonly chunks: ChunkSync;
  private connectionStatus: ConnectionStatus = 'connecting';
  private readonly told = new Subject<void>();
  private readonly subscriptions = new Subscription();

  constructor(
    private readonly id: string,
    private readonly document: WorkflowDocument,
    /** Set where nobody is looking at the analysis, so that coauthors see no one arrive. */
    private readonly unattended = false,
  ) {
    this.chunks = new ChunkSync(document.doc, async () => (await loadChunks()).device);
    this.subscriptions.add(() => this.chunks.close());
    this.subscriptions.add(this.chunks.state$.subscribe(() => this.showStatus()));
    // Claims outlive the sharing: what was overruled stays listed, and private edits must replace them.
    if (!membershipOf(id) && readPreference(claimsKey(id))) this.keepClaims();
    const introduce = (): void => this.tell({ name: (document.author = shownName()), person: personId });
    introduce();
    this.subscriptions.add(identity.subscribe(introduce));
    this.tell({ waiting: storedVersion(document.doc) === undefined });
    const onUpdate = (_update: Uint8Array, _origin: unknown, _doc: Y.Doc, { local }: Y.Transaction): void => {
      if (local) noteUnsent(id, true);
      if (this.presence.waiting) this.tell({ waiting: storedVersion(document.doc) === undefined });
    };
    document.doc.on('update', onUpdate);
    this.subscriptions.add(() => document.doc.off('update', onUpdate));

    const changes = merge(membershipChanges$.pipe(filter((changed) => changed === id)), fromEvent(window, 'storage'));
    const connections = changes.pipe(
      startWith(undefined),
      map(() => this.readMembership()),
      distinctUntilChanged((a, b) => a?.token === b?.token),
      switchMap((membership) => {
        this.store.setState({ peers: [], following: undefined });
        this.hear('connecting');
        if (!membership) return of();
        // A coauthor may go on offline, and over plain HTTP no service worker has kept the forms' code.
        loadAheadNow();
        return from(import('../../collab/room/connection')).pipe(
          switchMap(({ Connection }) =>
            this.run(() => new Connection(document, membership, location.href, () => this.hasUnsent)),
          ),
        );
      }),
    );
    this.subscriptions.add(connections.subscribe({ error: () => this.hear('offline') }));
  }

  get state(): RoomState {
    return this.store.getState();
  }

  private get hasUnsent(): boolean {
    return this.state.membership?.unsent ?? false;
  }

  tell(changes: Partial<Presence>): void {
    this.presence = { ...this.presence, ...changes };
    this.told.next();
  }

  follow(peer: number | undefined): void {
    this.store.setState({ following: peer });
  }

  close(): void {
    this.subscriptions.unsubscribe();
  }

  private hear(status: ConnectionStatus): void {
    const { membership } = this.state;
    this.connectionStatus = status;
    this.chunks.setRoom(
      membership && {
        address: { base: location.href, room: membership.room, token: membership.token },
        connected: CONNECTED.includes(status),
        uploads: membership.role !== 'view',
        downloads: !this.unattended,
      },
    );
    this.showStatus();
  }

  private showStatus(): void {
    const { upload } = this.chunks.state;
    const status = withUpload(this.connectionStatus, upload);
    if (status !== this.state.status || upload !== this.state.upload) this.store.setState({ status, upload });
    if (status === 'saved') noteUnsent(this.id, false);
    // Whoever has the chunks sends them, also after leaving the analysis.
    else if (upload && 'total' in upload && upload.done < upload.total) noteUnsent(this.id, true);
  }

  private keepClaims(): void {
    const key = claimsKey(this.id);
    this.document.authorship.claims.keepIn({
      read: () => readPreference(key),
      write: (all) => writePreference(key, all),
    });
  }

  private readMembership(): Membership | undefined {
    const membership = membershipOf(this.id);
    const viewOnly = membership?.role === 'view';
    if (JSON.stringify(membership) === JSON.stringify(this.state.membership)) return membership;
    if (!this.state.membership) this.keepClaims();
    this.store.setState({ membership });
    this.document.setLock('view-only', viewOnly);
    this.tell({ viewOnly });
    return membership;
  }

  /** Holds a connection open for as long as it is subscribed to. */
  private run(open: () => Connection): Observable<never> {
    return new Observable((subscriber) => {
      const connection = open();
      connection.status$.subscribe((status) => this.hear(status));
      connection.peers$.subscribe((tabs) => {
        const [peers, leader] = [othersAmong(tabs, personId), followed(this.state)];
        this.store.setState({
          peers,
          following: leader && peers.find((peer) => personOf(peer) === personOf(leader))?.id,
        });
        const colour = colourAmong(peers, this.document.doc.clientID, this.presence.colour);
        if (colour !== this.presence.colour) this.tell({ colour });
      });
      if (!this.unattended)
        subscriber.add(
          this.told
            .pipe(auditTime(TELL_EVERY_MS), startWith(undefined))
            .subscribe(() => connection.tell(this.presence)),
        );
      subscriber.add(
        merge(fromEvent(window, 'online'), fromEvent(window, 'offline')).subscribe(() => connection.reconnect()),
      );
      return () => connection.close();
    });
  }
}

export function followed({ peers, following }: RoomState): Peer | undefined {
  return peers.find(({ id }) => id === following);
}
