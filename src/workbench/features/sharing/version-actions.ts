import type { Version } from '../../../collab/versions';
import { createDocument, UNTITLED } from '../../session/storage/library';
import type { Session } from '../../session/session';
import { showFailure } from '../../ui/show-failure';
import { toast } from '../../ui/toast';

export type VersionAction = 'preview' | 'restore' | 'copy';

export function actOnVersion(session: Session, version: Version, action: VersionAction): void {
  const { document } = session;
  try {
    if (action === 'preview') return session.preview(version);
    if (action === 'copy') {
      const workflow = document.versions.open(version, document.workflow);
      return createDocument({ ...workflow, title: `${workflow.title || UNTITLED} (${version.name})` });
    }
    if (document.mayWrite) session.preview(undefined);
    if (!document.permit()) return;
    document.restore(version);
    toast.success(`Restored “${version.name}”`, {
      description: 'Undo takes this back. What was here is a version too.',
    });
  } catch (error) {
    showFailure('This version cannot be opened', error);
  }
}
