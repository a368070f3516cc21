import { createContext, type ComponentType } from 'react';
import type { Network } from '../../../core/blocks/network';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { NetworkView } from '../../../viewer/screen/network-view';
import type { ShowHover } from './hover-card';

/** What other features put into each viewer. */
export interface ViewerSlots {
  /** Lies over the picture in the plane. */
  readonly Overlay?: ComponentType<{ id: NodeId; view: NetworkView }>;
  /** Lies over the picture in the plane and in 3D. */
  readonly Pins?: ComponentType<{ id: NodeId; view: Pick<NetworkView, 'placeOf' | 'onFrame'> }>;
  /** Lies under the picture of a series. */
  readonly SeriesBar?: ComponentType<{ id: NodeId }>;
  /** Takes the place of that picture while the viewer is in 3D. */
  readonly SpacePicture?: ComponentType<{
    id: NodeId;
    network?: Network;
    onHiddenLabels: (hidden: string) => void;
    onHover: ShowHover;
    Pins?: ViewerSlots['Pins'];
  }>;
}

export const ViewerSlotsContext = createContext<ViewerSlots>({});
