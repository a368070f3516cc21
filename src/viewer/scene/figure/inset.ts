// A region of the picture, magnified in a box with labels and a scale bar of its own.
import type { Inset, ReshapedNetwork } from '../../parts/reshaped';
import { walk } from '../../parts/walk';
import {
  boxAround,
  boxOfSize,
  clamp,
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
import type { Mark, Path } from '../../shapes/shapes';
import { mixed } from '../../styling/colors';
import type { Palette } from '../../styling/style';
import { anchorOf, labelBox, type Label } from '../labels/label';
import { placeLabels } from '../labels/place';
import { placedAsWished } from '../labels/spots';
import { mutationShapes } from '../marks/mutations';
import { breakShapes, wedgeOutline, wedgeShapes } from '../marks/reshaping-marks';
import { supportDotShapes } from './support-dots';
import { scaleBar } from '../scale-bar';
import { strokeColor, type Scene } from '../scene';
import { labelShapes, leaderShapes } from './label-shapes';
import { scaleBarShapes } from './legend';
import { markerShapes } from './marker-shapes';

export interface InsetPicture extends Size {
  /** From the box's top left corner. */
  readonly shapes: readonly Mark[];
  /** Those of the scene's labels that it shows. */
  readonly labelled: readonly Label[];
  /** How many names in its region found no room. */
  readonly unnamed: number;
}

const PADDING = 8;
/** How dark the region is. */
const SHADE = 0.12;

/** Around the inset's taxa, and in a tree around the edges between them. In the scene's units. */
export function regionOf({ network, geometry }: Scene, { taxa }: Inset): Box {
  const wanted = new Set(taxa);
  const vertices = new Set(
    network.taxonVertex.filter((at, taxon) => at >= 0 && wanted.has(network.taxa.labels[taxon])),
  );
  if (network.from.length - ((network as ReshapedNetwork).wedges?.length ?? 0) === network.x.length - 1) {
    const parents = new Map<number, number>();
    walk(network, [...vertices][0], (parent, child) => parents.set(child, parent));
    for (const vertex of vertices) vertices.add(parents.get(vertex) ?? vertex);
  }
  return [...vertices].map((at) => boxAround(geometry.points[2 * at], geometry.points[2 * at + 1], 0)).reduce(union);
}

const corners = ({ minX, minY, maxX, maxY }: Box): number[] => [minX, minY, maxX, minY, maxX, maxY, minX, maxY];

/** At most of that size. A phylogram's is as high as its rows need, and magnifies only lengths. */
export function insetPicture(whole: Scene, inset: Inset, most: Size, palette: Palette): InsetPicture {
  const region = regionOf(whole, inset);
  const isInside = (label: Label): boolean =>
    holds(grown(region, 1e-7), anchorOf(label, whole.geometry.points, { scale: 1, x: 0, y: 0 }));
  const own = whole.labels.filter(isInside);
  const labels = own.map((label): Label => ({ ...label, moved: undefined }));
  const names = labels.filter(({ kind }) => kind === 'taxon');
  const { fontSize, network } = whole;
  const barHeight = network.toScale ? 1.9 * fontSize : 0;
  const inRows = network.labelSide === 'right';
  const rowsHeight = (names.length + 1) * 1.3 * fontSize + 2 * PADDING + barHeight;
  const full = { width: most.width, height: inRows ? Math.min(most.height, rowsHeight) : most.height };
  const room = { width: full.width - 2 * PADDING, height: full.height - 2 * PADDING - barHeight };
  const [across, down] = [region.maxX - region.minX, region.maxY - region.minY];

  const wishes = names.map((label) => labelBox(placedAsWished(label, { x: 0, y: 0 }, false)));
  const extentAt = (scale: number): Box =>
    names.reduce(
      (extent, label, i) => {
        const { x, y } = anchorOf(label, whole.geometry.points, { scale, x: 0, y: 0 });
        const { minX, minY, maxX, maxY } = wishes[i];
        return union(extent, { minX: minX + x, minY: minY + y, maxX: maxX + x, maxY: maxY + y });
      },
      grown(projected(region, { scale, x: 0, y: 0 }), 4),
    );
  const largest = Math.min(room.width / (across || down), inRows ? Infinity : room.height / down);
  const fits = ({ minX, minY, maxX, maxY }: Box): boolean =>
    maxX - minX <= room.width && (inRows || maxY - minY <= room.height);
  let scale = largest;
  while (scale > 0.35 * largest && !fits(extentAt(scale))) scale *= 0.96;
  const stretch = inRows && down > 0 ? (room.height - 1.4 * fontSize) / (down * scale) : 1;
  const extent = extentAt(scale);
  const slack = 2 * PADDING + 3 * fontSize;
  const size = {
    width: Math.min(full.width, extent.maxX - extent.minX + slack),
    height: inRows ? full.height : Math.min(full.height, extent.maxY - extent.minY + slack + barHeight),
  };
  const middleY = inRows ? (scale * stretch * (region.minY + region.maxY)) / 2 : (extent.minY + extent.maxY) / 2;
  const to = { scale, x: size.width / 2 - (extent.minX + extent.maxX) / 2, y: (size.height - barHeight) / 2 - middleY };
  const points = whole.geometry.points.map((value, i) => (i % 2 ? value * stretch : value));
  const scene = { ...whole, labels, geometry: { ...whole.geometry, points } };

  const area = { ...boxOfSize(size), maxY: size.height - barHeight };
  const { placed, hidden } = placeLabels(scene, to, { area: grown(area, -3), reach: 70, rounds: 10, forPrint: true });
  // What lies beside the region would come without its names.
  const view = grown(projected({ ...region, minY: region.minY * stretch, maxY: region.maxY * stretch }, to), 7);
  const cut = {
    minX: Math.max(view.minX, 0),
    minY: Math.max(view.minY, 0),
    maxX: Math.min(view.maxX, area.maxX),
    maxY: Math.min(view.maxY, area.maxY),
  };
  const isSeen = ({ points: all }: Path): boolean =>
    all.every((x, i) => i % 2 === 1 || holds(area, { x, y: all[i + 1] }));
  const wedges = (network as ReshapedNetwork).wedges?.filter((wedge) =>
    wedgeOutline(wedge, points, to).every((at) => holds(cut, at)),
  );
  const bar = scaleBar(scene, scale, size.width / 3);
  const shapes: Mark[] = [
    {
      kind: 'path',
      points: corners(boxOfSize(size)),
      closed: true,
      fill: palette.background,
      stroke: { color: palette.leader, width: 0.8 },
    },
    // The region is shaded as in the main picture, or an edge that is cut off at its border would seem to end there.
    { kind: 'path', points: corners(cut), closed: true, fill: mixed(palette.background, palette.leader, SHADE) },
    ...wedgeShapes({ ...scene, network: { ...network, wedges } }, points, to, palette),
    ...leaderShapes(placed, palette),
    ...edgesWithin(scene, to, cut, palette),
    ...breakShapes(scene, points, to, palette).filter(isSeen),
    ...mutationShapes(scene, points, to, cut, palette),
    ...supportDotShapes(scene.supportDots, points, to, cut, palette),
    ...scene.markers.flatMap((marker) => {
      const at = project(points, marker.point, to);
      return holds(grown(cut, -6), at) ? markerShapes(marker, at, palette) : [];
    }),
    ...placed.flatMap((one) => labelShapes(one, palette)).map((text) => ({ ...text, halo: false })),
    ...(bar ? scaleBarShapes(bar, { x: PADDING, y: size.height - PADDING }, fontSize, scene, palette.text) : []),
  ];
  return {
    ...size,
    shapes,
    labelled: placed.map(({ label }) => own[labels.indexOf(label)]),
    unnamed: hidden.filter(({ kind }) => kind === 'taxon').length,
  };
}

function edgesWithin({ strokes, geometry: { points } }: Scene, to: Projection, box: Box, palette: Palette): Path[] {
  return strokes.flatMap((look) => {
    const stroke = { color: strokeColor(look, palette), width: look.width };
    const lines: Path[] = [];
    for (let end = 0; end < look.ends.length; end += 2) {
      const [a, b] = [project(points, look.ends[end], to), project(points, look.ends[end + 1], to)];
      const line = clipLine(a.x, a.y, b.x, b.y, box);
      if (line) lines.push({ kind: 'path', points: line, stroke });
    }
    return lines;
  });
}

function projected({ minX, minY, maxX, maxY }: Box, { scale, x, y }: Projection): Box {
  return { minX: minX * scale + x, minY: minY * scale + y, maxX: maxX * scale + x, maxY: maxY * scale + y };
}

/** The region in the main picture. */
export function frameAround(scene: Scene, inset: Inset, to: Projection): Box {
  return grown(projected(regionOf(scene, inset), to), 6);
}

/** Where the user put an inset's middle. */
export function chosenPlace({ geometry: { bounds } }: Scene, { x, y }: Point, to: Projection): Point {
  return { x: to.x + x * to.scale * Math.max(bounds.maxX, 0.1), y: to.y + y * to.scale * Math.max(bounds.maxY, 0.1) };
}

/** The shortest line between two boxes. */
export function lineBetween(frame: Box, box: Box): readonly [Point, Point] {
  const nearest = ({ minX, minY, maxX, maxY }: Box, { x, y }: Point): Point => ({
    x: clamp(x, minX, maxX),
    y: clamp(y, minY, maxY),
  });
  const end = nearest(box, { x: (frame.minX + frame.maxX) / 2, y: (frame.minY + frame.maxY) / 2 });
  return [nearest(frame, end), end];
}

/** The frame is faint, since names may cross it. The line's long dashes pass for neither an edge nor a leader. */
export function joinShapes(frame: Box, box: Box, palette: Palette): Path[] {
  const stroke = { color: palette.leader, width: 0.8 };
  const points = lineBetween(frame, box).flatMap(({ x, y }) => [x, y]);
  return [
    { kind: 'path', points: corners(frame), closed: true, fill: palette.leader, opacity: SHADE },
    {
      kind: 'path',
      points: corners(frame),
      closed: true,
      stroke: { ...stroke, color: mixed(palette.background, palette.leader, 0.45) },
    },
    { kind: 'path', points, stroke: { ...stroke, dash: [6, 3] } },
  ];
}
