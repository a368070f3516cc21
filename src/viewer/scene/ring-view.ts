import { holds, type Projection } from '../shapes/plane';
import { ringedExtent, ringedScale } from './figure/ring-fit';
import { outerMarks } from './figure/trait-rings';
import { placeLabels, type Placement, type PlacementOptions } from './labels/place';
import { bareLeaders, hasRings, slotNames, slotsOf } from './labels/trait-slots';
import type { Scene } from './scene';
import type { RingView } from './view';

export const RING_VIEW: RingView = {
  marks: outerMarks,
  place: placeInView,
  names: (scene, projection) => (hasRings(scene) ? slotNames(slotsOf(scene, projection)).placed : undefined),
  fit(scene, room) {
    if (!hasRings(scene)) return undefined;
    const scale = ringedScale(scene, { width: room.maxX - room.minX, height: room.maxY - room.minY });
    const { minX, minY, maxX, maxY } = ringedExtent(scene, scale);
    return { scale, x: (room.minX + room.maxX - minX - maxX) / 2, y: (room.minY + room.maxY - minY - maxY) / 2 };
  },
};

/** With rings of traits a name stands behind its cells. It goes beside its node if those are out of view, or if urgent. */
function placeInView(scene: Scene, projection: Projection, options: PlacementOptions): Placement {
  if (!hasRings(scene)) return placeLabels(scene, projection, options);
  const slots = slotsOf(scene, projection);
  const inView = slots.labels.filter(({ anchor: { x, y }, offset }) =>
    holds(options.area, { x: x + offset.x, y: y + offset.y }),
  );
  const ring = slotNames({ ...slots, labels: inView });
  const atRing = new Set(inView.map(({ label }) => label.taxa[0]));
  const labels = scene.labels.filter(
    (label) =>
      label.kind !== 'taxon' ||
      !label.taxa.some((name) => atRing.has(name)) ||
      (!slots.named && options.urgent?.has(label)),
  );
  const fixed = options.forPrint ? [...ring.placed, ...bareLeaders({ ...slots, labels: inView })] : ring.placed;
  const rest = placeLabels({ ...scene, labels }, projection, { ...options, fixed });
  return { placed: [...ring.placed, ...rest.placed], hidden: [...ring.hidden, ...rest.hidden] };
}
