// The insets of an exported figure: how large each is, and where it covers nothing.
import * as StrictMath from '../../../core/strict-math';
import type { Inset, ReshapedNetwork } from '../../parts/reshaped';
import { boxAround, clipLine, grown, union, type Box, type Projection } from '../../shapes/plane';
import { movedBy } from '../../shapes/shape-bounds';
import type { Mark } from '../../shapes/shapes';
import type { Palette } from '../../styling/style';
import { inkOf } from '../labels/ink';
import type { Scene } from '../scene';
import { chosenPlace, frameAround, insetPicture, joinShapes, lineBetween, type InsetPicture } from './inset';

export interface SizedInset extends InsetPicture {
  readonly inset: Inset;
}

const WIDTHS = [260, 320, 400, 500, 620];
/** Around an inset, and between the places that are tried, in pixels. */
const [GAP, STEP] = [8, 10];
/** In pixels of distance: for each pixel by which the page grows, and for each label that the joining line crosses. */
const [GROWTH_COST, CROSSING_COST] = [1.5, 60];

/** Each grows until it names all its taxa. What an inset labels, the main picture need not. */
export function sizedInsets(scene: Scene, widest: number, palette: Palette): { insets: SizedInset[]; rest: Scene } {
  const insets = ((scene.network as ReshapedNetwork).insets ?? []).map((inset) => {
    const sized = (width: number): InsetPicture =>
      insetPicture(
        scene,
        inset,
        { width, height: scene.network.labelSide === 'right' ? Infinity : 0.85 * width },
        palette,
      );
    const [first, ...larger] = new Set(WIDTHS.map((width) => Math.min(width, widest)));
    let best = sized(first);
    for (const width of larger) {
      const next = best.unnamed > 0 ? sized(width) : best;
      if (next.unnamed < best.unnamed) best = next;
    }
    return { ...best, inset };
  });
  // The rows of a phylogram have room for their names anyway.
  const moved = new Set(
    insets
      .flatMap(({ labelled }) => labelled)
      .filter(({ kind }) => kind !== 'taxon' || scene.network.labelSide !== 'right'),
  );
  return {
    insets,
    rest: moved.size > 0 ? { ...scene, labels: scene.labels.filter((label) => !moved.has(label)) } : scene,
  };
}

const meet = (a: Box, b: Box): boolean => a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;

/** In the free place nearest to the frame, or to where the user put it. There is always one below the picture. */
export function placeInsets(
  insets: readonly SizedInset[],
  { scene, projection, drawn, taken }: { scene: Scene; projection: Projection; drawn: Box; taken: readonly Box[] },
  widest: number,
  palette: Palette,
): { shapes: Mark[]; joins: Mark[]; drawn: Box } {
  if (insets.length === 0) return { shapes: [], joins: [], drawn };
  const ink = inkOf(scene, projection, drawn);
  const frames = insets.map(({ inset }) => frameAround(scene, inset, projection));
  const obstacles = [...taken, ...frames];
  const [shapes, joins]: Mark[][] = [[], []];
  let page = frames.reduce(union, drawn);
  insets.forEach(({ inset, width, height, shapes: own }, i) => {
    const frame = frames[i];
    const middle = { x: (frame.minX + frame.maxX) / 2, y: (frame.minY + frame.maxY) / 2 };
    const wanted = inset.at ? chosenPlace(scene, inset.at, projection) : middle;
    const [pageWidth, pageHeight] = [page.maxX - page.minX, page.maxY - page.minY];
    const spare = Math.max(0, Math.min(widest - pageWidth, width + 2 * GAP), width - pageWidth);
    const step = Math.max(STEP, pageHeight / 150);
    let best = {
      cost: Infinity,
      box: boxAround(page.minX + width / 2, page.maxY + GAP + height / 2, width / 2, height / 2),
    };
    for (let y = page.minY - GAP - height / 2; y <= page.maxY + GAP + step + height / 2; y += step) {
      for (let x = page.minX - spare + width / 2; x <= page.maxX + spare - width / 2; x += STEP) {
        const box = boxAround(x, y, width / 2, height / 2);
        const { minX, minY, maxX, maxY } = union(page, box);
        const growth = inset.at ? 0 : maxX - minX - pageWidth + maxY - minY - pageHeight;
        let cost = StrictMath.hypot(x - wanted.x, y - wanted.y) + GROWTH_COST * growth;
        const room = grown(box, GAP);
        if (cost >= best.cost || ink(room) > 0 || obstacles.some((other) => meet(room, other))) continue;
        const [a, b] = lineBetween(frame, box);
        if (!inset.at) cost += CROSSING_COST * taken.filter((other) => clipLine(a.x, a.y, b.x, b.y, other)).length;
        if (cost < best.cost) best = { cost, box };
      }
    }
    const { box } = best;
    obstacles.push(box);
    page = union(page, box);
    joins.push(...joinShapes(frame, box, palette));
    shapes.push(...own.map((shape) => movedBy(shape, box.minX, box.minY)));
  });
  return { shapes, joins, drawn: page };
}
