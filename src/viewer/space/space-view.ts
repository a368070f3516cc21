import { sameTaxa } from '../../core/blocks/taxa';
import type { Places } from '../../core/layout/space/lift';
import { toDigits } from '../../core/phrases';
import { FrameLoop } from '../screen/frame-loop';
import type { Point, Size } from '../shapes/plane';
import type { Hover, Selection } from '../scene/selection';
import { PALETTES, type Style, type Theme } from '../styling/style';
import { networkCounts, networkSummary } from '../scene/summary';
import { panned, zoomed } from '../shapes/camera';
import type { PointerEvents, Tool } from '../screen/pointing';
import { hiddenNote } from '../screen/screen-labels';
import { Stage, type Landmark } from '../screen/stage';
import { worksOnParts } from '../screen/tools';
import { Lifting } from './lifting';
import { Sight } from './sight';
import { styleInSpace, type Orbit, type Solid } from './solid';
import { listenInSpace, type SpaceIntents } from './space-gestures';
import { fitsOf, repivoted, seenAt, START, turned, viewOf, type Fits, type Viewpoint } from './viewpoint';

export interface SpaceEvents extends Required<Pick<PointerEvents, 'onSelect' | 'onHover'>> {
  onLabels(hidden: string): void;
  /** When the solid has come to rest at another angle. */
  onOrbit(orbit: Orbit): void;
  /** After a drawing that is back in the plane. */
  onFlat(): void;
}

/** A gesture has ended after this many milliseconds of rest. */
const REST = 160;

/** Shows a solid in `container` through the layers of the 2D view, with the same data attributes. Draws only on change. */
export class SpaceView {
  private readonly stage = new Stage(() => this.loop.request());
  private readonly listening = new AbortController();
  private readonly loop = new FrameLoop(
    (now) => this.draw(now),
    () => (this.container.dataset.settled = 'false'),
    this.listening.signal,
  );
  private readonly resizes = new ResizeObserver(() => this.measure());
  private readonly lifting = new Lifting();
  private readonly frameListeners = new Set<() => void>();
  private solid?: Solid;
  private style: Style = {};
  private theme: Theme = 'light';
  private waiting = false;
  private viewpoint = START;
  private size: Size = { width: 0, height: 0 };
  private fits?: Fits;
  private sight?: Sight;
  private seen?: { readonly places: Places; readonly of: readonly unknown[] };

  constructor(
    private readonly container: HTMLElement,
    private readonly events: SpaceEvents,
    private rested = START.orbit,
  ) {
    this.viewpoint = { ...START, orbit: rested };
    container.append(this.stage.element);
    container.tabIndex = 0;
    container.role = 'img';
    container.ariaLabel = 'No network yet.';
    container.ariaKeyShortcuts = 'Plus - 0 ArrowLeft ArrowRight ArrowUp ArrowDown Escape';
    listenInSpace(container, this.stage, this.intents(), events, this.listening.signal);
    this.resizes.observe(this.stage.element);
    this.measure();
  }

  get orbit(): Orbit {
    return this.viewpoint.orbit;
  }

  /** The side from which one looks stays. */
  setSolid(solid: Solid): void {
    if (solid === this.solid) return;
    const hasOtherTaxa = this.solid && !sameTaxa(this.solid.network.taxa, solid.network.taxa);
    if (hasOtherTaxa || this.viewpoint.pivot !== undefined) this.viewpoint = { ...START, orbit: this.orbit };
    this.solid = solid;
    this.container.ariaLabel = `${networkSummary(solid.network)} It is shown in three dimensions.`;
    this.fits = this.sight = undefined;
    this.loop.request();
  }

  /** Rises out of the plane, or sinks back. While `waiting` for a solid, the view does not count as settled. */
  setLifted(lifted: boolean, waiting: boolean): void {
    [this.lifting.goal, this.waiting] = [lifted ? 1 : 0, waiting];
    this.loop.request();
  }

  setStyle(given: Style): void {
    const style = styleInSpace(given);
    if (JSON.stringify(style) === JSON.stringify(this.style)) return;
    this.style = style;
    this.fits = this.sight = undefined;
    this.loop.request();
  }

  setTheme(theme: Theme): void {
    if (theme !== this.theme) this.loop.request();
    this.theme = theme;
  }

  /** The graph is edited only in the plane. */
  setMarks(selection: Selection, hover: Hover, tool: Tool): void {
    this.stage.set({ selection, hover, tool: worksOnParts(tool) ? 'move' : tool });
  }

  reset(): void {
    this.viewpoint = START;
    this.sight = undefined;
    this.loop.request();
  }

  zoomBy(factor: number, about: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    this.move({ ...this.viewpoint, camera: zoomed(this.viewpoint.camera, factor, about, this.size) });
  }

  placeOf(what: Landmark): Point | undefined {
    return this.stage.placeOf(what);
  }

  /** Calls `listener` after each drawing, until the function that it returns is called. */
  onFrame(listener: () => void): () => void {
    this.frameListeners.add(listener);
    return () => void this.frameListeners.delete(listener);
  }

  dispose(): void {
    this.listening.abort();
    this.resizes.disconnect();
    this.stage.dispose();
  }

  private intents(): SpaceIntents {
    const isCurrent = (): boolean => this.sight?.seen === this.seen?.places;
    return {
      orbit: (by) => {
        const { solid, fits, viewpoint, size } = this;
        const begins = solid && fits && isCurrent();
        this.move(turned(begins ? repivoted(solid, fits, viewpoint, size) : viewpoint, by));
      },
      pan: (by) => this.move({ ...this.viewpoint, camera: panned(this.viewpoint.camera, by, this.size) }),
      zoom: (factor, about) => this.zoomBy(factor, about),
      fit: () => this.reset(),
      isCurrent,
      makeCurrent: () => {
        if (isCurrent()) return;
        this.sight = undefined;
        this.draw(performance.now());
      },
    };
  }

  private move(viewpoint: Viewpoint): void {
    this.viewpoint = viewpoint;
    this.loop.keepMoving(REST);
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.stage.element;
    if (width === this.size.width && height === this.size.height) return;
    this.size = { width, height };
    this.fits = undefined;
    if (this.sight) this.move(this.viewpoint);
    else this.loop.request();
  }

  private draw(now: number): void {
    const { solid, size, style, viewpoint, lifting } = this;
    const lifted = lifting.advance(now);
    if (lifting.moving) this.loop.request();
    const flat = lifted === 0 && !lifting.moving;
    if (solid && size.width > 0 && size.height > 0) {
      const fits = (this.fits ??= fitsOf(solid, style, size));
      const of = [fits, viewpoint.orbit, viewpoint.pivot, lifted];
      const same = this.seen?.of.every((part, i) => part === of[i]);
      const seen = this.seen && same ? this.seen.places : seenAt(solid, fits, viewpoint, lifted);
      this.seen = { of, places: seen };
      const moving = lifting.moving || this.loop.moving;
      if (!this.sight || (!moving && this.sight.seen !== seen))
        this.sight = new Sight(solid.network, style, size, seen);
      const frame = this.sight.frame(seen, viewOf(fits, viewpoint, size, lifted), size, PALETTES[this.theme]);
      this.stage.draw(frame, this.stage.state.selection, this.stage.state.hover, moving);
      Object.assign(this.container.dataset, {
        ...networkCounts(solid.network),
        labelsShown: this.stage.labels.shown.length,
        zoom: toDigits(viewpoint.camera.zoom, 4),
        yaw: Math.round((viewpoint.orbit.yaw * 180) / Math.PI),
        pitch: Math.round((viewpoint.orbit.pitch * 180) / Math.PI),
        lifted: Number(lifted.toFixed(2)),
        renderer: this.stage.edges.renderer,
        settled: !moving && !this.waiting && this.stage.edges.renderer !== 'loading',
      });
      for (const listener of this.frameListeners) listener();
      this.events.onLabels(hiddenNote(this.stage.labels.hidden));
    }
    if (viewpoint.orbit !== this.rested && !this.loop.moving) this.events.onOrbit((this.rested = viewpoint.orbit));
    if (flat) this.events.onFlat();
  }
}
