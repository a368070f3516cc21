import { legendShapes } from '../../scene/figure/legend';
import type { Mark } from '../../shapes/shapes';
import { buildScene } from '../../scene/scene';
import { PALETTES, type LegendSection } from '../../styling/style';
import { comparisonLegend } from '../../styling/comparison';
import type { NetworkDrawing } from './drawing';

/** Its shapes from the top left corner that is given, and their height. */
export type Legend = (room: { x: number; y: number; width: number; fontSize: number; least: number }) => {
  shapes: Mark[];
  height: number;
};

/** One legend with every entry of any of the drawings. */
export function sharedLegend(drawings: readonly NetworkDrawing[]): Legend {
  const scenes = drawings.map(({ network, style }) => buildScene(network, style));
  const compared = Math.max(...drawings.map(({ compared = 0, style }) => (style.hideLegend ? 0 : compared)));
  const merged = new Map<string, LegendSection>();
  for (const section of [...scenes.flatMap(({ legend }) => legend), ...comparisonLegend(compared)]) {
    const key = JSON.stringify([section.title, section.ramp]);
    const all = [...(merged.get(key)?.entries ?? []), ...section.entries];
    const distinct = new Map(all.map((entry) => [JSON.stringify({ ...entry, taxa: undefined }), entry]));
    merged.set(key, { ...section, entries: [...distinct.values()] });
  }
  const scene = { ...scenes[0], legend: [...merged.values()] };
  return (room) => legendShapes(scene, { ...room, emphasis: 1, most: Infinity }, PALETTES.light);
}
