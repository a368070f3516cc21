import {
  BoxSelect,
  Contrast,
  Lasso,
  MousePointer2,
  Search,
  SquareDashedMousePointer,
  Tag,
  Tags,
  Undo,
  Unlink,
  UserCheck,
  UserX,
  X,
} from 'lucide-react';
import { activeFilters, canFilter, excludeSplits, filterTaxa, restoreAll } from '../../../../recipes/edits/exclude';
import { taxonSets } from '../../../../viewer/editing/taxon-sets';
import { smallerSideNames } from '../../../../viewer/parts/split-keys';
import { allOf, inverted, isEmpty, selectionOf } from '../../../../viewer/scene/selection';
import type { Tool } from '../../../../viewer/screen/pointing';
import { when, type Command, type Commands } from '../../../session/commands/command';
import type { Session } from '../../../session/session';
import { markedSplits } from '../../../session/viewers/open-viewers';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { VIEWER_KEYS } from '../../../session/viewers/viewer-keys';
import { openFindBar } from '../find/finding';

export const selectionCommands: Commands = (session) => {
  const { marked, tool, workflow } = session.state;
  const { network } = viewerHandle(session);
  const pick = (wanted: Tool): Pick<Command, 'checked' | 'run'> => ({
    checked: tool === wanted,
    run: when(network, () => session.viewers.chooseTool(tool === wanted ? 'move' : wanted)),
  });
  return [
    { id: 'move-tool', label: 'Drag to move', icon: MousePointer2, ...pick('move') },
    { id: 'rectangle-tool', label: 'Select by rectangle', icon: SquareDashedMousePointer, ...pick('rectangle') },
    { id: 'lasso-tool', label: 'Select by lasso', icon: Lasso, ...pick('lasso') },
    {
      id: 'select-network',
      label: 'Select all taxa and splits',
      icon: BoxSelect,
      ...VIEWER_KEYS['select-network'],
      run: network && (() => session.selection.mark(allOf(network))),
    },
    {
      id: 'invert-selection',
      label: 'Invert the selection',
      icon: Contrast,
      keys: ['I'],
      run: network && (() => session.selection.mark(inverted(network, marked))),
    },
    {
      id: 'clear-selection',
      label: 'Clear the selection',
      icon: X,
      run: when(!isEmpty(marked), () => session.selection.unmark()),
    },
    {
      id: 'find',
      label: 'Find and replace in labels…',
      icon: Search,
      ...VIEWER_KEYS.find,
      run: when(network, () => openFindBar(session)),
    },
    {
      id: 'taxon-sets',
      label: 'Taxon sets…',
      icon: Tags,
      run: when(network, () =>
        session.panes.openDialog(async () => (await import('../editing/taxon-sets-dialog')).TaxonSetsDialog),
      ),
    },
    ...(network ? taxonSets(workflow.styles, network.taxa) : []).map(({ name, members }) => ({
      id: `select-set/${name}`,
      label: `Select the set “${name}”`,
      icon: Tag,
      run: when(members.length, () => session.selection.mark(selectionOf({ taxa: members }))),
    })),
  ];
};

/** These change the analysis, by way of a filter node. */
export const exclusionCommands: Commands = (session) => {
  const { workflow, marked } = session.state;
  const { id: viewer, network: computed } = viewerHandle(session);
  const network = canFilter(workflow, viewer) ? computed : undefined;
  const taxa = network?.taxa.labels.filter((name) => marked.taxa.has(name)) ?? [];
  const someTaxa = taxa.length > 0 && taxa.length !== network?.taxa.labels.length;
  const splits = network?.splits;
  const sides = (): string[][] =>
    splits ? markedSplits(splits, marked).map((split) => smallerSideNames(splits, split)) : [];
  const filter = (recipe: Parameters<Session['build']>[0]): void => {
    session.build(recipe);
    session.selection.unmark();
  };
  const restore = (name: Parameters<typeof restoreAll>[2]): Command['run'] =>
    when(activeFilters(workflow, viewer, name).length, () => session.edit((draft) => restoreAll(draft, viewer, name)));
  return [
    {
      id: 'exclude-taxa',
      label: 'Exclude the selected taxa',
      icon: UserX,
      run: when(someTaxa, () => filter((draft) => filterTaxa(draft, viewer, 'Exclude', taxa))),
    },
    {
      id: 'keep-taxa',
      label: 'Keep only the selected taxa',
      icon: UserCheck,
      run: when(someTaxa, () => filter((draft) => filterTaxa(draft, viewer, 'Keep', taxa))),
    },
    {
      id: 'exclude-splits',
      label: 'Exclude the selected splits',
      icon: Unlink,
      run: when(splits && markedSplits(splits, marked).length, () =>
        filter((draft) => excludeSplits(draft, viewer, sides())),
      ),
    },
    { id: 'restore-taxa', label: 'Restore all taxa', icon: Undo, run: restore('TaxaFilter') },
    { id: 'restore-splits', label: 'Restore all excluded splits', icon: Undo, run: restore('ExcludeSplits') },
  ];
};
