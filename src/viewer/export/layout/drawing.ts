import type { Network } from '../../../core/blocks/network';
import type { FigureOptions } from '../../scene/figure/figure-of';
import type { Figure } from '../../shapes/shapes';
import type { Style } from '../../styling/style';
import { LEAST_TYPE_SIZE } from '../formats';

/** What one viewer shows, as plain data that a worker can take. */
export type Drawing = NetworkDrawing | ViewDrawing;

/** The sheet lays it out, to suit its width and the other panels. */
export interface NetworkDrawing {
  readonly network: Network;
  readonly style: Style;
  /** Beside the letter of its panel. */
  readonly caption: string;
  /** The member of a series that it shows, if it is of one. */
  readonly memberName?: string;
  /** Left out, the whole network. */
  readonly region?: FigureOptions['region'];
  /** How many networks the comparison has that colours its splits. */
  readonly compared?: number;
  /** How the picture departs from what was computed, which the export repeats as warnings. */
  readonly departures?: { readonly hidden?: string; readonly edited?: string };
}

/** Its view has laid it out. */
export interface ViewDrawing {
  readonly figure: Figure;
  readonly warnings: readonly string[];
  /** As in a style. */
  readonly leastTypeSize?: number;
  readonly memberName?: string;
  readonly caption: string;
}

export const floorOf = (drawing: Drawing): number =>
  (isOfNetwork(drawing) ? drawing.style : drawing).leastTypeSize ?? LEAST_TYPE_SIZE;

export const isOfNetwork = (drawing: Drawing): drawing is NetworkDrawing => 'network' in drawing;
