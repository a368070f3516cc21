import { fragmentOf, pasteFragment } from '../../../graph/workflow/fragment';
import { moveClear } from '../../../recipes/edits/placement';
import { withObservers } from '../../../recipes/edits/splice/observers';
import type { Workflow } from '../../../graph/workflow/workflow';
import { readWorkflow, writeWorkflow, isWorkflowText } from '../../../graph/workflow/workflow-file';
import { showFailure } from '../../ui/show-failure';
import { holdCopied } from '../large-files/holds';
import { openPasted } from '../opening/open-files';
import { registry } from '../registry';
import type { Session } from '../session';

/** The selected nodes and notes, with the members of selected groups. */
export function selectedFragment({ state: { workflow, selected } }: Session): Workflow | undefined {
  const fragment = fragmentOf(
    workflow,
    selected.flatMap((id) => workflow.groups[id]?.members ?? id),
  );
  return Object.keys({ ...fragment.nodes, ...fragment.notes }).length > 0 ? fragment : undefined;
}

export function selectionAsText(session: Session): string | undefined {
  const fragment = selectedFragment(session);
  holdCopied(Object.values(fragment?.files ?? {}));
  return fragment && writeWorkflow(fragment);
}

export function pasteCopy(session: Session, fragment: Workflow): void {
  session.build((draft) => {
    const offset = Object.keys(fragment.nodes).length > 0 ? { x: 0, y: 0 } : { x: 24, y: 24 };
    const ids = [...withObservers(draft, () => pasteFragment(draft, fragment, offset)).values()];
    const [nodes, notes] = [ids.filter((id) => id in draft.nodes), ids.filter((id) => id in draft.notes)];
    const shift = moveClear(draft, nodes);
    for (const id of notes) draft.notes[id].position.x += shift;
    return ids;
  });
}

function pasteNodes(session: Session, text: string): void {
  try {
    pasteCopy(session, readWorkflow({ name: 'The clipboard', text }, registry));
  } catch (error) {
    showFailure('Cannot paste', error);
  }
}

export function pasteText(text: string, session?: Session): void {
  if (session && isWorkflowText(text)) pasteNodes(session, text);
  else if (text.trim() !== '') void openPasted(text, session);
}
