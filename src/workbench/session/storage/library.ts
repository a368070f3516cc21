// The documents in this browser.
import { distinctUntilChanged, fromEvent, map } from 'rxjs';
import { findDocument, forgetDocument, recordDocument } from '../../../collab/catalogue';
import { WorkflowDocument } from '../../../collab/document';
import { deleteStored, storedIds } from '../../../collab/database';
import { LocalStore } from '../../../collab/local-store';
import { membershipOf, recoverMembership, setMembership } from '../../../collab/room/membership';
import { storedVersion } from '../../../collab/y-workflow';
import { InputError } from '../../../core/errors';
import { hashAhead } from '../../../graph/engine/keys';
import { FORMAT_VERSION } from '../../../graph/workflow/migrate';
import { newId, type Workflow } from '../../../graph/workflow/workflow';
import type { Commands } from '../commands/command';
import { holdChunksOf, sweepChunks } from '../large-files/holds';
import { forgetLastEdits } from '../last-edits';
import { pool, runInPool } from '../workers/pool';
import { registry } from '../registry';
import { claimsKey, Room } from '../room';
import { Session, shownKey, viewKey, type Workers } from '../session';
import { draftsKey } from './comment-drafts';
import { writePreference } from '../../ui/preferences';
import { beginUse } from './in-use';
import { keepListed, keepOverruledCounted, record, recordOverruled, UNTITLED } from './listing';
import { askToPersist } from './persistence';
import { linkTo } from './route';

export { UNTITLED };

/** New documents, until the page that shows them has loaded. They open even where nothing can be stored. */
const unopened = new Map<string, Workflow>();

const WORKERS: Workers = {
  run: runInPool,
  async inspect(request) {
    const outcome = await pool.outcome('inspect', request);
    return outcome.status === 'done' ? outcome.value : undefined;
  },
};

interface Loaded {
  readonly document: WorkflowDocument;
  readonly storage: LocalStore;
}

function whyAbsent(id: string, { status$ }: LocalStore): string {
  if (status$.value !== 'saved')
    return 'The browser could not read its storage. Reload the page, or restart the browser.';
  const entry = findDocument(id);
  if (!entry)
    return 'This browser holds no analysis at this address. Analyses stay in the browser that made them. To pass one on, use its Share button, or save it as a file.';
  recordDocument({ ...entry, gone: true });
  return `This browser no longer holds “${entry.title}”: its storage was cleared. If you saved it as a file, open that.`;
}

export async function loadDocument(id: string): Promise<Loaded> {
  const document = new WorkflowDocument(registry);
  const storage = new LocalStore(id, document.doc);
  await storage.loaded;
  recoverMembership(id, storage.aside);
  const initial = unopened.get(id);
  unopened.delete(id);
  if (initial) document.initialise(initial);
  const version = storedVersion(document.doc);
  // A shared document may be still to come from the server.
  if (version === undefined ? membershipOf(id) : version <= FORMAT_VERSION) return { document, storage };
  const problem =
    version === undefined
      ? whyAbsent(id, storage)
      : 'This analysis was made by a newer Splitloom. Update Splitloom to open it.';
  await storage.close();
  throw new InputError(problem);
}

export async function openSession(id: string, commands: readonly Commands[]): Promise<Session> {
  const { document, storage } = await loadDocument(id);
  const endUse = beginUse(id);
  const endHold = holdChunksOf(id, document.doc);
  await hashAhead(Object.values(document.workflow.files));
  const session = new Session(id, document, storage, WORKERS, commands);
  session.onClose(keepListed(id, document, storage, fromEvent(window, 'storage')));
  session.onClose(keepOverruledCounted(id, document));
  session.onClose(() => void storage.close().then(endUse).then(endHold));
  session.onClose(document.edited$.subscribe(askToPersist));
  const titles = document.workflow$.pipe(
    map(({ title }) => title || UNTITLED),
    distinctUntilChanged(),
  );
  session.onClose(titles.subscribe((title) => (window.document.title = `${title} · Splitloom`)));
  session.onClose(() => (window.document.title = 'Splitloom'));
  return session;
}

export async function withDocument<Result>(
  id: string,
  work: (loaded: Loaded) => Result | Promise<Result>,
): Promise<Result> {
  const endUse = beginUse(id);
  let loaded: Loaded | undefined;
  try {
    loaded = await loadDocument(id);
    if (storedVersion(loaded.document.doc) === undefined)
      throw new InputError('This analysis is not on this device. Open it, to fetch it from the server.');
    return await work(loaded);
  } finally {
    await loaded?.storage.close();
    endUse();
  }
}

async function recordOnceStored(id: string, { document, storage }: Loaded): Promise<void> {
  const status = await storage.settled();
  if (status === 'saved') return record(id, document.workflow);
  throw new InputError(
    status === 'full'
      ? 'This browser has no room left. Delete an analysis, or free some disk space.'
      : 'This browser refuses to store it.',
  );
}

const examined = new Set<string>();

/** Lists what is stored without an entry, as after `localStorage` was full. Gives all that is stored, if that is known. */
export async function findStored(): Promise<ReadonlySet<string> | undefined> {
  const ids = await storedIds();
  for (const id of ids ?? []) {
    if (findDocument(id) || examined.has(id)) continue;
    examined.add(id);
    // A database that never took a write holds nothing to list.
    await withDocument(id, ({ document }) => record(id, document.workflow)).catch(() => undefined);
  }
  return ids;
}

/** Makes a document and goes to it. */
export function createDocument(workflow: Workflow, { replaceRoute = false } = {}): void {
  const id = newId();
  unopened.set(id, workflow);
  if (replaceRoute) return location.replace(linkTo(id));
  askToPersist();
  location.hash = linkTo(id);
}

/** Makes a document without going to it. */
export async function storeDocument(workflow: Workflow): Promise<void> {
  const id = newId();
  unopened.set(id, workflow);
  await withDocument(id, (loaded) => recordOnceStored(id, loaded).finally(holdChunksOf(id, loaded.document.doc)));
}

export const copyOf = (workflow: Workflow): Workflow => ({
  ...workflow,
  title: `${workflow.title || UNTITLED} (copy)`,
});

export function readDocument(id: string): Promise<Workflow> {
  return withDocument(id, ({ document }) => document.workflow);
}

export function renameDocument(id: string, title: string): Promise<void> {
  return withDocument(id, (loaded) => {
    // The room notes that the edit is this person's, and that it waits to be sent.
    const room = new Room(id, loaded.document);
    loaded.document.edit((draft) => void (draft.title = title));
    room.close();
    recordOverruled(id, loaded.document);
    return recordOnceStored(id, loaded);
  });
}

export async function deleteDocument(id: string): Promise<void> {
  await deleteStored(id);
  forgetDocument(id);
  forgetLastEdits(id);
  setMembership(id, undefined);
  for (const key of [viewKey(id), shownKey(id), claimsKey(id), draftsKey(id)]) writePreference(key, undefined);
  void sweepChunks({ all: true });
}
