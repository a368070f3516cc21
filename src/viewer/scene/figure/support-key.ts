// Values of support that find no room, even at a leader line. Each gets a mark on its edge, and an entry in a key that
// names its split by its taxa, so that the crowd needs no text at all.
import { smallerSideOf, type Splits } from '../../../core/blocks/splits';
import { membersOf } from '../../../core/blocks/taxon-bits';
import type { Point, Projection } from '../../shapes/plane';
import type { Mark } from '../../shapes/shapes';
import { plainText, printable, textWidth } from '../../shapes/text';
import { taxonStyle, type Palette } from '../../styling/style';
import { anchorOf, type Label } from '../labels/label';
import { fontOf } from '../labels/vertex-labels';
import type { Scene } from '../scene';
import { markerShapes } from './marker-shapes';

/** More neighbours than this are named by the first and the last. */
const MOST_LISTED = 3;

const mark = (at: Point, radius: number, palette: Palette): Mark[] =>
  markerShapes({ shape: 'diamond', radius, color: palette.background }, at, palette);

export function keyedMarks({ geometry }: Scene, hidden: readonly Label[], to: Projection, palette: Palette): Mark[] {
  return hidden.flatMap((label) => (label.support ? mark(anchorOf(label, geometry.points, to), 2.2, palette) : []));
}

/** Running text from the top left corner of `room`. */
export function supportKey(
  scene: Scene,
  hidden: readonly Label[],
  room: Point & { readonly width: number; readonly fontSize: number },
  palette: Palette,
): Mark[] {
  const { splits } = scene.network;
  if (!splits || !hidden.some(({ support }) => support)) return [];
  const { fontSize: size } = room;
  const [plain, bold] = [false, true].map((heavy) => fontOf({ fontFamily: scene.style.fontFamily, bold: heavy }));
  const sideOf = sideNamer(scene, splits);
  const words = [
    ...'Support at the marks, by the taxa that each edge sets apart:'.split(' ').map((text) => ({ text, font: plain })),
    ...hidden.flatMap(({ support, text }) =>
      support ? [{ text, font: bold }, ...sideOf(support.split).map((name) => ({ text: name, font: plain }))] : [],
    ),
  ].map((word) => ({ ...word, width: textWidth(word.text, size, word.font) }));
  let [x, y] = [size, room.y + size];
  const sample = mark({ x: room.x + 0.35 * size, y }, 0.28 * size, palette);
  const texts = words.flatMap(({ text, font, width }, i) => {
    // A value stays with its first name.
    const needed = width + (font === bold ? 0.3 * size + words[i + 1].width : 0);
    if (font === bold) x += 0.4 * size;
    if (x + needed > room.width && i > 0) [x, y] = [0, y + 1.25 * size];
    const shapes = plainText(text, { x: room.x + x, y }, size, font, palette.text);
    x += width + 0.3 * size;
    return shapes;
  });
  return [...sample, ...texts];
}

function sideNamer({ style }: Scene, splits: Splits): (split: number) => string[] {
  const { cycle, taxa } = splits;
  const nameOf = (taxon: number): string => {
    const name = taxa.labels[taxon];
    const own = taxonStyle(style, name);
    if ((own.taxonLabels ?? style.taxonLabels) === 'ids') return String(taxon + 1);
    return printable(own.label ?? (style.blanks ? name.replaceAll('_', ' ') : name));
  };
  return (split) => {
    const members = membersOf(smallerSideOf(splits, split));
    const inside = new Set(members);
    const ends = (step: number): number[] =>
      Array.from(cycle ?? []).filter(
        (taxon, i, all) => inside.has(taxon) && !inside.has(all[(i + step + all.length) % all.length]),
      );
    const [firsts, lasts] = members.length > MOST_LISTED ? [ends(-1), ends(1)] : [[], []];
    if (firsts.length === 1) return [`${nameOf(firsts[0])} to`, nameOf(lasts[0]), `(${members.length} taxa);`];
    return members.map((taxon, i) => nameOf(taxon) + (i + 1 < members.length ? ',' : ';'));
  };
}
