// What a worker offers for figures, so that those of many members are drawn on every core.
import type { Task } from '../../core/task';
import type { Animation } from '../../viewer/export/animation';
import type { SheetRequest } from '../../viewer/export/layout/compose';
import type { NetworkDrawing } from '../../viewer/export/layout/drawing';
import type { writeSheet } from '../../viewer/export/write-sheet';
import type { Size } from '../../viewer/shapes/plane';

export type FileOptions = Parameters<typeof writeSheet>[1];

export type FigureServices = {
  drawFiles(request: { sheet: SheetRequest; files: readonly FileOptions[] }, task: Task): Promise<Uint8Array[]>;
  drawAnimation(animation: Animation, task: Task): Promise<Uint8Array>;
  /** A square page on which the network has room for all its labels. */
  pageFor(drawing: NetworkDrawing, task: Task): Promise<Size>;
  /** The largest scale at which the network fits the page, if its lengths mean anything. */
  scaleOn(request: { drawing: NetworkDrawing; size: Size }, task: Task): Promise<number | undefined>;
};

const LEAST_PAGE = 600;

export const figureServices: FigureServices = {
  async drawFiles({ sheet: request, files }, task) {
    const [{ composeSheet }, { writeSheet }, { nodePlatform }] = await Promise.all([
      import('../../viewer/export/layout/compose'),
      import('../../viewer/export/write-sheet'),
      import('./platform'),
    ]);
    const [sheet, platform] = [composeSheet(request, task), nodePlatform(new URL(import.meta.url))];
    const written: Uint8Array[] = [];
    for (const options of files) written.push(await writeSheet(sheet, options, platform, task));
    return written;
  },
  async drawAnimation(animation, task) {
    const [{ writeAnimation }, { nodePlatform }] = await Promise.all([
      import('../../viewer/export/animation'),
      import('./platform'),
    ]);
    return writeAnimation(animation, nodePlatform(new URL(import.meta.url)), task);
  },
  async pageFor({ network, style }, task) {
    const { figureOf } = await import('../../viewer/scene/figure/figure-of');
    const { width, height } = figureOf(network, style, {}, { ...task, warn: () => undefined });
    const side = Math.max(LEAST_PAGE, width, height);
    return { width: side, height: side };
  },
  async scaleOn({ drawing: { network, style }, size }) {
    const { fitView, viewScene } = await import('../../viewer/scene/view');
    const { RING_VIEW } = await import('../../viewer/scene/ring-view');
    return fitView(viewScene(network, style, size), size, undefined, RING_VIEW).ownScale;
  },
};
