// What the label of a split or of a single edge reads.
import type { Network } from '../../../core/blocks/network';
import { smallerSideOf } from '../../../core/blocks/splits';
import { sizeOf } from '../../../core/blocks/taxon-bits';
import { SPLIT_FIGURES, type SplitFigure, type SplitStyle, type Style } from '../../styling/style';
import { figureNumber } from '../../styling/trait-scales';

export interface EdgeText {
  readonly text: string;
  /** The one figure that it shows, if that is all. */
  readonly figure?: SplitFigure;
  /** Whether the user wrote it, and whether they asked for a figure on this very split or edge. */
  readonly written?: boolean;
  readonly asked?: boolean;
  readonly hasSupport?: boolean;
}

function figureText({ splits, edgeSplit, edgeWeight }: Network, edge: number, figure: SplitFigure): string | false {
  const split = edgeSplit[edge];
  if (!splits || split < 0) return figure === 'splitWeights' && figureNumber(edgeWeight[edge], 3);
  if (figure === 'splitIds') return `#${split + 1}`;
  if (figure === 'splitWeights') return figureNumber(splits.weights[split], 3);
  const { confidences, intervals } = splits;
  const [confidence, low, high] = [confidences?.[split], intervals?.[2 * split], intervals?.[2 * split + 1]].map(
    Number,
  );
  if (figure === 'splitConfidences') return !Number.isNaN(confidence) && figureNumber(confidence, 3);
  return low <= high && `[${figureNumber(low, 3)}, ${figureNumber(high, 3)}]`;
}

/** What is asked for all shows only on splits. As in a tree, the confidence of a tip is written only on request. */
export function showsOnAll({ splits }: Network, split: number, figure: SplitFigure, style: Style): boolean {
  if (!style[figure] || !splits || split < 0) return false;
  if (figure !== 'splitConfidences') return true;
  return (
    style.supportAs !== 'dots' &&
    Number(splits.confidences?.[split]) >= (style.leastConfidence ?? 0) &&
    sizeOf(smallerSideOf(splits, split)) > 1
  );
}

/** A written text stands in place of the figures that are asked for all, and before those that `own` asks for. */
export function edgeText(network: Network, edge: number, style: Style, own: SplitStyle = {}): EdgeText | undefined {
  const { label } = own;
  const figures = SPLIT_FIGURES.flatMap((figure) => {
    const wanted = own[figure] ?? (label === undefined && showsOnAll(network, network.edgeSplit[edge], figure, style));
    const text = wanted && figureText(network, edge, figure);
    return text ? { figure, text } : [];
  });
  if (label === undefined && figures.length === 0) return undefined;
  return {
    text: [label, ...figures.map(({ text }) => text)].filter(Boolean).join(' / '),
    figure: !label && figures.length === 1 ? figures[0].figure : undefined,
    written: label !== undefined,
    asked: figures.some(({ figure }) => own[figure]),
    hasSupport: figures.some(({ figure }) => figure === 'splitConfidences'),
  };
}
