import { boxAround, type Box, type Point } from '../../shapes/plane';
import type { Label, PlacedLabel } from './label';
import { routesBetween } from './routes';
import type { Tips } from './tips';

/** Names one below the other, to the right of `middle` if `side` is 1 and to its left if -1, with their leader lines. */
export function placeInColumn(
  names: readonly { readonly label: Label; readonly anchor: Point }[],
  middle: Point,
  side: number,
  tips: Tips,
): PlacedLabel[] {
  const spacing = rowOf(names.map(({ label }) => label));
  const sorted = names.toSorted((a, b) => a.anchor.y - b.anchor.y);
  const feet = sorted.map((_, row) => ({ x: middle.x, y: middle.y + (row - (names.length - 1) / 2) * spacing }));
  const anchors = sorted.map(({ anchor }) => anchor);
  return routesBetween(anchors, feet, tips).map((route, owner) => {
    const { label, anchor } = sorted[owner];
    const stops = route.map(({ x, y }) => ({ x: x - anchor.x, y: y - anchor.y }));
    const leader = stops[stops.length - 1];
    const offset = { x: leader.x + side * (label.width / 2 + 2), y: leader.y };
    return { label, anchor, offset, rotation: 0, leader, detour: stops.slice(1, -1), clear: true };
  });
}

/** The room that such a column takes. */
export function columnBox(labels: readonly Label[], middle: Point, side: number): Box {
  const half = Math.max(...labels.map(({ width }) => width)) / 2 + 1;
  return boxAround(middle.x + side * half, middle.y, half, (labels.length * rowOf(labels)) / 2);
}

function rowOf(labels: readonly Label[]): number {
  return 1.05 * Math.max(...labels.map(({ height }) => height));
}
