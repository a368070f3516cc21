import { useMemo } from 'react';
import { blockAt } from '../../../graph/engine/state';
import { recomputedAt } from '../../../splitstree/recomputed';
import type { SavedDifference } from '../../../splitstree/saved-difference';
import { useSession, useSessionState } from '../../session/hooks';
import { useService } from '../../session/use-call';
import { currentViewer } from '../../session/viewers/open-viewers';

/** How the network in view differs from the result that its file has saved, until the note is closed. */
export function useSavedDifference(): SavedDifference | undefined {
  const session = useSession();
  const network = useSessionState((state) =>
    state.view.savedNetworkNoted ? undefined : blockAt(state.states, currentViewer(state)),
  );
  const request = useMemo(() => {
    const { state } = session;
    return network && recomputedAt(state.workflow, state.states, currentViewer(state) ?? '');
  }, [session, network]);
  const answer = useService('differenceFromSaved', request);
  return answer?.status === 'done' ? answer.value : undefined;
}
