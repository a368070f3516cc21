import type { Block } from '../../core/blocks/block';
import type { Failure } from '../../core/errors';
import type { LeftOut } from '../../kit/method';

export interface Waiting {
  readonly status: 'waiting';
  /** Set where the node will wait until the user does something. */
  readonly reason?: string;
  /** What it gives for the previews of its inputs. */
  readonly preview?: Block;
}

export interface Running {
  readonly status: 'running';
  readonly progress: number;
  readonly stage?: string;
  /** The result so far, such as the support from the first replicates. It is shown, but never kept or exported. */
  readonly preview?: Block;
}

export interface Done {
  readonly status: 'done';
  readonly value: Block;
  readonly warnings: readonly string[];
  readonly leftOut?: LeftOut;
  /** Where this step or one above it left out an input, the result has this key, and not that of its step. */
  readonly partialKey?: string;
}

export interface Failed extends Failure {
  readonly status: 'failed';
  /** The user stopped it, so running it again may succeed. */
  readonly stopped?: boolean;
}

export type NodeState = Waiting | Running | Done | Failed;

export function isBusy(state: NodeState): boolean {
  return state.status === 'running' || (state.status === 'waiting' && state.reason === undefined);
}

/** A node's result, once it is done. */
export function blockAt(states: ReadonlyMap<string, NodeState>, id: string | undefined): Block | undefined {
  const state = id === undefined ? undefined : states.get(id);
  return state?.status === 'done' ? state.value : undefined;
}

/** The result, or failing that a preview of it. */
export function latestOf(state: NodeState | undefined): Block | undefined {
  if (state?.status === 'failed') return undefined;
  return state?.status === 'done' ? state.value : state?.preview;
}
