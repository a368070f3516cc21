import {
  Copy,
  Download,
  Ellipsis,
  ExternalLink,
  GitMerge,
  Pencil,
  Trash2,
  Users,
  Info,
  CloudUpload,
  CircleAlert,
  CloudDownload,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { fromEvent, merge, startWith, switchMap, tap } from 'rxjs';
import { useStore } from 'zustand';
import { catalogueChanges$, listDocuments, type CatalogueEntry } from '../../../collab/catalogue';
import { membershipChanges$, membershipOf, type Membership } from '../../../collab/room/membership';
import { when } from '../../session/commands/command';
import { IconButton } from '../../ui/button';
import { Menu } from '../../ui/menu';
import { DialogButtons, Modal } from '../../ui/modal';
import {
  copyOf,
  deleteDocument,
  findStored,
  readDocument,
  renameDocument,
  storeDocument,
} from '../../session/storage/library';
import { showFailure } from '../../ui/show-failure';
import { countOf } from '../../../core/phrases';
import { turnedDown } from './outbox';
import { EVICTION, useEvictable } from '../../session/storage/persistence';
import { linkTo } from '../../session/storage/route';
import { saveToFile } from '../../session/storage/save';

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function deletionWarning(id: string): string {
  const { role, unsent } = membershipOf(id) ?? {};
  if (!role) return 'This cannot be undone. Your original data files are not touched.';
  const lost = unsent ? ' Some of your changes have not reached the server, and would be lost.' : '';
  return role === 'owner'
    ? `It stays on the server, and its links keep working, but nobody could ever replace them or delete it there. Open it and stop the sharing first.${lost}`
    : `This removes only your copy. The link that you were sent opens it again.${lost}`;
}

interface Row extends CatalogueEntry {
  readonly membership?: Membership;
}

const readRows = (): Row[] => listDocuments().map((entry) => ({ ...entry, membership: membershipOf(entry.id) }));

function useRows(): Row[] {
  const [rows, setRows] = useState(readRows);
  const [missing, setMissing] = useState<readonly string[]>([]);
  useEffect(() => {
    const subscription = merge(
      catalogueChanges$,
      membershipChanges$,
      fromEvent(window, 'storage'),
      fromEvent(window, 'focus'),
    )
      .pipe(
        startWith(undefined),
        tap(() => setRows(readRows())),
        switchMap(async () => {
          const [listed, stored] = [listDocuments(), await findStored()];
          return listed.map(({ id }) => id).filter((id) => stored && !stored.has(id));
        }),
      )
      .subscribe(setMissing);
    return () => subscription.unsubscribe();
  }, []);
  return rows.map((row) => (missing.includes(row.id) ? { ...row, gone: true } : row));
}

function remarkOn({ gone, membership, overruled }: Row, refused: boolean): [LucideIcon, string] | undefined {
  if (gone && !membership) return [CircleAlert, 'The browser has cleared it. If you saved a file, open that.'];
  if (gone) {
    const lost = membership?.unsent ? ', without your unsent changes' : '';
    return [CloudDownload, `Not on this device. It opens from the server${lost}.`];
  }
  if (!membership?.unsent)
    return overruled
      ? [GitMerge, `${countOf(overruled, 'change')} of yours overruled. Open it to see which.`]
      : undefined;
  return refused
    ? [CircleAlert, 'The server did not take your changes. Open it to see why.']
    : [CloudUpload, 'Changes wait to be sent'];
}

function Entry({ row }: { row: Row }): ReactNode {
  const refused = useStore(turnedDown, (ids) => ids.includes(row.id));
  const [Icon, remark] = remarkOn(row, refused) ?? [];
  const cells = (
    <>
      <strong className="truncate">
        {row.title}
        {row.membership && <Users role="img" aria-label="Shared" />}
      </strong>
      <span className="truncate muted">{row.summary}</span>
      <time className="muted">{DATE.format(row.changed)}</time>
      {Icon && (
        <span className="remark">
          <Icon aria-hidden /> {remark}
        </span>
      )}
    </>
  );
  if (row.gone && !row.membership) return <div className="entry muted">{cells}</div>;
  return (
    <a className="entry" href={linkTo(row.id)}>
      {cells}
    </a>
  );
}

export function RecentDocuments(): ReactNode {
  const entries = useRows();
  const evictable = useEvictable();
  const [asking, setAsking] = useState<{ action: 'rename' | 'delete'; entry: CatalogueEntry }>();
  const close = (): void => setAsking(undefined);
  const perform = (work: Promise<unknown>): void => {
    close();
    work.catch((error: unknown) => showFailure('That did not work', error));
  };

  if (entries.length === 0)
    return <p className="muted">None yet. What you open is kept in this browser, and listed here.</p>;
  return (
    <>
      {evictable && (
        <p className="eviction muted">
          <Info aria-hidden /> {EVICTION} Save files too.
        </p>
      )}
      <ul className="recent">
        {entries.map((entry) => (
          <li key={entry.id}>
            <Entry row={entry} />
            <Menu
              sections={() =>
                entry.gone && !entry.membership
                  ? [[{ label: 'Remove from the list', icon: Trash2, run: () => perform(deleteDocument(entry.id)) }]]
                  : [
                      [
                        { label: 'Open in a new tab', icon: ExternalLink, run: () => void open(linkTo(entry.id)) },
                        {
                          label: 'Rename…',
                          icon: Pencil,
                          run: when(entry.membership?.role !== 'view', () => setAsking({ action: 'rename', entry })),
                        },
                        {
                          label: 'Duplicate',
                          icon: Copy,
                          run: () => perform(readDocument(entry.id).then(copyOf).then(storeDocument)),
                        },
                        {
                          label: 'Save as a file',
                          icon: Download,
                          run: () => perform(readDocument(entry.id).then(saveToFile)),
                        },
                      ],
                      [{ label: 'Delete…', icon: Trash2, run: () => setAsking({ action: 'delete', entry }) }],
                    ]
              }
            >
              <IconButton icon={Ellipsis} label={`Actions for ${entry.title}`} />
            </Menu>
          </li>
        ))}
      </ul>
      {asking?.action === 'rename' && (
        <Modal title="Rename analysis" onClose={close}>
          <form action={(form) => perform(renameDocument(asking.entry.id, String(form.get('title')).trim()))}>
            <input type="text" name="title" aria-label="Title" defaultValue={asking.entry.title} required />
            <DialogButtons text="Rename" onCancel={close} />
          </form>
        </Modal>
      )}
      {asking?.action === 'delete' && (
        <Modal title={`Delete “${asking.entry.title}”?`} description={deletionWarning(asking.entry.id)} onClose={close}>
          <DialogButtons
            text="Delete"
            variant="danger"
            onClick={() => perform(deleteDocument(asking.entry.id))}
            onCancel={close}
          />
        </Modal>
      )}
    </>
  );
}
