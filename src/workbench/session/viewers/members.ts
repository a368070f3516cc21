import { memberName, type Members } from '../../../graph/engine/members';
import type { Shown } from '../../../graph/engine/planner';
import { blockAt } from '../../../graph/engine/state';
import { seriesOf } from '../../../graph/workflow/series';
import { outputType, upstreamOf } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { featureState } from '../feature-state';
import type { Session } from '../session';
import type { SessionState } from '../state';

export { memberInView, memberName, membersInView, type MemberInView } from '../../../graph/engine/members';

/** A title for what is exported of a node, which names the member in view. */
export function withMember(title: string, state: Members, id: NodeId | undefined): string {
  return [title, memberName(state, id ?? '')].filter(Boolean).join(' · ');
}

/** What a viewer's picture of another member needs: its chain, and its own delta scores or comparison for colours. */
export function nodesOfMember({ workflow, states }: Members, viewer: NodeId): NodeId[] {
  const [above, sources] = [upstreamOf(workflow, viewer).add(viewer), seriesOf(workflow, viewer)];
  const givesColours = (id: NodeId): boolean =>
    ['comparison', 'traits'].includes(outputType(workflow, id) ?? '') || 'traits' in (blockAt(states, id) ?? {});
  return Object.keys(workflow.nodes).filter(
    (id) => seriesOf(workflow, id).some((source) => sources.includes(source)) && (above.has(id) || givesColours(id)),
  );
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
