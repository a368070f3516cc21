import { countOf } from '../../../../core/phrases';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { SessionState } from '../../../session/state';
import { memberName, membersInView } from '../../../session/viewers/members';

export interface Caption {
  readonly name: string;
  readonly sites?: string;
  /** Why there is no picture, if the member is a gap. */
  readonly gap?: string;
}

export function captionOf(state: SessionState, id: NodeId): Caption {
  const members = membersInView(state, id).map(({ member }) => member);
  const sites = members.findLast((member) => member.sites !== undefined)?.sites;
  return {
    name: memberName(state, id),
    sites: sites === undefined ? undefined : countOf(sites, 'site'),
    gap: members.find(({ gap }) => gap !== undefined)?.gap,
  };
}
