import type { ReactNode } from 'react';
import { sweepsOver } from '../../../graph/workflow/sweeps';
import { titleOf } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { useSession, useSessionState } from '../../session/hooks';
import { Button } from '../../ui/button';

/** Says that a sweep overrules a node's `setting`, or without one its method. */
export function SweepNote({ id, setting }: { id: NodeId; setting?: string }): ReactNode {
  const session = useSession();
  const sweep = useSessionState(
    ({ workflow }) => sweepsOver(workflow, id).find((each) => each.setting === setting)?.sweep,
  );
  const title = useSessionState(({ workflow }) => sweep && titleOf(workflow, sweep));
  if (sweep === undefined) return null;
  return (
    <div className="sweep-note" role="note">
      {setting
        ? `This value does not count below ${title}, which tries its own.`
        : `Below ${title}, the methods that it lists take this step’s place.`}
      <Button onClick={() => session.selection.select([sweep])}>Go to the sweep</Button>
    </div>
  );
}
