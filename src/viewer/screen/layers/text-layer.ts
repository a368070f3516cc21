import { isShaded } from '../../scene/figure/groups';
import { labelColor } from '../../scene/figure/label-shapes';
import { legendShapes, scaleBarShapes } from '../../scene/figure/legend';
import { boundsOf } from '../../shapes/shape-bounds';
import type { Mark } from '../../shapes/shapes';
import { isUnderlined, textOrigin, type Label, type PlacedLabel } from '../../scene/labels/label';
import type { Font } from '../../shapes/text';
import { discKey } from '../../scene/figure/disc-key';
import { grown, union } from '../../shapes/plane';
import { scaleBar } from '../../scene/scale-bar';
import { legendRoom, scaleBarRoom } from '../../scene/view';
import { fontAttributes, placeAttributes } from '../../shapes/svg-painter';
import { loadFont, shapeNodes, svgElement, withAttributes } from '../svg-nodes';
import type { Frame } from './frame';
import { groupsIn } from './frame-groups';

/** Labels, legend and scale bar as real text, which is crisp at any resolution and which the browser's search finds. */
export class TextLayer {
  readonly element = svgElement('svg', { 'stroke-linejoin': 'round' });
  private readonly labels = svgElement('g', { 'stroke-width': 3, 'stroke-opacity': 0.85, 'paint-order': 'stroke' });
  private readonly bar = svgElement('g', { 'data-scale-bar': '' });
  private readonly legend = svgElement('g', { 'data-legend': '' });
  private texts = new Map<Label, SVGTextElement>();
  private drawn?: Frame;

  constructor() {
    this.element.append(this.labels);
  }

  draw(
    frame: Frame,
    labels: readonly PlacedLabel[],
    selected: ReadonlySet<string>,
    hovered: ReadonlySet<string>,
  ): void {
    const { scene, palette, pixelRatio, size, projection } = frame;
    withAttributes(this.element, { ...size });
    withAttributes(this.labels, {
      stroke: palette.background,
      'stroke-opacity': isShaded(scene) ? 0 : 0.85,
    });
    const snap = (value: number): number => Math.round(value * pixelRatio) / pixelRatio;
    const texts = new Map<Label, SVGTextElement>();
    const { names } = groupsIn(frame, labels);
    for (const placed of [...labels, ...names]) {
      const { label, rotation } = placed;
      const text = this.texts.get(label) ?? this.labels.appendChild(labelElement(label));
      const { x, y, align } = textOrigin(placed);
      const isSelected = label.taxa.some((name) => selected.has(name));
      const isLit = isSelected || label.taxa.some((name) => hovered.has(name));
      // A label with a colour of its own keeps it, or choosing one would show nothing.
      const fill = isLit && !label.color ? palette.selectedText : labelColor(label, palette);
      withAttributes(text, { ...placeAttributes({ x: snap(x), y: snap(y), anchor: align, rotation }), fill });
      text.style.textDecoration = (isLit && label.color) || isUnderlined(placed) ? 'underline' : '';
      text.toggleAttribute('data-selected', isSelected);
      text.toggleAttribute('data-group', names.includes(placed));
      texts.set(label, text);
    }
    for (const [label, text] of this.texts) if (!texts.has(label)) text.remove();
    this.texts = texts;

    const same = this.drawn?.scene === scene && this.drawn.size === size && this.drawn.palette === palette;
    if (!same) this.show(this.legend, legendShapes(scene, legendRoom(scene, size), palette).shapes, frame);
    if (!same || this.drawn?.projection.scale !== projection.scale) {
      const room = scaleBarRoom(size);
      const bar = scaleBar(scene, projection.scale, room.longest);
      const key = bar ? scaleBarShapes(bar, room, 11, scene, palette.note) : discKey(scene, room, 11, palette).shapes;
      this.show(this.bar, key, frame);
    }
    this.drawn = frame;
  }

  /** On a ground that veils the network when that passes beneath. */
  private show(group: SVGGElement, marks: readonly Mark[], { palette }: Frame): void {
    if (marks.length === 0) return group.remove();
    const { minX: x, minY: y, maxX, maxY } = grown(marks.map(boundsOf).reduce(union), 4);
    const look = { rx: 4, fill: palette.background, 'fill-opacity': 0.85 };
    group.replaceChildren(
      svgElement('rect', { x, y, width: maxX - x, height: maxY - y, ...look }),
      ...marks.flatMap((mark) => shapeNodes(mark)),
    );
    if (!group.parentNode) this.element.append(group);
  }
}

function inFont<Kind extends SVGElement>(element: Kind, text: string, font: Font): Kind {
  loadFont(font);
  element.textContent = text;
  return withAttributes(element, fontAttributes(font));
}

function labelElement({ runs, taxa, fontSize, kind }: Label): SVGTextElement {
  const owner: Record<string, string> = taxa.length > 0 ? { 'data-taxon': taxa[0] } : { 'data-note': kind };
  const element = svgElement('text', { 'font-size': fontSize, ...owner });
  if (runs.length === 1) return inFont(element, runs[0].text, runs[0].font);
  element.append(...runs.map(({ text, font }) => inFont(svgElement('tspan'), text, font)));
  return element;
}
