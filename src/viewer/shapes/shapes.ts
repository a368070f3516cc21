// All that a painter has to know: a view's shapes, with every text filled in and measured.
import type { Circle, Font, Path, Pen, Segments, Text as GivenText } from '../../kit/shapes';

export type { Circle, Path, Pen, Segments };

/** Its `text` is free of control characters, and never empty. */
export interface Text extends Required<Omit<GivenText, 'tooltip'>>, Pick<GivenText, 'tooltip'> {
  readonly font: Font;
  /** Without kerning or ligatures. */
  readonly width: number;
  /** Whether a file keeps the edges beneath it off its letters. */
  readonly halo?: boolean;
}

export type Mark = Path | Circle | Text;
export type Shape = Segments | Mark;

export interface ShapeGroup {
  readonly name: string;
  readonly shapes: readonly Shape[];
}

/** Plain data, which a worker can send. Shapes may reach over the page's edge, where they are to be cut off. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  /** For the writer to paint first, unless the ground is to be transparent. */
  readonly background: string;
  /** For the file's metadata. A title that is to be seen is among the shapes as well. */
  readonly title: string;
  readonly description: string;
  /** From the bottom up. None is empty. */
  readonly groups: readonly ShapeGroup[];
  /** The size of the taxa's names, if any are shown: at a width of w mm they are `fontSize · w / width · 72 / 25.4` pt. */
  readonly fontSize?: number;
  /** Pixels for each unit of length, if the network is to scale. */
  readonly scale?: number;
  /** Whether its labels would be clearer with more room. */
  readonly cramped?: boolean;
}
