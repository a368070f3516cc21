import { first } from 'rxjs';
import type { WorkflowDocument } from '../../collab/document';
import { lossesOf } from '../../recipes/edits/losses';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { toast } from '../ui/toast';

/** Tells what the last edit removed beyond the nodes that it was `asked` to, and offers to take it back. */
export function announceLosses(document: WorkflowDocument, before: Workflow, asked: readonly NodeId[] = []): void {
  const after = document.workflow;
  const losses = lossesOf(before, after, asked);
  if (losses.length === 0) return;
  const id = toast.info('That changed other steps too', {
    description: losses.join(' '),
    duration: 15_000,
    action: { label: 'Undo', onClick: () => document.undo() },
  });
  // After another edit, Undo would take back that one.
  document.workflow$.pipe(first((workflow) => workflow !== after, after)).subscribe(() => toast.dismiss(id));
}
