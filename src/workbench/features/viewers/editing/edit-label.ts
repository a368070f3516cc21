import { createElement } from 'react';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { Session } from '../../../session/session';
import type { LabelTarget } from './labels';

export function editLabel(session: Session, viewer: NodeId, subject: LabelTarget): void {
  session.panes.openDialog(async () => {
    const { LabelDialog } = await import('./label-dialog');
    return ({ onClose }) => createElement(LabelDialog, { viewer, subject, onClose });
  });
}
