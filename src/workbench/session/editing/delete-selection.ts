import { disconnect } from '../../../graph/workflow/edits';
import { removeNodes } from '../../../recipes/edits/chains';
import { allWires } from '../../../graph/workflow/topology';
import { announceLosses } from '../announce-losses';
import type { Session } from '../session';
import { wireId } from '../state';

export function deleteSelection(session: Session): void {
  const { selected } = session.state;
  const before = session.document.workflow;
  session.edit((draft) => {
    const touches = (wire: { from: string; to: string }): boolean =>
      selected.includes(wire.from) || selected.includes(wire.to);
    for (const wire of allWires(draft)) if (selected.includes(wireId(wire)) && !touches(wire)) disconnect(draft, wire);
    removeNodes(draft, selected);
    for (const id of selected) {
      delete draft.notes[id];
      delete draft.groups[id];
    }
  });
  announceLosses(session.document, before, selected);
  session.selection.select([]);
}
