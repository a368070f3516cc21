import { useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { threadsOf, type Thread } from '../../../collab/comments';
import { MOST_SELECTED } from '../../../collab/room/presence';
import { isWithin } from '../../ui/keys';
import { useSession, useSessionState } from '../../session/hooks';
import { followed, type RoomState } from '../../session/room';
import type { Session } from '../../session/session';
import type { SessionState } from '../../session/state';
import { draftsOf } from '../../session/storage/comment-drafts';
import { aboutOwnCopy } from '../../session/save-state';
import { showNotice } from './notices';
import { noteAttention } from './state';

export function useRoom<Value>(selector: (state: RoomState) => Value): Value {
  return useStore(useSession().room.store, selector);
}

export const useAboutOwnCopy = (): string => useSessionState(({ saveStatus }) => aboutOwnCopy(saveStatus));

export function useThreads(): Thread[] {
  const comments = useSessionState(({ workflow }) => workflow.comments);
  return useMemo(() => threadsOf(comments), [comments]);
}

function tellSelection({ room }: Session, { selected, marked, soloViewer }: SessionState): void {
  const some = (keys: Iterable<string>): string[] =>
    [...keys].filter((key) => key.length <= 200).slice(0, MOST_SELECTED);
  room.tell({ nodes: some(selected), taxa: some(marked.taxa), splits: some(marked.splits), soloViewer });
}

function tellMembers({ room }: Session, { shown, workflow }: SessionState): void {
  room.tell({ members: [...shown].filter(([source]) => Object.hasOwn(workflow.nodes, source)) });
}

const membersFollowed = (room: RoomState): string | undefined => followed(room)?.members?.join('\n');

function selectionFollowed(room: RoomState): string | undefined {
  const peer = followed(room);
  return peer && JSON.stringify([peer.id, peer.nodes, peer.taxa, peer.splits, peer.soloViewer]);
}

/** Tells others what is selected here, follows another's selection, and shows notices and unsent comments. */
export function useCollaboration(): void {
  const session = useSession();
  useEffect(() => {
    const { room, store } = session;
    const notices = session.onNotice((notice) => showNotice(session, notice));
    if (Object.keys(draftsOf(session.id).getState()).length > 0) session.panes.showSide('comments');

    tellMembers(session, session.state);
    const stopTelling = store.subscribe((now, before) => {
      if (now.shown !== before.shown || now.arrived !== before.arrived) tellMembers(session, now);
      if (now.selected !== before.selected || now.marked !== before.marked || now.soloViewer !== before.soloViewer)
        tellSelection(session, now);
      if (now.marked !== before.marked) noteAttention(session, true);
      else if (now.selected !== before.selected) noteAttention(session, false);
    });
    const stopFollowing = room.store.subscribe((now, before) => {
      const peer = followed(now);
      if (peer?.members && membersFollowed(now) !== membersFollowed(before))
        session.series.showAll(new Map(peer.members));
      if (!peer || selectionFollowed(now) === selectionFollowed(before)) return;
      const marked = { taxa: new Set(peer.taxa), splits: new Set(peer.splits) };
      session.selection.follow(peer.nodes, marked, peer.soloViewer);
    });
    const takeOver = (event: Event): void => {
      const { target, type } = event;
      if (type === 'pointerdown' && isWithin(event, '.canvas, #networks'))
        noteAttention(session, isWithin(event, '#networks'));
      const inWork = isWithin(event, '#analysis, #networks') && !isWithin(event, '.sidebar');
      const byKey = type === 'keydown' && target === window.document.body;
      if (room.state.following !== undefined && (inWork || byKey)) room.follow(undefined);
    };
    const listening = new AbortController();
    for (const type of ['pointerdown', 'wheel', 'keydown'])
      addEventListener(type, takeOver, { capture: true, passive: true, signal: listening.signal });
    return () => {
      notices.unsubscribe();
      stopTelling();
      stopFollowing();
      listening.abort();
    };
  }, [session]);
}
