import { addFile, switchFile } from '../../../graph/workflow/edits';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { Session } from '../session';
import { pickFiles } from '../../ui/file-input';
import { readFiles } from './open-files';
import { toast } from '../../ui/toast';

/** Asks for the file that a source is to read from now on. */
export function pickOtherFile(session: Session, node: NodeId): void {
  const swap = async (picked: File[]): Promise<void> => {
    const opened = await readFiles(picked);
    if (!opened || !Object.hasOwn(session.state.workflow.nodes, node)) return;
    if (opened.data.length !== 1) return void toast.error('A node reads one file of data.');
    for (const message of opened.warnings) {
      session.log({ time: Date.now(), level: 'warning', source: opened.data[0].file.name, node, message });
      toast.warning(message, { duration: 20_000 });
    }
    session.edit((draft) => switchFile(draft, node, addFile(draft, opened.data[0].file)));
  };
  pickFiles((picked) => void swap(picked));
}
