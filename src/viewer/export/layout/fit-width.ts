// The floor of type decides how many pixels a width of paper may hold. Networks are laid out within those, so that they
// shrink and the type does not.
import { collectingTask } from '../../../core/task';
import { figureOf, type FigureOptions } from '../../scene/figure/figure-of';
import { USUAL_ROOM } from '../../scene/figure/layout-measures';
import { NOTE_SIZE } from '../../scene/labels/label';
import { usualFontSize } from '../../scene/scene';
import type { Figure } from '../../shapes/shapes';
import { pageHeight } from '../formats';
import { PIXELS_PER_MM, POINTS_PER_MM } from '../sheet';
import type { NetworkDrawing } from './drawing';

export interface Attempt {
  readonly figure: Figure;
  readonly warnings: readonly string[];
}

interface Grid {
  /** Of the sheet, in millimetres. */
  readonly width?: number;
  readonly leastTypeSize: number;
  readonly columns: number;
  readonly rows: number;
  readonly oneScale?: boolean;
}

/** More taxa or panels than this need all the room that the floor allows. */
const [MANY_TAXA, MANY_PANELS] = [120, 4];
/** The share of a page's height that captions and a legend leave. */
const FOR_PANELS = 0.9;
/** The least and the greatest height of a panel, in its widths. */
const [FLATTEST, TALLEST] = [0.7, 1.6];

export function smallestScale(attempts: readonly Attempt[]): number {
  return Math.min(...attempts.flatMap(({ figure }) => figure.scale ?? []));
}

/** The drawings in the largest type that leaves their labels room, and no smaller than the floor if that can be. */
export function fitPanels(drawings: readonly NetworkDrawing[], grid: Grid, options: FigureOptions): Attempt[] {
  const { width, leastTypeSize, columns, rows } = grid;
  const layOut = (leastFontSize?: number, paper?: FigureOptions['paper']): Attempt[] => {
    const one = ({ network, style, region }: NetworkDrawing, room = paper): Attempt => {
      const task = collectingTask();
      const figure = figureOf(network, { ...style, leastFontSize }, { ...options, region, paper: room }, task);
      return { figure, warnings: task.warnings };
    };
    const own = drawings.map((drawing) => one(drawing));
    const scale = smallestScale(own);
    return own.map((attempt, index) => {
      const { figure } = attempt;
      if (!grid.oneScale || !figure.scale || figure.scale === scale) return attempt;
      return one(drawings[index], { width: figure.width, height: figure.height, ...paper, scale });
    });
  };
  if (drawings.some(({ region }) => region)) return layOut();
  if (width === undefined) return layOut((leastTypeSize * PIXELS_PER_MM) / POINTS_PER_MM);

  const share = width / columns;
  const tallness = Math.min(TALLEST, Math.max(FLATTEST, (FOR_PANELS * pageHeight(width)) / rows / share));
  const names = Math.min(...drawings.map(({ network, style }) => usualFontSize(network, style)));
  const pixelsFor = (leastFont: number): number => (leastFont * share * POINTS_PER_MM) / leastTypeSize;
  // At first notes are smaller than names. In the end both are at the floor.
  const [roomy, tight] = [pixelsFor(NOTE_SIZE * names), pixelsFor(names)];
  const crowded =
    drawings.length > MANY_PANELS || drawings.some(({ network }) => network.taxa.labels.length > MANY_TAXA);
  for (const pixels of crowded ? [] : [Math.min(roomy, 1.05 * USUAL_ROOM.maxX)]) {
    const attempts = layOut((names * pixels) / tight, { width: pixels, height: tallness * pixels });
    const suits = ({ figure }: Attempt): boolean =>
      !figure.cramped && figure.width <= pixels && figure.height <= 1.05 * tallness * pixels;
    if (attempts.every(suits)) return attempts;
  }
  return layOut(names, { width: tight, height: tallness * tight });
}
