import { namingScale, slotNames, slotsOf } from '../labels/trait-slots';
import { sceneAt, type Scene } from '../scene';
import { USUAL_ROOM, type Layout, type Paper } from './layout-measures';
import { detoured } from './layout-ring';
import { ringedExtent, ringedScale } from './ring-fit';
import { withRoomForRows } from './rows';

/** With rings or strips of traits. The page grows until every name has room behind its cells. */
export function ringed(given: Scene, paper?: Paper): Layout {
  const { network, geometry, style } = given;
  const { width, height } = paper ?? { width: USUAL_ROOM.maxX, height: USUAL_ROOM.maxY };
  const fixed = paper?.scale && network.toScale ? paper.scale * geometry.unit : 0;
  const inRows = network.labelSide === 'right';
  const naming = (scene: Scene): number => (style.keepTypeSize ? 0 : namingScale(scene));
  let [scene, scale] = [given, fixed || ringedScale(given, { width, height })];
  if (inRows && naming(given) > scale) {
    const names = given.ringLabels.reduce((most, label) => Math.max(most, label.width), 0);
    const { minX, maxX } = ringedExtent(given, scale);
    const wanted = Math.max(width, 0.5 * given.fontSize * given.ringLabels.length);
    const spare = Math.min(wanted, paper?.width ?? Infinity) - (maxX - minX) - names;
    scale = fixed || Math.max(scale + spare / (2 * geometry.bounds.maxX || 1), scale / 4);
    scene = withRoomForRows(given, scale, 1.1 * naming(given));
  }
  scale = fixed || Math.max(scale, naming(scene));
  scene = sceneAt(scene, scale);
  const ringOf = (drawn: Scene): Layout => ({
    scene: drawn,
    scale,
    ...slotNames(slotsOf(drawn, { scale, x: 0, y: 0 })),
  });
  return inRows ? ringOf(scene) : detoured(scene, ringOf);
}
