import { Keyboard, Signpost } from 'lucide-react';
import type { Commands } from '../../session/commands/command';
import { showTourStep } from './progress';

export const tourCommands: Commands = (session) => {
  const shortcuts = (): void =>
    session.panes.openDialog(async () => (await import('./shortcuts-dialog')).ShortcutsDialog);
  const tour = (): void => {
    session.panes.showAnalysis();
    showTourStep(0);
  };
  return [
    { id: 'tour', label: 'Take the tour', icon: Signpost, run: session.state.lock ? undefined : tour },
    { id: 'shortcuts', label: 'Keyboard shortcuts', icon: Keyboard, keys: ['?'], run: shortcuts },
  ];
};
