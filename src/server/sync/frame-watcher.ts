// Follows a client's WebSocket frames (RFC 6455, 5.2) without keeping them, to learn how long a message will be before ws
// buffers it. Browsers cut a message into frames of about 128 kB, so the length that y-websocket puts first counts too.
import { announcedIn, HEAD_BYTES, type Announcement } from './messages';

const [CONTINUATION, CLOSING] = [0, 8];
const MASK_BYTES = 4;

export interface FrameEvents {
  /** Once for each message that ws will deliver, in order. */
  readonly onMessage: () => void;
  /** The latest message is longer than was known. */
  readonly onLength: (length: Announcement) => void;
  readonly onClosing: () => void;
}

export class FrameWatcher {
  private readonly header = Buffer.alloc(14);
  private headerBytes = 0;
  private frame?: { readonly isData: boolean; readonly length: number; readonly mask: Buffer; read: number };
  /** The first bytes of the message, until they have told its length. */
  private head?: number[];
  private framedBytes = 0;
  private knownBytes = 0;

  constructor(private readonly events: FrameEvents) {}

  read(data: Buffer): void {
    for (let at = 0; at < data.length;) {
      const { frame } = this;
      if (!frame) {
        this.header[this.headerBytes++] = data[at++];
        this.readHeader();
        continue;
      }
      const count = Math.min(frame.length - frame.read, data.length - at);
      if (frame.isData)
        for (let i = 0; i < count && this.head; i++)
          this.readHead(this.head, data[at + i] ^ frame.mask[(frame.read + i) % MASK_BYTES]);
      at += count;
      frame.read += count;
      if (frame.read === frame.length) this.frame = undefined;
      // After the head, which says more than the frame does.
      if (frame.isData) this.learn({ bytes: this.framedBytes, editBytes: 0 });
    }
  }

  /** Every frame is taken to have a mask, since ws closes on one without. */
  private readHeader(): void {
    const { header } = this;
    const short = header[1] & 0x7f;
    const maskAt = short === 127 ? 10 : short === 126 ? 4 : 2;
    if (this.headerBytes < maskAt + MASK_BYTES) return;
    this.headerBytes = 0;
    const length = short === 127 ? Number(header.readBigUInt64BE(2)) : short === 126 ? header.readUInt16BE(2) : short;
    const opcode = header[0] & 0x0f;
    const isData = opcode < CLOSING;
    if (length > 0) this.frame = { isData, length, mask: header.subarray(maskAt), read: 0 };
    if (opcode === CLOSING) this.events.onClosing();
    if (isData && opcode !== CONTINUATION) {
      [this.head, this.framedBytes, this.knownBytes] = [[], 0, 0];
      this.events.onMessage();
    }
    if (isData) this.framedBytes += length;
  }

  private readHead(head: number[], byte: number): void {
    head.push(byte);
    const announced = announcedIn(head);
    if (announced || head.length === HEAD_BYTES) this.head = undefined;
    // Where the message is one frame, ws and the message's reader will find out a length that is false.
    const isWhole = this.framedBytes === this.frame?.length && this.header[0] >= 0x80;
    if (announced && !(isWhole && announced.bytes > this.framedBytes)) this.learn(announced);
  }

  private learn(length: Announcement): void {
    if (length.bytes <= this.knownBytes && length.editBytes === 0) return;
    this.knownBytes = Math.max(this.knownBytes, length.bytes);
    this.events.onLength({ ...length, bytes: this.knownBytes });
  }
}
