import { useEffect, useMemo, useRef, useState } from 'react';
import { throttleTime, type Subscription } from 'rxjs';
import { useShallow } from 'zustand/react/shallow';
import { isBusy, type NodeState } from '../../../graph/engine/state';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { HiddenNode } from '../../../recipes/series/track-nodes';
import { useSession, useSessionState } from '../../session/hooks';

const PACE_MS = 150;
const PENDING: NodeState = { status: 'waiting' };

export interface HiddenStates {
  /** For each node; nothing for one that waits to be started. */
  readonly states: readonly (NodeState | undefined)[];
  start(): void;
  stop(): void;
}

/** Computes nodes that are not in the document, for as long as they are given. They collect the series of `source`. */
export function useHiddenNodes(nodes: readonly HiddenNode[], source: NodeId): HiddenStates {
  const { engine } = useSession();
  const outer = useSessionState(useShallow(({ shown }) => new Map([...shown].filter(([other]) => other !== source))));
  const steps = useMemo(
    () => nodes.map(({ workflow, id, isSlow }) => ({ ...engine.aside(workflow, id, outer), isSlow })),
    [engine, nodes, outer],
  );
  // By key, so that an edit starts what was stopped, and a slow chain waits again.
  const [orders, setOrders] = useState<Readonly<Partial<Record<string, boolean>>>>({});
  const [known, setKnown] = useState<ReadonlyMap<string, NodeState>>(new Map());
  const wanted = useMemo(() => steps.filter(({ key, isSlow }) => orders[key] ?? !isSlow), [steps, orders]);

  const running = useRef(new Map<string, Subscription>());
  useEffect(() => {
    const subscriptions = running.current;
    const isWanted = (key: string): boolean => wanted.some((step) => step.key === key);
    for (const { key, state$ } of wanted) {
      if (subscriptions.has(key)) continue;
      const paced = state$.pipe(throttleTime(PACE_MS, undefined, { leading: true, trailing: true }));
      const note = (state: NodeState): void =>
        setKnown((before) => new Map([...before].filter(([other]) => subscriptions.has(other))).set(key, state));
      subscriptions.set(key, paced.subscribe(note));
    }
    for (const [key, subscription] of subscriptions) {
      if (isWanted(key)) continue;
      subscription.unsubscribe();
      subscriptions.delete(key);
    }
  }, [wanted]);
  useEffect(() => {
    const subscriptions = running.current;
    return () => {
      for (const subscription of subscriptions.values()) subscription.unsubscribe();
      subscriptions.clear();
    };
  }, []);

  const states = useMemo(
    () => steps.map((step) => (wanted.includes(step) ? (known.get(step.key) ?? PENDING) : undefined)),
    [steps, wanted, known],
  );
  const order = (run: boolean, applies: (state: NodeState | undefined) => boolean): void => {
    const keys = steps.filter((_, place) => applies(states[place])).map(({ key }) => [key, run] as const);
    setOrders({ ...orders, ...Object.fromEntries(keys) });
  };
  return {
    states,
    start: () => order(true, (state) => !state),
    stop: () => order(false, (state) => state !== undefined && isBusy(state)),
  };
}
