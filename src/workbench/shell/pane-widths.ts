import { COLUMN_PITCH } from '../../recipes/edits/placement';
import { MARGIN, READABLE_ZOOM } from '../features/canvas/framing';

export const SIDE_WIDTH = { least: 230, usual: 264, most: 480 };
export const LEAST_GRAPH_WIDTH = 220;
export const LEAST_PICTURE_WIDTH = 260;

/** Of the window: the most that the graph takes unasked. */
const GRAPH_SHARE = 0.45;
/** What a large screen has beyond this goes to a lone picture. */
const WIDEST_CHAIN = 600;

/** Until it is resized. A lone picture keeps over two thirds of the window, and further branches widen the graph. */
export function usualGraphWidth(windowWidth: number, pictures: number): number {
  const most = GRAPH_SHARE * windowWidth;
  const chain = Math.min(most - SIDE_WIDTH.usual, WIDEST_CHAIN);
  // One more column, for what observes the branches.
  const branches = (pictures + 1) * COLUMN_PITCH * READABLE_ZOOM + 2 * MARGIN;
  return Math.round(Math.max(LEAST_GRAPH_WIDTH, chain, Math.min(branches, most)));
}
