import type { CommentTarget } from '../../../graph/workflow/workflow';
import { featureState } from '../../session/feature-state';
import type { Session } from '../../session/session';

interface SharingState {
  /** The thread that the comments point out, and what a new one is being written about. */
  readonly thread?: string;
  readonly commentingOn?: CommentTarget;
  /** Whether taxa and splits have had this person's attention since the canvas last did. */
  readonly markedLast?: boolean;
}

const { of: sharingState, change } = featureState<SharingState>({});
export { sharingState };

export function showThread(session: Session, thread: string): void {
  change(session, { thread });
  session.panes.showSide('comments');
}

export function beginComment(session: Session, target: CommentTarget | undefined): void {
  change(session, { commentingOn: target, thread: undefined });
  session.panes.showSide('comments');
}

export function endComment(session: Session): void {
  change(session, { commentingOn: undefined });
}

export function noteAttention(session: Session, markedLast: boolean): void {
  if (markedLast !== sharingState(session.state).markedLast) change(session, { markedLast });
}
