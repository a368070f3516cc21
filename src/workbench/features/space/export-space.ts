import type { Outcome } from '../../../graph/engine/attempt';
import { currentViewer } from '../../session/viewers/open-viewers';
import { withMember } from '../../session/viewers/members';
import { sheetOf } from '../../../viewer/export/sheet';
import type { Showing } from '../../../viewer/space/space-figure';
import { figurePool } from '../../session/workers/figure-pool';
import { downloadOutcome, fileNameFor } from '../../session/download';
import type { Session } from '../../session/session';
import { spacePool } from './space-pool';

async function png(showing: Showing): Promise<Outcome<Blob>> {
  const figure = await spacePool.outcome('figure', showing);
  if (figure.status === 'failed') return figure;
  const file = await figurePool.outcome('write', { sheet: sheetOf(figure.value), options: { format: 'png' } });
  return file.status === 'done' ? { ...file, warnings: [...figure.warnings, ...file.warnings] } : file;
}

export function exportSpace(session: Session, showing: Showing, ending: 'png' | 'glb'): Promise<void> {
  const name = fileNameFor(
    withMember(`${session.state.workflow.title} 3D`, session.state, currentViewer(session.state)),
    ending,
  );
  return downloadOutcome(session, name, ending === 'png' ? png(showing) : spacePool.outcome('gltf', showing));
}
