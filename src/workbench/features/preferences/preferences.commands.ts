import { Settings } from 'lucide-react';
import type { Commands } from '../../session/commands/command';

export const preferenceCommands: Commands = (session) => {
  const { scaleBar } = session.state.preferences;
  const open = (): void =>
    session.panes.openDialog(async () => (await import('./preferences-dialog')).PreferencesDialog);
  return [
    { id: 'preferences', label: 'Preferences…', icon: Settings, run: open },
    {
      id: 'scale-bar',
      label: 'Show the scale bar',
      checked: scaleBar,
      run: () => session.setPreferences({ scaleBar: !scaleBar }),
    },
  ];
};
