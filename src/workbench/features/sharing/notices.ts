import type { Lock, Notice } from '../../../collab/document';
import { listNames } from '../../../core/phrases';
import { copyOf, createDocument } from '../../session/storage/library';
import type { Session } from '../../session/session';
import { toast } from '../../ui/toast';

export function makePrivateCopy({ state }: Session): void {
  createDocument(copyOf(state.workflow));
}

const REFUSALS: Readonly<Record<Lock, string>> = {
  'view-only': 'Your link lets you view this analysis, but not change it.',
  preview: 'This is an earlier version, which cannot be changed.',
  'newer-format': 'A newer Splitloom has changed this analysis. Reload the page to go on.',
};

export function showNotice(session: Session, notice: Notice): void {
  const duration = 12_000;
  if (notice.kind === 'refused') {
    const action = { label: 'Make a private copy', onClick: () => makePrivateCopy(session) };
    toast.info(REFUSALS[notice.lock], { id: 'refused', duration, action });
  } else if (notice.kind === 'undo-failed') {
    toast.error('That step could not be taken back whole', {
      description: 'The analysis as it was just now is kept as a version.',
      duration,
    });
  } else if (notice.kind === 'kept') {
    toast.info(`Undo left ${listNames(notice.names, 3)} in place`, {
      description: 'A coauthor has built on what you added. Delete it if it should go all the same.',
      duration,
    });
  } else if (notice.kind === 'skipped') {
    toast.info(`Nothing was ${notice.direction}ne`, {
      id: 'skipped',
      description: `A coauthor has since changed what that step did. ${notice.direction === 'undo' ? 'Undo again for the step before it.' : 'Redo again for the next.'}`,
      duration,
    });
  } else {
    toast.info(`That removed or replaced ${listNames(notice.names, 3)}`, {
      id: 'displaced',
      description: 'A coauthor’s work on it is kept as a version.',
      duration,
      action: { label: 'Show versions', onClick: () => session.panes.showSide('versions') },
    });
  }
}
