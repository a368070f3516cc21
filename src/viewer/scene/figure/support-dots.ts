// Classes of support as dots on the edges, in place of numbers.
import type { Network } from '../../../core/blocks/network';
import { holds, type Box, type Projection } from '../../shapes/plane';
import type { Mark } from '../../shapes/shapes';
import type { LegendSection, Palette, Style } from '../../styling/style';
import { figureNumber } from '../../styling/trait-scales';
import { markerShapes } from './marker-shapes';
import { edgeLabels } from '../labels/edge-labels';
import { anchorOf, type Label } from '../labels/label';
import { fullConfidence } from '../marks/strokes';

export interface SupportDot extends Pick<Label, 'between'> {
  readonly color: string;
  readonly radius: number;
}

/** In per cent of full support. */
export const USUAL_CLASSES = { strongSupport: 95, fairSupport: 70 };
/** They differ in grey too, and from the black dots of taxa. */
const COLORS = ['#0a58a8', '#9ccbee', '#ffffff'];
const RADIUS = 3.4;

/** One dot for each value that would be written. The weakest lie on top, since they matter most. */
export function supportDotsOf(
  network: Network,
  style: Style,
  scale: number,
): { dots: SupportDot[]; legend: LegendSection[] } {
  const confidences = network.splits?.confidences;
  if (style.supportAs !== 'dots' || !style.splitConfidences || !confidences) return { dots: [], legend: [] };
  const { leastConfidence: least = 0, strongSupport, fairSupport } = { ...USUAL_CLASSES, ...style };
  const full = fullConfidence(confidences);
  const bounds = [strongSupport, fairSupport].map((share) => Math.max(least, (share * full) / 100));
  const classes = [...bounds.sort((a, b) => b - a), least]
    .map((from, i) => ({ from, color: COLORS[i] }))
    .filter(({ from }, i, all) => i === 0 || from < all[i - 1].from);
  const dots = edgeLabels(network, { splitConfidences: true, leastConfidence: least }, () => 1)
    .flatMap(({ between, support }) => (support ? { between, value: support.value } : []))
    .sort((a, b) => b.value - a.value)
    .map(({ between, value }) => {
      const { color } = classes.find(({ from }) => value >= from) ?? classes[classes.length - 1];
      return { between, color, radius: RADIUS * scale };
    });
  const entries = classes.map(({ from, color }, i) => {
    const [low, high] = [from, classes[i - 1]?.from ?? 0].map((bound) => figureNumber(bound, 3));
    return { text: i === 0 ? `≥ ${low}` : from > 0 ? `${low} to < ${high}` : `< ${high}`, color, size: 2 * RADIUS };
  });
  return { dots, legend: [{ title: style.supportName ?? 'Confidence', entries }] };
}

export function supportDotShapes(
  dots: readonly SupportDot[],
  points: Float32Array,
  projection: Projection,
  area: Box,
  palette: Palette,
): Mark[] {
  return dots.flatMap((dot) => {
    const at = anchorOf(dot, points, projection);
    return holds(area, at) ? markerShapes({ ...dot, shape: 'circle' }, at, palette) : [];
  });
}
