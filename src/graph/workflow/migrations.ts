// Every change to what a stored workflow means, in order. docs/architecture.md says how to add one.
import type { Draft } from 'immer';
import type { StoredWorkflow } from './workflow';

export interface Migration {
  /** The format version that it leads to. */
  readonly version: number;
  readonly name: string;
  /**
   * Turns what is in an earlier form into today's, and leaves all else alone. It runs on every reading, since a room can
   * hold both forms at once. Where a setting is there in both, the later form counts.
   */
  upgrade(draft: Draft<StoredWorkflow>): void;
}

/** Format 1 is the first, and needs none. */
export const MIGRATIONS: readonly Migration[] = [
  // Format 1 would take an asset for an empty text. Its own texts stay texts, since origins rest on them.
  { version: 2, name: 'A large file may be an asset', upgrade: () => undefined },
];
