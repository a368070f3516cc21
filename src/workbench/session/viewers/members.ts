import { shownIndex, type Member, type Series } from '../../../core/blocks/series';
import type { Shown } from '../../../graph/engine/planner';
import { blockAt } from '../../../graph/engine/state';
import { listOf, seriesOf } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { featureState } from '../feature-state';
import type { Session } from '../session';
import type { SessionState } from '../state';

type Members = Pick<SessionState, 'workflow' | 'states' | 'shown'>;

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
  const index = shownIndex(series, shown.get(source));
  return { source, series, index, member: series.members[index] };
}

/** One for each series that a node varies with. */
export function membersInView(state: Members, id: NodeId): MemberInView[] {
  return seriesOf(state.workflow, id).flatMap((source) => memberInView(state, source) ?? []);
}

/** A title for what is exported of a node, which names the member in view. */
export function withMember(title: string, state: Members, id: NodeId | undefined): string {
  return [title, memberName(state, id ?? '')].filter(Boolean).join(' · ');
}

/** What a node's present result is called, such as "chr1:1-50000". It is empty outside a series. */
export function memberName(state: Members, id: NodeId): string {
  return membersInView(state, id)
    .map(({ member }) => member.label)
    .join(', ');
}

/** Members that stay beside those in view. `results` are theirs, once computed for that workflow. */
interface Pin {
  readonly shown: Shown;
  readonly results?: Pick<SessionState, 'workflow' | 'states'>;
}

/** The source whose series is playing, and by viewer what is pinned in it. */
export const seriesView = featureState<{ playing?: NodeId; pins: Readonly<Record<NodeId, Pin | undefined>> }>({
  pins: {},
});

export function setPin(session: Session, viewer: NodeId, pin: Pin | undefined): void {
  seriesView.change(session, { pins: { ...seriesView.of(session.state).pins, [viewer]: pin } });
}

/** The state as it would be with a viewer's pinned members in view. Nothing until they are computed. */
export function pinnedState(state: SessionState, viewer: NodeId): SessionState | undefined {
  const { shown, results } = seriesView.of(state).pins[viewer] ?? {};
  if (!shown || results?.workflow.nodes !== state.workflow.nodes || results.workflow.files !== state.workflow.files)
    return undefined;
  const shared = [...state.states].filter(([id]) => seriesOf(state.workflow, id).length === 0);
  return { ...state, shown, states: new Map([...shared, ...results.states]) };
}
