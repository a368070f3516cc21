// Numbers in place of names, and a key below the figure. Long names then cost their room once, and not in each panel.
import { runShapes } from '../../scene/figure/label-shapes';
import type { Run } from '../../scene/labels/label';
import { BASELINE, plainText, printable, textWidth } from '../../shapes/text';
import { fontOf, runsOfName } from '../../scene/labels/vertex-labels';
import { PALETTES, taxonStyle, type TaxonStyle } from '../../styling/style';
import { legible } from '../../styling/colors';
import type { NetworkDrawing } from './drawing';
import type { Legend } from './shared-legend';

interface Entry {
  readonly number: string;
  readonly runs: readonly Run[];
  readonly color: string;
}

/** Of the legend's type, which makes 7 pt at 180 mm. */
const KEY_SIZE = 0.875;

/** Numbers follow the order of the data. Labels that read the same share one, in all panels. */
export function withNumbers(given: readonly NetworkDrawing[]): { drawings: NetworkDrawing[]; key: Legend } {
  const entries = new Map<string, Entry>();
  const drawings = given.map((drawing) => {
    const { style, network } = drawing;
    const numbered = network.taxa.labels.flatMap((name): [string, TaxonStyle][] => {
      const own = taxonStyle(style, name);
      const look = { ...style, ...own };
      const shows = look.taxonLabels ?? 'names';
      const text = printable(own.label ?? (style.blanks ? name.replaceAll('_', ' ') : name));
      if (text === '' || (own.hidden ?? shows === 'none')) return [];
      const entry = entries.get(text) ?? {
        number: String(entries.size + 1),
        runs: runsOfName(text, look),
        color: look.labelColor ? legible(look.labelColor, PALETTES.light) : PALETTES.light.text,
      };
      entries.set(text, entry);
      // A place that the user chose is that of a long text's middle, and would leave a number adrift.
      const placed = { ...own, offset: undefined };
      // Bold sets them apart from figures of support.
      return [[name, { ...placed, label: entry.number, taxonLabels: 'names', bold: true, italic: 'none' }]];
    });
    return { ...drawing, style: { ...style, taxa: { ...style.taxa, ...Object.fromEntries(numbered) } } };
  });
  return { drawings, key: keyOf([...entries.values()]) };
}

/** In columns that read downwards. */
function keyOf(entries: readonly Entry[]): Legend {
  return (room) => {
    if (entries.length === 0) return { shapes: [], height: 0 };
    const font = fontOf({ fontFamily: entries[0].runs[0].font.family, bold: true });
    // In font sizes.
    const indent = textWidth(String(entries.length), 1, font) + 0.5;
    const widthOf = ({ runs }: Entry): number => runs.reduce((sum, run) => sum + textWidth(run.text, 1, run.font), 0);
    const widest = indent + entries.reduce((most, entry) => Math.max(most, widthOf(entry)), 0) + 1;
    const size = Math.min(Math.max(KEY_SIZE * room.fontSize, room.least), room.width / widest);
    const rows = Math.ceil(entries.length / Math.max(1, Math.floor(room.width / (widest * size))));
    const pitch = Math.min(room.width / Math.ceil(entries.length / rows), (widest + 3) * size);
    const shapes = entries.flatMap(({ number, runs, color }, index) => {
      const x = room.x + Math.floor(index / rows) * pitch + indent * size;
      const y = room.y + (1.4 + 1.3 * (index % rows)) * size;
      return [
        ...plainText(number, { x: x - (0.5 + textWidth(number, 1, font)) * size, y }, size, font, color),
        ...runShapes(runs, { x, y: y + BASELINE * size }, { rotation: 0, size, color }),
      ];
    });
    return { shapes, height: (0.75 + 1.3 * rows) * size };
  };
}
