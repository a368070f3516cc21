import { Box } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ComponentType, type ReactNode } from 'react';
import type { Network } from '../../../core/blocks/network';
import type { Lift } from '../../../core/layout/space/lift';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { MovedNetwork } from '../../../viewer/editing/move';
import type { Showing } from '../../../viewer/space/space-figure';
import { SpaceView, type SpaceEvents } from '../../../viewer/space/space-view';
import { useFigureStyle } from '../../session/figures/figure-style';
import { useRequests, useSession, useSessionState } from '../../session/hooks';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { useTheme } from '../../ui/theme';
import { currentViewer } from '../../session/viewers/open-viewers';
import { registerPicture, setInSpace, wantsSpace } from '../../session/viewers/in-space';
import { useKeptFocus } from '../../session/viewers/kept-focus';
import { useSolid } from './use-solid';
import './space.css';

interface SpacePictureProps {
  readonly id: NodeId;
  /** While there is none, the last one stays on screen. */
  readonly network?: Network;
  readonly onHiddenLabels?: (hidden: string) => void;
  /** For a tooltip. The session's `hover` is set anyway. */
  readonly onHover?: SpaceEvents['onHover'];
  readonly Pins?: ComponentType<{ id: NodeId; view: Pick<SpaceView, 'placeOf' | 'onFrame'> }>;
}

const MOVED = 'Vertices were moved by hand, so the edges of a split are no longer parallel. Discard those edits first.';

/** Connects a SpaceView to the session. */
export function SpacePicture({ id, network, onHiddenLabels, onHover, Pins }: SpacePictureProps): ReactNode {
  const session = useSession();
  const container = useRef<HTMLDivElement>(null);
  const hasSolid = useRef(false);
  const [view, setView] = useState<SpaceView>();
  const theme = useTheme();
  const style = useFigureStyle(id, network);
  const wanted = useSessionState((state) => wantsSpace(state, id));
  const { lifted, percent } = useSolid(network);
  const solid = lifted && 'solid' in lifted ? lifted.solid : undefined;
  const refusal = lifted && 'refusal' in lifted ? lifted.refusal : undefined;
  const waiting = network !== undefined && lifted === undefined;

  const labelsHidden = useEffectEvent((hidden: string) => onHiddenLabels?.(refusal ? '' : hidden));
  const hovered = useEffectEvent<SpaceEvents['onHover']>((hover, pointer) => onHover?.(hover, pointer));
  const showing = useEffectEvent(
    (): Showing | undefined => view && solid && style && { solid, style, orbit: view.orbit },
  );

  useEffect(() => {
    const created = new SpaceView(
      container.current as HTMLElement,
      {
        onSelect: (marked) => session.selection.mark(marked),
        onHover: (hover, pointer) => {
          session.selection.hover(hover);
          hovered(hover, pointer);
        },
        onLabels: (hidden) => labelsHidden(hidden),
        onOrbit: (orbit) => session.setView({ orbits: { ...session.state.view.orbits, [id]: orbit } }),
        onFlat: () => wantsSpace(session.state, id) || registerPicture(id, undefined),
      },
      session.state.view.orbits?.[id],
    );
    const follow = (): void => created.setMarks(session.state.marked, session.state.hover, session.state.tool);
    follow();
    const unsubscribe = session.store.subscribe(follow);
    registerPicture(id, () => showing());
    setView(created);
    return () => {
      unsubscribe();
      registerPicture(id, undefined);
      created.dispose();
    };
  }, [session, id]);

  useKeptFocus(id, container);
  useEffect(() => view?.setTheme(theme), [view, theme]);
  useEffect(() => style && view?.setStyle(style), [view, style]);
  useEffect(() => {
    if (!view) return;
    if (solid || refusal) hasSolid.current = solid !== undefined;
    if (solid) view.setSolid(solid);
    // Until the first solid comes, the plane drawing stands in for it.
    else if (network && !hasSolid.current)
      view.setSolid({ network, places: { ...network, z: network.x.map(() => 0) } });
    view.setLifted(wanted && hasSolid.current, waiting);
  }, [view, network, solid, refusal, wanted, waiting]);
  useRequests((request) => {
    if (currentViewer(session.state) !== id) return;
    if (request === 'fit-network') view?.reset();
    if (request === 'zoom-in' || request === 'zoom-out') view?.zoomBy(request === 'zoom-in' ? 1.5 : 1 / 1.5);
  });

  return (
    <>
      <div
        ref={container}
        className="network-picture space-picture"
        data-refused={refusal && wanted ? '' : undefined}
      />
      {view && Pins && !refusal && <Pins id={id} view={view} />}
      {wanted && waiting && (
        <p className="space-note" role="status">
          Finding a direction for each split…{percent > 0 && <span aria-hidden> {percent} %</span>}
        </p>
      )}
      {wanted && solid && (
        <p className="space-note truncate">Drag to turn · Alt-drag to move{opennessNote(solid.places)}</p>
      )}
      {wanted && refusal && (
        <EmptyState
          icon={Box}
          title="This network has no 3D view"
          text={(network as MovedNetwork | undefined)?.distorted ? MOVED : refusal}
        >
          <Button onClick={() => setInSpace(session, id, false)}>Back to 2D</Button>
        </EmptyState>
      )}
    </>
  );
}

function opennessNote({ openness }: Lift): string {
  if (!openness) return '';
  return ` · Boxes are ${Math.round(100 * openness.space)} % open (${Math.round(100 * openness.plane)} % in 2D)`;
}
