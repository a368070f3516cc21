import type { Network } from '../../../core/blocks/network';
import * as StrictMath from '../../../core/strict-math';
import { byEdge, edgeKey } from '../../parts/part-keys';
import { geometryOf } from '../../parts/geometry';
import { splitKeys } from '../../parts/split-keys';
import { SPLIT_FIGURES, type SplitStyle, type Style } from '../../styling/style';
import { edgeText, type EdgeText } from './edge-texts';
import { note, noteSize, type Label, type SizeOf } from './label';
import { breakStretches } from '../marks/reshaping-marks';
import type { ReshapedNetwork } from '../../parts/reshaped';

/** A label that has yet to find its segment. */
interface Wanted extends EdgeText {
  readonly look?: SplitStyle;
  /** Whether any edge of the split may carry it. */
  readonly ofSplit?: boolean;
}

/** Up to so many figures on chosen edges are placed before the names. More would push those out. */
const FEW_ASKED = 24;

const isAboutLabel = (look: SplitStyle): boolean =>
  Object.keys(look).some((field) => !['color', 'width', 'offset'].includes(field));

/**
 * One label for each split that has a text, beside its outermost edge, and the network's own labels on other edges.
 * Heavier edges come first. A label stands beside its edge's longest segment, or above the last in a phylogram.
 */
export function edgeLabels(network: Network, style: Style, sizeOf: SizeOf): Label[] {
  const { splits, edgeSplit, edgeWeight } = network;
  const onSplits =
    splits && (SPLIT_FIGURES.some((figure) => style[figure]) || Object.values(style.splits ?? {}).some(isAboutLabel));
  if (!network.edgeLabels && !onSplits && !Object.values(style.edges ?? {}).some(isAboutLabel)) return [];

  const { points, ends, segmentEdge } = geometryOf(network);
  const wantedOn = wantedLabels(network, style);
  const best = new Map<Wanted | number, { merit: number; segment: number; wanted: Wanted }>();
  segmentEdge.forEach((edge, segment) => {
    const wanted = wantedOn(edge);
    if (!wanted) return;
    const [a, b] = [2 * ends[2 * segment], 2 * ends[2 * segment + 1]];
    const length = StrictMath.hypot(points[b] - points[a], points[b + 1] - points[a + 1]);
    const outwards = StrictMath.hypot(points[a] + points[b], points[a + 1] + points[b + 1]);
    const merit = network.labelSide === 'right' ? segment : 100 * length + outwards;
    const owner = wanted.ofSplit ? wanted : edge;
    if (merit >= (best.get(owner)?.merit ?? 0)) best.set(owner, { merit, segment, wanted });
  });

  const broken = new Set((network as ReshapedNetwork).breaks?.flatMap(({ edges }) => edges));
  const few = [...best.values()].filter(({ wanted }) => wanted.asked).length <= FEW_ASKED;
  return [...best.values()]
    .sort((a, b) => edgeWeight[segmentEdge[b.segment]] - edgeWeight[segmentEdge[a.segment]])
    .map(({ segment, wanted: { text, figure, written, asked, hasSupport, look, ofSplit } }) => {
      const [edge, between] = [segmentEdge[segment], [ends[2 * segment], ends[2 * segment + 1]] as const];
      const [dx, dy] = [0, 1].map((axis) => points[2 * between[1] + axis] - points[2 * between[0] + axis]);
      const split: string | undefined = splits && splitKeys(splits)[edgeSplit[edge]];
      const {
        edgeFontFamily: family = style.fontFamily ?? 'sans',
        edgeBold: bold = false,
        edgeItalic: italic = false,
        edgeFontSize,
        edgeLabelColor: color,
      } = { ...style, ...look };
      return {
        ...note(text, { family, bold, italic }, noteSize(edgeFontSize, sizeOf)),
        kind: 'edge',
        between,
        angle: dx < 0 ? StrictMath.atan2(dx, -dy) : StrictMath.atan2(-dx, dy),
        clearance: (broken.has(edge) ? 5 : 2) + Math.max(0, ((look?.width ?? 0) - 1) / 2),
        color,
        figure,
        support: hasSupport
          ? { split: edgeSplit[edge], value: Number(splits?.confidences?.[edgeSplit[edge]]) }
          : undefined,
        written: written || (few && asked),
        split,
        part: ofSplit ? undefined : edgeKey(network, edge),
        moved: look?.offset,
      };
    });
}

/** The true lengths of shortened edges. They are placed before the names. */
export function breakLabels(network: Network, style: Style, sizeOf: SizeOf): Label[] {
  const { points } = geometryOf(network);
  const font = { family: style.edgeFontFamily ?? style.fontFamily ?? 'sans', bold: false, italic: false };
  return breakStretches(network).map(({ text, stretches: [between] }) => {
    const [dx, dy] = [0, 1].map((axis) => points[2 * between[1] + axis] - points[2 * between[0] + axis]);
    // Below the edge, since support stands above.
    const angle = dx < 0 ? StrictMath.atan2(-dx, dy) : StrictMath.atan2(dx, -dy);
    const size = noteSize(style.edgeFontSize, sizeOf);
    return { ...note(text, font, size), kind: 'edge', between, angle, clearance: 5, written: true };
  });
}

/** An edge with figures or a font of its own carries the label of its split. One with a text has that besides. */
function wantedLabels(network: Network, style: Style): (edge: number) => Wanted | undefined {
  const { splits, edgeSplit } = network;
  const lookOfSplit = (edge: number): SplitStyle | undefined =>
    splits && edgeSplit[edge] >= 0 ? style.splits?.[splitKeys(splits)[edgeSplit[edge]]] : undefined;
  const given = (edge: number, look?: SplitStyle): Wanted | undefined => {
    const text = network.edgeLabels?.get(edge);
    return text === undefined ? undefined : { text, look };
  };

  const edgeLooks = byEdge(network, style.edges);
  const ofEdge = new Map<number, Wanted | undefined>();
  const ofSplit = new Map<number, Wanted | undefined>();
  for (const [edge, own] of edgeLooks) {
    if (!isAboutLabel(own)) continue;
    const look: SplitStyle = { ...lookOfSplit(edge), offset: undefined, ...own };
    // Its own text also stands in place of what is asked for its split.
    const text = edgeText(network, edge, style, own.label === undefined ? look : own);
    ofEdge.set(edge, text ? { ...text, look } : given(edge, look));
    if (!own.label) ofSplit.set(edgeSplit[edge], undefined);
  }
  return (edge) => {
    if (ofEdge.has(edge)) return ofEdge.get(edge);
    const split = edgeSplit[edge];
    if (splits && split >= 0 && !ofSplit.has(split)) {
      const look = lookOfSplit(edge);
      const text = edgeText(network, edge, style, look);
      ofSplit.set(split, text && { ...text, look, ofSplit: true });
    }
    const text = ofSplit.get(split);
    return text ?? (network.edgeLabels && given(edge, { ...lookOfSplit(edge), ...edgeLooks.get(edge) }));
  };
}
