import * as StrictMath from '../../../core/strict-math';
import { isUnderlined, textOrigin, type Label, type PlacedLabel, type Run } from '../labels/label';
import { textWidth } from '../../shapes/text';
import type { Point } from '../../shapes/plane';
import type { Palette } from '../../styling/style';
import { legible } from '../../styling/colors';
import type { Path, Text } from '../../shapes/shapes';

export function labelColor({ color, kind }: Label, palette: Palette): string {
  return color ? legible(color, palette) : kind === 'taxon' ? palette.text : palette.note;
}

export function labelShapes(placed: PlacedLabel, palette: Palette): Text[] {
  const { label, rotation } = placed;
  const { x, y, align } = textOrigin(placed);
  const tooltip = label.abridged ? { tooltip: label.taxa.join(', ') } : {};
  const look = { rotation, size: label.fontSize, color: labelColor(label, palette), halo: !placed.clear, ...tooltip };
  if (label.runs.length > 1)
    return runShapes(label.runs, { x, y }, look, { start: 0, middle: 0.5, end: 1 }[align] * label.width);
  return label.runs.map((run) => ({ kind: 'text', ...look, ...run, x, y, anchor: align, width: label.width }));
}

export function underlineShapes(placed: PlacedLabel, palette: Palette): Path[] {
  if (!isUnderlined(placed)) return [];
  const { label, rotation } = placed;
  const { x, y, align } = textOrigin(placed);
  const [cos, sin, down] = [StrictMath.cos(rotation), StrictMath.sin(rotation), 0.13 * label.fontSize];
  const points = [0, 1]
    .map((end) => (end - { start: 0, middle: 0.5, end: 1 }[align]) * label.width)
    .flatMap((along) => [x + along * cos - down * sin, y + along * sin + down * cos]);
  return [
    { kind: 'path', points, closed: false, stroke: { color: labelColor(label, palette), width: label.fontSize / 14 } },
  ];
}

/** One text for each run, from `lead` before a point on the baseline. Writers trim blanks, so those between runs become gaps. */
export function runShapes(
  runs: readonly Run[],
  { x, y }: Point,
  look: Pick<Text, 'rotation' | 'size' | 'color' | 'tooltip' | 'halo'>,
  lead = 0,
): Text[] {
  const { rotation, size } = look;
  let along = -lead;
  return runs.flatMap(({ text: whole, font }): Text[] => {
    const start = along + textWidth(/^ */.exec(whole)?.[0] ?? '', size, font);
    along += textWidth(whole, size, font);
    const text = whole.trim();
    const at = { x: x + start * StrictMath.cos(rotation), y: y + start * StrictMath.sin(rotation) };
    return text
      ? [{ kind: 'text', ...look, ...at, text, font, anchor: 'start', width: textWidth(text, size, font) }]
      : [];
  });
}

/** Dashed, so that nobody takes one for an edge. Many are drawn finer. */
export function leaderShapes(labels: readonly PlacedLabel[], palette: Palette): Path[] {
  const lines = labels.flatMap(({ anchor, detour, elbow, leader }) =>
    leader
      ? [[{ x: 0, y: 0 }, detour ?? [], elbow ?? [], leader].flat().flatMap(({ x, y }) => [anchor.x + x, anchor.y + y])]
      : [],
  );
  const stroke = { color: palette.leader, width: lines.length > 100 ? 0.45 : 0.8, dash: [2, 1.5] };
  return lines.map((points) => ({ kind: 'path', points, closed: false, stroke }));
}
