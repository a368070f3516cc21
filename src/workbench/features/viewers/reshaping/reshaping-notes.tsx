import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Network } from '../../../../core/blocks/network';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { shownNetwork } from '../../../../viewer/editing/shown-network';
import { viewKey, viewKeysIn } from '../../../../viewer/editing/view-edits';
import type { ReshapedNetwork } from '../../../../viewer/parts/reshaped';
import { reshape } from '../../../../viewer/reshaping/reshape';
import { crushingLength } from '../../../../viewer/reshaping/shorten';
import { useSession, useSessionState } from '../../../session/hooks';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { Button, IconButton } from '../../../ui/button';

/** Offers to shorten the branches that crush the rest, and says which wedges and insets this network cannot show. */
export function ReshapingNotes({ id, network, offers }: { id: NodeId; network: Network; offers: boolean }): ReactNode {
  const session = useSession();
  const settings = useSessionState(({ workflow }) => workflow.styles);
  const { lapses = [] }: ReshapedNetwork = shownNetwork(network, settings, id, reshape);
  const wanted = offers && viewKeysIn(settings, id, ['short', 'longest', 'wedge']).length === 0;
  const crushing = useMemo(() => (wanted ? crushingLength(network) : undefined), [wanted, network]);
  const store = (value: number | false): void =>
    viewerHandle(session, id).change((all) => (all[viewKey(id, 'longest')] = value));
  return (
    <>
      {crushing && (
        <p className="notice viewer-note">
          <span>{crushing.count === 1 ? 'One long branch crushes' : 'A few long branches crush'} the rest.</span>
          <Button variant="quiet" onClick={() => store(crushing.above)}>
            Shorten {crushing.count === 1 ? 'it' : 'them'}
          </Button>
          <IconButton icon={X} label="Keep the full lengths" onClick={() => store(false)} />
        </p>
      )}
      {lapses.length > 0 && (
        <p className="notice warning viewer-note" role="status">
          <span className="truncate" title={lapses.join('\n')}>
            {lapses.join(' ')}
          </span>
        </p>
      )}
    </>
  );
}
