import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { PANELS } from '../panels';
import { useSession } from '../hooks';
import type { Panel } from '../state';
import { IconButton } from '../../ui/button';

interface PaneProps {
  readonly panel: Panel;
  /** What is shown, at the left of the toolbar. */
  readonly subject?: ReactNode;
  readonly controls?: ReactNode;
  /** What is shown is about to be replaced. */
  readonly stale?: boolean;
  readonly children: ReactNode;
}

export function Pane({ panel, subject, controls, stale, children }: PaneProps): ReactNode {
  const session = useSession();
  return (
    <section className="details column" aria-label={PANELS[panel].name}>
      <div className="toolbar">
        {subject}
        <span className="spacer" />
        {controls}
        <IconButton
          icon={X}
          label="Close the details"
          hint={PANELS[panel].key}
          onClick={() => session.panes.closeDetails()}
        />
      </div>
      <div className="details-body" aria-busy={stale}>
        {children}
      </div>
    </section>
  );
}
