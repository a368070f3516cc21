import { useReactFlow, useViewportStore, type Rect } from '@xyflow/react';
import { useEffect, useEffectEvent, useRef, type CSSProperties, type RefObject } from 'react';
import { useRequests, useSession } from '../../session/hooks';
import { boxesOf, framesOf } from './elements';
import { fitting, MIN_ZOOM, READABLE_ZOOM, revealing } from './framing';

/** Further out, the small print of a node would be below 8 pixels. */
const FAR_ZOOM = 0.7;
const FARTHEST_ZOOM = 0.54;

function boundsOf(boxes: readonly ReturnType<typeof boxesOf>[number][]): Rect {
  const x = Math.min(...boxes.map(({ position }) => position.x));
  const y = Math.min(...boxes.map(({ position }) => position.y));
  const right = Math.max(...boxes.map(({ position, width = 0 }) => position.x + width));
  const bottom = Math.max(...boxes.map(({ position, height = 0 }) => position.y + height));
  return { x, y, width: right - x, height: bottom - y };
}

/**
 * Keeps the graph in view: as much of it as can be read until the user moves the canvas, and always what is selected.
 * Only on request does it show the whole of a graph that is then too small to read.
 */
export function useViewport(pane: RefObject<HTMLElement | null>): { onUserMove: () => void } {
  const session = useSession();
  const { getViewport, setViewport, viewportInitialized } = useReactFlow();
  const framing = useRef<'readable' | 'whole' | 'by hand'>('readable');

  const show = (animate: boolean): void => {
    const { workflow, selected } = session.state;
    const boxes = boxesOf(workflow, selected);
    const { clientWidth: width = 0, clientHeight: height = 0 } = pane.current ?? {};
    if (boxes.length === 0 || width === 0) return;
    const [size, now, chosen] = [{ width, height }, getViewport(), boxes.filter((box) => box.selected)];
    const graph = boundsOf([...boxes, ...framesOf(workflow, boxes, [])]);
    const least = framing.current === 'whole' ? MIN_ZOOM : READABLE_ZOOM;
    const fitted = framing.current === 'by hand' ? now : fitting(now, graph, size, least);
    const duration = animate && !matchMedia('(prefers-reduced-motion: reduce)').matches ? 200 : 0;
    void setViewport(chosen.length > 0 ? revealing(fitted, boundsOf(chosen), size) : fitted, {
      duration,
      interpolate: 'linear',
    });
  };

  useRequests((request) => {
    if (request === 'fit-graph') framing.current = 'readable';
    else if (request === 'whole-graph') framing.current = 'whole';
    else if (request !== 'reveal-selection') return;
    show(true);
  });

  const onResize = useEffectEvent(() => show(false));
  useEffect(() => {
    if (!pane.current || !viewportInitialized) return;
    const observer = new ResizeObserver(() => onResize());
    observer.observe(pane.current);
    return () => observer.disconnect();
  }, [pane, viewportInitialized]);

  return { onUserMove: () => void (framing.current = 'by hand') };
}

/** Far out, the style sheet enlarges names by as much as the zoom reduces them. In steps, since each lays out all nodes. */
export function useZoomLook(): { 'data-far': boolean; 'data-farthest': boolean; style: CSSProperties } {
  const zoom = useViewportStore(({ transform }) =>
    Math.min(FAR_ZOOM, Math.max(READABLE_ZOOM, Math.round(50 * transform[2]) / 50)),
  );
  return {
    'data-far': zoom < FAR_ZOOM,
    'data-farthest': zoom < FARTHEST_ZOOM,
    style: { '--pixel': `${1 / zoom}px` } as CSSProperties,
  };
}
