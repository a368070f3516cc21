// All that Splitloom takes from Yjs and y-websocket beyond what they document. An upgrade may change any
// of it without notice, which internals.test.ts and e2e/sharing then show.
import type { Decoder } from 'lib0/decoding';
import type { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

export type UndoStep = Y.UndoManager['undoStack'][number];

/** A step that Yjs has nothing to do for. It does not export the class. */
export function emptyStep(): UndoStep {
  return { insertions: Y.createDeleteSet(), deletions: Y.createDeleteSet(), meta: new Map() };
}

/** The item, and those that hold it, up to the entry of a section. */
function lineageOf(item: Y.Item): Y.Item[] {
  const holder = (item.parent as Y.AbstractType<unknown>)._item;
  return holder ? [item, ...lineageOf(holder)] : [item];
}

/** The key of the section's entry that an item is, or lies in. */
export function entryOf(item: Y.Item): string {
  return lineageOf(item).at(-1)?.parentSub ?? '';
}

/** Whether the step wrote this, or what holds it, over a value that Yjs could not put back, as another wrote there too. */
export function lacksPredecessor(item: Y.Item, step: UndoStep): boolean {
  for (const { left } of lineageOf(item).filter(({ deleted, parentSub }) => !deleted && parentSub !== null)) {
    for (let earlier = left; earlier; earlier = earlier.left) {
      if (Y.isDeleted(step.deletions, earlier.id) && !Y.isDeleted(step.insertions, earlier.id)) return true;
    }
  }
  return false;
}

/**
 * Takes out of a step the values that it overwrote, where another has since deleted what it wrote there. Yjs respects a
 * later value, but would undo over a later return to the default.
 */
export function spareLaterDeletions(doc: Y.Doc, step: UndoStep): void {
  // Within one transaction, since at its end Yjs joins the items that it had to cut for the walk.
  doc.transact((transaction) => {
    const itemsIn = (ids: UndoStep['insertions']): Y.Item[] => {
      const items: Y.Item[] = [];
      Y.iterateDeletedStructs(transaction, ids, (struct) => struct instanceof Y.Item && items.push(struct));
      return items;
    };
    const latestOf = (item: Y.Item): Y.AbstractStruct => {
      const redone = structAt(doc, item.redone);
      return redone instanceof Y.Item ? latestOf(redone) : (redone ?? item);
    };
    const cleared = itemsIn(step.insertions).filter(
      (item) => item.parentSub !== null && latestOf(item).deleted && !Y.isDeleted(step.deletions, item.id),
    );
    if (cleared.length === 0) return;
    const wasCleared = ({ parent, parentSub }: Y.Item): boolean =>
      cleared.some((item) => item.parent === parent && item.parentSub === parentSub);
    const kept = Y.createDeleteSet();
    for (const { id, length } of itemsIn(step.deletions).filter((item) => !lineageOf(item).some(wasCleared)))
      kept.clients.set(id.client, [...(kept.clients.get(id.client) ?? []), { clock: id.clock, len: length }]);
    step.deletions = kept;
  });
}

/** Drops what Yjs holds back because it rests on unknown edits, and returns whether there was any. */
export function dropPending({ store }: Y.Doc): boolean {
  const any = store.pendingStructs !== null || store.pendingDs !== null;
  store.pendingStructs = store.pendingDs = null;
  return any;
}

/**
 * Whether an applied item names a neighbour in another list, or in one that is gone. Peers could put it in either list,
 * or lose it.
 */
export function straddles(doc: Y.Doc, struct: Y.AbstractStruct): boolean {
  const item = structAt(doc, struct.id);
  if (!(struct instanceof Y.Item && item instanceof Y.Item) || item.deleted) return false;
  return [structAt(doc, struct.origin), structAt(doc, struct.rightOrigin)].some(
    (other) =>
      other && !(other instanceof Y.Item && other.parent === item.parent && other.parentSub === item.parentSub),
  );
}

function structAt({ store }: Y.Doc, id: Y.ID | null): Y.AbstractStruct | undefined {
  return id && id.clock < Y.getState(store, id.client) ? Y.getItem(store, id) : undefined;
}

/** The runs of text, entries and remains of deletions, each of which is an object in memory. */
export function countStructs({ store }: Y.Doc): number {
  let count = 0;
  for (const structs of store.clients.values()) count += structs.length;
  return count;
}

export function socketOf({ ws }: WebsocketProvider): WebSocket | null {
  return ws;
}

export function onMessage(provider: WebsocketProvider, type: number, read: (decoder: Decoder) => void): void {
  provider.messageHandlers[type] = (_, decoder) => read(decoder);
}

/** Starts anew the 30 s after which a silent connection is dropped. There is no option for that time. */
export function bePatient(provider: WebsocketProvider): void {
  provider.wsLastMessageReceived = Date.now();
}

/** Names the write that first set a key, which is the same in every document that has merged with this one. */
export function firstWriteOf(map: Y.Map<unknown>, key: string): string | undefined {
  let item = map._map.get(key);
  while (item?.left) item = item.left;
  return item && `${item.id.client}.${item.id.clock}`;
}
