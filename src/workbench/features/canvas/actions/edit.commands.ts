import {
  BoxSelect,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Group,
  Pencil,
  Redo2,
  Scissors,
  StickyNote,
  Trash2,
  Undo2,
  Ungroup,
  WandSparkles,
} from 'lucide-react';
import { leaveGroups } from '../../../../graph/workflow/edits';
import { newColumn } from '../../../../recipes/edits/placement';
import { newId } from '../../../../graph/workflow/workflow';
import type { Session } from '../../../session/session';
import { selectedNodes } from '../../../session/state';
import { writeText } from '../../../ui/clipboard';
import { pasteCopy, selectedFragment, selectionAsText, pasteText } from '../../../session/editing/clipboard';
import { when, type Commands } from '../../../session/commands/command';
import { deleteSelection } from '../../../session/editing/delete-selection';
import { keysHint } from '../../../ui/keys';
import { toast } from '../../../ui/toast';

/** A browser may refuse a menu the clipboard, but never the keys. */
function suggestKeys(keys: string): void {
  toast.error(`This browser does not allow that from a menu. Press ${keysHint(keys)}.`);
}

async function paste(session: Session): Promise<void> {
  try {
    pasteText(await navigator.clipboard.readText(), session);
  } catch {
    suggestKeys('Mod+V');
  }
}

async function tidy(session: Session): Promise<void> {
  const { tidyLayout } = await import('./tidy');
  session.edit(tidyLayout);
  session.requests.next('fit-graph');
}

function addAndName(session: Session, add: Parameters<Session['build']>[0]): void {
  session.build(add);
  session.selection.startRenaming(session.state.selected[0]);
}

export const editCommands: Commands = (session) => {
  const { workflow, selected, history } = session.state;
  const nodes = selectedNodes(session.state);
  const fragment = selectedFragment(session);
  const groups = Object.keys(workflow.groups).filter(
    (id) => selected.includes(id) || workflow.groups[id].members.some((member) => nodes.includes(member)),
  );
  const named = selected.length === 1 && selected[0] in { ...workflow.nodes, ...workflow.notes, ...workflow.groups };
  const copy = (): Promise<boolean> => writeText(selectionAsText(session) ?? '');
  return [
    {
      id: 'undo',
      label: 'Undo',
      icon: Undo2,
      keys: ['Mod+Z'],
      run: when(history.canUndo, () => session.document.undo()),
    },
    {
      id: 'redo',
      label: 'Redo',
      icon: Redo2,
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      run: when(history.canRedo, () => session.document.redo()),
    },
    {
      id: 'cut',
      label: 'Cut',
      icon: Scissors,
      keys: ['Mod+X'],
      nativeKeys: true,
      run: when(fragment, () => copy().then((copied) => (copied ? deleteSelection(session) : suggestKeys('Mod+X')))),
    },
    {
      id: 'copy',
      label: 'Copy',
      icon: Copy,
      keys: ['Mod+C'],
      nativeKeys: true,
      run: when(fragment, () => copy().then((copied) => copied || suggestKeys('Mod+C'))),
    },
    {
      id: 'paste',
      label: 'Paste',
      icon: ClipboardPaste,
      keys: ['Mod+V'],
      nativeKeys: true,
      run: () => void paste(session),
    },
    {
      id: 'duplicate',
      label: 'Duplicate',
      icon: CopyPlus,
      keys: ['Mod+D'],
      run: fragment && (() => pasteCopy(session, fragment)),
    },
    {
      id: 'delete',
      label: 'Delete',
      icon: Trash2,
      keys: ['Delete', 'Backspace'],
      run: when(selected.length, () => deleteSelection(session)),
    },
    {
      id: 'rename',
      label: 'Rename',
      icon: Pencil,
      keys: ['F2'],
      run: when(named, () => session.selection.startRenaming(selected[0])),
    },
    {
      id: 'select-all',
      label: 'Select all nodes',
      icon: BoxSelect,
      keys: ['Mod+A'],
      run: () => session.selection.select(Object.keys({ ...workflow.nodes, ...workflow.notes })),
    },
    {
      id: 'group',
      label: 'Group',
      icon: Group,
      keys: ['Mod+G'],
      run: when(nodes.length, () =>
        addAndName(session, (draft) => {
          leaveGroups(draft, nodes);
          const id = newId();
          draft.groups[id] = { label: 'Group', members: nodes };
          return id;
        }),
      ),
    },
    {
      id: 'ungroup',
      label: 'Ungroup',
      icon: Ungroup,
      keys: ['Mod+Shift+G'],
      run: when(groups.length, () => session.edit((draft) => groups.forEach((id) => delete draft.groups[id]))),
    },
    {
      id: 'note',
      label: 'Add a note',
      icon: StickyNote,
      keys: ['N'],
      run: () =>
        addAndName(session, (draft) => {
          const id = newId();
          const { x, y } = newColumn(draft);
          const stacked = Object.values(draft.notes).filter(({ position }) => position.x === x).length;
          draft.notes[id] = { text: '', position: { x, y: y + 120 * stacked } };
          return id;
        }),
    },
    {
      id: 'tidy',
      label: 'Tidy the graph',
      icon: WandSparkles,
      keys: ['Shift+T'],
      run: when(Object.keys(workflow.nodes).length, () => tidy(session)),
    },
  ];
};
