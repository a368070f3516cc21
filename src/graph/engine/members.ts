// Which member of each series the states are of.
import { shownIndex, type Member, type Series } from '../../core/blocks/series';
import { listOf, seriesOf } from '../workflow/series';
import type { NodeId, Workflow } from '../workflow/workflow';
import type { NodeStates } from './engine';
import type { Shown } from './planner';
import { blockAt } from './state';

export interface Members {
  readonly workflow: Workflow;
  readonly states: NodeStates;
  readonly shown?: Shown;
}

export interface MemberInView {
  readonly source: NodeId;
  readonly series: Series;
  readonly index: number;
  readonly member: Member;
}

/** Nothing until the source has listed its members. A selector that gives this needs `useShallow`. */
export function memberInView({ states, shown }: Members, source: NodeId): MemberInView | undefined {
  const series = blockAt(states, listOf(source));
  if (series?.type !== 'series') return undefined;
  const index = shownIndex(series, shown?.get(source));
  return { source, series, index, member: series.members[index] };
}

/** One for each series that a node varies with. */
export function membersInView(state: Members, id: NodeId): MemberInView[] {
  return seriesOf(state.workflow, id).flatMap((source) => memberInView(state, source) ?? []);
}

/** What a node's present result is called, such as "chr1:1-50000". It is empty outside a series. */
export function memberName(state: Members, id: NodeId): string {
  return membersInView(state, id)
    .map(({ member }) => member.label)
    .join(', ');
}
