import { X } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef, useSyncExternalStore, type ReactNode } from 'react';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { viewKey } from '../../../../viewer/editing/view-edits';
import { chosenPlace, frameAround, joinShapes } from '../../../../viewer/scene/figure/inset';
import { boxInView, viewInsets, type ViewInset } from '../../../../viewer/scene/figure/view-insets';
import type { Frame } from '../../../../viewer/screen/layers/frame';
import type { NetworkView } from '../../../../viewer/screen/network-view';
import { shapeNodes } from '../../../../viewer/screen/svg-nodes';
import type { Point } from '../../../../viewer/shapes/plane';
import type { Mark } from '../../../../viewer/shapes/shapes';
import { useSession } from '../../../session/hooks';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { IconButton } from '../../../ui/button';
import './insets.css';

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -10, y: 0 },
  ArrowRight: { x: 10, y: 0 },
  ArrowUp: { x: 0, y: -10 },
  ArrowDown: { x: 0, y: 10 },
};

/** They lie over a viewer's picture, and follow it. */
export function Insets({ id, view }: { id: NodeId; view: NetworkView }): ReactNode {
  const frame = useSyncExternalStore(
    (listener) => view.onFrame(listener),
    () => view.frame,
  );
  const { scene, size, palette } = frame ?? {};
  const insets = useMemo(
    () => (scene && size && palette ? viewInsets(scene, size, palette) : []),
    [scene, size, palette],
  );
  return frame && insets.map((shown) => <Inset key={shown.inset.id} id={id} frame={frame} shown={shown} />);
}

function Shapes({ shapes }: { shapes: readonly Mark[] }): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => svg.current?.replaceChildren(...shapes.flatMap((shape) => shapeNodes(shape))), [shapes]);
  return <svg ref={svg} className="inset-shapes" strokeLinejoin="round" aria-hidden />;
}

function Inset({ id, frame, shown }: { id: NodeId; frame: Frame; shown: ViewInset }): ReactNode {
  const session = useSession();
  const { scene, projection, size, palette } = frame;
  const { inset, width, height, unnamed } = shown;
  const box = boxInView(shown, scene, projection, size);
  const middle = { x: box.minX + width / 2, y: box.minY + height / 2 };
  /** From the pointer to the middle, during a drag. */
  const grip = useRef<Point>(undefined);
  const moveTo = ({ x, y }: Point, gesture?: unknown): void => {
    const corner = chosenPlace(scene, { x: 1, y: 1 }, { ...projection, x: 0, y: 0 });
    const at = { x: (x - projection.x) / corner.x, y: (y - projection.y) / corner.y };
    viewerHandle(session, id).change((settings) => (settings[viewKey(id, 'inset-at', inset.id)] = at), gesture);
  };
  const remove = (): void =>
    viewerHandle(session, id).remove([viewKey(id, 'inset', inset.id), viewKey(id, 'inset-at', inset.id)]);
  return (
    <>
      <Shapes shapes={joinShapes(frameAround(scene, inset, projection), box, palette)} />
      <div
        className="inset"
        role="group"
        aria-label={`Inset of ${inset.taxa.length} taxa`}
        title="Drag to move the inset"
        tabIndex={0}
        style={{ left: box.minX, top: box.minY, width, height }}
        onPointerDown={({ button, target, currentTarget, pointerId, clientX, clientY }) => {
          if (button !== 0 || (target as Element).closest('button')) return;
          currentTarget.setPointerCapture(pointerId);
          grip.current = { x: middle.x - clientX, y: middle.y - clientY };
        }}
        onPointerMove={({ clientX, clientY }) =>
          grip.current && moveTo({ x: clientX + grip.current.x, y: clientY + grip.current.y }, grip.current)
        }
        onLostPointerCapture={() => (grip.current = undefined)}
        onKeyDown={(event) => {
          if (event.key === 'Delete') remove();
          else if (event.key in ARROWS)
            moveTo({ x: middle.x + ARROWS[event.key].x, y: middle.y + ARROWS[event.key].y });
          else return;
          event.preventDefault();
          event.stopPropagation();
        }}
      >
        <Shapes shapes={shown.shapes} />
        {unnamed > 0 && <span className="muted">{unnamed} unnamed</span>}
        <IconButton icon={X} label="Remove the inset" onClick={remove} />
      </div>
    </>
  );
}
