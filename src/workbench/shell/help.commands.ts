import { Info } from 'lucide-react';
import type { Commands } from '../session/commands/command';

export const helpCommands: Commands = (session) => {
  const ask = async (command: string): Promise<void> => {
    const { transcriptOf } = await import('../features/command-box/transcript');
    session.panes.showDetails('commands');
    await transcriptOf(session).run(command);
  };
  const about = (): void => session.panes.openDialog(async () => (await import('./about-dialog')).AboutDialog);
  return [
    { id: 'about', label: 'About Splitloom, and how to cite', icon: Info, run: about },
    { id: 'nexus-syntax', label: 'List the syntax of Nexus blocks', run: () => void ask('help data=all') },
    { id: 'command-syntax', label: 'List the syntax of scripts', run: () => void ask('help') },
  ];
};
