// Decides how long a browser keeps a chunk: while a stored analysis names it, or a tab holds it.
import { Subject } from 'rxjs';
import { newId } from '../../graph/workflow/workflow';
import { CHUNK_DATABASE, storedIds, THIS_DEVICE, type Device } from '../database';
import { ChunkDatabase, type Holder } from './chunk-database';

const HOUR_MS = 3_600_000;
/** Over plain HTTP no lock tells that a tab is alive. Its holds then last this long, and it renews them. */
const UNLOCKED_MS = 7 * 24 * HOUR_MS;
const COPIED_MS = 24 * HOUR_MS;

/** A hold that lasts until it is ended, or its tab is. */
export interface Lease {
  readonly holder: Holder;
  end(): Promise<void>;
}

/** The hashes that a stored analysis and its versions name. It must fail if the analysis cannot be read. */
type ReadHashes = (id: string) => Promise<readonly string[]>;

export class ChunkKeeper {
  readonly database: ChunkDatabase;
  /** Tells when a file was opened here, another tab has got one, or the browser has cleared the chunks. */
  readonly changes$ = new Subject<void>();
  private readonly tabs: BroadcastChannel;
  /** The leases of files that were opened here, with the chunks that no analysis has taken over yet. */
  private readonly handedOver = new Map<Lease, Set<string>>();

  constructor(
    private readonly readHashes: ReadHashes,
    private readonly device: Device = THIS_DEVICE,
  ) {
    this.database = new ChunkDatabase(device, () => this.changes$.next());
    this.tabs = device.openChannel(CHUNK_DATABASE);
    this.tabs.onmessage = () => this.changes$.next();
  }

  /** `analysis` is the one that is likely to name the chunks afterwards, and that a sweep therefore reads first. */
  async lease(analysis = ''): Promise<Lease> {
    const name = `chunks ${newId()} ${analysis}`;
    const unlock = await this.lock(name);
    const holder = (): Holder => ({ name, until: unlock ? 0 : Date.now() + UNLOCKED_MS });
    const write = (to: Holder): Promise<unknown> => this.database.hold(to, []).catch(() => undefined);
    const renewal = unlock ? undefined : setInterval(() => void write(holder()), HOUR_MS);
    return {
      get holder() {
        return holder();
      },
      async end() {
        clearInterval(renewal);
        await (unlock ? unlock() : write({ name, until: 0 }));
      },
    };
  }

  announce(): void {
    this.tabs.postMessage(null);
  }

  /** Keeps a lease until analyses have taken over all of `hashes`. */
  handOver(lease: Lease, hashes: readonly string[]): void {
    this.handedOver.set(lease, new Set(hashes));
    this.announce();
    this.changes$.next();
  }

  /** Call it once the chunks are held, or named by a stored analysis. */
  async takeOver(hashes: readonly string[]): Promise<void> {
    for (const [lease, left] of this.handedOver) {
      for (const hash of hashes) left.delete(hash);
      if (left.size === 0 && this.handedOver.delete(lease)) await lease.end();
    }
  }

  /** Copied nodes may be pasted after their analysis has lost them. */
  async holdCopied(hashes: readonly string[]): Promise<void> {
    await this.database.hold({ name: `copied ${newId()}`, until: Date.now() + COPIED_MS }, hashes);
  }

  /** Deletes what ended holds had and nothing needs. After an analysis was deleted, it looks at `all` chunks. */
  async sweep({ all = false } = {}): Promise<void> {
    // In this order: a hold that has ended by now was ended after its analysis was stored.
    const seen = await this.database.inventory();
    const locked = new Set((await this.device.locks?.query())?.held?.map(({ name }) => name));
    const ended = new Set(
      [...seen.holds].flatMap(([name, { until }]) => (locked.has(name) || until > Date.now() ? [] : name)),
    );
    const hashesOf = (name: string): readonly string[] => seen.holds.get(name)?.hashes ?? [];
    const suspects = new Set([...ended].flatMap(hashesOf));
    const unused = new Set(seen.hashes.filter((hash) => all || suspects.has(hash)));
    for (const name of seen.holds.keys()) if (!ended.has(name)) hashesOf(name).forEach((hash) => unused.delete(hash));
    if (unused.size + ended.size === 0) return;

    const stored = await storedIds(this.device);
    if (!stored) return;
    const likely = [...ended].map((name) => name.split(' ')[2]).filter((id) => stored.has(id));
    for (const id of new Set([...likely, ...stored])) {
      if (unused.size > 0) for (const hash of await this.readHashes(id)) unused.delete(hash);
    }
    if (!(await this.database.discard(seen, ended, unused))) await this.sweep({ all });
  }

  /** Gives the function that unlocks, or nothing where there are no locks. */
  private lock(name: string): Promise<(() => Promise<unknown>) | undefined> {
    return new Promise((resolve) => {
      const released: Promise<unknown> | undefined = this.device.locks
        ?.request(name, () => new Promise<void>((release) => resolve(async () => (release(), released))))
        .catch(() => resolve(undefined));
      if (!released) resolve(undefined);
    });
  }
}
