import type { Network } from '../../../core/blocks/network';
import type { Task } from '../../../core/task';
import type { MovedNetwork } from '../../editing/move';
import { projectionOf, type Camera } from '../../shapes/camera';
import { labelBox, NOTE_SIZE, type Label, type PlacedLabel } from '../labels/label';
import type { Placement } from '../labels/place';
import { plainText, wrapped } from '../../shapes/text';
import { fontOf } from '../labels/vertex-labels';
import { discKey } from './disc-key';
import { mutationShapes } from '../marks/mutations';
import {
  boxOfSize,
  clipLine,
  grown,
  holds,
  project,
  union,
  type Box,
  type Point,
  type Projection,
  type Size,
} from '../../shapes/plane';
import { supportDotShapes } from './support-dots';
import { scaleBar } from '../scale-bar';
import { buildScene, sceneAt, strokeColor, type Scene } from '../scene';
import { PALETTES, type Palette, type Style, type Theme } from '../../styling/style';
import { networkSummary } from '../summary';
import { fitView, legendBox, legendRoom, scaleBarRoom, viewPlacement, viewScene } from '../view';
import { RING_VIEW } from '../ring-view';
import type { GroupMarks } from './groups';
import { labelShapes, leaderShapes, underlineShapes } from './label-shapes';
import { extentOf, isCramped, USUAL_ROOM, type Layout, type Paper } from './layout-measures';
import { layOut } from './layout';
import { legendShapes, scaleBarShapes } from './legend';
import { markerShapes } from './marker-shapes';
import { warnOfOmissions } from './omissions';
import { keyedMarks, supportKey } from './support-key';
import { boundsOf, movedBy } from '../../shapes/shape-bounds';
import type { Figure, Mark, Segments } from '../../shapes/shapes';
import type { ReshapedNetwork } from '../../parts/reshaped';
import { breakShapes, wedgeShapes } from '../marks/reshaping-marks';
import { frameAround, joinShapes } from './inset';
import { placeInsets, sizedInsets, type SizedInset } from './page-insets';
import { boxInView, viewInsets } from './view-insets';

export interface FigureOptions {
  /** Only what a viewer of this size shows. `commonScale` is as in `fitView`. Left out, the whole network. */
  readonly region?: { readonly camera: Camera; readonly size: Size; readonly commonScale?: number };
  /** What the whole network, with its legend, is to fit. */
  readonly paper?: Paper;
  /** In place of the style's `labelLayout`. */
  readonly labels?: 'auto' | 'horizontal' | 'radial';
  /** Light by default. */
  readonly theme?: Theme;
  /** Drawn above the network. */
  readonly title?: string;
  /** By default as the style says. */
  readonly legend?: boolean;
  /** By default there is one if lengths mean anything. */
  readonly scaleBar?: boolean;
}

/** All of a figure but its title, before it is moved onto its page. */
interface Sheet extends Placement, Pick<Layout, 'doubtful'> {
  readonly scene: Scene;
  readonly projection: Projection;
  readonly page: Box;
  /** On a large page lines are this much heavier, to survive reduction. */
  readonly emphasis: number;
  readonly groups: GroupMarks;
  readonly legend: readonly Mark[];
  readonly bar: readonly Mark[];
  /** Of the values of support that have no room. */
  readonly key: readonly Mark[];
  readonly insets: readonly Mark[];
  /** The frames of the insets' regions, and the lines that lead there. */
  readonly joins: readonly Mark[];
  /** Of the legend and the scale bar. */
  readonly noteSize: number;
}

const MARGIN = 10;
const TITLE_SIZE = 1.3;

/** A network in its style as shapes on a page. It warns of every label that a reader cannot see. */
export function figureOf(network: Network, given: Style, options: FigureOptions, task: Task): Figure {
  task.progress(0.1, 'Placing labels');
  const palette = PALETTES[options.theme ?? 'light'];
  const style = {
    ...given,
    labelLayout: options.labels ?? given.labelLayout,
    hideLegend: options.legend === undefined ? given.hideLegend : !options.legend,
  };
  // The note that stands in place of a lost scale cannot be turned off.
  const withBar = options.scaleBar !== false || (network as MovedNetwork).distorted === true;
  const sheet = options.region
    ? visibleSheet(network, style, options.region, palette)
    : fittedSheet(buildScene(network, style), withBar, palette, options.paper);
  const { scene, projection, placed, groups } = sheet;
  style.problems?.forEach((problem) => task.warn(problem));
  (network as ReshapedNetwork).lapses?.forEach((lapse) => task.warn(lapse));
  warnOfOmissions(sheet, task);

  const title = titleShapes(options.title ?? '', sheet, palette, options.paper);
  const filled = [...title, ...sheet.key].map((line) => grown(boundsOf(line), MARGIN)).reduce(union, sheet.page);
  const page = options.paper && !options.region ? padded(filled, options.paper) : filled;
  const [x, y] = [-Math.floor(page.minX), -Math.floor(page.minY)];
  const labels = (list: readonly PlacedLabel[], kind: Label['kind']): Mark[] =>
    list
      .filter(({ label }) => label.kind === kind)
      .flatMap((one) => [...labelShapes(one, palette), ...underlineShapes(one, palette)]);
  const nodes = scene.markers.flatMap((marker) => {
    const at = project(scene.geometry.points, marker.point, projection);
    return holds(sheet.page, at) ? markerShapes(marker, at, palette) : [];
  });
  const moved = (marks: readonly Mark[]): Mark[] => marks.map((mark) => movedBy(mark, x, y));
  const layers = {
    groups: moved(groups.shapes),
    // In an EPS the frames' shade is opaque, and would hide a wedge.
    'inset-frames': moved(sheet.joins),
    wedges: moved(wedgeShapes(scene, scene.geometry.points, projection, palette)),
    'leader-lines': moved(leaderShapes(placed, palette)),
    edges: edgeShapes(sheet, { x, y }, palette, options.region !== undefined),
    breaks: moved(breakShapes(scene, scene.geometry.points, projection, palette)),
    mutations: moved(mutationShapes(scene, scene.geometry.points, projection, sheet.page, palette)),
    'support-marks': moved([
      ...supportDotShapes(scene.supportDots, scene.geometry.points, projection, sheet.page, palette),
      ...keyedMarks(scene, sheet.hidden, projection, palette),
    ]),
    nodes: moved(nodes),
    'edge-labels': moved(labels(placed, 'edge')),
    'vertex-labels': moved(labels(placed, 'vertex')),
    'taxon-labels': moved(labels(placed, 'taxon')),
    'group-names': moved(labels(groups.names, 'vertex')),
    insets: moved(sheet.insets),
    legend: moved(sheet.legend),
    'scale-bar': moved(withBar ? sheet.bar : []),
    'key-to-support': moved(sheet.key),
    title: moved(title),
  };
  const { unit } = scene.geometry;
  return {
    width: Math.ceil(page.maxX) + x,
    height: Math.ceil(page.maxY) + y,
    background: palette.background,
    title: options.title || 'Phylogenetic network',
    description: networkSummary(network),
    groups: Object.entries(layers).flatMap(([name, shapes]) => (shapes.length > 0 ? [{ name, shapes }] : [])),
    fontSize: layers['taxon-labels'].length > 0 ? scene.fontSize : undefined,
    scale: network.toScale && unit > 0 ? projection.scale / unit : undefined,
    cramped: isCramped(sheet),
  };
}

/** A narrow figure gets margins, or at the paper's width it would be enlarged beyond the paper's height. */
function padded(page: Box, paper: Paper): Box {
  const width = Math.min(paper.width - 2, ((page.maxY - page.minY) * paper.width) / paper.height);
  const spare = Math.max(0, width - (page.maxX - page.minX)) / 2;
  return { ...page, minX: page.minX - spare, maxX: page.maxX + spare };
}

/** What stands around the network and its labels is known only afterwards, so they may have to give way again. */
function fittedSheet(whole: Scene, withBar: boolean, palette: Palette, paper?: Paper): Sheet {
  const { insets, rest: scene } = sizedInsets(whole, textRoom(Infinity, paper), palette);
  if (!paper) return wholeSheet(layOut(scene), insets, withBar, palette);
  const longest = scene.labels.reduce((most, { width }) => Math.max(most, width), 0);
  const sheetIn = (room: Paper): Sheet & { fits: boolean } => {
    const layout = layOut(scene, room);
    const { minX, maxX } = extentOf(layout);
    return {
      ...wholeSheet(layout, insets, withBar, palette, paper),
      fits: maxX - minX <= room.width + 4 * scene.fontSize,
    };
  };
  const excessOf = ({ page }: Sheet): number => page.maxX - page.minX + 2 - paper.width;
  let room = {
    ...paper,
    width: paper.width - 2 * MARGIN - 2 - longest / 10,
    height: paper.height - 6 * scene.fontSize,
  };
  let sheet = sheetIn(room);
  for (let step = 0; step < 3 && sheet.fits && excessOf(sheet) > 0 && excessOf(sheet) < room.width / 2; step++) {
    room = { ...room, width: room.width - excessOf(sheet) - 4 * (step + 1) };
    const narrower = sheetIn(room);
    if (excessOf(narrower) > excessOf(sheet) + 0.5) break;
    sheet = narrower;
  }
  return sheet;
}

/** The scale bar and the legend stand below the network, and grow with the page so that they stay legible. */
function wholeSheet(
  layout: Layout,
  sized: readonly SizedInset[],
  withBar: boolean,
  palette: Palette,
  paper?: Paper,
): Sheet {
  const { scene, scale, placed } = layout;
  const projection = { scale, x: 0, y: 0 };
  const extent = extentOf(layout);
  const growth = Math.max(1, (extent.maxX - extent.minX) / (paper?.width ?? 1.1 * USUAL_ROOM.maxX));
  const least = scene.style.leastFontSize ?? 0;
  const [emphasis, noteSize] = [Math.sqrt(growth), Math.max(12, least, Math.min(scene.fontSize, 16)) * growth];
  const groups = RING_VIEW.marks(scene, projection, placed, growth);
  // The reader may have only a wider font.
  const texts = [...placed, ...groups.names].map((one) => grown(labelBox(one), one.label.width / 20));
  const taken = [...groups.shapes.map(boundsOf), ...texts];
  const picture = { scene, projection, taken, drawn: taken.reduce(union, extent) };
  const { drawn, joins, shapes: insets } = placeInsets(sized, picture, textRoom(Infinity, paper), palette);
  const width = drawn.maxX - drawn.minX;
  const length = withBar ? scaleBar(scene, scale, Math.max(width / 6, 60)) : undefined;
  const key = (corner: Point): ReturnType<typeof discKey> => discKey(scene, corner, noteSize, palette);
  const keyHeight = withBar ? key({ x: 0, y: 0 }).height : 0;
  const left = { x: drawn.minX, y: drawn.maxY + (length ? 1.8 * noteSize : keyHeight && keyHeight + noteSize) };
  const bar = length ? scaleBarShapes(length, left, noteSize, scene, palette.text) : withBar ? key(left).shapes : [];
  const room = {
    x: left.x,
    y: left.y + 0.8 * noteSize,
    width: Math.max(width, textRoom(25 * noteSize, paper)),
    most: Infinity,
  };
  // Lines of the legend are as heavy as the edges, and its nodes as large as the network's.
  const { shapes: legend, height } = legendShapes(scene, { ...room, fontSize: noteSize, emphasis }, palette);
  const page = grown([...bar, ...legend].map(boundsOf).reduce(union, drawn), MARGIN);
  const below = { ...room, y: room.y + height, fontSize: Math.max(least, NOTE_SIZE * scene.fontSize) };
  return {
    ...layout,
    projection,
    page,
    emphasis,
    groups,
    legend,
    bar,
    insets,
    joins,
    key: supportKey(scene, layout.hidden, below, palette),
    noteSize,
  };
}

function textRoom(wanted: number, paper?: Paper): number {
  return Math.min(wanted, (paper?.width ?? Infinity) - 2 * MARGIN - 4);
}

function visibleSheet(
  network: Network,
  style: Style,
  { camera, size, commonScale }: NonNullable<FigureOptions['region']>,
  palette: Palette,
): Sheet {
  const fitted = viewScene(network, style, size);
  const projection = projectionOf(camera, fitView(fitted, size, commonScale, RING_VIEW).projection, size);
  const scene = sceneAt(fitted, projection.scale);
  const placement = RING_VIEW.place(scene, projection, { ...viewPlacement(scene, size), forPrint: true });
  const [room, barRoom, box] = [legendRoom(scene, size), scaleBarRoom(size), legendBox(scene, size)];
  const length = scaleBar(scene, projection.scale, barRoom.longest);
  const ground: Mark[] = box
    ? [
        {
          kind: 'path',
          points: [0, 0, box.maxX, 0, box.maxX, box.maxY, 0, box.maxY],
          closed: true,
          fill: palette.background,
          opacity: 0.85,
        },
      ]
    : [];
  const insets = viewInsets(scene, size, palette).map((shown) => ({
    ...shown,
    at: boxInView(shown, scene, projection, size),
  }));
  return {
    insets: insets.flatMap(({ shapes, at }) => shapes.map((shape) => movedBy(shape, at.minX, at.minY))),
    joins: insets.flatMap(({ inset, at }) => joinShapes(frameAround(scene, inset, projection), at, palette)),
    ...placement,
    scene,
    projection,
    page: boxOfSize(size),
    emphasis: 1,
    groups: RING_VIEW.marks(scene, projection, placement.placed),
    legend: [...ground, ...legendShapes(scene, room, palette).shapes],
    bar: length
      ? scaleBarShapes(length, barRoom, 11, scene, palette.text)
      : discKey(scene, barRoom, 11, palette).shapes,
    key: supportKey(scene, placement.hidden, { ...room, y: size.height }, palette),
    noteSize: room.fontSize,
  };
}

/** Above the sheet, in as many lines as it takes. */
function titleShapes(title: string, { scene, page, noteSize }: Sheet, palette: Palette, paper?: Paper): Mark[] {
  const [size, font] = [TITLE_SIZE * noteSize, fontOf({ fontFamily: scene.style.fontFamily, bold: true })];
  const width = Math.max(page.maxX - page.minX - 2 * MARGIN, textRoom(20 * size, paper));
  const lines = wrapped(title, width, size, font);
  return lines.flatMap((line, i) => {
    const at = { x: page.minX + MARGIN, y: page.minY - 1.25 * size * (lines.length - i - 0.5) };
    return plainText(line, at, size, font, palette.text);
  });
}

/** In a region they are cut off at its border, since single precision could not hold their far ends. */
function edgeShapes(
  { scene, projection, page, emphasis }: Sheet,
  shift: { x: number; y: number },
  palette: Palette,
  cut: boolean,
): Segments[] {
  const { points } = scene.geometry;
  const to = { scale: projection.scale, x: projection.x + shift.x, y: projection.y + shift.y };
  const all = cut ? points : points.map((value, i) => value * to.scale + (i % 2 ? to.y : to.x));
  const batches = scene.strokes.map((look): Segments => {
    const stroke = { color: strokeColor(look, palette), width: look.width * emphasis };
    if (!cut) return { kind: 'segments', points: all, ends: look.ends, stroke };
    const inside: number[] = [];
    for (let end = 0; end < look.ends.length; end += 2) {
      const [a, b] = [project(points, look.ends[end], projection), project(points, look.ends[end + 1], projection)];
      inside.push(...(clipLine(a.x, a.y, b.x, b.y, page) ?? []));
    }
    const own = Float32Array.from(inside, (value, i) => value + (i % 2 ? shift.y : shift.x));
    return { kind: 'segments', points: own, ends: Uint32Array.from({ length: own.length / 2 }, (_, i) => i), stroke };
  });
  return batches.filter(({ ends }) => ends.length > 0);
}
