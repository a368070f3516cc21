import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { shapeNodes } from '../../../viewer/screen/svg-nodes';
import { paintShape } from '../../../viewer/shapes/canvas-painter';
import type { Size } from '../../../viewer/shapes/plane';
import type { ShapeGroup } from '../../../viewer/shapes/shapes';
import { freshContext } from '../../ui/viewport';

/** More elements than this would slow the page. */
const MOST_ELEMENTS = 500;

/** A group of shapes: as SVG, whose text is crisp and can be searched, or on a canvas if they are many. */
export const Layer = memo(function Layer({ name, shapes, width, height }: ShapeGroup & Size): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    svg.current?.replaceChildren(...shapes.flatMap((shape) => shapeNodes(shape)));
    const context = freshContext(canvas.current, width, height);
    if (context) for (const shape of shapes) paintShape(context, shape);
  }, [shapes, width, height]);
  return shapes.length > MOST_ELEMENTS ? (
    <canvas ref={canvas} data-group={name} />
  ) : (
    <svg ref={svg} aria-hidden data-group={name} strokeLinejoin="round" />
  );
});
