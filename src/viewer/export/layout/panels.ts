// Figures on one sheet: in a grid, lettered if there are several, below one title and above one legend.
import type { Figure, ShapeGroup, Text } from '../../shapes/shapes';
import { PLAIN_FONT, plainText, printable, textWidth, wrapped, type FontFamily } from '../../shapes/text';
import { PALETTES } from '../../styling/style';
import type { Panel, Sheet } from '../sheet';
import type { Legend } from './shared-legend';

export interface Captioned {
  readonly figure: Figure;
  readonly zoom: number;
  readonly caption: string;
}

export interface PanelOptions {
  readonly columns: number;
  readonly family?: FontFamily;
  readonly title?: string;
  readonly legend?: Legend;
  /** Of numbered names, below the legend. */
  readonly key?: Legend;
  /** The floor of type, as a share of the sheet's width. */
  readonly leastShare?: number;
}

/** A, B, … Z, AA, AB, … */
export function panelLetter(index: number): string {
  return (index < 26 ? '' : panelLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** Unless a number is wanted, the grid is about square. */
export function columnsFor(panels: number, wanted = Math.ceil(Math.sqrt(panels))): number {
  return Math.min(wanted, panels);
}

export function arrangePanels(
  items: readonly Captioned[],
  { columns, title = '', legend, key, family, leastShare = 0 }: PanelOptions,
): Sheet {
  const lettered = items.length > 1;
  const sizes = items.flatMap(({ figure, zoom }) => (figure.fontSize ? figure.fontSize * zoom : []));
  const widths = Array.from({ length: columns }, (_, column) =>
    Math.max(...items.filter((_, index) => index % columns === column).map(({ figure, zoom }) => figure.width * zoom)),
  );
  const width = widths.reduce((sum, each) => sum + each);
  // At least 8 pt on a page of 180 mm, however small the names become.
  const least = leastShare * width;
  const size = Math.max(least, width / 63, Math.min(...sizes, 14), 11);
  const margin = 0.7 * size;

  /** From a baseline, in as many lines as `room` takes. Only a word that is wider gets smaller type. */
  const lines = (text: string, x: number, y: number, wanted: number, bold: boolean, room = Infinity): Text[] => {
    const font = { ...PLAIN_FONT, family: family ?? PLAIN_FONT.family, bold };
    return wrapped(text, room, wanted, font).flatMap((line, i) => {
      const fitting = Math.min(wanted, Math.max(room, size) / textWidth(printable(line), 1, font));
      const shapes = plainText(line, { x, y }, fitting, font, PALETTES.light.text);
      return shapes.map((shape) => ({ ...shape, y: y + 1.2 * wanted * i }));
    });
  };
  const titles = lines(title, margin, 1.8 * size, 1.3 * size, true, width - 2 * margin);
  const panels: Panel[] = [];
  const [letters, captions]: Text[][] = [[], []];
  let top = titles.length > 0 ? titles[titles.length - 1].y + 0.7 * size : 0;
  for (let first = 0; first < items.length; first += columns) {
    const row = items.slice(first, first + columns);
    const height = Math.max(...row.map(({ figure, zoom }) => figure.height * zoom));
    const baseline = top + 1.7 * size;
    const lefts = row.map((_, column) => widths.slice(0, column).reduce((sum, each) => sum + each, 0));
    for (const [column, { caption }] of lettered ? row.entries() : []) {
      const [letter] = lines(panelLetter(first + column), lefts[column] + margin, baseline, 1.3 * size, true);
      const indent = margin + letter.width + 0.6 * size;
      letters.push(letter);
      captions.push(...lines(caption, lefts[column] + indent, baseline, size, false, widths[column] - indent - margin));
    }
    const below = lettered ? captions.reduce((lowest, { y }) => Math.max(lowest, y), baseline) + 0.5 * size : top;
    row.forEach(({ figure, zoom }, column) => {
      // On one line with its neighbours, so that their scale bars are too.
      const [x, y] = [
        lefts[column] + (widths[column] - figure.width * zoom) / 2,
        below + height - figure.height * zoom,
      ];
      const name = lettered ? `panel-${panelLetter(first + column).toLowerCase()}` : undefined;
      panels.push({ figure, x, y, zoom, name });
    });
    top = below + height;
  }

  const room = { x: margin, y: top, width: width - 2 * margin, fontSize: size, least };
  const explained = legend?.(room);
  const named = key?.({ ...room, y: top + (explained?.height ?? 0) });
  const footer = (explained?.height ?? 0) + (named?.height ?? 0);
  const groups: ShapeGroup[] = [
    { name: 'panel-letters', shapes: letters },
    { name: 'panel-captions', shapes: captions },
    { name: 'legend', shapes: explained?.shapes ?? [] },
    { name: 'key-to-numbers', shapes: named?.shapes ?? [] },
    { name: 'title', shapes: titles },
  ];
  const descriptions = items.map(
    ({ figure, caption }, index) => (lettered ? `${panelLetter(index)}, ${caption}: ` : '') + figure.description,
  );
  const page = {
    width,
    height: top + (footer > 0 ? footer + margin : 0),
    background: items[0].figure.background,
    title: lettered ? 'Phylogenetic networks' : items[0].figure.title,
    description: descriptions.join(' '),
  };
  const words = { ...page, groups: groups.filter(({ shapes }) => shapes.length > 0) };
  return {
    ...page,
    panels: [...panels, { figure: words, x: 0, y: 0, zoom: 1 }],
    fontSize: sizes.length > 0 ? Math.min(...sizes) : undefined,
  };
}
