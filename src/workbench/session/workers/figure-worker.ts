// Lays figures out and writes them. It starts with the first export, so that no other visit loads its code and fonts.
import type { Endpoint } from 'comlink';
import { InputError } from '../../../core/errors';
import type { Task } from '../../../core/task';
import { serve } from '../../../graph/engine/worker-side';
import { writeAnimation, type Animation } from '../../../viewer/export/animation';
import { canvasPainter } from '../../../viewer/export/bitmap/canvas';
import { composeSheet } from '../../../viewer/export/layout/compose';
import { FIGURE_FORMATS, type FileOptions } from '../../../viewer/export/formats';
import { MM_PER_INCH, type Sheet } from '../../../viewer/export/sheet';
import { prepareFile, writeSheet, type Platform } from '../../../viewer/export/write-sheet';

const browser: Platform = {
  painter: canvasPainter,
  async readAsset(address) {
    const response = await fetch(address).catch(() => undefined);
    if (!response?.ok) throw new InputError('A font could not be loaded. Check the connection, and try again.');
    return new Uint8Array(await response.arrayBuffer());
  },
};

interface FileRequest {
  readonly sheet: Sheet;
  readonly options: FileOptions;
}

async function write({ sheet, options }: FileRequest, task: Task): Promise<Blob> {
  const bytes = (await writeSheet(sheet, options, browser, task)) as Uint8Array<ArrayBuffer>;
  return new Blob([bytes], { type: FIGURE_FORMATS[options.format].type });
}

/** The longer side of a preview. */
const PREVIEW_PIXELS = 1400;

const services = {
  composeSheet,
  write,
  async animate(animation: Animation, task: Task) {
    const bytes = (await writeAnimation(animation, browser, task)) as Uint8Array<ArrayBuffer>;
    return new Blob([bytes], { type: FIGURE_FORMATS.gif.type });
  },
  /** Gives only the warnings, or the error, that writing would. */
  check: async ({ sheet, options }: FileRequest, task: Task) => void (await prepareFile(sheet, options, browser, task)),
  preview: (sheet: Sheet, task: Task) => {
    const width = (MM_PER_INCH * sheet.width) / Math.max(sheet.width, sheet.height);
    return write({ sheet, options: { format: 'png', width, dpi: PREVIEW_PIXELS, transparent: true } }, task);
  },
};

export type FigureServices = typeof services;

serve(services, self as Endpoint);
