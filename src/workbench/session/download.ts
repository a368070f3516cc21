import { describeFailure } from '../../core/errors';
import type { Outcome } from '../../graph/engine/attempt';
import type { Session } from './session';
import { toast } from '../ui/toast';

/** A title without the characters that some file system forbids. */
export function fileNameFor(title: string, extension: string): string {
  const base = title.replace(/[\p{Cc}\s<>:"/\\|?*·=]+/gu, '-').replace(/^[-.]+|[-.]+$/g, '');
  return `${base.slice(0, 120) || 'splitloom'}.${extension.replace(/^\./, '')}`;
}

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves what a worker writes, and tells the user of anything that the format could not hold. */
export async function downloadOutcome(session: Session, name: string, writing: Promise<Outcome<Blob>>): Promise<void> {
  const notice = setTimeout(() => toast.loading(`Writing ${name}…`, { id: name }), 400);
  const outcome = await writing;
  clearTimeout(notice);
  toast.dismiss(name);
  const messages = outcome.status === 'done' ? outcome.warnings : [describeFailure(outcome)];
  const level = outcome.status === 'done' ? 'warning' : 'error';
  for (const message of messages) {
    session.log({ time: Date.now(), level, source: name, message });
    toast[level](name, { description: message, duration: 12_000 });
  }
  if (outcome.status === 'done') download(name, outcome.value);
}
