import { strokeColor } from '../../scene/scene';
import { shapeNodes, svgElement } from '../svg-nodes';
import { inkedPixels } from './dense-edges';
import { blankCanvas, type Frame } from './frame';
import type { WebGlEdges } from './webgl-edges';

/** If a drawing takes more milliseconds than this, gestures move its picture and it is drawn again when they end. */
const SLOW = 30;
/** If WebGL takes longer than this, as it does without a GPU, the steps of a morph are drawn pixel by pixel. */
const TOO_SLOW_TO_MORPH = 8;
const ALWAYS_QUICK = 1000;
/** Up to this many segments, SVG is as quick as WebGL. */
const FEW = 400;
/** More segments than this are drawn pixel by pixel. */
const DENSE = 200_000;

interface Gpu {
  readonly edges: WebGlEdges;
  usable(): boolean;
  release(): void;
}

/** The edges: as SVG if they are few or there is no WebGL, pixel by pixel if they are very many, and else by three.js. */
export class EdgeLayer {
  readonly element = document.createElement('div');
  /** Nothing is drawn while it is `loading`. */
  renderer: 'webgl' | 'svg' | 'pixels' | 'loading' = 'svg';
  private gpu?: Gpu | 'loading' | 'absent';
  private readonly pixels = document.createElement('canvas');
  private drawn?: Frame;
  private slow = false;
  private webGlTime = 0;

  constructor(private readonly requestDraw: () => void) {}

  draw(frame: Frame, moving: boolean): void {
    const { drawn } = this;
    if (drawn?.scene === frame.scene && drawn.points === frame.points && drawn.palette === frame.palette) {
      const [was, now] = [drawn.projection, frame.projection];
      const zoom = now.scale / was.scale;
      const still = zoom === 1 && was.x === now.x && was.y === now.y;
      if ((still && drawn.size === frame.size && drawn.pixelRatio === frame.pixelRatio) || (moving && this.slow)) {
        const move = `translate(${now.x - was.x * zoom}px, ${now.y - was.y * zoom}px) scale(${zoom})`;
        this.element.style.transform = still ? '' : move;
        return;
      }
    }
    const count = frame.scene.geometry.segmentEdge.length;
    this.renderer = count <= FEW ? 'svg' : count > DENSE ? 'pixels' : this.gpuRenderer();
    if (this.renderer === 'loading') {
      this.drawn = undefined;
      return this.element.replaceChildren();
    }
    const isMorphing = frame.points !== frame.scene.geometry.points;
    if (this.renderer === 'webgl' && isMorphing && this.webGlTime > TOO_SLOW_TO_MORPH) this.renderer = 'pixels';
    const started = performance.now();
    const picture = this.pictureOf(frame);
    if (picture !== this.element.firstChild) this.element.replaceChildren(picture);
    const time = performance.now() - started;
    if (this.renderer === 'webgl') this.webGlTime = time;
    this.slow = count > ALWAYS_QUICK && (this.renderer === 'svg' || time > SLOW);
    this.element.style.transform = '';
    this.drawn = frame;
  }

  dispose(): void {
    if (typeof this.gpu === 'object') {
      this.gpu.edges.dispose();
      this.gpu.release();
    }
    this.gpu = 'absent';
  }

  private gpuRenderer(): 'webgl' | 'svg' | 'loading' {
    if (this.gpu === undefined) void this.loadGpu();
    if (this.gpu === 'loading') return 'loading';
    return typeof this.gpu === 'object' && this.gpu.usable() ? 'webgl' : 'svg';
  }

  private async loadGpu(): Promise<void> {
    this.gpu = 'loading';
    const loaded = await import('./gpu').catch(() => undefined);
    // The view may have been closed meanwhile.
    if (this.gpu !== 'loading') return;
    this.gpu = 'absent';
    if (loaded) {
      const edges = new loaded.WebGlEdges();
      const release = loaded.shareRenderer(() => {
        // Once the context is back, its old buffers could no longer be released.
        edges.dispose();
        this.drawn = undefined;
        this.requestDraw();
      });
      this.gpu = { edges, usable: loaded.hasWebGl, release };
    }
    this.requestDraw();
  }

  private pictureOf(frame: Frame): Element {
    if (this.renderer === 'pixels') return pixelEdges(this.pixels, frame);
    if (this.renderer === 'svg' || typeof this.gpu !== 'object') return svgEdges(frame);
    this.gpu.edges.draw(frame);
    return this.gpu.edges.element;
  }
}

function pixelEdges(canvas: HTMLCanvasElement, frame: Frame): HTMLCanvasElement {
  const { scene, points, projection, palette, pixelRatio } = frame;
  const context = blankCanvas(canvas, frame);
  const { width, height } = canvas;
  const strokes = scene.strokes.map((stroke) => ({
    ends: stroke.ends,
    width: stroke.width * pixelRatio,
    color: strokeColor(stroke, palette),
  }));
  const to = { scale: projection.scale * pixelRatio, x: projection.x * pixelRatio, y: projection.y * pixelRatio };
  if (width * height > 0)
    context?.putImageData(new ImageData(inkedPixels(points, strokes, to, { width, height }), width), 0, 0);
  return canvas;
}

function svgEdges({ scene, points, projection, palette, size }: Frame): SVGSVGElement {
  const svg = svgElement('svg', { ...size, 'stroke-linejoin': 'round' });
  for (const look of scene.strokes) {
    const stroke = { color: strokeColor(look, palette), width: look.width };
    svg.append(...shapeNodes({ kind: 'segments', points, ends: look.ends, stroke }, projection));
  }
  return svg;
}
