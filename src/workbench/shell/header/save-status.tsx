import {
  Check,
  CircleAlert,
  CloudCheck,
  CloudOff,
  CloudUpload,
  Eye,
  Info,
  Loader,
  Pencil,
  type LucideIcon,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { filesOf } from '../../../graph/workflow/edits';
import { hashesIn } from '../../session/large-files/holds';
import { pickOtherFile } from '../../session/opening/other-file';
import { EVICTION, useEvictable } from '../../session/storage/persistence';
import { saveToFile } from '../../session/storage/save';
import { useSession, useSessionState } from '../../session/hooks';
import { troubleOf, type SaveState, type Trouble } from '../../session/save-state';
import { useRoom } from '../../features/sharing/hooks';
import { Button, IconButton } from '../../ui/button';
import { DialogButtons, Modal } from '../../ui/modal';
import { useHasPendingText } from '../../ui/pending-text';

const ICONS: Readonly<Record<SaveState['kind'], LucideIcon>> = {
  saving: Loader,
  device: Check,
  sending: CloudUpload,
  offline: CloudOff,
  server: CloudCheck,
  viewing: Eye,
  failed: CircleAlert,
};

export const CAUSES: Readonly<Record<Trouble, string>> = {
  full: 'This browser has no room left for this analysis.',
  failed: 'This browser refuses to store this analysis.',
  deleted: 'This analysis was deleted in another tab.',
};

const WAYS_OUT: Readonly<Record<Trouble, string>> = {
  full: 'Free some disk space, or delete other analyses in a new tab. Saving then resumes by itself.',
  failed: 'Splitloom keeps trying.',
  deleted: 'It is still whole here, and any edit stores it again.',
};

export function SaveStatus(): ReactNode {
  const { kind, text: stored } = useSessionState(({ saveState }) => saveState);
  const editing = useHasPendingText() && kind !== 'failed';
  const shared = useRoom(({ membership }) => membership !== undefined);
  const evictable = useEvictable();
  const [Icon, text] = editing ? [Pencil, 'Editing…'] : [ICONS[kind], stored];
  return (
    <>
      <span className="save-status" data-status={kind} role={kind === 'failed' ? 'alert' : undefined}>
        <Icon aria-hidden />
        <span className="truncate" title={text}>
          {text}
        </span>
      </span>
      {evictable && !shared && kind !== 'failed' && <EvictionNote />}
    </>
  );
}

function EvictionNote(): ReactNode {
  const { document } = useSession();
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const save = (): void => {
    saveToFile(document.workflow);
    close();
  };
  return (
    <>
      <span className="eviction-note">
        <IconButton icon={Info} label="The browser may clear it" onClick={() => setOpen(true)} />
      </span>
      {open && (
        <Modal title="Keep a file of what matters" description={EVICTION} onClose={close}>
          <DialogButtons text="Save as a file" onClick={save} onCancel={close} cancelText="Close" />
        </Modal>
      )}
    </>
  );
}

/** The source may still show a result from before the browser lost its file. */
function MissingFileBanner(): ReactNode {
  const session = useSession();
  const lacksFile = useSessionState(({ saveState }) => saveState.lacksFile);
  const workflow = useSessionState((state) => (lacksFile ? state.workflow : undefined));
  if (!workflow) return null;
  const { here, trouble } = session.room.chunks.state;
  const isAbsent = (file: string): boolean => hashesIn([workflow.files[file]]).some((hash) => !here.get(hash));
  const source = Object.keys(workflow.nodes).find((id) => filesOf(workflow, id).some(isAbsent));
  if (source === undefined) return null;
  return (
    <div className="banner" data-tone="warning" role="status">
      <CircleAlert aria-hidden />
      <p className="spacer">
        <strong>This browser does not have the data of {workflow.files[filesOf(workflow, source)[0]].name}.</strong>{' '}
        {trouble ?? 'The steps and styles are kept.'}
      </p>
      <Button onClick={() => pickOtherFile(session, source)}>Choose the file again…</Button>
    </div>
  );
}

/** Why this device does not have the work, and the way out. */
export function StorageBanner(): ReactNode {
  const { document, storage } = useSession();
  const trouble = useSessionState(({ saveStatus }) => troubleOf(saveStatus));
  if (!trouble) return <MissingFileBanner />;
  return (
    <div className="banner" data-tone="warning" role="status">
      <CircleAlert aria-hidden />
      <p className="spacer">
        <strong>{CAUSES[trouble]}</strong> {WAYS_OUT[trouble]}
      </p>
      {trouble === 'deleted' && <Button onClick={() => void storage.save()}>Keep it</Button>}
      <Button onClick={() => saveToFile(document.workflow)}>Save as a file</Button>
    </div>
  );
}
