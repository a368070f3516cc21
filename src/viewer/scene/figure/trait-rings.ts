// The cells of the traits round a network or beside a tree, with the title of each ring or strip.
import { groupsByTaxon, PALETTES, type TraitRing } from '../../styling/style';
import type { Point, Projection } from '../../shapes/plane';
import type { Path } from '../../shapes/shapes';
import { note, type Label, type PlacedLabel } from '../labels/label';
import { hasRings, slotsOf, type Slots } from '../labels/trait-slots';
import { fontOf } from '../labels/vertex-labels';
import { samplesByVertex } from '../marks/discs';
import type { Scene } from '../scene';
import { groupMarks, type GroupMarks, type Member } from './groups';
import { leaderShapes } from './label-shapes';

/** Narrower cells have no gaps between them, and those of one colour are drawn as one. */
const LEAST_PARTED = 4;

/** All that stands around a network: the rings of traits, if it has any, and the marks of groups outside them. */
export function outerMarks(scene: Scene, to: Projection, labels: readonly PlacedLabel[], emphasis = 1): GroupMarks {
  if (!hasRings(scene)) return groupMarks(scene, to, labels, emphasis);
  const slots = slotsOf(scene, to);
  const rings = ringMarks(scene, slots, labels);
  const { shapes, names } = groupMarks(scene, to, [...labels, ...rings.names], emphasis, slotMembers(scene, slots));
  return { shapes: [...shapes, ...rings.shapes], names: [...names, ...rings.names] };
}

function slotMembers(scene: Scene, { labels, named, thickness, at: spot }: Slots): Member[] {
  const groupOf = groupsByTaxon(scene.style);
  return labels.map((placed, slot) => {
    const [taxon, ...others] = placed.label.taxa;
    const group = others.every((name) => groupOf.get(name) === groupOf.get(taxon)) ? groupOf.get(taxon) : undefined;
    const { angle, ...at } = spot(slot + 0.5, (scene.style.rings?.length ?? 0) * thickness);
    const own = { taxon, group, placed: named ? placed : undefined };
    return { ...own, at, angle, radius: 0, place: at.y, slotted: true };
  });
}

/** `shown` are the labels that bring their own leader lines. */
function ringMarks(
  scene: Scene,
  slots: Slots,
  shown: readonly PlacedLabel[],
): { shapes: Path[]; names: PlacedLabel[] } {
  const { labels, width, thickness, at } = slots;
  const rings = scene.style.rings ?? [];
  const led = new Set(shown.map(({ label }) => label));
  const unled = labels.filter(({ label }) => !led.has(label));
  const shapes = leaderShapes(unled, PALETTES.light);
  const inset = width < LEAST_PARTED ? 0 : Math.min(0.06, 1 / width);
  const stroke = { color: PALETTES.light.leader, width: Math.min(0.6, width / 8) };
  rings.forEach((ring, index) => {
    const cells: { from: number; to: number; fill?: string }[] = [];
    labels.forEach(({ label }, slot) => {
      let from = slot + inset;
      for (const [fill, share] of sharesOf(scene, ring, label)) {
        const [last, to] = [cells.at(-1), from + share * (1 - 2 * inset)];
        if (last && inset === 0 && last.fill === fill) last.to = to;
        else cells.push({ from, to, fill });
        from = to;
      }
    });
    for (const { from, to, fill } of cells) {
      const steps = scene.network.labelSide === 'right' ? 1 : Math.min(200, Math.ceil(((to - from) * width) / 5));
      const side = (out: number): Point[] =>
        Array.from({ length: steps + 1 }, (_, step) => at(from + ((to - from) * step) / steps, out * thickness));
      const points = [...side(index), ...side(index + 0.88).reverse()].flatMap(({ x, y }) => [x, y]);
      shapes.push({ kind: 'path', points, closed: true, ...(fill ? { fill } : { stroke }) });
    }
  });
  return { shapes, names: titlesOf(scene, slots, rings) };
}

/** A wedge shares its cell among its taxa, and a haplotype among its samples. No colour means no value. */
function sharesOf({ network }: Scene, { colors }: TraitRing, { taxa, between }: Label): [string | undefined, number][] {
  const colorOf = (name: string): string | undefined => (Object.hasOwn(colors, name) ? colors[name] : undefined);
  const samples = network.haplotypes ? samplesByVertex(network)[between[0]] : undefined;
  const own = samples?.filter(({ taxon, count }) => count > 0 && taxa.includes(taxon)) ?? [];
  const members = own.length > 0 ? own : taxa.map((name) => ({ name, taxon: name, count: 1 }));
  const total = members.reduce((sum, { count }) => sum + count, 0);
  const shares = new Map<string | undefined, number>();
  for (const { name, taxon, count } of members) {
    const color = colorOf(name) ?? colorOf(taxon);
    shares.set(color, (shares.get(color) ?? 0) + count / total);
  }
  return [...shares];
}

/** Above the strips, or in the gap of the rings. Where that is too narrow, the legend's number stands for a title. */
function titlesOf(scene: Scene, { at, gap, thickness }: Slots, rings: readonly TraitRing[]): PlacedLabel[] {
  const font = fontOf({ fontFamily: scene.style.fontFamily, bold: true });
  const inRows = scene.network.labelSide === 'right';
  return rings.map(({ name }, index) => {
    const out = (index + 0.44) * thickness;
    const { x, y } = at(gap, out);
    const room = inRows ? Infinity : 2 * Math.min(at(0, out).x - x, x - at(2 * gap, out).x) - 4;
    const whole = note(name, font, 0.8 * thickness);
    const text = whole.width <= room ? whole : note(String(index + 1), font, 0.8 * thickness);
    return {
      label: { ...text, height: text.fontSize, kind: 'vertex', between: [0, 0], angle: 0, clearance: 0 },
      anchor: { x, y },
      offset: { x: 0, y: inRows ? -text.width / 2 - 4 : 0 },
      rotation: inRows ? -Math.PI / 2 : 0,
      clear: true,
    };
  });
}
