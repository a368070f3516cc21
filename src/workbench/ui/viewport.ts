// A scrolling window on content of any size. Browsers limit an element's size, so past that the scroll bar is geared.
import { useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';

const LONGEST = 8_000_000;

/** One direction, in pixels. */
export interface Axis {
  /** The size of the window. */
  readonly size: number;
  /** Where the window starts in the content. */
  readonly start: number;
  /** The size to give the element that stands for the content. */
  readonly extent: number;
  /** Add this to a place in the content to get its place in that element. */
  readonly shift: number;
  scrollTo(start: number): void;
  /** Scrolls as little as is needed to show a stretch. `covered` is what a fixed heading takes of the window. */
  reveal(from: number, to: number, covered: number): void;
}

function axisOf(total: number, size: number, scrolled: number, scroll: (to: number) => void): Axis {
  const gear = total > LONGEST ? (total - size) / (LONGEST - size) : 1;
  const start = Math.max(0, Math.min(scrolled * gear, total - size));
  const scrollTo = (to: number): void => scroll(to / gear);
  const reveal = (from: number, to: number, covered: number): void => {
    if (from < start) scrollTo(from);
    else if (to > start + size - covered) scrollTo(to - size + covered);
  };
  return { size, start, extent: Math.min(total, LONGEST), shift: gear > 1 ? scrolled - start : 0, scrollTo, reveal };
}

/** Give `attach` to the scrolling element as its ref. */
export function useViewport(
  width = 0,
  height = 0,
): { attach: (element: HTMLElement | null) => void; x: Axis; y: Axis } {
  const [element, attach] = useState<HTMLElement | null>(null);
  const [box, setBox] = useState({ clientWidth: 0, clientHeight: 0, scrollLeft: 0, scrollTop: 0 });
  useLayoutEffect(() => {
    if (!element) return;
    const measure = (): void => {
      const { clientWidth, clientHeight, scrollLeft, scrollTop } = element;
      setBox({ clientWidth, clientHeight, scrollLeft, scrollTop });
    };
    // At once, or rows would come a frame after the place that they fill.
    const onScroll = (): void => flushSync(measure);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', onScroll, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, [element]);
  return {
    attach,
    x: axisOf(width, box.clientWidth, box.scrollLeft, (left) => element?.scrollTo({ left })),
    y: axisOf(height, box.clientHeight, box.scrollTop, (top) => element?.scrollTo({ top })),
  };
}

/** The items of one size that the window touches. */
export function itemsIn({ start, size }: Pick<Axis, 'start' | 'size'>, itemSize: number, count: number): number[] {
  const first = Math.max(0, Math.floor(start / itemSize));
  const end = Math.min(count, Math.ceil((start + size) / itemSize));
  return Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i);
}

/** Where a key moves a cursor along a list, if it does. */
export function afterKey(key: string, at: number, count: number, page: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -count,
    End: count,
  };
  return key in steps ? Math.max(0, Math.min(count - 1, at + steps[key])) : undefined;
}

/** Clears a canvas and sizes it for this screen, to be drawn on in CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement | null,
  width: number,
  height: number,
): CanvasRenderingContext2D | undefined {
  if (!canvas || width <= 0 || height <= 0) return undefined;
  Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
  const context = canvas.getContext('2d');
  context?.scale(devicePixelRatio, devicePixelRatio);
  return context ?? undefined;
}
