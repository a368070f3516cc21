// What may be said of where the work is, given what the browser and the server have confirmed.
import type { ChunkState, Transfer } from '../../collab/chunks/chunk-sync';
import type { SaveStatus } from '../../collab/local-store';
import type { ConnectionStatus } from '../../collab/room/connection';

export interface SaveState {
  readonly kind: 'saving' | 'device' | 'sending' | 'offline' | 'server' | 'viewing' | 'failed';
  readonly text: string;
  /** Whether all of the work would outlast the page. */
  readonly safe: boolean;
  /** Whether a large file is neither here nor on its way. */
  readonly lacksFile?: boolean;
}

export type ServerStatus = ConnectionStatus | 'files-refused';

/** The server has an analysis only with its large files. */
export function withUpload(status: ConnectionStatus, upload: Transfer | undefined): ServerStatus {
  if (!upload || (status !== 'saved' && status !== 'saving')) return status;
  if (upload.state === 'refused') return 'files-refused';
  return upload.state === 'offline' ? 'offline' : 'saving';
}

export type Trouble = Exclude<SaveStatus, 'saving' | 'saved'>;

export const troubleOf = (device: SaveStatus): Trouble | undefined =>
  device === 'saving' || device === 'saved' ? undefined : device;

/** What a message about the server may add about this device. */
export const aboutOwnCopy = (device: SaveStatus): string =>
  troubleOf(device)
    ? 'This browser is not storing your copy, so save it as a file.'
    : 'Your copy is safe on this device.';

const NOT_SAVED: Readonly<Record<Trouble, string>> = {
  full: 'Not saved: storage is full',
  failed: 'Not saved: the browser refuses',
  deleted: 'Not saved: deleted in another tab',
};

function onDeviceAlone(server: ServerStatus | undefined): Omit<SaveState, 'safe'> {
  switch (server) {
    case undefined:
      return { kind: 'device', text: 'Saved on this device' };
    case 'connecting':
      return { kind: 'sending', text: 'Saved on this device · connecting…' };
    case 'saving':
      return { kind: 'sending', text: 'Saved on this device · sending…' };
    case 'offline':
      return { kind: 'offline', text: 'Saved on this device · offline' };
    case 'refused':
      return { kind: 'offline', text: 'Saved on this device · no longer shared' };
    default:
      return { kind: 'failed', text: 'Not saved to the server, only on this device' };
  }
}

/** `server` is absent for a private analysis. */
export function saveState(device: SaveStatus, server: ServerStatus | undefined): SaveState {
  const trouble = troubleOf(device);
  if (server === 'viewing') return { kind: 'viewing', text: 'View only', safe: true };
  if (server === 'saved')
    return { kind: 'server', text: `Saved to the server${trouble ? ', not on this device' : ''}`, safe: true };
  if (device === 'saved') return { ...onDeviceAlone(server), safe: true };
  if (!trouble || server === 'saving') return { kind: 'saving', text: 'Saving…', safe: false };
  return { kind: 'failed', text: NOT_SAVED[trouble], safe: false };
}

/** Takes back what `said` claims for a place that lacks one of `hashes`, the chunks of the analysis's large files. */
export function withLargeFiles(said: SaveState, hashes: readonly string[], chunks: ChunkState): SaveState {
  const { here, trouble, upload, nowhere } = chunks;
  const absent = hashes.filter((hash) => !here.get(hash));
  if (said.kind === 'viewing' || !said.safe) return said;
  if (absent.length === 0) {
    const moving = said.kind === 'sending' && upload?.state === 'moving' && upload.done < upload.total;
    if (!moving) return said;
    return { ...said, text: `Saved on this device · uploading ${Math.floor((100 * upload.done) / upload.total)} %` };
  }
  if (said.kind === 'server') {
    if (absent.some((hash) => nowhere.includes(hash)))
      return { ...said, kind: 'sending', text: 'Waiting for a large file' };
    return trouble ? { ...said, text: 'Saved to the server, not on this device' } : said;
  }
  if (!trouble && absent.some((hash) => !here.has(hash))) return { ...said, kind: 'saving', text: 'Saving…' };
  if (chunks.download && !trouble) return { ...said, kind: 'sending', text: 'Waiting for a large file' };
  return { ...said, kind: 'failed', text: 'Not saved whole: a large file is missing', lacksFile: true };
}
