// The networks of other members than the one in view, for a figure or an animation.
import { combineLatest, concatMap, defer, first, from, map, scan, type Observable } from 'rxjs';
import { describeFailure } from '../../../core/errors';
import { countOf } from '../../../core/phrases';
import { isBusy, type NodeState } from '../../../graph/engine/state';
import { seriesOf } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { networkDrawing } from '../../../headless/drawing';
import type { MemberDrawing } from '../../../headless/series/figures';
import { comparisonFor } from '../../session/figures/comparison-colors';
import { resultIn, type Session } from '../../session/session';
import { nodesOfMember, type MemberInView } from '../../session/viewers/members';

export interface DrawnMembers {
  readonly drawings: readonly MemberDrawing[];
  /** For each member without a network, its label and the reason. */
  readonly faults: readonly string[];
}

export function warningsOf({ faults }: DrawnMembers, noun: string): string[] {
  return faults.length > 0 ? [`There is no network for ${countOf(faults.length, noun)}. ${faults[0]}`] : [];
}

/** All that is drawn so far, after each member. */
export function drawMembers(
  { state, engine }: Session,
  viewer: NodeId,
  { source, series }: MemberInView,
  members: readonly number[],
): Observable<DrawnMembers> {
  const { workflow, states, shown } = state;
  const varying = nodesOfMember(state, viewer).filter((id) => seriesOf(workflow, id).includes(source));
  const draw = (member: number, own: readonly NodeState[]): DrawnMembers => {
    const { label } = series.members[member];
    const results = {
      ...state,
      shown: new Map(shown).set(source, label),
      states: new Map([...states, ...varying.map((id, at) => [id, own[at]] as const)]),
    };
    const network = resultIn(results, viewer, 'network');
    if (network) {
      const drawing = networkDrawing(results, viewer, network, comparisonFor(results, viewer), label);
      return { drawings: [{ ...drawing, member }], faults: [] };
    }
    const failed = own.find((each) => each.status === 'failed');
    return { drawings: [], faults: [`${label}: ${failed ? describeFailure(failed) : 'It is a gap.'}`] };
  };
  return from(members).pipe(
    concatMap((member) => {
      const at = new Map(shown).set(source, series.members[member].label);
      return defer(() => combineLatest(varying.map((id) => engine.stateAt(id, at)))).pipe(
        first((own) => !own.some(isBusy)),
        map((own) => draw(member, own)),
      );
    }),
    scan((all, next) => ({ drawings: [...all.drawings, ...next.drawings], faults: [...all.faults, ...next.faults] })),
  );
}
