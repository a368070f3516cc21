// The fill of wedges, the break marks of shortened edges, and what is written about both.
import { countOf, toDigits } from '../../../core/phrases';
import * as StrictMath from '../../../core/strict-math';
import { geometryOf } from '../../parts/geometry';
import { memoised } from '../../parts/memo';
import type { ReshapedNetwork, Wedge } from '../../parts/reshaped';
import { project, type Point, type Projection } from '../../shapes/plane';
import type { Path } from '../../shapes/shapes';
import { taxonStyle, type LegendSection, type Palette, type Style } from '../../styling/style';

interface Drawn {
  readonly network: ReshapedNetwork;
  readonly style: Style;
  readonly supportDots: readonly unknown[];
}

export function wedgeText({ name, taxa }: Wedge): string {
  return name ? `${name} (${taxa.length})` : countOf(taxa.length, 'taxon');
}

export function reshapingLegend({ wedges, breaks, toScale }: ReshapedNetwork): LegendSection[] {
  return [
    breaks && '// Shortened edge [true length]',
    wedges && `Wedge: group (taxa)${toScale ? ', as deep as its farthest tip' : ''}`,
  ].flatMap((title) => (title ? { title, entries: [] } : []));
}

/** For each break its text, and the points at the ends of the stretch that shows each edge's length, outermost first. */
export const breakStretches = memoised((network: ReshapedNetwork) => {
  const { points, ends, segmentEdge } = geometryOf(network);
  const outwards = ([a, b]: readonly number[]): number =>
    StrictMath.hypot(points[2 * a] + points[2 * b], points[2 * a + 1] + points[2 * b + 1]);
  const lastSegment = new Map(network.breaks && Array.from(segmentEdge, (edge, segment) => [edge, 2 * segment]));
  return (network.breaks ?? []).map(({ edges, length }) => ({
    text: `[${toDigits(length, 3)}]`,
    stretches: edges
      .map((edge) => lastSegment.get(edge) ?? 0)
      .map((end) => [ends[end], ends[end + 1]] as const)
      .sort((a, b) => outwards(b) - outwards(a)),
  }));
});

const flat = (corners: readonly Point[]): number[] => corners.flatMap(({ x, y }) => [x, y]);

export function wedgeOutline({ base, corners, tip }: Wedge, points: Float32Array, to: Projection): Point[] {
  return [corners[0], tip, corners[1], ...base.toReversed()].map((vertex) => project(points, vertex, to));
}

/** Members of several colours share a wedge in stripes, as wide as their shares. */
export function wedgeShapes({ network, style }: Drawn, points: Float32Array, to: Projection, palette: Palette): Path[] {
  return (network.wedges ?? []).flatMap((wedge) => {
    const [first, tip, last, ...base] = wedgeOutline(wedge, points, to);
    const along = (line: readonly Point[], share: number): Point => {
      const at = share * (line.length - 1);
      const [a, b] = [line[Math.floor(at)], line[Math.ceil(at)]];
      return { x: a.x + (at % 1) * (b.x - a.x), y: a.y + (at % 1) * (b.y - a.y) };
    };
    const between = (line: readonly Point[], from: number, until: number): Point[] => [
      along(line, from),
      ...line.filter((_, i) => i > from * (line.length - 1) && i < until * (line.length - 1)),
      along(line, until),
    ];
    const colors = wedge.taxa
      .map((name) => taxonStyle(style, name).nodeColor ?? style.nodeColor ?? palette.leader)
      .sort();
    return [...new Set(colors)].map((fill): Path => {
      const [from, until] = [colors.indexOf(fill) / colors.length, (colors.lastIndexOf(fill) + 1) / colors.length];
      const corners = [...between([first, tip, last], from, until), ...between(base, 1 - until, 1 - from)];
      return { kind: 'path', points: flat(corners), closed: true, fill };
    });
  });
}

/** Two slanted strokes across each shortened edge, with a gap between them. */
export function breakShapes(scene: Drawn, points: Float32Array, to: Projection, palette: Palette): Path[] {
  const stroke = { color: scene.style.edgeColor ?? palette.edge, width: 1.1 };
  // A dot for support takes the middle.
  const share = scene.supportDots.length > 0 ? 0.25 : 0.5;
  return breakStretches(scene.network).flatMap(({ stretches }) =>
    stretches.flatMap((ends): Path[] => {
      const [a, b] = ends.map((end) => project(points, end, to));
      const length = StrictMath.hypot(b.x - a.x, b.y - a.y) || 1;
      const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
      const [near, far] = [-2, 2].map((gap) =>
        [-1, 1].map((side) => {
          const way = share * length + gap - 2 * side;
          return { x: a.x + way * dx - 4.5 * side * dy, y: a.y + way * dy + 4.5 * side * dx };
        }),
      );
      return [
        { kind: 'path', points: flat([...near, far[1], far[0]]), closed: true, fill: palette.background },
        ...[near, far].map((line): Path => ({ kind: 'path', points: flat(line), closed: false, stroke })),
      ];
    }),
  );
}
