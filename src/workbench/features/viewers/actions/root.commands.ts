import { Anchor, ListTree, Undo } from 'lucide-react';
import { seriesOf } from '../../../../graph/workflow/series';
import { mainChain, methodOf } from '../../../../graph/workflow/topology';
import { canRoot, rootOn } from '../../../../recipes/edits/root';
import { smallerSideNames } from '../../../../viewer/parts/split-keys';
import { when, type Commands } from '../../../session/commands/command';
import { drawsTree } from '../draws-tree';
import { markedSplits } from '../../../session/viewers/open-viewers';
import { viewerHandle } from '../../../session/viewers/viewer-handle';

export const rootCommands: Commands = (session) => {
  const { workflow, marked } = session.state;
  const { id: viewer, network: computed } = viewerHandle(session);
  const network = canRoot(workflow, viewer) ? computed : undefined;
  const { labels = [] } = network?.taxa ?? {};
  const splits = network?.splits;
  const chosen = splits ? markedSplits(splits, marked) : [];
  const outgroup =
    splits && chosen.length === 1
      ? smallerSideNames(splits, chosen[0])
      : labels.filter((name) => marked.taxa.has(name));
  // One member of a series may be a tree by chance, and the layout has to draw them all.
  const isTree = (): boolean =>
    drawsTree(network) &&
    (seriesOf(workflow, viewer).length === 0 ||
      mainChain(workflow, viewer).some((id) => methodOf(workflow, id)?.name === 'TreeSelector'));
  const root = (names: readonly string[]): void => {
    session.build((draft) => rootOn(draft, viewer, names, { isTree: isTree() }));
    session.selection.unmark();
    session.selection.hover(null);
  };
  const named = network && workflow.nodes[viewer].params.Outgroup;
  return [
    {
      id: 'root-here',
      label: 'Root here',
      icon: Anchor,
      needs: 'selected taxa or a selected edge',
      run: when(outgroup.length > 0 && outgroup.length < labels.length, () => root(outgroup)),
    },
    {
      id: 'show-phylogram',
      label: 'Show as a phylogram',
      icon: ListTree,
      needs: 'a tree that is drawn without a root',
      run: when(network?.root === undefined && isTree(), () => root([])),
    },
    {
      id: 'clear-outgroup',
      label: 'Clear the outgroup',
      icon: Undo,
      run: when(Array.isArray(named) && named.length > 0, () => root([])),
    },
  ];
};
