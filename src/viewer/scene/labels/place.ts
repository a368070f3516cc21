// Labels, placed greedily: each takes the cheapest free spot among some directions and distances. Where they
// are few, those that fared badly go first in a new round (squeaky-wheel optimisation, Joslin and Clements 1999).
// A name is nearer to its own tip than to any other, or has a leader line that crosses no other and no tip.
// Cost: O(edges + rounds × labels × spots × log labels).
import * as StrictMath from '../../../core/strict-math';
import {
  clipLine,
  encloses,
  holds,
  project,
  type Box,
  type Line,
  type Point,
  type Projection,
} from '../../shapes/plane';
import type { Scene } from '../scene';
import { inkAlong, inkOf, inkUnder, type Ink } from './ink';
import { anchorOf, labelBox, leaderLines, type Label, type PlacedLabel } from './label';
import { Occupancy } from './occupancy';
import { isRadial, placedAsWished, placedTowards } from './spots';
import { Tips } from './tips';

export interface PlacementOptions {
  /** Labels stay inside, and those whose anchor is outside are not wanted. */
  readonly area: Box;
  /** The longest leader line, in pixels. */
  readonly reach: number;
  /** The most rounds to try. */
  readonly rounds: number;
  readonly reserved?: readonly Box[];
  /** Labels that have been placed by other means. */
  readonly fixed?: readonly PlacedLabel[];
  /** These stay where they are while there is room, so that the picture holds still. */
  readonly kept?: readonly PlacedLabel[];
  /** These choose before all others. */
  readonly urgent?: ReadonlySet<Label>;
  /** For an export, where no zoom brings a note back: it takes a leader line rather than give way. */
  readonly forPrint?: boolean;
}

export interface Placement {
  readonly placed: readonly PlacedLabel[];
  /** Those within the area that found no room. */
  readonly hidden: readonly Label[];
}

interface Spot {
  readonly turn: number;
  /** Beyond the label's clearance. */
  readonly distance: number;
  readonly cost: number;
}

/** A label at a spot, whatever the others do. What is dear to find out is filled in when it is first needed. */
interface Site {
  readonly placed: PlacedLabel;
  readonly cost: number;
  readonly clear: boolean;
  crossesTip?: boolean;
  inkAlong?: number;
  claimed?: boolean;
}

interface Wish {
  readonly label: Label;
  readonly anchor: Point;
  readonly spots: readonly Spot[];
  /** Whether it tries all around, and further off, before it gives way. */
  readonly lastResort: boolean;
  readonly radial: boolean;
  /** Whether it would rather cover any ink than give way. */
  readonly insists: boolean;
  /** The ends of its own edge, which must not strike it through even then. */
  readonly edge?: readonly Point[];
  readonly rank: number;
  /** The spots that earlier rounds have looked at, where there are many rounds. */
  readonly known?: Map<Spot, Site | false>;
  grievance: number;
}

/** What labels are placed on. */
interface Ground {
  readonly area: Box;
  readonly ink: Ink;
  /** The most ink that a label may cover, in its own heights. */
  readonly tolerance: number;
  readonly tips: Tips;
  /** In a phylogram a name belongs to the leaf that it is level with, whatever else is near. */
  readonly inRows: boolean;
}

// Costs are in pixels of leader line.
const COST = {
  turn: 14,
  leader: 10,
  ink: 2.5,
  inkUnderSupport: 5,
  inkUnderWritten: 15,
  inkUnderLeader: 1.2,
  otherSide: 6,
  shortEdge: 30,
  struck: 400,
  hidden: 1000,
};
/** Up to this many labels in view, covering a few edges is better than giving way, unless the view is small. */
const FEW = 60;
/** Among more labels than this, only values of support are worth a leader line. */
const MOST_LED = 150;
/** So many rounds without a gain end the search, unless just one label lacks room. */
const PATIENCE = 5;
const NEAR_TURNS = [0, 0.35, 0.7, 1.1, 1.57, 2.1, 2.6, 3.14];
const FAR_TURNS = [0, 0.25, 0.5, 0.85, 1.25, 1.7];
const DISTANCES = [10, 18, 28, 40, 54, 70, 90, 115, 145];
const LAST_RESORT: readonly Spot[] = [14, 24, 36, 50, 68, 88, 112, 140, 175].flatMap((distance) =>
  Array.from({ length: 30 }, (_, i) => ({ turn: 0.21 * (i - 14.5), distance, cost: 2 * COST.leader + distance })),
);

export function placeLabels(scene: Scene, projection: Projection, options: PlacementOptions): Placement {
  const wishes = wishesOf(scene, projection, options);
  if (wishes.length === 0) return { placed: [], hidden: [] };
  const ground: Ground = {
    area: options.area,
    ink: inkOf(scene, projection, options.area),
    tolerance: scene.typeScale < 1 ? 0.8 : wishes.filter(({ label }) => label.kind === 'taxon').length <= FEW ? 6 : 0.9,
    tips: new Tips(scene, projection, options.area),
    inRows: scene.network.labelSide === 'right',
  };
  const kept = new Map(options.kept?.map((placed) => [placed.label, placed]));
  let best = { placed: [] as PlacedLabel[], hidden: [] as Label[], cost: Infinity };
  let bestRound = 0;
  for (let round = 0; round < options.rounds && best.cost > 0; round++) {
    wishes.sort((a, b) => a.rank - b.rank || b.grievance - a.grievance);
    const occupancy = new Occupancy(options.reserved);
    options.fixed?.forEach((placed) => occupancy.add(placed));
    const attempt = { placed: [] as PlacedLabel[], hidden: [] as Label[], cost: 0 };
    for (const wish of wishes) {
      const found =
        asMoved(wish, occupancy) ??
        stay(wish, kept.get(wish.label), occupancy, options.area) ??
        cheapest(wish, wish.spots, occupancy, ground) ??
        (wish.lastResort && cheapest(wish, LAST_RESORT, occupancy, ground));
      const cost = found ? found.cost : COST.hidden / (wish.label.kind === 'taxon' ? 1 : 10);
      // Notes keep their order, unless a value would be missing in print.
      if (wish.label.kind === 'taxon' ? !wish.label.moved : options.forPrint && !found && wish.label.support)
        wish.grievance += cost;
      attempt.cost += cost;
      if (found) {
        occupancy.add(found.placed);
        attempt.placed.push(found.placed);
      } else attempt.hidden.push(wish.label);
    }
    if (attempt.cost < best.cost) [best, bestRound] = [attempt, round];
    if (options.forPrint && best.hidden.length !== 1 && round >= bestRound + PATIENCE) break;
    // Further rounds bring in a few more labels, and never many.
    if (options.forPrint && round >= 2 && best.hidden.length > Math.max(3, wishes.length / 8)) break;
  }
  return { placed: best.placed, hidden: best.hidden };
}

/** Moves labels with their anchors and drops those that then collide: quick enough for every frame of a gesture. */
export function followAnchors(
  labels: readonly PlacedLabel[],
  points: Float32Array,
  projection: Projection,
): PlacedLabel[] {
  const occupancy = new Occupancy();
  return labels.flatMap((before) => {
    const placed = { ...before, anchor: anchorOf(before.label, points, projection) };
    if (!occupancy.isFree(placed, 2)) return [];
    occupancy.add(placed);
    return [placed];
  });
}

function spotsOf(nearTurns: readonly number[], distances: readonly number[]): Spot[] {
  const both = (turns: readonly number[]): number[] => turns.flatMap((turn) => (turn === 0 ? [0] : [turn, -turn]));
  const near = both(nearTurns).map((turn) => ({ turn, distance: 0, cost: COST.turn * Math.abs(turn) }));
  const far = distances.flatMap((distance) =>
    both(FAR_TURNS).map((turn) => ({ turn, distance, cost: COST.leader + distance + 2 * COST.turn * Math.abs(turn) })),
  );
  return [...near, ...far].sort((a, b) => a.cost - b.cost);
}

function wishesOf(scene: Scene, projection: Projection, options: PlacementOptions): Wish[] {
  const { area, reach, kept, urgent, forPrint } = options;
  const { points } = scene.geometry;
  const near = spotsOf(NEAR_TURNS, []);
  const anywhere = spotsOf(
    NEAR_TURNS,
    DISTANCES.filter((distance) => distance <= reach),
  );
  // In a phylogram a name anywhere but level with its leaf would be read as its neighbour's.
  const inRows = scene.network.labelSide === 'right';
  const fanned = scene.style.labelLayout === 'radial' ? anywhere.filter(({ turn }) => Math.abs(turn) <= 0.7) : anywhere;
  const taxonSpots = inRows ? spotsOf([0], []) : fanned;
  const eitherSide = anywhere
    .filter(({ turn }) => Math.abs(turn) < 1)
    .flatMap((spot) => [spot, { ...spot, turn: spot.turn + Math.PI }]);
  const led = anywhere
    .filter(({ turn, distance }) => distance > 0 || Math.abs(turn) < 1.2)
    .flatMap((spot) => [spot, { ...spot, turn: spot.turn + Math.PI, cost: spot.cost + COST.otherSide }])
    .sort((a, b) => a.cost - b.cost);
  // Beside an edge that is too short to be seen, a value would be read as that of the next.
  const ledFirst = led
    .map((spot) => (spot.distance > 0 ? spot : { ...spot, cost: spot.cost + COST.shortEdge }))
    .sort((a, b) => a.cost - b.cost);
  const noteSpots = (label: Label): Spot[] => {
    if (!forPrint || !(label.support || scene.labels.length <= MOST_LED)) return near;
    const [a, b] = label.between.map((end) => project(points, end, projection));
    return label.kind === 'edge' && !inRows && StrictMath.hypot(a.x - b.x, a.y - b.y) < label.height / 2
      ? ledFirst
      : led;
  };
  const searchesOn = forPrint === true && reach > 100 && scene.labels.length <= FEW;
  const staying = new Set(kept?.map(({ label }) => label));
  const centre = anchorCentre(scene);
  return scene.labels.flatMap((label) => {
    const anchor = anchorOf(label, points, projection);
    if (!holds(area, anchor)) return [];
    const [point] = label.between;
    const isTaxon = label.kind === 'taxon';
    const written = label.written === true && !inRows;
    const isUrgent = written || (urgent?.has(label) ?? false);
    return {
      label,
      anchor,
      spots: isTaxon ? taxonSpots : written ? eitherSide : noteSpots(label),
      edge: written ? label.between.map((end) => project(points, end, projection)) : undefined,
      lastResort: searchesOn && (isTaxon ? !inRows && !isRadial(scene, label) : label.support !== undefined),
      radial: isRadial(scene, label),
      insists: isUrgent || (isTaxon && inRows),
      known: options.rounds > 3 ? new Map() : undefined,
      rank: label.moved ? -1 : isUrgent ? 0 : (isTaxon ? 1 : 3) + (staying.has(label) ? 0 : 1),
      // Outer taxa go first: they have the best spots, and stand for their part of the network.
      // In print weak support goes before strong, since a reader looks for it.
      grievance: isTaxon
        ? StrictMath.hypot(points[2 * point] - centre.x, points[2 * point + 1] - centre.y)
        : forPrint && label.support
          ? 1 / (1 + label.support.value)
          : 0,
    };
  });
}

function anchorCentre({ labels, geometry }: Scene): Point {
  const mean = (axis: number): number =>
    labels.reduce((sum, { between }) => sum + geometry.points[2 * between[0] + axis], 0) / labels.length;
  return { x: mean(0), y: mean(1) };
}

type Choice = { placed: PlacedLabel; cost: number } | undefined;

/** Of two labels that were moved onto each other, the second is placed like any other. */
function asMoved({ label, anchor, radial }: Wish, occupancy: Occupancy): Choice {
  const placed = label.moved && placedAsWished(label, anchor, radial);
  return placed && occupancy.isFree(placed, 0) ? { placed, cost: 0 } : undefined;
}

function stay({ anchor }: Wish, before: PlacedLabel | undefined, occupancy: Occupancy, area: Box): Choice {
  if (!before) return undefined;
  const placed = { ...before, anchor };
  const fits = encloses(area, labelBox(placed)) && occupancy.isFree(placed) && !occupancy.strikes(placed);
  return fits ? { placed, cost: 0 } : undefined;
}

function cheapest(wish: Wish, spots: readonly Spot[], occupancy: Occupancy, ground: Ground): Choice {
  const { label, anchor, insists, known } = wish;
  const { ink, tips } = ground;
  let best: Choice;
  // Where a leader line meets another or a tip, a longer one would too.
  const barred: number[] = [];
  for (const spot of spots) {
    if (best && spot.cost >= best.cost) break;
    if (spot.distance > 0 && barred.includes(spot.turn)) continue;
    const site = known?.get(spot) ?? siteOf(wish, spot, ground);
    known?.set(spot, site);
    if (!site || (best && site.cost >= best.cost)) continue;
    const { placed } = site;
    if (site.claimed || !occupancy.isFree(placed)) continue;
    const [line]: (Line | undefined)[] = leaderLines(placed);
    if (line && ((site.crossesTip ??= tips.crossed(line, anchor).length > 0) || occupancy.crosses(line))) {
      barred.push(spot.turn);
      continue;
    }
    if (occupancy.strikes(placed)) continue;
    const cost = site.cost + (line ? COST.inkUnderLeader * (site.inkAlong ??= inkAlong(line, ink)) : 0);
    if (best && cost >= best.cost) continue;
    if (label.kind === 'taxon' ? !ground.inRows : !insists) site.claimed ??= tips.claim(placed);
    if (!site.claimed) best = { placed: { ...placed, clear: site.clear }, cost };
  }
  return best;
}

/** False if the label would leave the area, or cover too much. */
function siteOf({ label, anchor, insists, radial, edge }: Wish, spot: Spot, ground: Ground): Site | false {
  const placed = placedTowards(label, anchor, radial, label.angle + spot.turn, spot.distance);
  const box = labelBox(placed);
  if (!encloses(ground.area, box)) return false;
  // A figure across several edges would belong to none.
  const most = label.kind === 'taxon' ? ground.tolerance : Math.min(ground.tolerance, 1.3);
  const covered = inkUnder(placed, ground.ink);
  if (!insists && covered > most * label.height) return false;
  const struck = edge && clipLine(edge[0].x, edge[0].y, edge[1].x, edge[1].y, box) ? COST.struck : 0;
  const cost =
    spot.cost + (edge ? COST.inkUnderWritten : label.support ? COST.inkUnderSupport : COST.ink) * covered + struck;
  return { placed, cost, clear: covered === 0, crossesTip: undefined, inkAlong: undefined, claimed: undefined };
}
