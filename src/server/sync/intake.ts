import { CLOSE, type Limits } from '../../collab/protocol';
import type { Account, Memory } from '../memory';
import type { Announcement } from './messages';

/** A message is copied as it is joined, checked, applied, written and passed on. */
const MEMORY_PER_BYTE = 7;
/** A message costs memory however short it is, so a backlog counts this much more for each. */
export const MESSAGE_OVERHEAD = 256;
const MOST_URGENT_MEMORY = 500_000;
const RECHECK_MS = 50;

export interface IntakeContext {
  readonly limits: Limits;
  readonly memory: Memory;
  /** How long a message waits for memory, before its client is told to come back. */
  readonly waitMs: number;
  readonly room: { readonly memoryBytes: number; settled(): Promise<void> };
}

interface Sender {
  close(code: number): void;
  pauseUntil(moment: Promise<unknown>): void;
}

/** Decides from its first bytes whether a client's message is read now, later or never, and holds the memory for it. */
export class Intake {
  /** Of the messages that have begun, and are not yet delivered. */
  private readonly accounts: Account[] = [];
  private wanted = 0;
  private isWaiting = false;

  constructor(
    private readonly sender: Sender,
    private readonly context: IntakeContext,
  ) {}

  begin(): void {
    this.accounts.push(this.context.memory.open());
    this.wanted = 0;
  }

  expect({ bytes, editBytes }: Announcement): void {
    const { messageBytes, roomBytes } = this.context.limits;
    // First, since a stock client gives up on this code, and not on the other.
    if (editBytes > roomBytes) return this.sender.close(CLOSE.roomTooLarge);
    if (bytes > messageBytes) return this.sender.close(CLOSE.messageTooLarge);
    this.wanted = bytes * MEMORY_PER_BYTE + MESSAGE_OVERHEAD;
    if (!this.isWaiting && !this.reserve()) this.sender.pauseUntil(this.wait());
  }

  /** The oldest message has gone to the room, and is held until that has dealt with it. */
  delivered(): void {
    const account = this.accounts.shift();
    void this.context.room.settled().then(() => account?.close());
  }

  close(): void {
    for (const account of this.accounts.splice(0)) account.close();
  }

  private reserve(): boolean {
    const { memory, room } = this.context;
    const account = this.accounts.at(-1);
    const held = account?.bytes ?? 0;
    const wanted = account ? this.wanted : 0;
    if (!memory.fits(wanted - held, { urgent: wanted <= MOST_URGENT_MEMORY, own: room.memoryBytes + held }))
      return false;
    account?.set(wanted);
    return true;
  }

  private async wait(): Promise<void> {
    this.isWaiting = true;
    const end = performance.now() + this.context.waitMs;
    do {
      if (performance.now() > end) return this.sender.close(CLOSE.busy);
      await new Promise((resolve) => setTimeout(resolve, RECHECK_MS).unref());
    } while (!this.reserve());
    this.isWaiting = false;
  }
}
