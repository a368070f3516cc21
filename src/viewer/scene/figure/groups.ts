// Groups of taxa as shaded patches or outer arcs, with their names. A group that does not lie together gets one patch
// or arc for each run of neighbours, so that none spans a stranger. A node with taxa of several groups is in none.
import { firstPast } from '../../../core/sorted';
import * as StrictMath from '../../../core/strict-math';
import type { Geometry } from '../../parts/geometry';
import { anchorOf, labelBox, labelCorners, note, readableRotation, type PlacedLabel } from '../labels/label';
import { Occupancy } from '../labels/occupancy';
import { outwardAngles } from '../labels/outward';
import { arcAhead, hullOf, lengthOf, networkHull, ovalOf, polygonOf, stationAt, supportOf } from '../labels/oval';
import { placedAsWished, placedTowards } from '../labels/spots';
import { fontOf } from '../labels/vertex-labels';
import { memoised } from '../../parts/memo';
import { project, type Point, type Projection } from '../../shapes/plane';
import type { Scene } from '../scene';
import { groupsByTaxon, type TaxonGroup } from '../../styling/style';
import type { Path } from '../../shapes/shapes';
import { overlapOf } from './overlap';

export interface GroupMarks {
  readonly shapes: readonly Path[];
  /** At most one for each group. */
  readonly names: readonly PlacedLabel[];
}

/** A node with taxa, its label if that is shown, and its place among the others. */
export interface Member {
  readonly group?: TaxonGroup;
  readonly at: Point;
  readonly radius: number;
  readonly angle: number;
  readonly taxon: string;
  readonly placed?: PlacedLabel;
  /** Whether `at` is the outer end of its cells of traits, and not its node. */
  readonly slotted?: boolean;
  place: number;
}

/** A run's mark, and the places for its name, best first. */
interface RunMark {
  readonly group: TaxonGroup;
  readonly count: number;
  readonly shape: Path;
  spots(name: PlacedLabel['label']): PlacedLabel[];
}

const PADDING = 5;
const NAME_SIZE = 1.1;
/** Patches are mud where more than this share of them lies under several groups, in a picture of this many pixels. */
const [MOST_OVERLAP, USUAL_SIZE] = [0.12, 560];

export function hasGroupMarks({ style: { groups, groupsAs = 'none' } }: Scene): boolean {
  return groups !== undefined && groupsAs !== 'none';
}

/** Whether the groups get patches. Left to itself, that is decided once, so that screen and paper agree at any zoom. */
export const isShaded: (scene: Scene) => boolean = memoised((scene: Scene) => {
  const { style, geometry, labels } = scene;
  if (style.groupsAs !== 'auto' || !style.groups) return style.groupsAs === 'shade';
  if (style.rings) return false;
  const to = { scale: USUAL_SIZE / (2 * Math.max(geometry.bounds.maxX, geometry.bounds.maxY) || 1), x: 0, y: 0 };
  const beside = labels.length > 120 ? [] : labels;
  const wished = beside.map((label) => placedAsWished(label, anchorOf(label, geometry.points, to), false));
  return overlapOf(patches(scene, membersOf(scene, to, wished))) <= MOST_OVERLAP;
});

/** On a large page arcs and names are `emphasis` times their usual size. With rings of traits, arcs go by the `slotted`. */
export function groupMarks(
  scene: Scene,
  projection: Projection,
  labels: readonly PlacedLabel[],
  emphasis = 1,
  slotted?: Member[],
): GroupMarks {
  if (!hasGroupMarks(scene)) return { shapes: [], names: [] };
  const members = slotted && !isShaded(scene) ? slotted : membersOf(scene, projection, slotted ? [] : labels);
  if (!members.some(({ group }) => group)) return { shapes: [], names: [] };
  const size = NAME_SIZE * scene.fontSize * emphasis;
  const inRows = scene.network.labelSide === 'right';
  const marks = isShaded(scene)
    ? patches(scene, members)
    : inRows
      ? bars(members, size)
      : arcs(scene, projection, members, labels, size);

  const occupancy = new Occupancy();
  labels.forEach((placed) => occupancy.add(placed));
  const names = new Map<TaxonGroup, PlacedLabel>();
  const font = fontOf({ fontFamily: scene.style.fontFamily, bold: true });
  for (const mark of marks.toSorted((a, b) => b.count - a.count)) {
    if (names.has(mark.group)) continue;
    const { name, color } = mark.group;
    const label = {
      ...note(name, font, size),
      color,
      kind: 'vertex',
      between: [0, 0],
      angle: 0,
      clearance: 3,
    } as const;
    const placed = mark.spots(label).find((spot) => occupancy.isFree(spot) && !occupancy.strikes(spot));
    if (!placed || label.text === '') continue;
    occupancy.add(placed);
    names.set(mark.group, { ...placed, clear: true });
  }
  return { shapes: marks.map(({ shape }) => shape), names: [...names.values()] };
}

function membersOf(scene: Scene, projection: Projection, labels: readonly PlacedLabel[]): Member[] {
  const groupOf = groupsByTaxon(scene.style);
  const names = new Map(labels.filter(({ label }) => label.kind === 'taxon').map((one) => [one.label.between[0], one]));
  return scene.markers
    .filter(({ taxa }) => taxa.length > 0)
    .map(({ point, taxa, radius }) => {
      const at = project(scene.geometry.points, point, projection);
      const group = groupOf.get(taxa[0]);
      return {
        group: taxa.every((name) => groupOf.get(name) === group) ? group : undefined,
        at,
        radius,
        angle: outwardAngles(scene.network).get(point) ?? 0,
        taxon: taxa[0],
        placed: names.get(point),
        place: at.y,
      };
    });
}

/** The runs of one group in the order of `place`. On a loop of length `lap`, one may pass its end. */
function runsOf(members: readonly Member[], lap?: number): { group: TaxonGroup; members: Member[] }[] {
  const runs: Member[][] = [];
  for (const member of members.toSorted((a, b) => a.place - b.place)) {
    const last = runs.at(-1);
    if (last && last[0].group === member.group) last.push(member);
    else runs.push([member]);
  }
  if (lap !== undefined && runs.length > 1 && runs[0][0].group === runs[runs.length - 1][0].group) {
    const [first] = runs.splice(0, 1);
    runs[runs.length - 1].push(...first.map((member) => ({ ...member, place: member.place + lap })));
  }
  return runs.flatMap((run) => (run[0].group ? [{ group: run[0].group, members: run }] : []));
}

function meanOf(points: readonly Point[]): Point {
  const mean = (axis: 'x' | 'y'): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

/** Where the branches come from: the mean of all points, most of which lie in the core. */
const hubOf = memoised(({ points }: Geometry): Point => {
  const mean = (axis: number): number =>
    (2 * points.reduce((sum, value, i) => (i % 2 === axis ? sum + value : sum), 0)) / points.length;
  return { x: mean(0), y: mean(1) };
});

function angleFrom(from: Point, to: Point): number {
  return StrictMath.atan2(to.y - from.y, to.x - from.x);
}

function patches({ network }: Scene, members: Member[]): RunMark[] {
  const inRows = network.labelSide === 'right';
  const centre = meanOf(members.map(({ at }) => at));
  const { cycle, taxa } = network.splits ?? {};
  const turns = new Map(Array.from(cycle ?? [], (taxon, i) => [taxa?.labels[taxon], i]));
  if (!inRows) for (const member of members) member.place = turns.get(member.taxon) ?? angleFrom(centre, member.at);
  const around = ({ x, y }: Point, radius: number): Point[] =>
    Array.from({ length: 16 }, (_, i) => ({
      x: x + radius * StrictMath.cos((i * Math.PI) / 8),
      y: y + radius * StrictMath.sin((i * Math.PI) / 8),
    }));
  return runsOf(members, inRows ? undefined : 0).map(({ group, members: run }) => {
    const corners = run.flatMap(({ placed }) => (placed && !placed.label.moved ? labelCorners(placed) : []));
    const inside = [...run.flatMap(({ at, radius }) => around(at, radius + 1)), ...corners];
    const hull: Point[] = inRows ? hullOf(inside) : polygonOf(supportOf(inside, 7), PADDING);
    const outward = inRows ? 0 : angleFrom(centre, meanOf(hull));
    const middle = meanOf(run.map(({ at }) => at));
    const spots: RunMark['spots'] = (name) =>
      (inRows ? [0] : [0, 0.5, -0.5, 1, -1, 1.5, -1.5]).map((turn) => {
        const [cos, sin] = [StrictMath.cos(outward + turn), StrictMath.sin(outward + turn)];
        const tip = hull.reduce((a, b) => ((b.x - a.x) * cos + (b.y - a.y) * sin > 0 ? b : a));
        return placedTowards(name, inRows ? { x: tip.x, y: middle.y } : tip, false, outward + turn);
      });
    const points: number[] = [];
    for (const { x, y } of hull) points.push(x, y);
    const shape = { kind: 'path', points, closed: true, fill: group.color, opacity: 0.2 } as const;
    return { group, count: run.length, shape, spots };
  });
}

/** A band between two lines. A polygon has square ends, which a stroke would not. */
function band(inner: readonly Point[], outer: readonly Point[], fill: string): Path {
  return { kind: 'path', points: [...inner, ...outer.toReversed()].flatMap(({ x, y }) => [x, y]), closed: true, fill };
}

/** Beside the rows of a phylogram. */
function bars(members: readonly Member[], size: number): RunMark[] {
  const right = ({ at, radius, placed }: Member): number => (placed ? labelBox(placed).maxX : at.x + radius);
  const x = members.reduce((most, member) => Math.max(most, right(member)), -Infinity) + size / 2;
  const rows = members.map(({ place }) => place).sort((a, b) => a - b);
  const half = Math.min(0.45 * size, (0.45 * (rows[rows.length - 1] - rows[0])) / Math.max(1, rows.length - 1));
  return runsOf(members).map(({ group, members: run }) => {
    const ends = [run[0].place - half, run[run.length - 1].place + half];
    const side = (across: number): Point[] => ends.map((y) => ({ x: x + across, y }));
    const middle = meanOf(side(size / 2));
    const spots: RunMark['spots'] = (name) => [placedTowards(name, middle, false, 0)];
    return { group, count: run.length, shape: band(side(0), side(size / 3), group.color), spots };
  });
}

function arcs(
  scene: Scene,
  to: Projection,
  members: Member[],
  labels: readonly PlacedLabel[],
  size: number,
): RunMark[] {
  const hull = networkHull(scene.geometry).map(({ x, y }) => ({ x: x * to.scale + to.x, y: y * to.scale + to.y }));
  if (members[0].slotted) hull.push(...members.map(({ at }) => at));
  const names = labels.filter(({ label }) => !label.moved);
  const oval = ovalOf(supportOf([...hull, ...names.flatMap(labelCorners)], 18), size / 2 + scene.markers[0].radius / 2);
  const lap = lengthOf(oval);
  const hub = hubOf(scene.geometry);
  const centre = { x: hub.x * to.scale + to.x, y: hub.y * to.scale + to.y };
  for (const member of members) {
    const { at, placed } = member;
    if (member.slotted) {
      member.place = arcAhead(oval, at, member.angle);
      continue;
    }
    const own = placed && !placed.label.moved ? { x: at.x + placed.offset.x, y: at.y + placed.offset.y } : undefined;
    // A label on a ring points at its place. Other labels lean this way and that, so their nodes decide.
    const onRing = own && placed?.leader && placed.rotation !== 0;
    const tip = placed?.leader && { x: at.x + placed.leader.x, y: at.y + placed.leader.y };
    const ahead = { x: at.x + size * StrictMath.cos(member.angle), y: at.y + size * StrictMath.sin(member.angle) };
    member.place =
      onRing && tip ? arcAhead(oval, own, angleFrom(tip, own)) : arcAhead(oval, at, angleFrom(centre, ahead));
  }
  const places = members.map(({ place }) => place).sort((a, b) => a - b);
  const laps = [-lap, 0, lap, 2 * lap].flatMap((shift) => places.map((place) => place + shift));
  const beyond = (way: number, out: number): Point & { angle: number } => {
    const { x, y, angle } = stationAt(oval, way);
    return { x: x + out * StrictMath.cos(angle), y: y + out * StrictMath.sin(angle), angle };
  };
  return runsOf(members, lap).map(({ group, members: run }) => {
    const [first, last] = [run[0].place, run[run.length - 1].place];
    const before: number | undefined = laps[firstPast(laps, (at) => at >= first - 1e-6) - 1];
    const after: number | undefined = laps[firstPast(laps, (at) => at > last + 1e-6)];
    const from = first - Math.min(size, 0.44 * (first - (before ?? first)));
    const length = last + Math.min(size, 0.44 * ((after ?? last) - last)) - from;
    const steps = Math.ceil(length / 5) + 1;
    const side = (out: number): Point[] =>
      Array.from({ length: steps + 1 }, (_, step) => beyond(from + (length * step) / steps, out));
    const spots: RunMark['spots'] = (name) =>
      [0.5, 0.25, 0.75].flatMap((share) => {
        const { angle, ...anchor } = beyond(from + share * length, size / 3);
        const out = 2 + name.height / 2;
        const offset = { x: out * StrictMath.cos(angle), y: out * StrictMath.sin(angle) };
        const along = { label: name, anchor, offset, rotation: readableRotation(angle + Math.PI / 2) };
        // Along a short arc a name would lie beside other groups too.
        const across = placedTowards(name, anchor, true, angle);
        if (name.width > length + size) return share === 0.5 ? [across] : [];
        return share === 0.5 ? [along, across] : [along];
      });
    return { group, count: run.length, shape: band(side(0), side(size / 3), group.color), spots };
  });
}
