import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../session/commands/command-controls';
import { useSession, useSessionState } from '../../session/hooks';
import { IconButton } from '../../ui/button';
import { setStyles } from '../../session/figures/style-edits';
import { hasGeneFiles } from './genes.commands';
import './color-offer.css';

/** Wiring the figure of several genes by hand takes some twenty steps. */
export function GenesOffer(): ReactNode {
  const session = useSession();
  const isOffered = useSessionState(
    (state) => !state.workflow.styles.genesDeclined && !state.lock && hasGeneFiles(state),
  );
  if (!isOffered) return null;
  return (
    <div className="color-offer genes-offer" role="note">
      <span className="spacer">Are these genes? See their trees, consensus network and concatenation.</span>
      <CommandButton id="compare-genes" text="Compare the genes" variant="plain" />
      <IconButton icon={X} label="Do not compare them" onClick={() => setStyles(session, { genesDeclined: true })} />
    </div>
  );
}
