// The insets of a viewer. The screen and the export of the visible region both go by this.
import type { Inset, ReshapedNetwork } from '../../parts/reshaped';
import { boxAround, clamp, type Box, type Projection, type Size } from '../../shapes/plane';
import type { Palette } from '../../styling/style';
import type { Scene } from '../scene';
import { insetSlots, scaleBarRoom } from '../view';
import { chosenPlace, insetPicture, type InsetPicture } from './inset';

export interface ViewInset extends InsetPicture {
  readonly inset: Inset;
  readonly slot: Box;
}

export function viewInsets(scene: Scene, size: Size, palette: Palette): ViewInset[] {
  const { insets = [] }: ReshapedNetwork = scene.network;
  return insetSlots(scene, size).map((slot, i) => {
    const most = { width: slot.maxX - slot.minX, height: slot.maxY - slot.minY };
    return { ...insetPicture(scene, insets[i], most, palette), inset: insets[i], slot };
  });
}

/** In its slot, or where the user put it, but within the viewer and off its scale bar. */
export function boxInView({ inset, slot, width, height }: ViewInset, scene: Scene, to: Projection, size: Size): Box {
  const { x, y } = inset.at
    ? chosenPlace(scene, inset.at, to)
    : { x: (slot.minX + slot.maxX) / 2, y: (slot.minY + slot.maxY) / 2 };
  const [across, down] = [width / 2, height / 2];
  return boxAround(
    clamp(x, across + 1, size.width - across - 1),
    clamp(y, down + 1, scaleBarRoom(size).y - 22 - down),
    across,
    down,
  );
}
