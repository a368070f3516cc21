// Text that has been typed and is not yet in the document. Every field that holds some says so here, so that nothing is
// saved, run or left without it.
import { useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { toast } from './toast';

const commits = new Map<object, () => void>();
const anyPending = createStore<boolean>(() => false);

export function holdText(field: object, commit: () => void): void {
  commits.set(field, commit);
  anyPending.setState(true);
}

/** Returns whether the field held any text. */
export function releaseText(field: object): boolean {
  const held = commits.delete(field);
  anyPending.setState(commits.size > 0);
  return held;
}

/** Returns whether there was any text. */
export function commitPendingText(): boolean {
  const waiting = [...commits];
  for (const [field, commit] of waiting) {
    try {
      commit();
    } finally {
      releaseText(field);
    }
  }
  return waiting.length > 0;
}

export const useHasPendingText = (): boolean => useStore(anyPending);

/**
 * Holds `text` until it is committed, at the latest when the component goes. The function that is returned gives it up,
 * and says whether it was still held.
 */
export function usePendingText(text: string | undefined, commit: () => void): () => boolean {
  const latest = useRef({ text, commit });
  useLayoutEffect(() => void (latest.current = { text, commit }));
  useLayoutEffect(() => {
    if (text === undefined) releaseText(latest);
    else holdText(latest, () => latest.current.commit());
  }, [text]);
  useEffect(() => {
    const field = latest;
    return () => {
      if (!releaseText(field)) return;
      try {
        field.current.commit();
      } catch {
        // An edit fails, and changes nothing, if a coauthor has removed its subject.
        toast.warning('What you were editing has been removed', {
          description: `You had typed: ${field.current.text}`,
          duration: Infinity,
          closeButton: true,
        });
      }
    };
  }, []);
  return useMemo(() => () => releaseText(latest), []);
}
