import type { Comparison } from '../../../core/blocks/comparison';
import { findNode } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { comparisonsOf } from '../../../headless/comparisons';
import { resultIn } from '../session';
import type { SessionState } from '../state';

/** The comparison that a viewer's splits take part in. Of several, the selected one. */
export function comparisonFor(state: SessionState, viewer: NodeId): Comparison | undefined {
  const { workflow, selected, view } = state;
  if (!view.colourComparison || !findNode(workflow, viewer)) return undefined;
  const candidates = comparisonsOf(workflow, viewer);
  return resultIn(state, candidates.find((id) => selected.includes(id)) ?? candidates[0], 'comparison');
}
