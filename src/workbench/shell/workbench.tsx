import type { ReactNode } from 'react';
import { Dialogs } from './dialogs';
import { useShortcuts } from './keyboard/shortcuts';
import { useLastEdits } from '../session/last-edits';
import { Intake } from '../features/documents/intake';
import { useSession } from '../session/hooks';
import { Banners, FollowFrame } from '../features/sharing/banners/banners';
import { useCollaboration } from '../features/sharing/hooks';
import { Tour } from '../features/tour/tour';
import { Header } from './header/header';
import { StorageBanner } from './header/save-status';
import { Panes } from './panes';
import { useReportsShown } from './show-reports';
import '../features/sharing/sharing.css';
import './shell.css';

export function Workbench(): ReactNode {
  const session = useSession();
  useShortcuts();
  useLastEdits();
  useCollaboration();
  useReportsShown();
  return (
    <div className="workbench column">
      <Header />
      <Tour />
      <StorageBanner />
      <Banners />
      <main>
        <Panes />
        <FollowFrame />
      </main>
      <Dialogs />
      <Intake session={session} />
    </div>
  );
}
