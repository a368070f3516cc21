import type { Comparison } from '../../../core/blocks/comparison';
import { membersInView } from '../../../graph/engine/members';
import { seriesOf } from '../../../graph/workflow/series';
import { findNode } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { comparisonsOf } from '../../../headless/comparisons';
import { resultIn } from '../session';
import type { SessionState } from '../state';

/** The comparison that a viewer's splits take part in. Of several, the selected one. */
export function comparisonFor(state: SessionState, viewer: NodeId): Comparison | undefined {
  return resultIn(state, colouringNode(state, viewer), 'comparison');
}

/** The members of other series than its own that a viewer's colours compare it with, or nothing. */
export function comparedMember(state: SessionState, viewer: NodeId): string {
  if (!comparisonFor(state, viewer)) return '';
  const own = seriesOf(state.workflow, viewer);
  return membersInView(state, colouringNode(state, viewer) ?? '')
    .flatMap(({ source, member }) => (own.includes(source) ? [] : member.label))
    .join(', ');
}

function colouringNode({ workflow, selected, view }: SessionState, viewer: NodeId): NodeId | undefined {
  if (!view.colourComparison || !findNode(workflow, viewer)) return undefined;
  const candidates = comparisonsOf(workflow, viewer);
  return candidates.find((id) => selected.includes(id)) ?? candidates[0];
}
