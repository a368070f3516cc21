import {
  Check,
  ChevronDown,
  ChevronRight,
  Dot,
  MessagesSquare,
  RotateCcw,
  Split,
  Trash2,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isWrittenBy, resolveThread, type Thread } from '../../../../collab/comments';
import { findNode, titleOf } from '../../../../graph/workflow/topology';
import type { Comment, CommentTarget } from '../../../../graph/workflow/workflow';
import { CommandButton } from '../../../session/commands/command-controls';
import { useSession, useSessionState } from '../../../session/hooks';
import { identity, namesOf, personId } from '../../../session/identity';
import { Button, IconButton } from '../../../ui/button';
import { EmptyState } from '../../../ui/empty-state';
import { draftsOf, keyOf, type Place } from '../../../session/storage/comment-drafts';
import { absenceOf, selectTarget } from '../comment-target';
import { formatTime } from '../format-time';
import { useThreads } from '../hooks';
import { endComment, sharingState } from '../state';
import { Composer } from './composer';
import { NameField } from './name-field';
import { toast } from '../../../ui/toast';

const KINDS: Readonly<Record<CommentTarget['kind'], { icon: LucideIcon; name: string }>> = {
  node: { icon: Workflow, name: 'Node' },
  taxon: { icon: Dot, name: 'Taxon' },
  split: { icon: Split, name: 'Split' },
};

export function CommentsPanel(): ReactNode {
  const session = useSession();
  const threads = useThreads();
  const target = useSessionState((state) => sharingState(state).commentingOn);
  const locked = useSessionState(({ lock }) => lock !== undefined);
  const drafts = useStore(draftsOf(session.id));
  const [caret, setCaret] = useState<Place>();
  const [showResolved, setShowResolved] = useState(false);
  const [resumed] = useState(() =>
    target || sharingState(session.state).thread ? undefined : Object.values(drafts).at(-1),
  );

  // Wherever this person is writing stays on show, whatever coauthors do to the thread.
  const places = [...(target ? [{ target }] : []), ...Object.values(drafts), ...(caret ? [caret] : [])];
  const writing = new Map<string, Place>(places.map((place) => [keyOf(place), place]));
  const isWriting = ({ id, target: about }: Thread): boolean => writing.has(keyOf({ thread: id, target: about }));
  const begun = [...writing].filter(([, { thread }]) => thread === undefined).sort(([a], [b]) => (a < b ? -1 : 1));
  const emptied = [...writing.values()].flatMap(({ thread: id, target: about }): Thread[] =>
    id === undefined || threads.some((thread) => thread.id === id)
      ? []
      : [{ id, target: about, resolved: false, comments: [] }],
  );
  const resolved = threads.filter((thread) => thread.resolved);
  const above = threads.filter((thread) => !thread.resolved || (!showResolved && isWriting(thread)));

  const isTarget = (place: Place): boolean => target !== undefined && keyOf({ target }) === keyOf(place);
  const composer = (place: Place, onDone?: () => void): ReactNode => (
    <Composer
      place={place}
      summons={isTarget(place) ? target : resumed && keyOf(resumed) === keyOf(place) ? resumed : undefined}
      onCaret={(inside) => setCaret(inside ? place : undefined)}
      onDone={onDone}
    />
  );
  const end = (place: Place): void => {
    setCaret(undefined);
    if (isTarget(place)) endComment(session);
  };
  const card = (thread: Thread): ReactNode => (
    <ThreadCard key={thread.id} thread={thread} locked={locked}>
      {(!locked || isWriting(thread)) && composer({ target: thread.target, thread: thread.id })}
    </ThreadCard>
  );
  const toggle = resolved.length > 0 && (
    <Button
      key="the resolved"
      className="resolved-toggle"
      variant="quiet"
      icon={showResolved ? ChevronDown : ChevronRight}
      aria-expanded={showResolved}
      onClick={() => setShowResolved(!showResolved)}
    >
      Resolved ({resolved.length})
    </Button>
  );
  return (
    <>
      <div className="sidebar-body">
        {!target && !locked && <CommandButton id="comment" text="Comment on the selection" variant="plain" />}
        {begun.map(([key, place]) => (
          <article key={key} className="thread" data-current>
            <header>
              <TargetName target={place.target} />
            </header>
            {composer({ target: place.target }, () => end(place))}
          </article>
        ))}
        {/* In one list, a card that moves keeps its field and the focus. */}
        {[...[...emptied, ...above].map(card), toggle, ...(showResolved ? resolved.map(card) : [])]}
        {threads.length === 0 && writing.size === 0 && (
          <EmptyState
            icon={MessagesSquare}
            title="No comments yet"
            text={locked ? undefined : 'Select a node, a taxon or a split, and press C.'}
          />
        )}
      </div>
      <footer>
        <NameField />
      </footer>
    </>
  );
}

function TargetName({ target }: { target: CommentTarget }): ReactNode {
  const session = useSession();
  const { kind, key } = target;
  const label = useSessionState(({ workflow }) =>
    kind === 'node' && findNode(workflow, key) ? titleOf(workflow, key) : target.label,
  );
  const gone = useSessionState((state) => absenceOf(state, target) !== undefined);
  const { icon: Icon, name } = KINDS[kind];
  return (
    <button
      type="button"
      className="target"
      title={`${name}: ${label}`}
      disabled={gone}
      onClick={() => selectTarget(session, target)}
    >
      <Icon aria-hidden />
      <span className="truncate">{label}</span>
    </button>
  );
}

function ThreadCard({ thread, locked, children }: { thread: Thread; locked: boolean; children: ReactNode }): ReactNode {
  const session = useSession();
  const { id, target, resolved, comments } = thread;
  const absence = useSessionState((state) => absenceOf(state, target));
  const current = useSessionState((state) => sharingState(state).thread === id);
  const names = namesOf(useStore(identity));
  const card = useRef<HTMLElement>(null);
  useEffect(() => void (current && card.current?.scrollIntoView({ block: 'nearest' })), [current]);

  const remove = (key: string, comment: Comment): void => {
    session.edit((draft) => void delete draft.comments[key]);
    const onClick = (): void => session.edit((draft) => void (draft.comments[key] = comment));
    toast('Comment deleted', { action: { label: 'Bring it back', onClick }, duration: 12_000 });
  };
  return (
    <article ref={card} className="thread" aria-label={`Thread on ${target.label}`} data-current={current || undefined}>
      <header>
        <TargetName target={target} />
        {!locked && comments.length > 0 && (
          <IconButton
            icon={resolved ? RotateCcw : Check}
            label={resolved ? 'Open again' : 'Resolve'}
            onClick={() => session.edit((draft) => resolveThread(draft, id, !resolved))}
          />
        )}
      </header>
      {absence && <p className="notice warning">{absence}</p>}
      {comments.map(([key, comment]) => (
        <div key={key} className="comment">
          <div>
            <strong className="truncate">{comment.author}</strong>
            <time className="muted">{formatTime(comment.time)}</time>
            {!locked && isWrittenBy(comment, personId, names) && (
              <IconButton icon={Trash2} label="Delete this comment" onClick={() => remove(key, comment)} />
            )}
          </div>
          <p>{comment.text}</p>
        </div>
      ))}
      {resolved && <p className="muted">Resolved. A reply opens it again.</p>}
      {comments.length === 0 && <p className="muted">The comments of this thread were deleted.</p>}
      {children}
    </article>
  );
}
