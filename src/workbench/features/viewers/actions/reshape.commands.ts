import { ScanSearch, Scissors, Triangle } from 'lucide-react';
import { viewKey, viewKeysIn } from '../../../../viewer/editing/view-edits';
import type { ReshapedNetwork } from '../../../../viewer/parts/reshaped';
import { partsByKind } from '../../../../viewer/scene/selection';
import { when, type Command, type Commands } from '../../../session/commands/command';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import type * as Actions from '../reshaping/actions';

/** These change only the picture. */
export const reshapeCommands: Commands = (session) => {
  const { marked } = session.state;
  const { id, network, settings, remove, shown } = viewerHandle(session);
  const act = (applies: unknown, name: keyof typeof Actions): Command['run'] =>
    when(network && applies, async () => (await import('../reshaping/actions'))[name](session, id));
  const removing = (keys: readonly string[]): Command['run'] => when(keys.length, () => remove(keys));
  const edges = [...marked.splits, ...partsByKind(marked).edges].map((key) => viewKey(id, 'short', key));
  const isShort = edges.length > 0 && edges.every((key) => key in settings);
  const allWedges = viewKeysIn(settings, id, ['wedge']);
  const drawn: ReshapedNetwork | undefined = allWedges.length > 0 ? shown() : undefined;
  const wedges = drawn?.wedges?.filter(({ taxa }) => taxa.some((name) => marked.taxa.has(name))) ?? [];
  const inOneWedge = wedges.length === 1 && [...marked.taxa].every((name) => wedges[0].taxa.includes(name));
  const several = marked.taxa.size > 1 && !inOneWedge;
  return [
    {
      id: 'shorten-edges',
      label: 'Shorten the edge, with a break mark',
      icon: Scissors,
      needs: 'a selected edge',
      checked: isShort,
      run: isShort ? removing(edges) : act(edges.length, 'shortenSelected'),
    },
    { id: 'shorten-long-edges', label: 'Shorten long branches…', icon: Scissors, run: act(true, 'askForLength') },
    {
      id: 'restore-lengths',
      label: 'Draw all edges at full length',
      run: removing(viewKeysIn(settings, id, ['short', 'longest'])),
    },
    {
      id: 'collapse',
      label: 'Collapse the clade or group into a wedge',
      icon: Triangle,
      needs: 'selected taxa',
      run: act(several, 'collapseSelected'),
    },
    { id: 'collapse-by-trait', label: 'Collapse groups by a trait…', run: act(true, 'askForTrait') },
    { id: 'rename-wedge', label: 'Rename the wedge…', needs: 'a selected wedge', run: act(inOneWedge, 'askForName') },
    {
      id: 'open-wedge',
      label: 'Open the wedge',
      needs: 'a selected wedge',
      run: removing(wedges.flatMap((wedge) => [viewKey(id, 'wedge', wedge.id), viewKey(id, 'wedge-name', wedge.id)])),
    },
    { id: 'open-wedges', label: 'Open all wedges', run: removing(allWedges) },
    {
      id: 'magnify',
      label: 'Magnify in an inset',
      icon: ScanSearch,
      needs: 'selected taxa',
      run: act(several, 'magnifySelected'),
    },
    { id: 'magnify-region', label: 'Drag a region to magnify', icon: ScanSearch, run: act(true, 'magnifyRegion') },
    { id: 'remove-insets', label: 'Remove all insets', run: removing(viewKeysIn(settings, id, ['inset'])) },
  ];
};
