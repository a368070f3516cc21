// Between a figure's style and a Nexus file, in both directions. Loaded on first use.
import { describeFailure } from '../../../core/errors';
import type { DataFile } from '../../../core/formats/data-file';
import type { Outcome } from '../../../graph/engine/attempt';
import { snapshotOf } from '../../../splitstree/saving/snapshot';
import type { NodeId } from '../../../graph/workflow/workflow';
import { adoptLooks } from '../../../viewer/saved/adopt-looks';
import { withLooks } from '../../../viewer/saved/with-looks';
import { figureStyleOf } from './figure-style';
import { memberName } from '../viewers/members';
import { pool } from '../workers/pool';
import type { Session } from '../session';
import type { SessionState } from '../state';
import { viewerHandle } from '../viewers/viewer-handle';
import { toast } from '../../ui/toast';

export async function adoptSavedLooks(session: Session, viewer: NodeId, fileId: string): Promise<void> {
  const file = session.state.workflow.files[fileId];
  const read = await pool.outcome('runJob', { method: 'network', values: {}, inputs: {}, file });
  if (read.status !== 'done') return void toast.error(file.name, { description: describeFailure(read) });
  const [saved, { network, change }] = [read.value, viewerHandle(session, viewer)];
  if (!network || saved.type !== 'network') return;
  let labelsLeft = false;
  change((styles) => ({ labelsLeft } = adoptLooks(styles, viewer, network, saved)));
  session.setView({ savedLooksNoted: true });
  if (labelsLeft) toast('This network is drawn otherwise than the saved one, so its labels were placed afresh.');
}

/** `data` end with the viewer's network. */
export function styledData(state: SessionState, viewer: NodeId, data: DataFile): DataFile {
  const { network } = data;
  if (!network) return data;
  return { ...data, network: withLooks(network, state.workflow.styles, viewer, figureStyleOf(state, viewer, network)) };
}

export function exportNexus(state: SessionState, viewer: NodeId): Promise<Outcome<Blob>> {
  const data = { ...snapshotOf(state.workflow, state.states, viewer), member: memberName(state, viewer) };
  return pool.outcome('exportAnalysis', styledData(state, viewer, data));
}
