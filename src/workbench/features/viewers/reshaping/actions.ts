import { createElement } from 'react';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { shownNetwork } from '../../../../viewer/editing/shown-network';
import { taxonSets } from '../../../../viewer/editing/taxon-sets';
import { viewKey } from '../../../../viewer/editing/view-edits';
import { addInset, addWedge } from '../../../../viewer/reshaping/recipes';
import { whyNotMagnify } from '../../../../viewer/reshaping/reshape';
import { drawnAmong, setApart } from '../../../../viewer/reshaping/set-apart';
import { whyNotShorten } from '../../../../viewer/reshaping/shorten';
import { partsByKind } from '../../../../viewer/scene/selection';
import { figureStyleOf } from '../../../session/figures/figure-style';
import type { Session } from '../../../session/session';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { toast } from '../../../ui/toast';
import type * as Dialogs from './dialogs';

type Action = (session: Session, viewer: NodeId) => unknown;

const asking =
  (name: keyof typeof Dialogs): Action =>
  (session, viewer) =>
    session.panes.openDialog(async () => {
      const Dialog = (await import('./dialogs'))[name];
      return ({ onClose }) => createElement(Dialog, { viewer, onClose });
    });

export const askForLength = asking('LengthDialog');
export const askForTrait = asking('TraitDialog');
export const askForName = asking('NameDialog');

export const shortenSelected: Action = (session, viewer) => {
  const { network, change } = viewerHandle(session, viewer);
  const { marked, workflow } = session.state;
  const reason = network && whyNotShorten(shownNetwork(network, workflow.styles, viewer));
  if (reason) return toast.info(reason);
  const keys = [...marked.splits, ...partsByKind(marked).edges];
  return change((settings) => keys.forEach((key) => (settings[viewKey(viewer, 'short', key)] = true)));
};

/** A wedge takes the name of a set or a legend's entry that has the same taxa. */
export const collapseSelected: Action = (session, viewer) => {
  const { network: computed, settings, change } = viewerHandle(session, viewer);
  if (!computed) return;
  const network = shownNetwork(computed, session.state.workflow.styles, viewer);
  const collapse = (taxa: readonly string[]): void => {
    const named = [
      ...taxonSets(settings, network.taxa),
      ...(figureStyleOf(session.state, viewer, computed).legend ?? []).flatMap(({ entries }) =>
        entries.map(({ text, taxa: members = [] }) => ({ name: text, members })),
      ),
    ];
    const own = drawnAmong(network, taxa).join();
    const name = named.find(({ members }) => drawnAmong(network, members).join() === own)?.name ?? '';
    change((all) => addWedge(all, viewer, taxa, name));
    session.selection.mark({ taxa: new Set(taxa), splits: new Set() });
  };
  const { taxa, splits } = session.state.marked;
  const chosen = new Set(taxa);
  const others = network.taxa.labels.filter((name) => !chosen.has(name));
  const apart = setApart(network, [...taxa]);
  if (!('reason' in apart)) return collapse([...taxa]);
  // An edge selects its smaller side, but the clade below it may be the larger.
  if (splits.size === 1 && network.root !== undefined && !('reason' in setApart(network, others)))
    return collapse(others);
  const { reason, wider } = apart;
  return toast.info('These taxa cannot be collapsed', {
    description: reason,
    duration: 12_000,
    action: wider && { label: `Collapse all ${wider.length}`, onClick: () => collapse(wider) },
  });
};

export const magnifySelected: Action = (session, viewer) => {
  const { shown, change } = viewerHandle(session, viewer);
  const [network, taxa] = [shown(), [...session.state.marked.taxa]];
  const reason = network && whyNotMagnify(network, taxa);
  if (reason) return toast.info(reason);
  change((settings) => addInset(settings, viewer, taxa));
  session.selection.unmark();
  return session.requests.next('fit-network');
};

/** The next rectangle makes the inset. Choosing another tool gives up. */
export const magnifyRegion: Action = (session, viewer) => {
  session.selection.unmark();
  session.viewers.chooseTool('rectangle');
  const hint = toast.info('Drag a rectangle around the taxa to magnify.');
  const stop = session.store.subscribe(({ tool, marked }) => {
    if (tool === 'rectangle' && marked.taxa.size === 0) return;
    stop();
    toast.dismiss(hint);
    if (tool !== 'rectangle') return;
    session.viewers.chooseTool('move');
    magnifySelected(session, viewer);
  });
};
