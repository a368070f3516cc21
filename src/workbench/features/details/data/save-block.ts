import { memberName, withMember } from '../../../session/viewers/members';
import { setTitlesInView } from '../../../../recipes/describe/branch-titles';
import type { BlockRequest } from '../../../../headless/exports';
import { titleOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { downloadOutcome, fileNameFor } from '../../../session/download';
import { pool } from '../../../session/workers/pool';
import type { Session } from '../../../session/session';

/** Downloads a node's block, in a file that is named after the analysis and the node. */
export function saveBlock(session: Session, id: NodeId, request: BlockRequest, extension: string): void {
  const { workflow } = session.state;
  const { block, format } = request;
  const varying = block.type === 'series' ? undefined : id;
  const member = memberName(session.state, varying ?? '');
  const writing =
    block.type === 'comparison'
      ? pool.outcome('exportComparison', { block, format, titles: setTitlesInView(session.state, id, block), member })
      : pool.outcome('exportBlock', { ...request, member });
  const name = withMember(`${workflow.title} ${titleOf(workflow, id)}`, session.state, varying);
  void downloadOutcome(session, fileNameFor(name, extension), writing);
}
