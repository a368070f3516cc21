import type { Box, Point, Projection, Size } from '../shapes/plane';
import type { Scene } from '../scene/scene';
import { fitView, type RingView } from '../scene/view';
import { cameraFor, FITTED, projectionOf, type Camera } from '../shapes/camera';

export interface VisibleRegion {
  readonly camera: Camera;
  /** In CSS pixels. */
  readonly size: Size;
  /** From the geometry of the shown network to those pixels. */
  readonly projection: Projection;
  /** What is in view, in the coordinates of that geometry. */
  readonly box: Box;
}

/** Where a scene lies in a view: fitted into its size, then moved by its camera. */
export class Viewport {
  camera = FITTED;
  size: Size = { width: 0, height: 0 };
  /** Pixels for each unit of length: when the network fills the view, and what zoom 1 is to mean instead. */
  ownScale?: number;
  commonScale?: number;
  /** Once it has loaded. */
  rings?: RingView;
  private scene?: Scene;
  private fitted?: Projection;

  get projection(): Projection | undefined {
    return this.fitted && projectionOf(this.camera, this.fitted, this.size);
  }

  get middle(): Point {
    return { x: this.size.width / 2, y: this.size.height / 2 };
  }

  refit(scene: Scene | undefined): void {
    [this.scene, this.fitted] = [scene, undefined];
    if (!scene || this.size.width === 0 || this.size.height === 0) return;
    ({ projection: this.fitted, ownScale: this.ownScale } = fitView(scene, this.size, this.commonScale, this.rings));
  }

  /** Changes the scene and keeps the scale. The place in the middle, once `carried` to the new scene, stays there. */
  hold(scene: Scene, carried: (place: Point) => Point): void {
    const { middle, projection } = this;
    const unit = this.scene?.geometry.unit;
    const place = carried(this.toNetwork(middle));
    this.refit(scene);
    if (!projection || !unit || !scene.geometry.unit || !this.fitted) return;
    const perUnit = projection.scale / unit;
    const centre = centreOf(scene);
    const [x, y] = (['x', 'y'] as const).map((axis) => middle[axis] - (place[axis] - centre[axis]) * perUnit);
    this.camera = cameraFor({ scale: perUnit * scene.geometry.unit, x, y }, this.fitted, this.size);
  }

  visibleRegion(): VisibleRegion | undefined {
    const { camera, size, projection } = this;
    const [from, to] = [this.toScene({ x: 0, y: 0 }), this.toScene({ x: size.width, y: size.height })];
    return projection && { camera, size, projection, box: { minX: from.x, minY: from.y, maxX: to.x, maxY: to.y } };
  }

  toScene(pixel: Point): Point {
    const { scale, x, y } = this.projection ?? UNMOVED;
    return { x: (pixel.x - x) / scale, y: (pixel.y - y) / scale };
  }

  fromScene(point: Point): Point {
    const { scale, x, y } = this.projection ?? UNMOVED;
    return { x: point.x * scale + x, y: point.y * scale + y };
  }

  toNetwork(pixel: Point): Point {
    if (!this.scene) return pixel;
    const [{ x, y }, centre, unit] = [this.toScene(pixel), centreOf(this.scene), this.scene.geometry.unit || 1];
    return { x: centre.x + x * unit, y: centre.y + y * unit };
  }
}

const UNMOVED: Projection = { scale: 1, x: 0, y: 0 };

/** The place in the network that is 0 in its geometry. */
function centreOf({ network: { x, y }, geometry: { points, unit } }: Scene): Point {
  return x.length > 0 ? { x: x[0] - points[0] * unit, y: y[0] - points[1] * unit } : { x: 0, y: 0 };
}
