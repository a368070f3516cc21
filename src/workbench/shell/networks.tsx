import type { ReactNode } from 'react';
import { SavedNetworkOffer } from '../features/analysis/saved-network-offer';
import { ColorOffer } from '../features/figure/color-offer';
import { GenesOffer } from '../features/figure/genes-offer';
import { CommentPins } from '../features/sharing/presence/comment-pins';
import { ViewerPresence } from '../features/sharing/presence/viewer-presence';
import { ViewerSlotsContext, type ViewerSlots } from '../features/viewers/slots';
import { Viewers } from '../features/viewers/viewers';
import { onUse } from '../ui/on-use';

const SLOTS: ViewerSlots = {
  Overlay: ViewerPresence,
  Pins: CommentPins,
  SeriesBar: onUse(async () => (await import('./series')).ViewerSeries),
  SpacePicture: onUse(async () => (await import('../features/space/space-picture')).SpacePicture),
};

/** The viewers, with what other features add to them. */
export function Networks(): ReactNode {
  const offers = (
    <>
      <SavedNetworkOffer />
      <GenesOffer />
      <ColorOffer />
    </>
  );
  return (
    <ViewerSlotsContext value={SLOTS}>
      <Viewers offers={offers} />
    </ViewerSlotsContext>
  );
}
