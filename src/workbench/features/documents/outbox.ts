// Sends the edits that wait in shared analyses, without anybody opening those.
import { concatMap, filter, firstValueFrom, fromEvent, interval, merge, Observable, startWith } from 'rxjs';
import { createStore } from 'zustand/vanilla';
import { listDocuments } from '../../../collab/catalogue';
import { membershipOf } from '../../../collab/room/membership';
import { storedVersion } from '../../../collab/y-workflow';
import { Room } from '../../session/room';
import type { ServerStatus } from '../../session/save-state';
import { ifUnused, isInUse, usageChanges$ } from '../../session/storage/in-use';
import { loadDocument } from '../../session/storage/library';
import { findDocument } from '../../../collab/catalogue';
import { record, recordOverruled } from '../../session/storage/listing';

/** Another tab that closes says nothing. */
const LOOK_EVERY_MS = 15_000;

const UNDER_WAY: readonly ServerStatus[] = ['connecting', 'offline', 'saving'];

/** The analyses whose edits the server has turned down. They are tried again once they have been opened. */
export const turnedDown = createStore<readonly string[]>(() => []);

const waits = (id: string): boolean => Boolean(membershipOf(id)?.unsent) && !turnedDown.getState().includes(id);

/** While the server cannot be reached this goes on waiting, as an open page does. */
async function send(id: string): Promise<void> {
  const { document, storage } = await loadDocument(id);
  // An empty document would be acknowledged at once, though the edits are not in it.
  if (storedVersion(document.doc) === undefined || isInUse(id)) return storage.close();
  const before = document.workflow;
  const room = new Room(id, document, true);
  const isOver = (): boolean =>
    !UNDER_WAY.includes(room.state.status) ||
    !room.state.membership ||
    isInUse(id) ||
    storage.status$.value === 'deleted';
  const roomChanges = new Observable((subscriber) => room.store.subscribe((state) => subscriber.next(state)));
  await firstValueFrom(merge(storage.status$, roomChanges, usageChanges$).pipe(filter(isOver)));
  const { status } = room.state;
  room.close();
  // Sending is also a merge, which may have changed the title or overruled what was sent.
  if (document.workflow !== before && findDocument(id)) record(id, document.workflow);
  recordOverruled(id, document);
  await storage.close();
  // A full disk on the server passes by itself.
  if (![...UNDER_WAY, 'saved', 'failed'].includes(status)) turnedDown.setState((ids) => [...ids, id], true);
}

async function sendAll(): Promise<void> {
  for (const { id } of listDocuments()) {
    // What cannot be loaded says why when it is opened.
    if (waits(id)) await ifUnused(id, () => send(id)).catch(() => turnedDown.setState((ids) => [...ids, id], true));
  }
}

export function sendWaitingEdits(): void {
  usageChanges$.subscribe((id) => turnedDown.setState((ids) => ids.filter((other) => other !== id), true));
  let queued = false;
  merge(usageChanges$, fromEvent(window, 'online'), interval(LOOK_EVERY_MS))
    .pipe(
      startWith(undefined),
      filter(() => !queued && (queued = true)),
      concatMap(() => {
        queued = false;
        return sendAll();
      }),
    )
    .subscribe();
}
