// What collectors have kept of members, so that a longer series, or one that was stopped, computes only what is missing.
import { approximateBytes } from '../cache';
import type { CollectorJob } from '../job-parts';

/** What a collector keeps of consecutive members. They count from 1, and both ends are included. */
export interface Part {
  readonly first: number;
  readonly last: number;
  readonly kept: unknown;
}

interface Entry {
  readonly members: readonly string[];
  readonly kept: unknown;
  readonly bytes: number;
}

/** A member's steps and what it is, wherever it stands in a series. */
function identityOf({ keeping, rerun: { series, chains } }: CollectorJob, number: number): string {
  const { pick, gap } = series.members[number - 1];
  return JSON.stringify([keeping, chains[chains.length > 1 ? number - 1 : 0].key, pick, gap === undefined]);
}

/** Past its budget of bytes it forgets the parts that were used longest ago. */
export class KeptParts {
  /** By their first member. */
  private readonly entries = new Map<string, Entry>();
  private total = 0;

  constructor(private readonly budget = 128 * 2 ** 20) {}

  remember(job: CollectorJob, { first, last, kept }: Part): void {
    if (job.keeping === undefined) return;
    const members = Array.from({ length: last - first + 1 }, (_, place) => identityOf(job, first + place));
    this.forget(members[0]);
    const bytes = approximateBytes([members, kept]);
    this.entries.set(members[0], { members, kept, bytes });
    this.total += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.total <= this.budget) break;
      this.forget(oldest);
    }
  }

  /** In their order, the parts whose members all follow one another within the range. */
  recall(job: CollectorJob, range: Pick<Part, 'first' | 'last'>): Part[] {
    const parts: Part[] = [];
    for (let first = range.first; first <= range.last && this.entries.size > 0; first++) {
      const entry = this.entries.get(identityOf(job, first));
      if (!entry) continue;
      const { members, kept } = entry;
      const last = first + members.length - 1;
      if (last > range.last || members.some((member, place) => member !== identityOf(job, first + place))) continue;
      this.entries.delete(members[0]);
      this.entries.set(members[0], entry);
      parts.push({ first, last, kept });
      first = last;
    }
    return parts;
  }

  private forget(member: string): void {
    this.total -= this.entries.get(member)?.bytes ?? 0;
    this.entries.delete(member);
  }
}
