// The server's reckoning of what it holds for clients. It counts estimates and not the process's size, which falls only
// long after memory is let go, and cannot show what an admitted message is about to cost.

/** New work stops short of the limit, so that those who are in a room can go on typing. */
const NEW_WORK_SHARE = 0.9;
/** With others holding less than this share, waiting would not help. */
const IDLE_SHARE = 0.01;

export interface Need {
  /** Small, and for a room that is open. */
  readonly urgent?: boolean;
  /** What the asker holds already. A room that is too large for the limit still works while it is alone. */
  readonly own?: number;
}

/** What one thing holds. Once closed it holds nothing, whatever is set. */
export interface Account {
  readonly bytes: number;
  set(bytes: number): void;
  close(): void;
}

export class Memory {
  used = 0;
  /** Lets go of one thing that nobody is using, and is false if there is none. */
  reclaim = (): boolean => false;
  private readonly holders = new Map<Uint8Array, number>();

  constructor(private readonly limit: number) {}

  fits(bytes: number, { urgent = false, own = 0 }: Need = {}): boolean {
    while (this.used + bytes > this.limit * (urgent ? 1 : NEW_WORK_SHARE))
      if (!this.reclaim()) return this.used - own <= this.limit * IDLE_SHARE;
    return true;
  }

  open(): Account {
    let isOpen = true;
    const account = {
      bytes: 0,
      set: (bytes: number): void => {
        if (!isOpen) return;
        this.used += bytes - account.bytes;
        account.bytes = bytes;
      },
      close: (): void => {
        account.set(0);
        isOpen = false;
      },
    };
    return account;
  }

  /** Counts a message once, however many queues it is in. Returns what takes it out of one. */
  share(message: Uint8Array): () => void {
    const holders = this.holders.get(message) ?? 0;
    this.holders.set(message, holders + 1);
    if (holders === 0) this.used += message.length;
    return () => {
      const left = (this.holders.get(message) ?? 1) - 1;
      if (left > 0) this.holders.set(message, left);
      else if (this.holders.delete(message)) this.used -= message.length;
    };
  }
}

/** There is no memory for this just now. */
export class MemoryShortage extends Error {}
