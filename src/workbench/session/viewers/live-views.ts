import type { NodeId } from '../../../graph/workflow/workflow';
import type { NetworkView } from '../../../viewer/screen/network-view';

const views = new Map<NodeId, NetworkView>();

/** Returns the function that takes the view out again. */
export function registerView(viewer: NodeId, view: NetworkView): () => void {
  views.set(viewer, view);
  return () => void (views.get(viewer) === view && views.delete(viewer));
}

/** Nothing while the viewer is closed or in 3D. */
export function liveView(viewer: NodeId): NetworkView | undefined {
  return views.get(viewer);
}
