import { useState, type ReactNode } from 'react';
import { setParam } from '../../../../graph/workflow/edits';
import { findNode } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { Param } from '../../../../kit/params';
import { outputSchema } from '../../../../nodes/programs/stored-output';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { onUse } from '../../../ui/on-use';

const LogDialog = onUse(async () => (await import('./log-dialog')).LogDialog);

/** What the document holds of a program's run. Discarding it is the way to run a newer version. */
export function OutputField({ id, param }: { id: NodeId; param: Param }): ReactNode {
  const session = useSession();
  const stored = useSessionState(({ workflow }) => findNode(workflow, id)?.params.Output);
  const { version, log } = outputSchema.safeParse(stored).data ?? {};
  const [reading, setReading] = useState(false);
  const inUse = useNodeState(id).status === 'done';
  const about = version ? `From version ${version}${inUse ? '' : ', and not in use now'}.` : 'Damaged.';
  return (
    <div className="field">
      <div className="field-head">
        <span className="field-label">{param.label}</span>
      </div>
      <p className="notice">{stored ? about : 'None yet.'}</p>
      {Boolean(stored) && (
        <div className="actions">
          {log && <Button onClick={() => setReading(true)}>Show the log</Button>}
          <Button onClick={() => session.edit((draft) => setParam(draft, id, 'Output', undefined))}>Discard</Button>
        </div>
      )}
      {reading && log && <LogDialog log={log} onClose={() => setReading(false)} />}
      <p className="help">{param.help}</p>
    </div>
  );
}
