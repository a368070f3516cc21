import { describeFailure } from '../../core/errors';
import type { NodeStates } from '../../graph/engine/engine';
import { findNode, titleOf } from '../../graph/workflow/topology';
import { registryOf, type Workflow } from '../../graph/workflow/workflow';
import { isUnrun } from './programs/program-runs';
import type { LogEntry, SessionState } from './state';
import { memberName } from './viewers/members';

const LOG_LENGTH = 1000;

/** An entry for each result, warning and failure that is new. */
export function logChanges(workflow: Workflow, before: NodeStates, after: NodeStates): LogEntry[] {
  return [...after].flatMap(([node, state]): LogEntry[] => {
    if (before.get(node) === state || !findNode(workflow, node)) return [];
    const about = { time: Date.now(), source: titleOf(workflow, node), node };
    if (state.status === 'failed')
      return [{ ...about, level: isUnrun(state) ? 'info' : 'error', message: describeFailure(state) }];
    if (state.status !== 'done') return [];
    const warnings = state.warnings.map((message) => ({ ...about, level: 'warning' as const, message }));
    return [{ ...about, level: 'info', message: registryOf(workflow).summarize(state.value) }, ...warnings];
  });
}

export function logWith(log: readonly LogEntry[], entries: readonly LogEntry[]): readonly LogEntry[] {
  return entries.length > 0 ? [...log, ...entries].slice(-LOG_LENGTH) : log;
}

/** Entries name their member. A move through a series adds none: the panel lists the faults of the member in view anyway. */
export function logAfter(
  before: SessionState,
  after: Pick<SessionState, 'workflow' | 'states' | 'shown'>,
  isScrubbing: boolean,
): readonly LogEntry[] {
  const entries = logChanges(after.workflow, before.states, after.states).flatMap((entry) => {
    const member = memberName(after, entry.node ?? '');
    if (!member) return entry;
    return isScrubbing ? [] : { ...entry, source: `${entry.source} (${member})` };
  });
  return logWith(before.log, entries);
}
