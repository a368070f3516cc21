import { Bookmark, Clock, Copy, Ellipsis, History, Pencil, RotateCcw, Trash2 } from 'lucide-react';
import { useState, useSyncExternalStore, useTransition, type ReactNode } from 'react';
import { prepareVersion, type Version } from '../../../../collab/versions';
import { when } from '../../../session/commands/command';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button, IconButton } from '../../../ui/button';
import { EmptyState } from '../../../ui/empty-state';
import { Menu } from '../../../ui/menu';
import { DialogButtons, Modal } from '../../../ui/modal';
import { formatTime } from '../format-time';
import { actOnVersion } from '../version-actions';

const nameIn = (form: FormData): string => String(form.get('name')).trim() || 'Unnamed version';

export function VersionsPanel(): ReactNode {
  const session = useSession();
  const { document } = session;
  const { list$ } = document.versions;
  const versions = useSyncExternalStore(
    (changed) => {
      const subscription = list$.subscribe(changed);
      return () => subscription.unsubscribe();
    },
    () => list$.value,
  );
  const preview = useSessionState((state) => state.preview);
  const mayWrite = useSessionState(() => document.mayWrite);
  const [asking, setAsking] = useState<{ action: 'rename' | 'delete'; version: Version }>();
  const [saving, startSaving] = useTransition();
  const close = (): void => setAsking(undefined);
  const save = (form: FormData): void =>
    startSaving(async () => {
      const { workflow, author } = document;
      await prepareVersion(workflow);
      if (document.mayWrite) document.versions.save(workflow, { name: nameIn(form), author, automatic: false });
    });

  return (
    <div className="sidebar-body">
      {mayWrite && (
        <form className="name-field" action={save}>
          <input
            type="text"
            name="name"
            aria-label="Name of the version"
            placeholder="Name this version"
            maxLength={120}
            autoComplete="off"
            disabled={!!preview}
            required
          />
          <Button type="submit" disabled={saving || !!preview}>
            Save
          </Button>
        </form>
      )}
      {versions.length === 0 && (
        <EmptyState
          icon={History}
          title="No versions yet"
          text="One is kept every ten minutes while the analysis is edited."
        />
      )}
      <ul className="versions">
        {versions.map((version) => {
          const Icon = version.automatic ? Clock : Bookmark;
          const shown = preview?.id === version.id;
          return (
            <li key={version.id} data-automatic={version.automatic}>
              <button
                type="button"
                aria-pressed={shown}
                title={`Preview “${version.name}”`}
                onClick={() => (shown ? session.preview(undefined) : actOnVersion(session, version, 'preview'))}
              >
                <Icon aria-hidden />
                <strong>{version.name}</strong>
                <span className="truncate muted">
                  {formatTime(version.time)} · {version.author}
                </span>
              </button>
              <Menu
                sections={() => [
                  [
                    {
                      label: 'Restore',
                      icon: RotateCcw,
                      run: when(mayWrite, () => actOnVersion(session, version, 'restore')),
                    },
                    { label: 'Open as a copy', icon: Copy, run: () => actOnVersion(session, version, 'copy') },
                  ],
                  [
                    {
                      label: 'Name…',
                      icon: Pencil,
                      run: when(mayWrite, () => setAsking({ action: 'rename', version })),
                    },
                    {
                      label: 'Delete…',
                      icon: Trash2,
                      run: when(mayWrite, () => setAsking({ action: 'delete', version })),
                    },
                  ],
                ]}
              >
                <IconButton icon={Ellipsis} label={`Actions for ${version.name}`} />
              </Menu>
            </li>
          );
        })}
      </ul>
      {asking && (
        <Modal
          title={asking.action === 'rename' ? 'Name this version' : `Delete “${asking.version.name}”?`}
          description={
            asking.action === 'rename'
              ? 'A version with a name is kept until someone deletes it.'
              : 'It goes for everyone, and this cannot be undone.'
          }
          onClose={close}
        >
          <form
            action={(form) => {
              if (asking.action === 'rename') document.versions.rename(asking.version, nameIn(form));
              else document.versions.remove(asking.version);
              close();
            }}
          >
            {asking.action === 'rename' && (
              <input
                type="text"
                name="name"
                aria-label="Name"
                defaultValue={asking.version.name}
                maxLength={120}
                required
              />
            )}
            <DialogButtons
              text={asking.action === 'rename' ? 'Save' : 'Delete'}
              variant={asking.action === 'rename' ? 'primary' : 'danger'}
              onCancel={close}
            />
          </form>
        </Modal>
      )}
    </div>
  );
}
