// Where a figure goes: to a file, to the clipboard or to the printer.
import { describeFailure } from '../../../core/errors';
import type { Outcome } from '../../../graph/engine/attempt';
import { FIGURE_FORMATS, type FileOptions } from '../../../viewer/export/formats';
import type { Sheet } from '../../../viewer/export/sheet';
import { downloadOutcome, fileNameFor } from '../../session/download';
import type { Session } from '../../session/session';
import { figurePool } from '../../session/workers/figure-pool';
import { fileOptions, printedTitle, sheetRequest, subjectOf } from '../../session/figures/export-requests';
import { readSettings, type ExportSettings } from '../../session/figures/export-settings';
import { toast } from '../../ui/toast';
import './print.css';

/** A sheet with the warnings of its layout, and how to write it. */
export interface Order {
  readonly composed: Outcome<Sheet>;
  readonly settings: ExportSettings;
}

/** The current viewer's whole network, with the other settings of the last export. */
export async function usualOrder(session: Session): Promise<Order> {
  const subject = subjectOf(session.state);
  const settings = { ...readSettings(), allNetworks: false };
  if (!subject) return { composed: { status: 'failed', message: 'The network is not drawn yet.' }, settings };
  return {
    composed: await figurePool.outcome(
      'composeSheet',
      sheetRequest(subject, settings, printedTitle(session.state, subject)),
    ),
    settings,
  };
}

async function written({ composed, settings }: Order, changes?: Partial<FileOptions>): Promise<Outcome<Blob>> {
  if (composed.status === 'failed') return composed;
  const options = { ...fileOptions(settings), ...changes };
  const file = await figurePool.outcome('write', { sheet: composed.value, options });
  return file.status === 'done' ? { ...file, warnings: [...composed.warnings, ...file.warnings] } : file;
}

/** Tells of warnings, or of the failure. */
function reported(session: Session, source: string, outcome: Outcome<Blob>): Blob | undefined {
  const [level, messages] =
    outcome.status === 'done'
      ? (['warning', outcome.warnings] as const)
      : (['error', [describeFailure(outcome)]] as const);
  session.log(...messages.map((message) => ({ time: Date.now(), level, source, message })));
  if (messages.length > 0) toast[level](source, { description: messages.join(' '), duration: 12_000 });
  return outcome.status === 'done' ? outcome.value : undefined;
}

export function saveFigure(session: Session, order: Order, name: string): Promise<void> {
  return downloadOutcome(session, fileNameFor(name, FIGURE_FORMATS[order.settings.format].endings[0]), written(order));
}

/** Nothing if it could not be made, which the user has then been told. */
export async function pictureOf(session: Session, order: Order): Promise<Blob | undefined> {
  return reported(session, 'Copy the figure', await written(order, { format: 'png' }));
}

export async function printFigure(session: Session, order: Order): Promise<void> {
  const svg = reported(session, 'Print the figure', await written(order, { format: 'svg', textAsShapes: true }));
  if (!svg) return;
  const image = Object.assign(new Image(), { className: 'printed-figure', alt: '', src: URL.createObjectURL(svg) });
  await image.decode();
  document.querySelector('.printed-figure')?.remove();
  document.body.append(image);
  const tidy = (): void => {
    image.remove();
    URL.revokeObjectURL(image.src);
  };
  addEventListener('afterprint', tidy, { once: true });
  print();
}
