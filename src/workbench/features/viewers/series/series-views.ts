import type { Network } from '../../../../core/blocks/network';
import type { Camera, NetworkView } from '../../../../viewer/screen/network-view';
import { FITTED } from '../../../../viewer/shapes/camera';
import type { Linked, Links } from '../viewer-links';
import { SeriesScale } from './series-scale';

const ROUNDING = 1e-6;

/** The views of one series: that of the member in view, and a pinned one. To the other viewers they are one view. */
export class SeriesViews implements Linked {
  readonly scale = new SeriesScale();
  /** The member that each network is of. */
  readonly names = new WeakMap<Network, string>();
  live?: NetworkView;
  private pinned?: NetworkView;
  private measured?: { readonly computed?: Network; readonly scale: number };
  readonly forLive = this.linksFor('live');
  readonly forPinned = this.linksFor('pinned');

  /** `onOwnScale` hears whether the pictures are drawn smaller than the other members. */
  constructor(
    private readonly others: Links,
    private readonly onOwnScale?: (isOwn: boolean) => void,
  ) {}

  getCamera(): Camera {
    return this.live?.getCamera() ?? FITTED;
  }

  setCamera(camera: Camera): void {
    for (const view of this.views) view.setCamera(camera);
  }

  getFittedScale(): number | undefined {
    const own = this.views.flatMap((view) => view.getFittedScale() ?? []);
    return own.length > 0 ? Math.min(this.scale.value ?? Infinity, ...own) : undefined;
  }

  setCommonScale(common: number | undefined): void {
    const scale = common ?? this.getFittedScale();
    for (const view of this.views) view.setCommonScale(scale);
  }

  rescale(): void {
    const [scale, computed] = [this.live?.getFittedScale(), this.live?.computed];
    if (scale) {
      if (this.measured && this.measured.computed === computed) this.scale.multiply(scale / this.measured.scale);
      else this.scale.see(computed && (this.names.get(computed) ?? computed), scale);
      this.measured = { computed, scale };
    }
    this.others.rescale();
    this.onOwnScale?.((this.getFittedScale() ?? Infinity) < (1 - ROUNDING) * (this.scale.value ?? 0));
  }

  private get views(): NetworkView[] {
    return [this.live, this.pinned].filter((view) => view !== undefined);
  }

  private linksFor(role: 'live' | 'pinned'): Links<NetworkView> {
    return {
      add: (view) => {
        view.setCamera(this.getCamera());
        this[role] = view;
        const leave = role === 'live' ? this.others.add(this) : () => this.rescale();
        return () => {
          this[role] = undefined;
          leave();
        };
      },
      moved: (view) => {
        this.setCamera(view.getCamera());
        this.others.moved(this);
      },
      rescale: () => this.rescale(),
    };
  }
}
