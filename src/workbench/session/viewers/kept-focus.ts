// A viewer's pictures in the plane and in space are different elements, and the keyboard's focus passes between them.
import { useEffect, useLayoutEffect, type RefObject } from 'react';
import type { NodeId } from '../../../graph/workflow/workflow';

let leftBy: NodeId | undefined;

/** Call it after the effect that makes `picture` focusable. */
export function useKeptFocus(viewer: NodeId, picture: RefObject<HTMLElement | null>): void {
  // Only a layout effect ends while the element is still on the page.
  useLayoutEffect(() => {
    const element = picture.current;
    return () => {
      if (element === document.activeElement) leftBy = viewer;
    };
  }, [viewer, picture]);
  useEffect(() => {
    if (leftBy !== viewer) return;
    leftBy = undefined;
    if (document.activeElement === document.body) picture.current?.focus();
  }, [viewer, picture]);
}
