import type { Observable } from 'rxjs';
import type { NodeStates } from '../../graph/engine/engine';
import { listOf } from '../../graph/workflow/series';
import { titleOf } from '../../graph/workflow/topology';
import type { Workflow } from '../../graph/workflow/workflow';
import { progressReporter } from '../messages';
import { progressBar } from './progress';

/** Shows how far the running node is, until `work` has ended. */
export async function withNodeProgress<Result>(
  workflow: Workflow,
  states$: Observable<NodeStates>,
  work: Promise<Result>,
): Promise<Result> {
  const report = progressReporter();
  const nodes = Object.keys(workflow.nodes);
  const watching = states$.subscribe((states) => {
    for (const [id, state] of states) {
      if (state.status !== 'running') continue;
      return report(
        state.progress,
        [titleOf(workflow, nodes.find((node) => listOf(node) === id) ?? id), state.stage].filter(Boolean).join(': '),
      );
    }
  });
  try {
    return await work;
  } finally {
    watching.unsubscribe();
    progressBar.clear();
  }
}
