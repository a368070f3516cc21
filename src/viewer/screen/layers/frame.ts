import type { Projection, Size } from '../../shapes/plane';
import type { Scene } from '../../scene/scene';
import type { RingView } from '../../scene/view';
import type { Palette } from '../../styling/style';

/** One moment of a view, as each of its layers draws it. */
export interface Frame {
  readonly scene: Scene;
  /** The scene's points, or where they are during a morph. */
  readonly points: Float32Array;
  readonly projection: Projection;
  readonly size: Size;
  readonly pixelRatio: number;
  readonly palette: Palette;
  readonly rings?: RingView;
}

/** What is selected or hovered in one network. */
export interface Marked {
  readonly taxa: ReadonlySet<string>;
  /** Two points for each segment. */
  readonly ends: readonly number[];
  readonly vertices: readonly number[];
}

/** Empties a canvas and gives it one pixel for each of the screen's. */
export function blankCanvas(canvas: HTMLCanvasElement, { size, pixelRatio }: Frame): CanvasRenderingContext2D | null {
  const [width, height] = [Math.ceil(size.width * pixelRatio), Math.ceil(size.height * pixelRatio)];
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  canvas.style.width = `${width / pixelRatio}px`;
  canvas.style.height = `${height / pixelRatio}px`;
  const context = canvas.getContext('2d');
  context?.resetTransform();
  context?.clearRect(0, 0, width, height);
  return context;
}
