// The viewers' menus, as the ids of their commands.
import { ChevronDown, Lasso, MousePointer2, Move, RotateCw, SquareDashedMousePointer, Waypoints } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { Selection } from '../../../viewer/scene/selection';
import { commandById, commandsOf } from '../../session/commands/offered';
import { asMenuItem, useCommandMenu } from '../../session/commands/command-controls';
import { matchesKeys } from '../../ui/keys';
import { useSession, useSessionState } from '../../session/hooks';
import type { Session } from '../../session/session';
import { Button } from '../../ui/button';
import { Menu, type MenuSections } from '../../ui/menu';
import { subjectOf } from './editing/labels';
import { VIEWER_KEYS } from '../../session/viewers/viewer-keys';

const HIDING = ['hide-splits', 'hide-other-splits', 'hide-incompatible-splits'];
const LABEL = ['copy-label', 'edit-label', 'hide-label', 'restore-label'];
const GRAPH = ['join-vertices', 'divide-edge', 'delete-parts'];
const FIGURES = ['label-ids', 'label-weights', 'label-confidences', 'label-intervals'];
const PARTS = ['select-split', 'select-edge', 'select-vertex'];
const RESHAPING = ['collapse', 'rename-wedge', 'open-wedge', 'magnify'];
const RESHAPED = ['restore-lengths', 'open-wedges', 'remove-insets'];
const LOOK = ['style', 'comment'];

const CONTEXT_MENUS = {
  taxon: [
    GRAPH,
    ['root-here', ...RESHAPING],
    [...LABEL, 'label-taxon-ids'],
    FIGURES,
    ['exclude-taxa', 'keep-taxa', 'taxon-sets', 'diversity'],
    [...HIDING, 'exclude-splits'],
    LOOK,
  ],
  split: [
    ['root-here', 'shorten-edges', ...RESHAPING],
    LABEL,
    FIGURES,
    PARTS,
    HIDING,
    ['exclude-splits', 'exclude-taxa', 'keep-taxa', 'invert-selection', 'diversity'],
    LOOK,
  ],
  part: [
    GRAPH,
    ['root-here', 'shorten-edges', ...RESHAPING],
    LABEL,
    FIGURES,
    PARTS,
    ['exclude-taxa', 'keep-taxa', 'invert-selection'],
    LOOK,
  ],
  background: [
    ['zoom-in', 'zoom-out', 'fit-network', 'reset-view', 'reset-labels'],
    ['show-taxon-ids', 'show-split-ids', 'show-split-weights', 'show-split-confidences', 'show-split-intervals'],
    [...GRAPH, 'select-network', 'find'],
    ['show-phylogram', 'clear-outgroup'],
    ['shorten-long-edges', 'magnify-region', ...RESHAPED],
    ['slide-window', 'spread-out', 'leave-out-gene'],
    ['restore-taxa', 'restore-splits', 'redraw-splits'],
    ['copy-figure', 'export-3d-png', 'export-gltf', 'export-network', 'export-nexus'],
    LOOK,
  ],
};

/** A menu that was opened on something is about the selection, which then holds that. */
export function contextMenu(session: Session, selection: Selection | undefined): ReturnType<MenuSections> {
  const sections = CONTEXT_MENUS[(selection && subjectOf(selection)?.kind) ?? 'background'];
  return sections.map((ids) => ids.map((id) => asMenuItem(commandById(session, id))).filter(({ run }) => run));
}

export function runViewerKey(session: Session, event: KeyboardEvent): void {
  const pressed = Object.entries(VIEWER_KEYS).filter(([, { keys }]) =>
    keys?.some((each) => matchesKeys(event.nativeEvent, each)),
  );
  if (pressed.length === 0) return;
  event.preventDefault();
  pressed.map(([id]) => commandById(session, id).run).find(Boolean)?.();
}

const TOOL_ICONS = {
  move: MousePointer2,
  rectangle: SquareDashedMousePointer,
  lasso: Lasso,
  edit: Waypoints,
  vertices: Move,
};
const MOST_SETS = 12;

export function ToolbarMenus(): ReactNode {
  const session = useSession();
  const tool = useSessionState((state) => state.tool);
  const selecting = useCommandMenu([
    ['move-tool', 'rectangle-tool', 'lasso-tool'],
    ['select-network', 'invert-selection', 'find', 'taxon-sets', 'diversity'],
  ]);
  const sets = (): ReturnType<MenuSections>[number] =>
    commandsOf(session)
      .filter(({ id }) => id.startsWith('select-set/'))
      .slice(0, MOST_SETS)
      .map(asMenuItem);
  const arranging = useCommandMenu([
    ['rotate-left', 'rotate-right', 'flip', 'flip-vertically'],
    ['turn-split-left', 'turn-split-right', 'reset-view', 'reset-labels'],
    ['root-here', 'show-phylogram', 'clear-outgroup'],
    [...HIDING, 'redraw-splits'],
    ['shorten-long-edges', 'collapse', 'collapse-by-trait', 'magnify-region'],
    ['move-vertices', 'edit-graph', 'export-newick'],
  ]);
  return (
    <>
      <Menu sections={() => [...selecting(), sets()]}>
        <Button variant="quiet" className="with-menu" icon={TOOL_ICONS[tool]} aria-label="Select" title="Select">
          <ChevronDown aria-hidden />
        </Button>
      </Menu>
      <Menu sections={arranging}>
        <Button variant="quiet" className="with-menu" icon={RotateCw} aria-label="Arrange" title="Arrange">
          <ChevronDown aria-hidden />
        </Button>
      </Menu>
    </>
  );
}
