import type { Session } from '../session';
import { currentViewer } from '../viewers/open-viewers';

/** Makes an edit about the network in view, which stays the one in view, and shows the form of the node returned. */
export function showStep(session: Session, recipe: Parameters<Session['build']>[0]): void {
  session.viewers.activate(currentViewer(session.state));
  session.panes.closeSide();
  // The note on a saved file has served once its reader is at work.
  session.setView({ savedNetworkNoted: true });
  session.build(recipe);
}

/** The same for an edit that adds a network, which then stands beside the first. */
export function showBeside(session: Session, recipe: Parameters<Session['build']>[0]): void {
  showStep(session, recipe);
  session.viewers.setOpen(session.state.selected, true);
  session.viewers.showAdded();
}
