// A wedge takes the place of all that lies beyond a group's edge or split. Nothing on the near side changes, so the
// distances between the other taxa stay true. Cost: O(groups × edges).
import type { Network } from '../../core/blocks/network';
import { countOf } from '../../core/phrases';
import * as StrictMath from '../../core/strict-math';
import { rebuilt } from '../editing/rebuild';
import { vertexKeys } from '../parts/part-keys';
import type { ReshapedNetwork, Wedge } from '../parts/reshaped';
import { walk } from '../parts/walk';
import { clamp, type Point } from '../shapes/plane';
import { frameOf, lengthOf, radiusOf, type Frame } from './frames';
import { setApart, type Apart } from './set-apart';
import type { Group } from './wishes';

/** Half the angle at a wedge's apex, in radians. */
const [NARROWEST, WIDEST] = [0.1, 0.28];

/** A group within another stays stored, and shows when the outer one is opened. */
export function collapseGroups(network: Network, groups: readonly Group[]): ReshapedNetwork {
  const lapses: string[] = [];
  const taken: (Apart & Group)[] = [];
  for (const group of groups.toSorted((a, b) => b.taxa.length - a.taxa.length)) {
    const lapse = (reason: string): unknown =>
      lapses.push(
        `${group.name ? `“${group.name}”` : `A group of ${countOf(group.taxa.length, 'taxon')}`} is not collapsed. ${reason}`,
      );
    const apart = setApart(network, group.taxa);
    if ('reason' in apart) {
      lapse(apart.reason);
      continue;
    }
    const met = taken.find(({ part }) => part.some((inside, vertex) => inside && apart.part[vertex]));
    if (!met) taken.push({ ...group, ...apart });
    else if (apart.part.some((inside, vertex) => inside && !met.part[vertex])) lapse('It overlaps another wedge.');
  }
  const frame = frameOf(network);
  return { ...(frame && taken.length > 0 ? withWedges(network, frame, taken) : network), lapses };
}

function withWedges(network: Network, frame: Frame, groups: readonly (Apart & Group)[]): ReshapedNetwork {
  const outlines = groups.map((group) => outlineOf(network, frame, group));
  const bases = new Set(outlines.flatMap(({ base }) => base));
  const kept = [...network.x.keys()].filter((vertex) => bases.has(vertex) || !groups.some(({ part }) => part[vertex]));
  const newVertex = new Int32Array(network.x.length).fill(-1);
  kept.forEach((vertex, index) => (newVertex[vertex] = index));
  const edges = [...network.from.keys()].filter(
    (edge) => newVertex[network.from[edge]] >= 0 && newVertex[network.to[edge]] >= 0,
  );
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    Float64Array.from([
      ...kept.map((vertex) => network[axis][vertex]),
      ...outlines.flatMap(({ far }) => far.map((point) => point[axis])),
    ]),
  );
  const rest = rebuilt(network, { x, y }, newVertex, edges);
  const wedges = groups.map(({ id, name, members }, i): Wedge => {
    const tip = kept.length + 3 * i + 1;
    for (const taxon of members) rest.taxonVertex[taxon] = tip;
    const base = outlines[i].base.map((vertex) => newVertex[vertex]);
    return {
      id,
      name,
      taxa: members.map((taxon) => network.taxa.labels[taxon]),
      base,
      corners: [tip - 1, tip + 1],
      tip,
    };
  });
  const added = wedges.flatMap(({ base, corners, tip }) => [
    [base[0], corners[0]],
    [corners[0], tip],
    [base[base.length - 1], corners[1]],
    [corners[1], tip],
  ]);
  const keys = vertexKeys(network);
  return {
    ...rest,
    from: Int32Array.from([...rest.from, ...added.map(([from]) => from)]),
    to: Int32Array.from([...rest.to, ...added.map(([, to]) => to)]),
    edgeWeight: Float64Array.from([...rest.edgeWeight, ...added.map(() => 0)]),
    edgeSplit: Int32Array.from([...rest.edgeSplit, ...added.map(() => -1)]),
    vertexKeys: [
      ...kept.map((vertex) => keys[vertex]),
      ...wedges.flatMap(({ id }) => [0, 1, 2].map((corner) => `wedge:${id}.${corner}`)),
    ],
    wedges,
  };
}

/** From the base to the farthest member. Splits that also cut other taxa are drawn outside, and do not count. */
function depthOf(network: Network, frame: Frame, { part, members }: Apart, base: readonly number[]): number {
  const { from, to, edgeSplit, taxonVertex } = network;
  const outside = new Set(edgeSplit.filter((split, edge) => split >= 0 && !(part[from[edge]] && part[to[edge]])));
  const steps = new Map<number, readonly [parent: number, edge: number]>();
  walk(network, base, (parent, child, edge) => part[child] === 1 && steps.set(child, [parent, edge]));
  return members.reduce((most, taxon) => {
    // The way along an outline crosses the splits of other members twice.
    const crossed = new Map<number, number>();
    for (let step = steps.get(taxonVertex[taxon]); step; step = steps.get(step[0])) {
      const split = edgeSplit[step[1]] >= 0 ? edgeSplit[step[1]] : -1 - step[1];
      if (!outside.has(split) && !crossed.delete(split)) crossed.set(split, lengthOf(network, frame, step[1]));
    }
    return Math.max(
      most,
      [...crossed.values()].reduce((sum, length) => sum + length, 0),
    );
  }, 0);
}

/** `far` is a corner, the tip and the other corner. */
function outlineOf(network: Network, frame: Frame, apart: Apart): { base: number[]; far: Point[] } {
  const { x, y, from, to, taxonVertex, root = 0 } = network;
  const { part, band, members } = apart;
  const base = [...new Set(band.map((edge) => (part[from[edge]] ? from[edge] : to[edge])))];
  const depth = depthOf(network, frame, apart, base);
  // Rows are spaced afterwards.
  if (frame === 'rows') return { base, far: [0, 1, 2].map(() => ({ x: x[base[0]] + depth, y: y[base[0]] })) };

  const middleOf = (vertices: readonly number[]): Point => ({
    x: vertices.reduce((sum, vertex) => sum + x[vertex], 0) / vertices.length,
    y: vertices.reduce((sum, vertex) => sum + y[vertex], 0) / vertices.length,
  });
  const tips = members.map((taxon) => taxonVertex[taxon]);
  const origin = middleOf(frame === 'rays' ? [root] : base);
  const [near, end] = part[to[band[0]]] ? [from[band[0]], to[band[0]]] : [to[band[0]], from[band[0]]];
  const stem = frame === 'rays' ? root : near;
  const [towards, start] =
    x[end] === x[stem] && y[end] === y[stem] ? [middleOf(tips), origin] : [middleOf([end]), middleOf([stem])];
  const heading = StrictMath.atan2(towards.y - start.y, towards.x - start.x);
  const [cos, sin] = [StrictMath.cos(heading), StrictMath.sin(heading)];
  const ahead = (vertex: number): number => (x[vertex] - origin.x) * cos + (y[vertex] - origin.y) * sin;
  const aside = (vertex: number): number => (y[vertex] - origin.y) * cos - (x[vertex] - origin.x) * sin;
  const at = (along: number, across: number): Point => ({
    x: origin.x + along * cos - across * sin,
    y: origin.y + along * sin + across * cos,
  });
  const turns = tips.map((tip) => StrictMath.atan2(aside(tip), ahead(tip))).sort((a, b) => a - b);
  if (frame === 'rays') {
    const [reach, spread] = [radiusOf(network, end) + depth, Math.min(WIDEST, -turns[0], turns[turns.length - 1])];
    // A shallow clade far from the root would be a sliver across its ray.
    const half = Math.min(spread, Math.max(0.02, depth / (reach || 1)));
    return {
      base,
      far: [-half, 0, half].map((turn) => at(reach * StrictMath.cos(turn), reach * StrictMath.sin(turn))),
    };
  }
  base.sort((a, b) => aside(a) - aside(b));
  const [first, last] = [base[0], base[base.length - 1]];
  const half = depth * clamp((turns[turns.length - 1] - turns[0]) / 2, NARROWEST, WIDEST);
  const flare = Math.max(0, half - (aside(last) - aside(first)) / 2);
  const corners = [at(ahead(first) + depth, aside(first) - flare), at(ahead(last) + depth, aside(last) + flare)];
  const tip = { x: (corners[0].x + corners[1].x) / 2, y: (corners[0].y + corners[1].y) / 2 };
  return { base, far: [corners[0], tip, corners[1]] };
}
