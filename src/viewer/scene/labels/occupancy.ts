import RBush from 'rbush';
import * as StrictMath from '../../../core/strict-math';
import { boxAround, boxOfLine, clipLine, grown, linesCross, type Box, type Line } from '../../shapes/plane';
import { labelBox, leaderLines, seenFrom, wholeLeader, type PlacedLabel } from './label';

/** Labels end to end need more than a blank between them, or they read as one. */
const END_GAP = 6;

/** The room that labels and their leader lines have taken. */
export class Occupancy {
  private readonly boxes = new RBush<Box & { placed?: PlacedLabel }>();
  private readonly leaders = new RBush<Box & { line: Line }>();

  constructor(reserved: readonly Box[] = []) {
    this.boxes.load(reserved);
  }

  add(placed: PlacedLabel): void {
    this.boxes.insert({ ...labelBox(placed), placed });
    for (const line of wholeLeader(placed)) this.leaders.insert({ ...boxOfLine(line), line });
  }

  /** Whether the text would touch no other, with `gap` pixels to spare at its ends. */
  isFree(placed: PlacedLabel, gap = END_GAP): boolean {
    const box = labelBox(placed);
    const near = placed.rotation === 0 ? { ...box, minX: box.minX - gap, maxX: box.maxX + gap } : grown(box, gap);
    return this.boxes.search(near).every((other) => other.placed && apart(placed, other.placed, gap));
  }

  /** Whether a leader line would strike through text: another's through this label, or its own through another. */
  strikes(placed: PlacedLabel): boolean {
    if (this.leaders.search(labelBox(placed)).some(({ line }) => cuts(line, placed, 0))) return true;
    return leaderLines(placed).some((leader) =>
      this.boxes
        .search(boxOfLine(leader))
        .some((other) => (other.placed ? cuts(leader, other.placed, -0.5) : clipLine(...leader, other))),
    );
  }

  crosses(leader: Line): boolean {
    return this.leaders.search(boxOfLine(leader)).some(({ line }) => linesCross(line, leader));
  }
}

function cuts([x1, y1, x2, y2]: Line, placed: PlacedLabel, margin: number): boolean {
  const [from, to] = [seenFrom(placed, { x: x1, y: y1 }), seenFrom(placed, { x: x2, y: y2 })];
  const text = boxAround(0, 0, placed.label.width / 2 + margin, placed.label.height / 2 + margin);
  return clipLine(from.x, from.y, to.x, to.y, text) !== undefined;
}

/** By the separating axis theorem. `a` counts as longer by `gap` at each end. */
function apart(a: PlacedLabel, b: PlacedLabel, gap: number): boolean {
  if (a.rotation === 0 && b.rotation === 0) {
    const { x, y } = seenFrom(a, { x: b.anchor.x + b.offset.x, y: b.anchor.y + b.offset.y });
    return (
      Math.abs(x) > (a.label.width + b.label.width) / 2 + gap || Math.abs(y) > (a.label.height + b.label.height) / 2
    );
  }
  const [cos, sin] = [
    Math.abs(StrictMath.cos(a.rotation - b.rotation)),
    Math.abs(StrictMath.sin(a.rotation - b.rotation)),
  ];
  const halves = (placed: PlacedLabel): number[] => [
    placed.label.width / 2 + (placed === a ? gap : 0),
    placed.label.height / 2,
  ];
  const separates = (one: PlacedLabel, other: PlacedLabel): boolean => {
    const { x, y } = seenFrom(one, { x: other.anchor.x + other.offset.x, y: other.anchor.y + other.offset.y });
    const [[width, height], [otherWidth, otherHeight]] = [halves(one), halves(other)];
    return (
      Math.abs(x) > width + otherWidth * cos + otherHeight * sin ||
      Math.abs(y) > height + otherWidth * sin + otherHeight * cos
    );
  };
  return separates(a, b) || separates(b, a);
}
