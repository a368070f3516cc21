import type { Network } from '../../core/blocks/network';
import { toDigits } from '../../core/phrases';
import { oriented, unoriented } from '../editing/orient';
import type { Orientation } from '../editing/view-edits';
import { preparePicking, type Hit } from '../scene/interaction/picking';
import type { PlacedLabel } from '../scene/labels/label';
import type { Point } from '../shapes/plane';
import { sceneAt, type Scene } from '../scene/scene';
import { sameTarget, type Hover, type Selection } from '../scene/selection';
import { PALETTES, type Style, type Theme } from '../styling/style';
import { networkCounts, networkSummary } from '../scene/summary';
import { fitView, viewScene } from '../scene/view';
import { FITTED, panned, sameCamera, zoomed, type Camera } from '../shapes/camera';
import { FrameLoop } from './frame-loop';
import { listenForGestures, type Intents } from './gestures';
import type { Frame } from './layers/frame';
import { losesSight } from './lost-sight';
import type { PeerSelection } from './overlay';
import { pointerIntents, type PointerEvents, type Tool } from './pointing';
import { hiddenNote } from './screen-labels';
import { Stage, type Landmark } from './stage';
import { worksOnParts } from './tools';
import { transitionBetween, type Transition } from './transition';
import { Viewport, type VisibleRegion } from './viewport';

export type { Camera, Hover, PeerSelection, Selection, VisibleRegion };

export interface Picture {
  readonly network: Network;
  readonly style: Style;
  /** The network before the user's changes, and how these have turned it. */
  readonly computed: Network;
  readonly orientation: Orientation;
}

export interface ViewEvents extends PointerEvents {
  /** After a gesture, a key, `fit` or `zoomBy`; never after `setCamera`, so linked views do not echo. */
  onCamera?(camera: Camera): void;
  /** Which labels in view have given way, in words, when that changes. */
  onLabels?(hidden: string): void;
  /** When `getFittedScale` changes. */
  onFittedScale?(scale: number | undefined): void;
}

/** Placing more labels than this anew for each step of a rotation or a turn would make it stutter. */
const MOST_LIVE_LABELS = 100;
/** They return after this many milliseconds of rest, which is longer than a slow step takes. */
const LABELS_REST = 500;

/**
 * Shows a network in `container`, which needs a size of its own, and draws only on change. After each drawing the
 * container's data attributes say what is shown; `data-settled` is "true" once nothing is moving or waiting.
 */
export class NetworkView {
  private readonly listening = new AbortController();
  private readonly loop = new FrameLoop(
    (now) => this.draw(now),
    () => (this.container.dataset.settled = 'false'),
    this.listening.signal,
  );
  private readonly stage = new Stage(() => this.loop.request());
  private readonly viewport = new Viewport();
  private readonly resizes = new ResizeObserver(() => this.measure());
  private readonly frameListeners = new Set<() => void>();
  private picture?: Picture;
  private scene?: Scene;
  private theme: Theme = 'light';
  private transition?: Transition;
  private hidden?: string;
  private labelsWait = false;

  constructor(
    private readonly container: HTMLElement,
    private readonly events: ViewEvents = {},
  ) {
    container.append(this.stage.element);
    Object.assign(container, { tabIndex: 0, role: 'img', ariaLabel: 'No network yet.' });
    container.ariaKeyShortcuts = 'Plus - 0 ArrowLeft ArrowRight ArrowUp ArrowDown Escape';
    listenForGestures(container, this.stage.element, this.intents(), this.listening.signal);
    this.resizes.observe(this.stage.element);
    this.measure();
  }

  /** A fitted view stays fitted, except under the user's hand. Otherwise a change of theirs keeps scale and place. */
  show(picture: Picture): void {
    const { network, style, computed, orientation } = picture;
    const [last, before, { held, tool }] = [this.picture, this.stage.frame, this.stage.state];
    if (last?.network === network && JSON.stringify(style) === JSON.stringify(last.style)) return;
    this.picture = picture;
    if (style.rings && !this.viewport.rings) void this.loadRings();
    const scene = (this.scene = viewScene(network, style, this.viewport.size));
    const turned = last?.orientation.rotation !== orientation.rotation || last.orientation.flip !== orientation.flip;
    const steady = held || (worksOnParts(tool) && !turned) || !sameCamera(this.viewport.camera, FITTED);
    if (steady && last?.computed === computed) {
      this.refit(() => this.viewport.hold(scene, (at) => oriented(unoriented(at, last.orientation), orientation)));
    } else this.refit();
    if (last?.network === network) return;
    this.container.ariaLabel = networkSummary(network);
    const unmoved = this.currentFrame();
    if (before && unmoved && !sameCamera(this.viewport.camera, FITTED) && losesSight(before, unmoved)) this.fit();
    const next = this.currentFrame();
    const inGesture = last?.computed === computed && (held || this.loop.moving);
    this.labelsWait = inGesture && scene.labels.length > MOST_LIVE_LABELS;
    if (this.labelsWait) this.loop.keepMoving(LABELS_REST);
    const atOnce = inGesture || worksOnParts(tool);
    this.transition =
      before && next && !atOnce
        ? transitionBetween(
            { ...before, network: before.scene.network },
            { ...next, network },
            this.transition !== undefined,
          )
        : undefined;
  }

  setTheme(theme: Theme): void {
    if (theme !== this.theme) this.loop.request();
    this.theme = theme;
  }

  setSelection(selection: Selection): void {
    this.stage.set({ selection });
  }

  setHover(hover: Hover): void {
    if (!sameTarget(hover, this.stage.state.hover)) this.stage.set({ hover });
  }

  setPeerSelections(peers: readonly PeerSelection[]): void {
    if (peers.length + this.stage.state.peers.length > 0) this.stage.set({ peers });
  }

  setTool(tool: Tool): void {
    this.stage.set({ tool });
  }

  /** Shows a dashed line through these pixels. */
  setSketch(sketch: readonly Point[]): void {
    this.stage.set({ sketch });
  }

  getCamera(): Camera {
    return this.viewport.camera;
  }

  setCamera(camera: Camera): void {
    if (sameCamera(camera, this.viewport.camera)) return;
    this.viewport.camera = camera;
    if (!sameCamera(camera, FITTED)) return this.loop.keepMoving();
    this.stage.labels.reset();
    this.loop.request();
  }

  fit(): void {
    this.move(FITTED);
  }

  zoomBy(factor: number, about: Point = this.viewport.middle): void {
    this.move(zoomed(this.viewport.camera, factor, about, this.viewport.size));
  }

  panBy(pixels: Point): void {
    this.move(panned(this.viewport.camera, pixels, this.viewport.size));
  }

  /** Pixels for each unit of length when this network fills the view. Nothing if it is not to scale. */
  getFittedScale(): number | undefined {
    return this.viewport.ownScale;
  }

  /** The same for another network, in the present style. */
  scaleToFit(network: Network): number | undefined {
    const { size } = this.viewport;
    return this.picture && size.width * size.height > 0
      ? fitView(viewScene(network, this.picture.style, size), size, undefined, this.viewport.rings).ownScale
      : undefined;
  }

  /** What was last drawn. */
  get frame(): Frame | undefined {
    return this.stage.frame;
  }

  get computed(): Network | undefined {
    return this.picture?.computed;
  }

  /** Makes zoom 1 mean `scale`, such as the least fitted scale of several views. Nothing restores the view's own. */
  setCommonScale(scale: number | undefined): void {
    if (scale === this.viewport.commonScale) return;
    this.viewport.commonScale = scale;
    this.refit();
  }

  visibleRegion(): VisibleRegion | undefined {
    return this.viewport.visibleRegion();
  }

  /** From the container's pixels to coordinates that are the same for everyone who has the document open. */
  toScene(pixel: Point): Point {
    return this.viewport.toScene(pixel);
  }

  fromScene(point: Point): Point {
    return this.viewport.fromScene(point);
  }

  /** From the container's pixels to the coordinates of the shown network. */
  toNetwork(pixel: Point): Point {
    return this.viewport.toNetwork(pixel);
  }

  hitAt(pixel: Point, touch: boolean): Hit {
    return this.stage.hit(pixel, touch);
  }

  placedLabels(): readonly PlacedLabel[] {
    return this.stage.labels.shown;
  }

  /** The pixel of a taxon (by name) or of one edge of a split (by key), if it is drawn. */
  placeOf(what: Landmark): Point | undefined {
    return this.stage.placeOf(what);
  }

  /** Calls `listener` after each drawing, until the function that it returns is called. */
  onFrame(listener: () => void): () => void {
    this.frameListeners.add(listener);
    return () => void this.frameListeners.delete(listener);
  }

  focus(): void {
    this.container.focus();
  }

  dispose(): void {
    this.listening.abort();
    this.resizes.disconnect();
    this.stage.dispose();
  }

  private async loadRings(): Promise<void> {
    this.viewport.rings = (await import('../scene/ring-view')).RING_VIEW;
    if (this.listening.signal.aborted) return;
    this.stage.labels.reset();
    this.refit();
  }

  private intents(): Intents {
    const rotate = (degrees: number, gesture: object): void => {
      this.loop.keepMoving(this.labelsWait ? LABELS_REST : undefined);
      this.events.onRotate?.(degrees, gesture);
    };
    return {
      ...pointerIntents(this.stage, this.events, rotate),
      rotate,
      pan: (by) => this.panBy(by),
      zoom: (factor, about) => this.zoomBy(factor, about),
      fit: () => this.fit(),
    };
  }

  private move(camera: Camera): void {
    this.setCamera(camera);
    this.events.onCamera?.(camera);
  }

  private measure(): void {
    const { viewport, picture } = this;
    const { clientWidth: width, clientHeight: height } = this.stage.element;
    if (width === viewport.size.width && height === viewport.size.height) return;
    viewport.size = { width, height };
    this.scene = picture && viewScene(picture.network, picture.style, viewport.size, this.scene);
    if (this.stage.frame) this.loop.keepMoving();
    this.refit();
  }

  private refit(place = (): void => this.viewport.refit(this.scene)): void {
    const before = this.viewport.ownScale;
    place();
    this.loop.request();
    if (this.viewport.ownScale !== before) this.events.onFittedScale?.(this.viewport.ownScale);
  }

  private currentFrame(): Frame | undefined {
    const { scene } = this;
    const { projection, size } = this.viewport;
    const look = { size, pixelRatio: devicePixelRatio, palette: PALETTES[this.theme], rings: this.viewport.rings };
    return (
      scene &&
      projection && { scene: sceneAt(scene, projection.scale), points: scene.geometry.points, projection, ...look }
    );
  }

  private draw(now: number): void {
    const frame = this.currentFrame();
    if (!frame) return;
    const points = this.transition?.(now);
    if (points) this.loop.request();
    else this.transition = undefined;
    const moving = points !== undefined || this.loop.moving;
    const { selection, hover } = this.stage.state;
    this.labelsWait &&= moving;
    this.stage.draw({ ...frame, points: points ?? frame.points }, selection, hover, moving, !this.labelsWait);

    const { shown, hidden } = this.stage.labels;
    Object.assign(this.container.dataset, {
      ...networkCounts(frame.scene.network),
      labelsShown: shown.length,
      zoom: toDigits(this.viewport.camera.zoom, 4),
      renderer: this.stage.edges.renderer,
      settled: !moving && !(frame.scene.style.rings && !frame.rings) && this.stage.edges.renderer !== 'loading',
    });
    if (!moving) setTimeout(() => preparePicking(frame.scene));
    for (const listener of this.frameListeners) listener();
    const note = hiddenNote(hidden);
    if (note !== this.hidden) this.events.onLabels?.((this.hidden = note));
  }
}
