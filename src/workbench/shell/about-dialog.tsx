import type { ReactNode } from 'react';
import { VERSION } from '../../graph/version';
import { useSession } from '../session/hooks';
import { DialogButtons, Modal } from '../ui/modal';

export function AboutDialog({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession();
  const showReferences = (): void => {
    session.selection.select([]);
    session.panes.showDetails('methods');
    onClose();
  };
  return (
    <Modal
      title={`Splitloom ${VERSION}`}
      description="A workbench for phylogenetic networks, under the MIT licence."
      onClose={onClose}
    >
      <p>It is independent of SplitsTree, by Daniel Huson and David Bryant, whose methods and formats it follows.</p>
      <p>In a paper, name Splitloom with its version, and cite the authors of the methods that you used.</p>
      <DialogButtons text="Show what to cite" onClick={showReferences} onCancel={onClose} cancelText="Close" />
    </Modal>
  );
}
