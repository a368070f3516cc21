import { CircleAlert, CircleDashed, Pin, X } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { combineLatest, debounceTime, filter } from 'rxjs';
import { useShallow } from 'zustand/react/shallow';
import { describeFailure } from '../../../../core/errors';
import type { Shown } from '../../../../graph/engine/planner';
import { isBusy } from '../../../../graph/engine/state';
import { listOf, seriesOf } from '../../../../graph/workflow/series';
import { mainChain } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { shownNetwork } from '../../../../viewer/editing/shown-network';
import { viewEdits } from '../../../../viewer/editing/view-edits';
import { NetworkView } from '../../../../viewer/screen/network-view';
import { figureStyleOf } from '../../../session/figures/figure-style';
import { useSession, useSessionState } from '../../../session/hooks';
import { resultIn, type Session } from '../../../session/session';
import { nodesOfMember, pinnedState, seriesView, setPin } from '../../../session/viewers/members';
import { IconButton } from '../../../ui/button';
import { EmptyState } from '../../../ui/empty-state';
import { useTheme } from '../../../ui/theme';
import { HoverCard, type ShowHover } from '../hover-card';
import type { Links } from '../viewer-links';
import { captionOf } from './member-caption';
import { reshape } from '../../../../viewer/reshaping/reshape';

/** Computes a viewer's chain for the pinned members, until the function that it returns is called. */
function computePinned(session: Session, id: NodeId, shown: Shown, varying: readonly NodeId[]): () => void {
  const { workflow } = session.state;
  const ids = [...varying, ...seriesOf(workflow, id).map(listOf)];
  const subscription = combineLatest(ids.map((node) => session.engine.stateAt(node, shown)))
    .pipe(
      filter((states) => !states.some(isBusy)),
      // The engine is in the middle of an update.
      debounceTime(0),
    )
    .subscribe((all) => {
      const states = new Map(all.map((state, place) => [ids[place], state]));
      if (seriesView.of(session.state).pins[id]?.shown === shown)
        setPin(session, id, { shown, results: { workflow, states } });
    });
  return () => subscription.unsubscribe();
}

interface PinnedProps {
  readonly id: NodeId;
  readonly shown: Shown;
  readonly links: Links<NetworkView>;
  readonly onMenu: (onNothing: boolean) => void;
}

/** A second member, with the same styles and selection. What changes the picture by hand is left to the first. */
export function PinnedMember({ id, shown, links, onMenu }: PinnedProps): ReactNode {
  const session = useSession();
  const { workflow, states, features, marked, hover, tool } = useSessionState((state) => state);
  const { nodes, files } = workflow;
  const varying = useSessionState(useShallow((state) => nodesOfMember(state, id)));
  useEffect(() => computePinned(session, id, shown, varying), [session, id, shown, varying, nodes, files]);
  const content = useMemo(() => {
    const pinned = pinnedState({ ...session.state, workflow, states, features }, id);
    if (!pinned) return undefined;
    const computed = resultIn(pinned, id, 'network');
    const picture = computed && {
      computed,
      network: shownNetwork(computed, workflow.styles, id, reshape),
      style: figureStyleOf(pinned, id, computed),
      orientation: viewEdits(workflow.styles, id),
    };
    const failure = mainChain(pinned.workflow, id)
      .map((node) => pinned.states.get(node))
      .find((step) => step?.status === 'failed');
    return { ...captionOf(pinned, id), picture, failure };
  }, [session, id, workflow, states, features]);
  const [last, setLast] = useState(content);
  if (content && content !== last) setLast(content);
  const { name, sites, gap, picture, failure } = content ?? last ?? {};

  const [container, card] = [useRef<HTMLDivElement>(null), useRef<ShowHover>(null)];
  const [view, setView] = useState<NetworkView>();
  useEffect(() => {
    const created: NetworkView = new NetworkView(container.current as HTMLElement, {
      onSelect: (selection) => session.selection.mark(selection),
      onHover: (target, pointer) => {
        session.selection.hover(target);
        card.current?.(target, pointer);
      },
      onMenu: (press) => onMenu(press?.target === null),
      onCamera: () => links.moved(created),
      onFittedScale: () => links.rescale(),
    });
    const leave = links.add(created);
    setView(created);
    return () => {
      leave();
      created.dispose();
    };
  }, [session, links, onMenu, container, card]);
  const theme = useTheme();
  useEffect(() => {
    view?.setTheme(theme);
    view?.setSelection(marked);
    view?.setHover(hover);
    view?.setTool(tool === 'lasso' || tool === 'rectangle' ? tool : 'move');
    if (picture) view?.show(picture);
  }, [view, theme, marked, hover, tool, picture]);

  return (
    <div className="member pinned-member" data-picture={!picture ? 'none' : content ? 'present' : 'outdated'}>
      <div className="member-caption">
        <Pin aria-label="Pinned" />
        <strong className="truncate">{name}</strong>
        <span className="muted">{content ? sites : 'Computing…'}</span>
        <IconButton icon={X} label="Unpin" onClick={() => setPin(session, id, undefined)} />
      </div>
      <div className="viewer-body">
        <div ref={container} className="network-picture" />
        <HoverCard ref={card} network={picture?.network} />
        {gap !== undefined ? (
          <EmptyState icon={CircleDashed} title="A gap in the series" text={gap} />
        ) : (
          failure && (
            <EmptyState icon={CircleAlert} tone="error" title="There is no network" text={describeFailure(failure)} />
          )
        )}
      </div>
    </div>
  );
}
