import RBush from 'rbush';
import {
  boxAround,
  boxOfLine,
  grown,
  project,
  type Box,
  type Line,
  type Point,
  type Projection,
} from '../../shapes/plane';
import type { Scene } from '../scene';
import { labelBox, seenFrom, type PlacedLabel } from './label';

export interface Tip extends Box, Point {
  readonly radius: number;
}

/** By so many pixels a name is nearer to its own tip than to any other, and a leader line passes one. */
const [LEAD, BERTH] = [0.75, 0.3];

const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** The nodes with taxa, which a reader may take a label or its leader line to stand for. */
export class Tips {
  private readonly tree = new RBush<Tip>();

  constructor({ markers, geometry }: Scene, projection: Projection, area?: Box) {
    const tips: Tip[] = [];
    for (const { point, radius, taxa } of markers) {
      const { x, y } = project(geometry.points, point, projection);
      const box = boxAround(x, y, radius);
      const beyond =
        area && (box.maxX < area.minX || box.minX > area.maxX || box.maxY < area.minY || box.minY > area.maxY);
      if (taxa.length > 0 && !beyond)
        tips.push({ minX: box.minX, minY: box.minY, maxX: box.maxX, maxY: box.maxY, x, y, radius });
    }
    this.tree.load(tips);
  }

  /** Whether a name stands as near to another tip as to its own, or with a leader as near as that tip's name would. */
  claim(placed: PlacedLabel): boolean {
    const { label, anchor, leader } = placed;
    const isName = label.kind === 'taxon';
    const radius = label.clearance - 3.5;
    const within = !isName ? 0 : leader ? 4 : gapTo(placed, anchor) - radius + LEAD;
    return this.tree
      .search(grown(labelBox(placed), within + 1))
      .some((tip) => !(isName && covers(tip, anchor)) && gapTo(placed, tip) - tip.radius < within);
  }

  /** Those that a stretch of the leader line from `anchor` runs through. */
  crossed(line: Line, anchor: Point, berth = BERTH): Tip[] {
    const [x1, y1, x2, y2] = line;
    const [dx, dy] = [x2 - x1, y2 - y1];
    return this.tree.search(grown(boxOfLine(line), berth)).filter((tip) => {
      const share = Math.max(0, Math.min(1, ((tip.x - x1) * dx + (tip.y - y1) * dy) / (dx * dx + dy * dy) || 0));
      const gap = lengthOf(x1 + share * dx - tip.x, y1 + share * dy - tip.y);
      return gap < tip.radius + (share > 0 ? berth : 0) && !covers(tip, anchor);
    });
  }
}

/** No label or line can tell such a dot from the one at `anchor`. */
function covers(tip: Tip, anchor: Point): boolean {
  return lengthOf(tip.x - anchor.x, tip.y - anchor.y) <= tip.radius;
}

/** From the letters, which are less high than their line. */
function gapTo(placed: PlacedLabel, at: Point): number {
  const { x, y } = seenFrom(placed, at);
  const { width, fontSize } = placed.label;
  return lengthOf(Math.max(0, Math.abs(x) - width / 2), Math.max(0, Math.abs(y - 0.05 * fontSize) - fontSize / 2));
}
