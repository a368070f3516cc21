import { blockAt } from '../../../../graph/engine/state';
import { listOf } from '../../../../graph/workflow/series';
import { mainChain, methodOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { spreadOut } from '../../../../recipes/edits/series';
import type { Session } from '../../../session/session';

export async function spreadSeries(session: Session, source: NodeId): Promise<void> {
  await methodOf(session.state.workflow, source)?.load?.();
  const { workflow, states } = session.state;
  const input = blockAt(states, mainChain(workflow, source).at(-2));
  session.build((draft) => spreadOut(draft, source, session.result(listOf(source), 'series'), input));
  session.viewers.setOpen(session.state.selected, true);
  session.selection.select([]);
  session.viewers.showAdded();
}
