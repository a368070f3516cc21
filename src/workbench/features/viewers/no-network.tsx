import { CircleAlert, EyeOff, FolderOpen, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { wiresFrom } from '../../../graph/workflow/topology';
import { CommandButton } from '../../session/commands/command-controls';
import { NodeFailure } from '../../session/parts/node-status';
import { AlignButtons, Unrun } from '../../session/parts/program-notices';
import { isUnrun } from '../../session/programs/program-runs';
import { useSessionState } from '../../session/hooks';
import { drawnNodes } from '../../session/viewers/open-viewers';
import { EmptyState } from '../../ui/empty-state';
import { DrawButton, GoBackButton } from './buttons/mend-buttons';

/** Why no viewer is open, and what to do about it. */
export function NoNetwork(): ReactNode {
  const workflow = useSessionState((state) => state.workflow);
  const states = useSessionState((state) => state.states);
  if (drawnNodes(workflow).length > 0) {
    return (
      <EmptyState icon={EyeOff} title="All viewers are closed">
        <CommandButton id="show-all-viewers" text="Show all networks" variant="plain" />
      </EmptyState>
    );
  }
  for (const [id, state] of states) {
    if (state.status === 'failed' && isUnrun(state)) return <Unrun id={id} state={state} />;
    if (state.status === 'failed') return <NodeFailure id={id} state={state} />;
    if (state.status === 'done' && state.value.type === 'unaligned' && wiresFrom(workflow, id).length === 0) {
      const advice = 'Align them with one of these programs, or mend the odd ones in the source text.';
      return (
        <EmptyState
          icon={CircleAlert}
          title="These sequences are not aligned"
          text={[...state.warnings, advice].join(' ')}
        >
          <AlignButtons id={id} />
          <CommandButton id="panel-source" text="Source text" variant="plain" />
        </EmptyState>
      );
    }
  }
  if (states.size > 0) {
    return (
      <EmptyState
        icon={Share2}
        title="No network yet"
        text="A network is drawn by a chain of steps that ends in a layout, such as EqualAngle."
      >
        <DrawButton />
        <GoBackButton />
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={FolderOpen}
      title="Drop a file to see its network"
      text="Or paste an alignment, a table of distances or a tree."
    >
      <CommandButton id="open" text="Open a file" variant="primary" />
      <GoBackButton />
    </EmptyState>
  );
}
