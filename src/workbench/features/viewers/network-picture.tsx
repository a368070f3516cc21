import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode, useContext } from 'react';
import type { Network } from '../../../core/blocks/network';
import type { NodeId } from '../../../graph/workflow/workflow';
import { rotateView } from '../../../viewer/editing/reorient';
import { shownNetwork } from '../../../viewer/editing/shown-network';
import { viewEdits } from '../../../viewer/editing/view-edits';
import { selectionOf } from '../../../viewer/scene/selection';
import { NetworkView } from '../../../viewer/screen/network-view';
import type { Press } from '../../../viewer/screen/pointing';
import { useFigureStyle } from '../../session/figures/figure-style';
import { useRequests, useSession, useSessionState } from '../../session/hooks';
import type { Session } from '../../session/session';
import { useInSpace } from '../../session/viewers/in-space';
import { useKeptFocus } from '../../session/viewers/kept-focus';
import { useTheme } from '../../ui/theme';
import { edgeDrag, editGraph, moveDrag, spotOf, vertexDrag } from './editing/drags';
import { editLabel } from './editing/edit-label';
import { subjectOf } from './editing/labels';
import { pressOn } from './editing/last-press';
import { HoverCard, type ShowHover } from './hover-card';
import { registerView } from '../../session/viewers/live-views';
import { currentViewer } from '../../session/viewers/open-viewers';
import { ViewerSlotsContext } from './slots';
import type { Links } from './viewer-links';
import { viewerHandle } from '../../session/viewers/viewer-handle';
import type { ReshapedNetwork } from '../../../viewer/parts/reshaped';
import { commandById } from '../../session/commands/offered';
import { useReshaper } from '../../session/viewers/reshaper';
import { onUse } from '../../ui/on-use';

const Insets = onUse(async () => (await import('./reshaping/insets')).Insets);

export interface NetworkPictureProps {
  readonly id: NodeId;
  /** As computed. While there is none, the last one stays on screen. */
  readonly network?: Network;
  readonly links: Links<NetworkView>;
  readonly onHiddenLabels: (hidden: string) => void;
  /** Before a menu opens: whether it is on empty space. */
  readonly onMenu: (onNothing: boolean) => void;
}

/** A viewer's network with the user's changes, in the plane or in space. */
export function NetworkPicture(props: NetworkPictureProps): ReactNode {
  const { id, network, onHiddenLabels } = props;
  const [inSpace, reshape] = [useInSpace(id), useReshaper(id)];
  const shown = useSessionState(
    ({ workflow }) => network && shownNetwork(network, workflow.styles, id, inSpace ? undefined : reshape),
  );
  const { SpacePicture, Pins } = useContext(ViewerSlotsContext);
  const card = useRef<ShowHover>(null);
  const onHover = useCallback<ShowHover>((target, pointer) => card.current?.(target, pointer), []);
  return (
    <>
      {inSpace && SpacePicture ? (
        <SpacePicture id={id} network={shown} onHiddenLabels={onHiddenLabels} onHover={onHover} Pins={Pins} />
      ) : (
        <PlanePicture {...props} shown={shown} onHover={onHover} />
      )}
      <HoverCard ref={card} network={shown} />
    </>
  );
}

/** Edits a label, or while the graph is being edited adds a vertex where there is none. */
function doubleClick(session: Session, id: NodeId, view: NetworkView, press: Press): void {
  const viewer = viewerHandle(session, id);
  const subject = subjectOf(selectionOf(press.target));
  if (session.state.tool === 'edit' && press.vertex === undefined && !viewer.network?.axes) {
    editGraph(viewer, (editor) => editor.vertexAt(spotOf(viewer, view, press, press.at)));
  } else if (commandById(session, 'rename-wedge').run) commandById(session, 'rename-wedge').run?.();
  else if (subject) editLabel(session, id, subject);
}

/** Connects a NetworkView to the session. */
function PlanePicture(props: NetworkPictureProps & { shown?: Network; onHover: ShowHover }): ReactNode {
  const { id, network: computed, shown, links, onHiddenLabels, onMenu, onHover } = props;
  const session = useSession();
  const { Overlay, Pins } = useContext(ViewerSlotsContext);
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<NetworkView>();
  const theme = useTheme();
  const style = useFigureStyle(id, computed);
  const orientation = useSessionState(({ workflow }) => viewEdits(workflow.styles, id));
  const picture = useMemo(
    () => shown && style && computed && { network: shown, style, computed, orientation },
    [shown, style, computed, orientation],
  );

  useEffect(() => {
    const created: NetworkView = new NetworkView(container.current as HTMLElement, {
      onSelect: (marked, press) => {
        if (press) pressOn.set(marked, press);
        session.selection.mark(marked);
      },
      onHover: (hover, pointer) => {
        session.selection.hover(hover);
        onHover(hover, pointer);
      },
      onGrab: (press) => {
        const [{ tool, marked }, viewer] = [session.state, viewerHandle(session, id)];
        if (tool === 'edit') return edgeDrag(viewer, created, press);
        return (tool === 'vertices' ? vertexDrag : moveDrag)(viewer, created, marked, press);
      },
      onDoubleClick: (press) => doubleClick(session, id, created, press),
      onMenu: (press) => {
        if (press?.target) pressOn.set(session.state.marked, press);
        onMenu(press?.target === null);
      },
      onRotate: (degrees, gesture) => viewerHandle(session, id).change((all) => rotateView(all, id, degrees), gesture),
      onCamera: () => links.moved(created),
      onFittedScale: () => links.rescale(),
      onLabels: onHiddenLabels,
    });
    const follow = (): void => {
      created.setSelection(session.state.marked);
      created.setHover(session.state.hover);
      created.setTool(session.state.tool);
    };
    follow();
    const endings = [session.store.subscribe(follow), links.add(created), registerView(id, created)];
    setView(created);
    return () => {
      for (const end of endings) end();
      created.dispose();
    };
  }, [session, id, links, onHiddenLabels, onMenu, onHover]);

  useKeptFocus(id, container);
  useEffect(() => view?.setTheme(theme), [view, theme]);
  useEffect(() => picture && view?.show(picture), [view, picture]);
  useRequests((request) => {
    if (currentViewer(session.state) !== id) return;
    if (request === 'fit-network') view?.fit();
    if (request === 'zoom-in' || request === 'zoom-out') view?.zoomBy(request === 'zoom-in' ? 1.5 : 1 / 1.5);
  });

  return (
    <>
      <div ref={container} className="network-picture" />
      {view && (shown as ReshapedNetwork | undefined)?.insets && <Insets id={id} view={view} />}
      {view && Pins && <Pins id={id} view={view} />}
      {view && Overlay && <Overlay id={id} view={view} />}
    </>
  );
}
