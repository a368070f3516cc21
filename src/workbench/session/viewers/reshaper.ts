// The code that shortens, collapses and magnifies loads only for a viewer that asks for it.
import { useEffect, useState } from 'react';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { Reshaper } from '../../../viewer/editing/shown-network';
import { isReshaped } from '../../../viewer/editing/view-edits';
import { worksOnParts } from '../../../viewer/screen/tools';
import { useSessionState } from '../hooks';
import type { SessionState } from '../state';

let loaded: Reshaper | undefined;

/** Nothing while vertices are moved or the graph is edited, which is done on the whole graph at its true lengths. */
export function reshaperOf({ tool }: SessionState): Reshaper | undefined {
  return worksOnParts(tool) ? undefined : loaded;
}

export function useReshaper(viewer: NodeId): Reshaper | undefined {
  const wanted = useSessionState(({ workflow }) => isReshaped(workflow.styles, viewer));
  const [, setReady] = useState(false);
  useEffect(() => {
    if (!wanted) return;
    void import('../../../viewer/reshaping/reshape').then(({ reshape }) => {
      loaded = reshape;
      setReady(true);
    });
  }, [wanted]);
  return useSessionState((state) => reshaperOf(state));
}
