// A halo is the outline of a text's letters, stroked in the colour of the page. As plain lines it is the same in every
// format and every editor, and the text itself is in the file only once.
import type { Figure, Segments, Text } from '../shapes/shapes';
import { outlinesOf, type Typefaces } from './fonts/typefaces';
import type { Sheet } from './sheet';

/** In font sizes. */
const HALO_WIDTH = 0.27;

/** Halos lie right above the edges, so that they hide no node and no other text. */
export function withHalos(sheet: Sheet, typefaces: Typefaces): Sheet {
  const haloed = (figure: Figure): Figure => {
    const shapes = figure.groups.flatMap((group) =>
      group.shapes.flatMap((shape) =>
        shape.kind === 'text' && shape.halo ? haloOf(shape, figure.background, typefaces) : [],
      ),
    );
    if (shapes.length === 0) return figure;
    const place = figure.groups.findIndex(({ name }) => name === 'edges') + 1;
    return { ...figure, groups: figure.groups.toSpliced(place, 0, { name: 'halos', shapes }) };
  };
  return { ...sheet, panels: sheet.panels.map((panel) => ({ ...panel, figure: haloed(panel.figure) })) };
}

function haloOf(text: Text, color: string, typefaces: Typefaces): Segments[] {
  const [points, ends]: number[][] = [[], []];
  let start = 0;
  for (const { command, args } of outlinesOf(text, typefaces).flatMap(({ commands }) => commands)) {
    const next = points.length / 2;
    if (command === 'moveTo') start = next;
    else ends.push(next - 1, command === 'closePath' ? start : next);
    // The curves of a letter are so short that their chords will do.
    points.push(...args.slice(-2));
  }
  const stroke = { color, width: HALO_WIDTH * text.size };
  return ends.length > 0
    ? [{ kind: 'segments', points: Float32Array.from(points), ends: Uint32Array.from(ends), stroke }]
    : [];
}
