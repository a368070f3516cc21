import type { NetworkView } from '../../../viewer/screen/network-view';

export type Linked = Pick<NetworkView, 'getCamera' | 'setCamera' | 'getFittedScale' | 'setCommonScale'>;

/** What a view tells those that it is linked to. */
export interface Links<View = Linked> {
  /** Returns the function that takes the view out again. */
  readonly add: (view: View) => () => void;
  readonly moved: (view: View) => void;
  readonly rescale: () => void;
}

/** Keeps the cameras and scales of some views together, as far as the user has asked for that. */
export class ViewerLinks implements Links {
  private readonly views = new Set<Linked>();
  private cameras = false;
  private scale = false;

  add(view: Linked): () => void {
    const [first] = this.views;
    if (first && this.cameras) view.setCamera(first.getCamera());
    this.views.add(view);
    return () => {
      this.views.delete(view);
      this.rescale();
    };
  }

  configure(cameras: boolean, scale: boolean): void {
    [this.cameras, this.scale] = [cameras, scale];
    const [first] = this.views;
    if (first) this.moved(first);
    this.rescale();
  }

  moved(view: Linked): void {
    if (this.cameras) for (const other of this.views) other.setCamera(view.getCamera());
  }

  /** The common scale is the one at which the largest network fits. */
  rescale(): void {
    const scales = [...this.views].flatMap((view) => view.getFittedScale() ?? []);
    for (const view of this.views)
      view.setCommonScale(this.scale && scales.length > 1 ? Math.min(...scales) : undefined);
  }
}
