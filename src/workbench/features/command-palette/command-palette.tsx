import { Command } from 'cmdk';
import { Check } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useSession } from '../../session/hooks';
import { registry } from '../../session/registry';
import { addMethod } from '../../session/editing/add-method';
import { commandsOf } from '../../session/commands/offered';
import { keysHint } from '../../ui/keys';
import { showFailure } from '../../ui/show-failure';
import type { OldItem } from './old-items';
import { paletteResults, type Result } from './results';
import { MethodItems, SearchList } from './search-list';

/** The palette opens without them, so that no key is lost while they load. */
function useOldItems(): readonly OldItem[] | undefined {
  const session = useSession();
  const [items, setItems] = useState<readonly OldItem[]>();
  useEffect(() => {
    let unsubscribe: (() => void) | undefined;
    let wanted = true;
    import('./old-items').then(
      ({ oldItems }) => {
        if (!wanted) return;
        setItems(oldItems(session));
        // What applies changes as results arrive, but not with each report of progress.
        unsubscribe = session.store.subscribe((state, before) => {
          const statusChanged = [...state.states].some(([id, { status }]) => before.states.get(id)?.status !== status);
          if (statusChanged || state.workflow !== before.workflow) setItems(oldItems(session));
        });
      },
      (error) => showFailure('SplitsTree4’s names could not be loaded', error),
    );
    return () => {
      wanted = false;
      unsubscribe?.();
    };
  }, [session]);
  return items;
}

function ResultItem({ result: { command, oldName }, onPick }: { result: Result; onPick: () => void }): ReactNode {
  const { id, label, icon: Icon, keys, checked, needs, run } = command;
  return (
    <Command.Item value={id} className="menu-item command-item" disabled={!run} onSelect={onPick}>
      {Icon ? <Icon aria-hidden /> : <span className="no-icon" />}
      <span>
        {label}
        {!run && <small>Needs {needs}</small>}
      </span>
      {checked && <Check aria-label="on" />}
      {oldName && (
        <span className="old-name" title="Its name in SplitsTree4">
          {oldName}
        </span>
      )}
      {keys && run && <kbd>{keysHint(keys[0])}</kbd>}
    </Command.Item>
  );
}

export function CommandPalette({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession();
  const old = useOldItems();
  // Once the dialog has given the focus back, so that a command can take it.
  const choose = (action?: () => void): void => {
    onClose();
    setTimeout(() => action?.());
  };
  return (
    <SearchList
      title="Commands"
      label="Search commands and methods"
      placeholder="Search commands, methods and SplitsTree4’s menu items"
      onClose={onClose}
    >
      {(search) => (
        // Mounted anew with the old names, so that Enter goes to the best result and not to the best before them.
        <div key={old ? 'all' : 'own'}>
          {paletteResults(search, commandsOf(session), old ?? []).map((result) => (
            <ResultItem key={result.command.id} result={result} onPick={() => choose(result.command.run)} />
          ))}
          {search !== '' && (
            <MethodItems
              offer={{ methods: registry.methods }}
              search={search}
              title="Add as a step"
              onPick={(method) => choose(() => addMethod(session, method))}
            />
          )}
        </div>
      )}
    </SearchList>
  );
}
