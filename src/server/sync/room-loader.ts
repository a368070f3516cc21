import { MemoryShortage, type Account, type Memory } from '../memory';
import type { StoredDocument } from './stored-document';

/** Loads one room at a time, since what a room will cost is known only once it has been read. */
export class RoomLoader {
  /** Of rooms that did not fit, so that their clients' retries do not read them again. */
  private readonly costs = new Map<string, number>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly memory: Memory) {}

  /** Rejects with a MemoryShortage if the room does not fit. */
  load(room: string, document: StoredDocument, account: Account): Promise<void> {
    const admit = (cost: number): void => {
      if (this.memory.fits(cost)) return;
      this.costs.set(room, cost);
      throw new MemoryShortage();
    };
    const loaded = this.lastTurn.then(async () => {
      admit(this.costs.get(room) ?? 0);
      await document.load(admit);
      this.costs.delete(room);
      account.set(document.memoryBytes);
    });
    this.lastTurn = loaded.catch(() => undefined);
    return loaded;
  }
}
