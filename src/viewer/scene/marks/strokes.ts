import type { Network } from '../../../core/blocks/network';
import type { Splits } from '../../../core/blocks/splits';
import { listNames } from '../../../core/phrases';
import { byEdge } from '../../parts/part-keys';
import { geometryOf } from '../../parts/geometry';
import { clamp } from '../../shapes/plane';
import { splitsByKey } from '../../parts/split-keys';
import type { LegendSection, Palette, Style } from '../../styling/style';
import { mixed } from '../../styling/colors';
import { figureNumber } from '../../styling/trait-scales';
import { groupsOfSplits, splitsInTrees } from './split-marks';

export interface Look {
  readonly role: 'edge' | 'reticulation';
  /** Left out, the palette's colour for the role. */
  readonly color?: string;
  readonly width: number;
  /** How far the colour has faded into the background, from 0 to 1. */
  readonly fade?: number;
}

/** Segments that look alike. */
export interface Stroke extends Look {
  /** Two points of the geometry for each segment. */
  readonly ends: Uint32Array;
}

const TREE_COLOR = '#d6338a';
/** Confidence is drawn in so many steps, which keeps the strokes few. */
const STEPS = 20;

export function strokeColor({ color, role, fade }: Omit<Look, 'width'>, palette: Palette): string {
  return fade ? mixed(color ?? palette[role], palette.background, fade) : (color ?? palette[role]);
}

/** Finer lines keep the boxes of a dense network open. */
function usualWidth(edgeCount: number): number {
  return edgeCount <= 300 ? 1.25 : edgeCount <= 2000 ? 1 : edgeCount <= 20_000 ? 0.7 : 0.5;
}

/** Paler strokes come first, and coloured and wide ones last, so that they lie on top. */
export function strokesOf(network: Network, style: Style): { strokes: Stroke[]; legend: LegendSection[] } {
  const { ends, segmentEdge } = geometryOf(network);
  const { splits, edgeSplit, reticulateEdges } = network;
  const plain: Look = { role: 'edge', color: style.edgeColor, width: style.edgeWidth ?? usualWidth(edgeSplit.length) };
  const { own, legend } = splits ? splitLooks(splits, style, plain) : { own: [], legend: [] };
  const looks: Look[] = [plain, { role: 'reticulation', width: plain.width }];
  const lookIndex = new Map<string, number>();
  const indexOf = (look: Look): number => {
    if (look === plain) return 0;
    const name = `${look.role} ${look.width} ${look.color} ${look.fade}`;
    const index = lookIndex.get(name) ?? looks.push(look) - 1;
    lookIndex.set(name, index);
    return index;
  };
  const splitLook = Uint32Array.from(own, indexOf);
  const usualLook = (edge: number): number =>
    (edgeSplit[edge] >= 0 && splitLook[edgeSplit[edge]]) || (reticulateEdges?.has(edge) ? 1 : 0);
  const edgeLook = new Map<number, number>();
  for (const [edge, { color, width }] of byEdge(network, style.edges)) {
    if (color === undefined && width === undefined) continue;
    const look = looks[usualLook(edge)];
    edgeLook.set(edge, indexOf({ ...look, color: color ?? look.color, width: width ?? look.width }));
  }
  if (lookIndex.size === 0 && !reticulateEdges?.size) {
    return { strokes: ends.length > 0 ? [{ ...plain, ends }] : [], legend };
  }

  const counts = new Uint32Array(looks.length);
  const segmentLook = new Uint32Array(segmentEdge.length);
  for (let segment = 0; segment < segmentEdge.length; segment++) {
    const edge = segmentEdge[segment];
    segmentLook[segment] = edgeLook.get(edge) ?? usualLook(edge);
    counts[segmentLook[segment]] += 2;
  }
  const strokes = looks.map((look, i) => ({ ...look, ends: new Uint32Array(counts[i]) }));
  counts.fill(0);
  for (let segment = 0; segment < segmentEdge.length; segment++) {
    const look = segmentLook[segment];
    strokes[look].ends[counts[look]++] = ends[2 * segment];
    strokes[look].ends[counts[look]++] = ends[2 * segment + 1];
  }
  const drawn = strokes.filter((stroke) => stroke.ends.length > 0);
  return { strokes: drawn.sort((a, b) => (b.fade ?? 0) - (a.fade ?? 0) || a.width - b.width), legend };
}

/** What stands for full confidence: 1, 100, or a count above that. */
export function fullConfidence(confidences: Float64Array): number {
  const most = confidences.reduce((high, value) => (value > high ? value : high), 0);
  return most <= 1 ? 1 : Math.max(100, most);
}

function splitLooks(splits: Splits, style: Style, plain: Look): { own: Look[]; legend: LegendSection[] } {
  const own = Array.from(splits.weights, () => plain);
  const legend: LegendSection[] = [];
  if (style.colorSplits && style.groups) {
    groupsOfSplits(splits, style.groups).forEach((found, split) => {
      if (found) own[split] = { ...plain, color: found.group.color, width: plain.width * (found.whole ? 2.2 : 1.15) };
    });
  }
  if (style.trees?.length) {
    const look = { ...plain, color: TREE_COLOR, width: 2 * plain.width };
    splitsInTrees(splits, style.trees).forEach((isIn, split) => isIn && (own[split] = look));
    const names = listNames(style.trees.map(({ name }) => name));
    const text = `in ${style.trees.length > 1 ? 'any of trees' : 'tree'} ${names}`;
    legend.push({ title: 'Splits', entries: [{ text, shape: 'line', color: look.color, size: look.width }] });
  }

  const { confidences } = splits;
  if (style.confidenceAs && confidences) {
    const full = fullConfidence(confidences);
    const withConfidence = (look: Look, share: number): Look => ({
      ...look,
      ...(style.confidenceAs !== 'shade' && { width: plain.width * (0.4 + 2.2 * share) }),
      ...(style.confidenceAs !== 'width' && { fade: 0.85 * (1 - share) }),
    });
    confidences.forEach((confidence, split) => {
      if (Number.isNaN(confidence)) return;
      own[split] = withConfidence(own[split], Math.round(STEPS * clamp(confidence / full, 0, 1)) / STEPS);
    });
    const entries = [0.25, 0.5, 0.75, 1].map((share) => {
      const { color, width, fade } = withConfidence(plain, share);
      return { text: figureNumber(share * full), shape: 'line' as const, color, size: width, fade };
    });
    legend.push({ title: 'Confidence', entries });
  }

  for (const [key, { color, width }] of Object.entries(style.splits ?? {})) {
    const split = color === undefined && width === undefined ? undefined : splitsByKey(splits).get(key);
    if (split === undefined) continue;
    own[split] = { ...own[split], color: color ?? own[split].color, width: width ?? own[split].width };
  }
  return { own, legend };
}
