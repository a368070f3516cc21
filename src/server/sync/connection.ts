import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { CLOSE, type Role } from '../../collab/protocol';
import { Allowance } from '../allowance';
import type { Account } from '../memory';
import { FrameWatcher } from './frame-watcher';
import { Intake, MESSAGE_OVERHEAD, type IntakeContext } from './intake';
import { presenceMessage, readMessage, type Message } from './messages';

/** Browsers hide pings from the page, so y-websocket needs a message to know that the line is alive. */
const HEARTBEAT = presenceMessage([]);
/** Heartbeats without a byte from the client. */
const SILENT_BEATS = 6;
/** Heartbeats without a pong. This is generous, because a ping waits behind a large room on a slow line. */
const UNREAD_BEATS = 90;
const CLOSING_MS = 2000;
/** A reader with less than this to read is not behind. */
const SMALL_BACKLOG = 64_000;

/** Closes with a code, and does not wait long for a client that will not answer. ws itself waits 30 s at most. */
export function closeSocket(webSocket: WebSocket, socket: Socket, code: number): void {
  webSocket.close(code);
  webSocket.resume();
  // A client that is cut off while it sends would not see the code, and would send it all again.
  let { bytesRead } = socket;
  const timer = setInterval(() => {
    if (socket.bytesRead === bytesRead) webSocket.terminate();
    ({ bytesRead } = socket);
  }, CLOSING_MS).unref();
  webSocket.once('close', () => clearInterval(timer));
}

/** One client's WebSocket, held to its limits. */
export class Connection {
  /** The server has closed it. Whatever it still sends is ignored. */
  dismissed = false;
  private readonly messages: Allowance;
  private readonly bytes: Allowance;
  private readonly intake: Intake;
  private readonly frames: FrameWatcher;
  private readonly overhead: Account;
  private backlog = 0;
  private pauses = 0;
  private bytesRead = 0;
  private silentBeats = 0;
  private unreadBeats = 0;

  constructor(
    private readonly webSocket: WebSocket,
    private readonly socket: Socket,
    readonly role: Role,
    readonly presenceKey: string | undefined,
    private readonly context: IntakeContext,
  ) {
    const { limits, memory } = context;
    this.overhead = memory.open();
    this.intake = new Intake(this, context);
    this.frames = new FrameWatcher({
      onMessage: () => this.dismissed || this.intake.begin(),
      onLength: (length) => this.dismissed || this.intake.expect(length),
      onClosing: () => this.dismissed && socket.end(),
    });
    socket.prependListener('data', this.watch);
    webSocket.once('close', () => {
      this.intake.close();
      this.overhead.close();
    });
    this.messages = new Allowance(limits.messagesPerSecond, 1000);
    this.bytes = new Allowance(limits.bytesPerSecond, 1000);
    webSocket.on('pong', () => {
      this.unreadBeats = 0;
      this.throttle(0);
    });
    webSocket.on('ping', (data) => {
      this.throttle(data.length);
      this.queue(data, (sent) => webSocket.pong(data, false, sent));
    });
  }

  listen(onMessage: (message: Message) => void, onClose: () => void): void {
    this.webSocket.once('close', onClose);
    this.webSocket.on('message', (data: Buffer, isBinary) => {
      if (this.dismissed) return;
      this.throttle(data.length);
      try {
        if (!isBinary) throw new Error('Text instead of bytes');
        const message = readMessage(data);
        if (message) onMessage(message);
      } catch {
        this.close(CLOSE.malformed);
      }
      this.intake.delivered();
    });
  }

  get isOpen(): boolean {
    return this.webSocket.readyState === this.webSocket.OPEN;
  }

  send(message: Uint8Array): void {
    this.queue(message, (sent) => this.webSocket.send(message, sent));
  }

  /** Counts towards the client's rate, since a request of a few bytes can cost a whole room. */
  reply(message: Uint8Array): void {
    this.send(message);
    this.throttle(message.length);
  }

  close(code: number): void {
    if (this.dismissed) return;
    this.dismissed = true;
    // ws would go on buffering a message until it is whole.
    this.socket.removeAllListeners('data').on('data', this.watch);
    this.intake.close();
    closeSocket(this.webSocket, this.socket, code);
  }

  /** Reads nothing more until then. */
  pauseUntil(moment: Promise<unknown>): void {
    this.pauses++;
    this.webSocket.pause();
    void moment.then(() => --this.pauses === 0 && this.webSocket.resume());
  }

  beat(): void {
    const heard = this.pauses > 0 || this.socket.bytesRead > this.bytesRead;
    this.bytesRead = this.socket.bytesRead;
    // A client that is busy receiving has not seen the ping yet.
    this.silentBeats = heard || this.backlog > 0 ? 0 : this.silentBeats + 1;
    if (this.silentBeats >= SILENT_BEATS || ++this.unreadBeats > UNREAD_BEATS) return this.webSocket.terminate();
    this.send(HEARTBEAT);
    if (this.isOpen) this.webSocket.ping();
  }

  private readonly watch = (data: Buffer): void => this.frames.read(data);

  /**
   * A reader is cut off if it falls more than a whole room behind, or is behind when memory has run out. It catches up when
   * it reconnects.
   */
  private queue(data: Uint8Array, write: (sent: () => void) => void): void {
    if (!this.isOpen) return;
    const cost = data.length + MESSAGE_OVERHEAD;
    const { limits, memory, room } = this.context;
    if (this.backlog > 0 && this.backlog + cost > limits.messageBytes) return this.webSocket.terminate();
    if (this.backlog > SMALL_BACKLOG && !memory.fits(0, { urgent: true, own: room.memoryBytes + this.backlog }))
      return this.webSocket.terminate();
    this.backlog += cost;
    const release = memory.share(data);
    this.overhead.set(this.overhead.bytes + MESSAGE_OVERHEAD);
    // What is sent in one turn of the event loop shares a system call, so a busy server does less for each message.
    if (!this.socket.writableCorked) {
      this.socket.cork();
      setImmediate(() => this.socket.uncork());
    }
    write(() => {
      this.backlog -= cost;
      this.overhead.set(this.overhead.bytes - MESSAGE_OVERHEAD);
      release();
    });
  }

  private throttle(length: number): void {
    const waitMs = Math.max(this.messages.borrow(1), this.bytes.borrow(length));
    if (waitMs > 0 && !this.dismissed) this.pauseUntil(new Promise((resolve) => setTimeout(resolve, waitMs).unref()));
  }
}
