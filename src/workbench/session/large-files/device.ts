// This browser's chunks. The page loads this only once it meets a file, or has chunks to clear away.
import * as Y from 'yjs';
import { chunksIn } from '../../../collab/assets';
import { listDocuments } from '../../../collab/catalogue';
import type { ChunkDevice } from '../../../collab/chunks/chunk-sync';
import { ChunkKeeper } from '../../../collab/chunks/keeper';
import { storedUpdates } from '../../../collab/database';
import { membershipOf } from '../../../collab/room/membership';

async function storedHashes(id: string): Promise<string[]> {
  const [doc, updates] = [new Y.Doc(), await storedUpdates(id)];
  doc.transact(() => updates.forEach((update) => Y.applyUpdate(doc, update)));
  return [...chunksIn(doc).keys()];
}

export const keeper = new ChunkKeeper(storedHashes);

export const device: ChunkDevice = {
  store: keeper.database,
  changes$: keeper.changes$,
  announce: () => keeper.announce(),
  async roomWith(hash) {
    for (const { id } of listDocuments()) {
      const membership = membershipOf(id);
      if (membership && (await storedHashes(id)).includes(hash))
        return { base: document.baseURI, room: membership.room, token: membership.token };
    }
    return undefined;
  },
};
