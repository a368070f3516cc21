// Where each taxon has its cells of traits: in equal slots on an oval round a network, or in a column beside a tree.
// A leader line runs from its node to its cells, and its name stands right behind them. The slots keep their order
// at every zoom.
import * as StrictMath from '../../../core/strict-math';
import { memoised } from '../../parts/memo';
import { clamp, project, type Point, type Projection } from '../../shapes/plane';
import { textWidth } from '../../shapes/text';
import { groupsByTaxon } from '../../styling/style';
import type { Scene } from '../scene';
import { readableRotation, type Label, type PlacedLabel } from './label';
import { arcAhead, lengthOf, networkHull, ovalOf, perimeterOf, stationAt, supportOf } from './oval';
import { cycleAngles, uncross } from './ring';
import { fontOf } from './vertex-labels';

export interface Slots {
  /** One for each taxon, with its leader line. A taxon without a name has an empty text. */
  readonly labels: readonly PlacedLabel[];
  /** Whether the names have room. */
  readonly named: boolean;
  /** In pixels, of a slot and of a ring. */
  readonly width: number;
  readonly thickness: number;
  /** Slot i runs from i to i + 1, and the rings start at 0 `out`. The gap for their titles has its middle at `gap`. */
  at(slot: number, out: number): Point & { readonly angle: number };
  readonly gap: number;
}

const UNSCALED: Projection = { scale: 1, x: 0, y: 0 };
/** The gap fits the titles from this perimeter on, in sizes of the type, and takes no more than this share. */
const [USUAL_PERIMETER, WIDEST_GAP] = [80, 0.14];

/** So few slots are wide, and a swap among them would send a leader line across the network. */
const FEW = 30;

export function hasRings({ ringLabels }: Scene): boolean {
  return ringLabels.length > 0;
}

/** At scale 1. `station` takes the number of a slot. */
const orderOf = memoised((scene: Scene) => {
  const { geometry, ringLabels, fontSize, style } = scene;
  const count = ringLabels.length;
  const wishes = ringLabels.map((label) => ({ label, anchor: project(geometry.points, label.between[0], UNSCALED) }));
  if (scene.network.labelSide === 'right') {
    wishes.sort((a, b) => a.anchor.y - b.anchor.y);
    const top = wishes[0].anchor.y;
    const even = (wishes[count - 1].anchor.y - top) / (count - 1) || 0.1;
    const least = wishes.slice(1).reduce((gap, { anchor }, i) => Math.min(gap, anchor.y - wishes[i].anchor.y), even);
    // Slots are level with their rows, unless taxa share a row or nearly so.
    const level = least > 0.4 * even;
    const step = level ? least : even;
    const station = (slot: number): Point & { angle: number } => {
      const row = level ? clamp(Math.floor(slot), 0, count - 1) : 0;
      return { x: geometry.bounds.maxX, y: wishes[row].anchor.y + (slot - row - 0.5) * step, angle: 0 };
    };
    const drift = wishes.reduce((most, { anchor }, i) => Math.max(most, Math.abs(anchor.y - station(i + 0.5).y)), 0);
    return { wishes, step, station, drift, gap: 0 };
  }
  const support = supportOf(networkHull(geometry), 30);
  const oval = ovalOf(support, perimeterOf(support) / 70 || 0.5);
  const lap = lengthOf(oval);
  const font = fontOf({ fontFamily: style.fontFamily, bold: true });
  const widest = Math.max(...(style.rings ?? []).map(({ name }) => textWidth(name, fontSize, font)));
  const gap = lap * Math.min(WIDEST_GAP, (widest / fontSize + 1.5) / USUAL_PERIMETER);
  const [start, step] = [oval[270].arc + gap / 2, (lap - gap) / count];
  const angles = cycleAngles(scene, ringLabels);
  const turnOf = (angle: number): number => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));
  const sorted = wishes
    .map((wish, i) => {
      const arc = arcAhead(oval, wish.anchor, angles?.[i] ?? wish.label.angle);
      return { ...wish, arc, order: angles ? turnOf(angles[i]) : arc };
    })
    .sort((a, b) => a.order - b.order);
  // The first slot goes to the taxon that leaves all of them nearest to where they point.
  const [sin, cos] = [StrictMath.sin, StrictMath.cos].map((part) =>
    sorted.reduce((sum, { arc }, i) => sum + part(2 * Math.PI * ((oval[270].arc - arc) / lap + i / count)), 0),
  );
  const first = Math.round((turnOf(StrictMath.atan2(sin, cos)) * count) / (2 * Math.PI) + 0.5) % count;
  const runs: (typeof sorted)[] = [];
  // Taxa of a cycle swap places only with neighbours whose cells look the same, or clades would seem to mix.
  const groups = groupsByTaxon(style);
  const lookOf = ({
    label: {
      taxa: [name],
    },
  }: {
    label: Label;
  }): string =>
    angles ? JSON.stringify([groups.get(name)?.name, style.rings?.map(({ colors }) => colors[name])]) : '';
  for (const wish of [...sorted.slice(first), ...sorted.slice(0, first)]) {
    const last = runs.at(-1);
    if (last && lookOf(last[0]) === lookOf(wish)) last.push(wish);
    else runs.push([wish]);
  }
  const station = (slot: number): Point & { angle: number } => stationAt(oval, start + slot * step);
  const turned: typeof sorted = [];
  for (const run of runs) {
    if (!angles || count > FEW)
      uncross(
        run,
        run.map((_, i) => station(turned.length + i + 0.5)),
      );
    turned.push(...run);
  }
  return { wishes: turned, step, station, drift: 0, gap: -gap / 2 / step };
});

/** The least scale at which every name has room. */
export function namingScale(scene: Scene): number {
  const tallest = scene.ringLabels.reduce((most, { text, fontSize }) => Math.max(most, text ? fontSize : 0), 0);
  return (1.05 * tallest) / orderOf(scene).step;
}

export function slotsOf(scene: Scene, to: Projection): Slots {
  const { wishes, step, station, drift, gap } = orderOf(scene);
  const { fontSize, markers, style, network } = scene;
  const inRows = network.labelSide === 'right';
  const width = step * to.scale;
  // Hundreds of names make a wide page, on which the rings have to survive reduction.
  const thickness = Math.max(1.25 * fontSize, inRows ? 0 : (wishes.length * Math.min(width, fontSize)) / 130);
  const lead = markers[0].radius + clamp(0.6 * drift * to.scale, 5, 8 * thickness);
  const at: Slots['at'] = (slot, out) => {
    const { x, y, angle } = station(slot);
    return {
      x: x * to.scale + to.x + (lead + out) * StrictMath.cos(angle),
      y: y * to.scale + to.y + (lead + out) * StrictMath.sin(angle),
      angle,
    };
  };
  const depth = (style.rings?.length ?? 0) * thickness;
  const labels = wishes.map(({ label, anchor: { x, y } }, slot): PlacedLabel => {
    const anchor = { x: x * to.scale + to.x, y: y * to.scale + to.y };
    const from = (out: number): Point => {
      const point = at(slot + 0.5, out);
      return { x: point.x - anchor.x, y: point.y - anchor.y };
    };
    return {
      label,
      anchor,
      offset: from(depth + 2 + label.width / 2),
      rotation: readableRotation(station(slot + 0.5).angle),
      elbow: inRows ? { x: from(-lead).x, y: 0 } : width < 2 * fontSize ? from(-lead) : undefined,
      leader: from(0),
      clear: true,
    };
  });
  return { labels, named: to.scale >= 0.999 * namingScale(scene), width, thickness, at, gap };
}

/** The leader lines of the slots that show no name, as labels of no width, for other labels to keep clear of. */
export function bareLeaders({ labels, named }: Slots): PlacedLabel[] {
  return labels
    .filter(({ label }) => !named || label.text === '')
    .map((placed) => ({ ...placed, label: { ...placed.label, width: 0 } }));
}

/** The names that stand behind their cells, and those without room there. */
export function slotNames({ labels, named }: Slots): { placed: PlacedLabel[]; hidden: Label[] } {
  const names = labels.filter(({ label }) => label.text !== '');
  return named ? { placed: names, hidden: [] } : { placed: [], hidden: names.map(({ label }) => label) };
}
