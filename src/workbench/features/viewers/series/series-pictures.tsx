import { CircleDashed } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isBusy } from '../../../../graph/engine/state';
import { seriesOf } from '../../../../graph/workflow/series';
import { upstreamOf } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import { seriesView } from '../../../session/viewers/members';
import { scrubbingOf } from '../../../session/viewers/scrubbing';
import { EmptyState } from '../../../ui/empty-state';
import { NetworkPicture, type NetworkPictureProps } from '../network-picture';
import type { Links } from '../viewer-links';
import { captionOf } from './member-caption';
import { PinnedMember } from './pinned-member';
import './series-pictures.css';
import { SeriesViews } from './series-views';
import { survey } from './survey';

/** What decides a viewer's networks. Moving a node changes none of it. */
function computationOf(workflow: Workflow, id: NodeId): unknown[] {
  const steps = [...upstreamOf(workflow, id)].map((node) => workflow.nodes[node]);
  return [workflow.files, ...steps.flatMap((step) => [step?.method, step?.params, step?.wires, step?.bypassed])];
}

interface SeriesPicturesProps extends NetworkPictureProps {
  readonly links: Links;
  /** Why there is no network, or the progress towards it. */
  readonly children?: ReactNode;
}

/** The member in view under its name, beside a pinned one. A picture and its name stay until the next is there. */
export function SeriesPictures({ children, links, ...picture }: SeriesPicturesProps): ReactNode {
  const { id, network, onMenu } = picture;
  const session = useSession();
  const [hasOwnScale, setHasOwnScale] = useState(false);
  const views = useMemo(() => new SeriesViews(links, setHasOwnScale), [links]);
  const computation = useSessionState(useShallow(({ workflow }) => computationOf(workflow, id)));
  const wanted = useSessionState(useShallow((state) => captionOf(state, id)));
  const pinned = useSessionState((state) => seriesView.of(state).pins[id]?.shown);
  const isWaiting = isBusy(useNodeState(id)) && !network;

  const present = useMemo(() => ({ ...wanted, computation, network }), [wanted, computation, network]);
  const [last, setLast] = useState(isWaiting ? undefined : present);
  if (!isWaiting && last !== present) setLast(present);
  const onScreen = isWaiting && last?.network ? last : present;
  const isBetween =
    isWaiting && onScreen.network && onScreen.computation === computation && onScreen.name !== wanted.name;

  // Before the picture's own effects, which give it the first scale of the new computation.
  useLayoutEffect(() => views.scale.clear(), [views, computation]);
  useLayoutEffect(() => {
    if (network) views.names.set(network, wanted.name);
  }, [views, network, wanted.name]);
  const [drawn, setDrawn] = useState<unknown>();
  if (network && drawn !== computation) setDrawn(computation);
  useEffect(() => {
    if (drawn !== computation || !scrubbingOf(session).looksAhead) return undefined;
    const surveying = survey(session, id, views);
    return () => surveying.unsubscribe();
  }, [session, id, views, computation, drawn]);

  // With Shift, these keys still pan.
  const onKey = (event: KeyboardEvent): void => {
    const source = seriesOf(session.state.workflow, id).at(-1);
    const isPlain = !(event.shiftKey || event.ctrlKey || event.metaKey || event.altKey);
    const isInPicture = (event.target as Element).matches('.network-picture');
    if (source === undefined || !isPlain || !isInPicture || !/^Arrow(Left|Right)$/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    scrubbingOf(session).step(source, event.key === 'ArrowLeft' ? -1 : 1);
  };
  const status = !onScreen.network ? 'none' : isWaiting && !isBetween ? 'outdated' : 'present';
  return (
    <div className="members" onKeyDownCapture={onKey}>
      {pinned && <PinnedMember id={id} shown={pinned} links={views.forPinned} onMenu={onMenu} />}
      <div className="member" data-picture={status}>
        <div className="member-caption">
          <strong className="truncate" title={onScreen.name}>
            {onScreen.name}
          </strong>
          <span className="muted">{onScreen.sites}</span>
          {hasOwnScale && onScreen.network && (
            <span
              className="truncate"
              title="A member that is far larger than the usual one does not fit at their scale. Read the scale bar."
            >
              Smaller scale than the others
            </span>
          )}
        </div>
        <div className="viewer-body">
          <NetworkPicture {...picture} links={views.forLive} />
          {wanted.gap !== undefined && !isWaiting ? (
            <EmptyState icon={CircleDashed} title="A gap in the series" text={wanted.gap} />
          ) : (
            children
          )}
        </div>
      </div>
    </div>
  );
}
