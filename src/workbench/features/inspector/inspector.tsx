import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../../core/phrases';
import { CommandButton } from '../../session/commands/command-controls';
import { useSession, useSessionState } from '../../session/hooks';
import { selectedNode, selectedNodes } from '../../session/state';
import { soon } from '../../ui/on-use';
import { IconButton } from '../../ui/button';
import './inspector.css';

const NodeForm = soon(async () => (await import('./node-form')).NodeForm);

/** The form of the selected node, or what can be done with several. */
export function Inspector(): ReactNode {
  const session = useSession();
  const id = useSessionState(selectedNode);
  const count = useSessionState((state) => selectedNodes(state).length);

  return (
    <aside className="inspector column" aria-label={id === undefined ? 'Selection' : 'Node form'}>
      {id !== undefined && <NodeForm key={id} id={id} />}
      {id === undefined && (
        <>
          <div className="toolbar">
            <h2>{countOf(count, 'node')}</h2>
            <span className="spacer" />
            <IconButton icon={X} label="Close the form" onClick={() => session.selection.select([])} />
          </div>
          <section className="actions">
            {['group', 'duplicate', 'bypass', 'delete'].map((command) => (
              <CommandButton
                key={command}
                id={command}
                text={command[0].toUpperCase() + command.slice(1)}
                variant="plain"
                hideUnavailable
              />
            ))}
          </section>
        </>
      )}
    </aside>
  );
}
