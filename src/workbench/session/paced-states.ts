// Each change of the session's state costs the page some milliseconds, during which a worker waits for its next job.
import { Observable } from 'rxjs';
import type { NodeStates } from '../../graph/engine/engine';
import { isBusy } from '../../graph/engine/state';
import { seriesOf } from '../../graph/workflow/series';
import type { Workflow } from '../../graph/workflow/workflow';

const PACE_MS = 150;

/**
 * The states that the page shows: at once when nothing is left to compute or they are `isUrgent`, and otherwise the
 * latest after a short wait. So a quick chain goes from its start to its end in one step.
 */
export function paced(
  states$: Observable<NodeStates>,
  isUrgent: (states: NodeStates) => boolean,
): Observable<NodeStates> {
  return new Observable((subscriber) => {
    let latest: NodeStates;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      clearTimeout(timer);
      timer = undefined;
      subscriber.next(latest);
    };
    subscriber.add(() => clearTimeout(timer));
    return states$.subscribe((states) => {
      latest = states;
      if (isUrgent(states) || ![...states.values()].some(isBusy)) show();
      else timer ??= setTimeout(show, PACE_MS);
    });
  });
}

/** Whether the members in view have yet to come. Collectors, and all else that is the same for each, do not count. */
export function areMembersBusy(workflow: Workflow, states: NodeStates, counts = isBusy): boolean {
  return [...states].some(([id, state]) => counts(state) && seriesOf(workflow, id).length > 0);
}
