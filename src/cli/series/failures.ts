// Members that failed are named, and decide the exit status.
import { InputError } from '../../core/errors';
import { countOf, formatCount, listNames } from '../../core/phrases';
import { warn } from '../messages';

const MOST_NAMED = 20;

export class Failures {
  /** By label, the first reason. */
  private readonly reasons = new Map<string, string>();
  private noun = 'member';

  add(noun: string, label: string, reason: string): void {
    this.noun = noun;
    if (!this.reasons.has(label)) this.reasons.set(label, reason);
  }

  get labels(): string[] {
    return [...this.reasons.keys()];
  }

  report(): void {
    const byReason = new Map<string, string[]>();
    for (const [label, reason] of this.reasons) {
      if (!byReason.get(reason)?.push(label)) byReason.set(reason, [label]);
    }
    const groups = [...byReason];
    for (const [reason, labels] of groups.slice(0, MOST_NAMED))
      warn(`${countOf(labels.length, this.noun)} failed: ${listNames(labels, MOST_NAMED)}. ${reason}`);
    const rest = groups.slice(MOST_NAMED).flatMap(([, labels]) => labels);
    if (rest.length > 0) warn(`${formatCount(rest.length)} more failed: ${listNames(rest, MOST_NAMED)}.`);
  }

  /** For a run in which no member has a result. */
  asError(noun: string, gap: string | undefined): InputError {
    const [first] = this.reasons;
    return new InputError(`No ${noun} has a result. ${first ? `In ${first[0]}: ${first[1]}` : (gap ?? '')}`.trim());
  }
}
