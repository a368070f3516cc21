// Around a crowd of tips, names wall in each other and the values of support. Before a name goes to a ring or a value to
// the key, the crowd's names move out to a column in empty room, and weak values choose ahead of the other names.
import { boxAround, grown, union, type Box, type Point } from '../../shapes/plane';
import { columnBox, placeInColumn } from '../labels/column';
import { crossesTip } from '../labels/detours';
import { inkOf } from '../labels/ink';
import { anchorOf, type Label, type PlacedLabel } from '../labels/label';
import { Tips } from '../labels/tips';
import { greedily, withNotes } from './layout-beside';
import { extentOf, isName, namesHidden, type Layout, type Paper } from './layout-measures';

/** So many weak values may go before the names. More would push those out. */
const MOST_EARLY = 6;
/** In sizes of the type: how far from a label without room a name is in its way. */
const CROWD = 3.5;
/** The fewest and the most names of a column. */
const [SHORTEST, LONGEST] = [3, 24];
/** How many columns get a whole layout. */
const MOST_TRIED = 3;

const valueOf = ({ support }: Label): number => support?.value ?? NaN;

/** A layout of names with room for all of them, if a column makes it. */
export function withRoomForNames(layout: Layout, paper: Paper): Layout | undefined {
  for (const column of columnsOf(layout, layout.hidden.filter(isName), paper)) {
    const other = around(layout, column(), []);
    if (other && namesHidden(other) === 0) return other;
  }
  return undefined;
}

export function withRoomForSupport(layout: Layout, paper?: Paper): Layout {
  const { scene } = layout;
  if (!layout.hidden.some(({ support }) => support) || scene.labels.some(({ moved }) => moved)) return layout;
  const strongest = scene.labels.reduce((most, label) => (valueOf(label) > most ? valueOf(label) : most), 0);
  const weakAmong = (labels: readonly Label[]): Label[] => labels.filter((label) => valueOf(label) < strongest);
  // One weak value counts for more than all strong ones.
  const loss = ({ hidden }: Layout): number => weakAmong(hidden).length * scene.labels.length + hidden.length;
  const weak = weakAmong(layout.hidden);
  const early = weak.length <= MOST_EARLY ? weak : [];
  let best = layout;
  const attempt = (base: Layout, column: readonly PlacedLabel[]): void => {
    const names = around(base, column, early);
    const other = names && withNotes(names, paper);
    if (other && loss(other) < loss(best)) best = other;
  };
  if (early.length > 0) attempt(layout, []);
  const keyed = layout.hidden.filter(({ support }) => support);
  // A network at the paper's edge may shrink a little to leave a column its room, unless it shares its scale.
  for (const share of paper && !paper.scale ? [1, 0.85] : [1]) {
    const base = shrunk(layout, share);
    for (const column of columnsOf(base, keyed, paper))
      if (best.hidden.some(({ support }) => support)) attempt(base, column());
  }
  return best;
}

function shrunk(layout: Layout, share: number): Layout {
  const placed = layout.placed.map((one) => ({ ...one, anchor: { x: share * one.anchor.x, y: share * one.anchor.y } }));
  return { ...layout, scale: share * layout.scale, placed };
}

/** The other labels give way to `column`, and then to `early`. Nothing if a name is lost or put in doubt by it. */
function around(layout: Layout, column: readonly PlacedLabel[], early: readonly Label[]): Layout | undefined {
  const { scene, scale } = layout;
  const tips = new Tips(scene, { scale, x: 0, y: 0 });
  if (column.some((placed) => crossesTip(placed, tips, 0))) return undefined;
  const area = grown(extentOf({ ...layout, placed: [...layout.placed, ...column] }), 1);
  const fixed = [...column, ...greedily(scene, early, scale, column, area).placed];
  const done = new Set(fixed.map(({ label }) => label));
  const first = scene.labels.filter((label) => (isName(label) || label.written) && !done.has(label));
  const names = greedily(scene, first, scale, fixed, { ...area, minY: area.minY - 60, maxY: area.maxY + 60 });
  if (namesHidden(names) > namesHidden(layout)) return undefined;
  return { scene, scale, placed: [...fixed, ...names.placed], hidden: names.hidden };
}

/** For the names around the `homeless`: the nearest columns that cover no edge and fit the paper. */
function columnsOf(layout: Layout, homeless: readonly Label[], paper?: Paper): (() => PlacedLabel[])[] {
  const { scene, scale } = layout;
  const projection = { scale, x: 0, y: 0 };
  const at = (label: Label): Point => anchorOf(label, scene.geometry.points, projection);
  const wanting = homeless.map(at);
  const isNear = (a: Point, b: Point): boolean =>
    Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < CROWD * scene.fontSize;
  const names = scene.labels
    .filter(isName)
    .map((label) => ({ label, anchor: at(label) }))
    .filter(({ anchor }) => wanting.some((other) => isNear(anchor, other)));
  if (names.length < SHORTEST || names.length > LONGEST || scene.network.haplotypes) return [];
  if (scene.style.labelLayout === 'radial' || scene.labels.some(({ moved }) => moved)) return [];

  const labels = names.map(({ label }) => label);
  const crowd = names.map(({ anchor }) => boxAround(anchor.x, anchor.y, 0)).reduce(union);
  const tall = heightOf(columnBox(labels, { x: 0, y: 0 }, 1));
  // Tips that are spread wider than their column is tall are no crowd.
  if (Math.max(crowd.maxX - crowd.minX, heightOf(crowd)) > tall) return [];
  const extent = extentOf(layout);
  const fits = (box: Box): boolean => {
    const whole = union(extent, box);
    return (
      whole.maxX - whole.minX <= Math.max(extent.maxX - extent.minX, paper?.width ?? 0) &&
      // The key or ring that is saved makes up for some height.
      heightOf(whole) <= Math.max(heightOf(extent), paper?.height ?? Infinity) + homeless.length * 0.5 * scene.fontSize
    );
  };
  const [ink, tips] = [inkOf(scene, projection, extent), new Tips(scene, projection)];
  const places = [0, -0.25, 0.25, -0.5, 0.5].flatMap((shift) =>
    [1, -1].flatMap((side) => {
      const middle = [0.4, 0.6, 0.25]
        .map((way) => ({
          x: (side > 0 ? crowd.maxX : crowd.minX) + side * Math.max(way * tall, 2 * scene.fontSize),
          y: (crowd.minY + crowd.maxY) / 2 + shift * tall,
        }))
        .find((each) => fits(columnBox(labels, each, side)) && ink(grown(columnBox(labels, each, side), 6)) === 0);
      return middle ? [() => placeInColumn(names, middle, side, tips)] : [];
    }),
  );
  return places.slice(0, MOST_TRIED);
}

function heightOf({ minY, maxY }: Box): number {
  return maxY - minY;
}
