import type { ReactNode } from 'react';
import { countOf } from '../../../core/phrases';
import { CommandButton } from '../../session/commands/command-controls';
import { useSessionState } from '../../session/hooks';
import { selectedNode, selectedNodes } from '../../session/state';
import { soon } from '../../ui/on-use';
import { Palette } from './palette';
import './inspector.css';

const NodeForm = soon(async () => (await import('./node-form')).NodeForm);

/** The form of the selected node, or else the palette of methods. */
export function Inspector(): ReactNode {
  const id = useSessionState(selectedNode);
  const count = useSessionState((state) => selectedNodes(state).length);

  return (
    <aside className="inspector column" aria-label={id === undefined ? 'Palette' : 'Node form'}>
      {id !== undefined && <NodeForm key={id} id={id} />}
      {count > 1 && (
        <>
          <div className="toolbar">
            <h2>{countOf(count, 'node')}</h2>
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
      {id === undefined && <Palette />}
    </aside>
  );
}
