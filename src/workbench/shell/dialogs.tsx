import { Command } from 'cmdk';
import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession, useSessionState } from '../session/hooks';
import type { MethodPicker } from '../session/state';
import { CommandPalette } from '../features/command-palette/command-palette';
import { MethodItems, SearchList } from '../features/command-palette/search-list';

export function Dialogs(): ReactNode {
  const session = useSession();
  const dialog = useSessionState((state) => state.dialog);
  const close = (): void => session.panes.closeDialog();
  if (!dialog) return null;
  if (dialog.kind === 'component') return <dialog.Dialog onClose={close} />;
  return dialog.kind === 'picker' ? (
    <Picker key={dialog.title} picker={dialog} onClose={close} />
  ) : (
    <CommandPalette onClose={close} />
  );
}

function Picker({ picker, onClose }: { picker: MethodPicker; onClose: () => void }): ReactNode {
  const session = useSession();
  const { title, extra, pick } = picker;
  const choose = (action: () => void): void => {
    onClose();
    // So that the new step's form is seen.
    session.panes.closeSide();
    action();
  };
  return (
    <SearchList
      title={title}
      label="Search methods"
      placeholder="Search by name or purpose, such as “outgroup” or “support”"
      onClose={onClose}
    >
      {(search) => (
        <>
          {extra && search === '' && (
            <Command.Item className="menu-item" onSelect={() => choose(extra.pick)}>
              <SlidersHorizontal aria-hidden />
              {extra.label}
            </Command.Item>
          )}
          <MethodItems offer={picker} search={search} onPick={(method) => choose(() => pick(method))} />
        </>
      )}
    </SearchList>
  );
}
