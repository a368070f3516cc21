// What `serve`, `backup`, `restore` and `owner-link` do, given their flags.
import { resolve } from 'node:path';
import { LIMITS } from '../collab/protocol';
import { InputError } from '../core/errors';
import { backUp, restore } from './backup';
import { parseUrl } from './http/guards';
import { newOwnerLink } from './owner-link';
import { PROGRAM_LIMITS } from './programs/route';
import { startServer, type ServerOptions } from './server';
import { defaultDataFolder } from './storage/folder';

export interface DataFlags {
  readonly data?: string;
}

export interface ServeFlags extends DataFlags {
  readonly host?: string;
  readonly port?: number;
  readonly publicUrl?: string;
  readonly spread?: boolean;
  readonly programs?: boolean;
  readonly limit?: readonly string[];
}

const MEMORY_PER_ROOM_BYTE = 10;

const folderOf = ({ data }: DataFlags): string => resolve(data ?? defaultDataFolder());
const say = (line: string): void => void process.stdout.write(`${line}\n`);
const warn = (message: string): void => void process.stderr.write(`warning: ${message}\n`);
const rooms = (count: number): string => `${count} ${count === 1 ? 'room' : 'rooms'}`;

/** Resolves to the server's address once it listens. */
export async function serveCommand(
  appFolder: string,
  flags: ServeFlags,
  extras: Pick<ServerOptions, 'offer' | 'plugins'> = {},
): Promise<string> {
  // Node takes an empty host to mean every address.
  if (flags.host === '') throw new InputError('--host needs an address, such as 0.0.0.0.');
  const publicUrl = flags.publicUrl === undefined ? undefined : readPublicUrl(flags.publicUrl);
  const server = await startServer({
    appFolder,
    dataFolder: folderOf(flags),
    host: flags.host,
    port: flags.port,
    publicUrl,
    spread: flags.spread,
    programs: flags.programs,
    secret: readSecret(),
    limits: readLimits(flags.limit ?? []),
    ...extras,
    warn,
  });
  // A full disk may hold the log too, and that must not end the server.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  // npm passes on a signal that the terminal has sent already, so a second one is no call to hurry.
  let closing: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (closing ??= server.close()));
  say(`Splitloom is running at ${server.address}${publicUrl ? ` and for others at ${publicUrl}` : ''}`);
  return server.address;
}

export async function backupCommand(file: string, flags: DataFlags): Promise<void> {
  say(`Wrote ${rooms(await backUp(folderOf(flags), file))} to ${file}.`);
}

export async function restoreCommand(file: string, flags: DataFlags): Promise<void> {
  const { restored, kept } = await restore(folderOf(flags), file);
  say(`Restored ${rooms(restored)} into ${folderOf(flags)}.`);
  if (kept > 0) warn(`Left ${rooms(kept)} as found there. To go back to the backup, restore into an empty folder.`);
}

export async function ownerLinkCommand(linkOrRoom: string, flags: DataFlags): Promise<void> {
  const link = await newOwnerLink(folderOf(flags), linkOrRoom);
  const where = link.startsWith('#') ? ' Put the server’s address before it.' : '';
  process.stderr.write(`This is the new owner’s link, and the earlier one no longer works.${where}\n`);
  say(link);
}

function readPublicUrl(text: string): string {
  const url = parseUrl(text);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new InputError(`--public-url needs a whole address, such as https://splitloom.example.org/, not “${text}”.`);
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/** From the environment, since other users can read a process's arguments. */
function readSecret(): string | undefined {
  const secret = process.env.SPLITLOOM_SECRET;
  if (secret === undefined || /^[!-~]([ -~]*[!-~])?$/.test(secret)) return secret;
  throw new InputError('SPLITLOOM_SECRET must be ASCII text, not empty, and without a space at either end.');
}

function readLimits(settings: readonly string[]): ServerOptions['limits'] {
  const limits = { ...LIMITS, ...PROGRAM_LIMITS };
  for (const setting of settings) {
    const [, name, value] = /^(\w+)=([1-9]\d*)$/.exec(setting) ?? [];
    if (!Object.hasOwn(limits, name)) {
      const names = Object.keys(limits).join(', ');
      throw new InputError(`--limit needs a name and a number, such as rooms=50, not “${setting}”. Names: ${names}.`);
    }
    limits[name as keyof typeof limits] = Number(value);
  }
  if (limits.messageBytes <= limits.roomBytes || limits.messageBytes >= 2 ** 31)
    throw new InputError('messageBytes must be above roomBytes, since a room travels as one message, and below 2 GiB.');
  const leastMemory = MEMORY_PER_ROOM_BYTE * limits.roomBytes;
  if (limits.memoryBytes < leastMemory && settings.some((setting) => setting.startsWith('memoryBytes=')))
    throw new InputError(
      `memoryBytes must be at least ${MEMORY_PER_ROOM_BYTE} times roomBytes, which a full room takes as it arrives. Lower roomBytes too.`,
    );
  return { ...limits, memoryBytes: Math.max(limits.memoryBytes, leastMemory) };
}
