import type { ReactNode } from 'react';
import { countOf } from '../../core/phrases';
import { PANELS } from '../session/panels';
import { useSession, useSessionState } from '../session/hooks';
import type { Panel } from '../session/state';
import { Button } from '../ui/button';

/** Opens and closes the details below the networks. */
export function PanelBar(): ReactNode {
  const session = useSession();
  const open = useSessionState(({ panel }) => panel);
  const warnings = useSessionState(({ workflow, states }) =>
    Object.keys(workflow.nodes).reduce((count, id) => {
      const state = states.get(id);
      return count + (state?.status === 'done' ? state.warnings.length : 0);
    }, 0),
  );
  return (
    <nav className="toolbar panel-bar" aria-label="Details">
      {(Object.keys(PANELS) as Panel[]).map((panel) => (
        <Button
          key={panel}
          variant="quiet"
          icon={PANELS[panel].icon}
          aria-pressed={open === panel}
          onClick={() => session.panes.toggleDetails(panel)}
        >
          {PANELS[panel].name}
          {panel === 'log' && warnings > 0 && (
            <span
              className="badge"
              role="img"
              aria-label={countOf(warnings, 'warning')}
              title={countOf(warnings, 'warning')}
            >
              {warnings}
            </span>
          )}
        </Button>
      ))}
    </nav>
  );
}
