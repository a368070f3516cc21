import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession, useSessionState } from '../../../session/hooks';
import { IconButton } from '../../../ui/button';
import { OverruledPanel } from '../overruled/overruled-panel';
import { CommentsPanel } from './comments-panel';
import { VersionsPanel } from './versions-panel';
import './panels.css';

const PANELS = {
  comments: { title: 'Comments', Panel: CommentsPanel },
  versions: { title: 'Versions', Panel: VersionsPanel },
  overruled: { title: 'Overruled changes', Panel: OverruledPanel },
};

export function Sidebar(): ReactNode {
  const session = useSession();
  const { title, Panel } = PANELS[useSessionState(({ side }) => (side && side !== 'style' ? side : 'comments'))];
  return (
    <aside className="sidebar column" aria-label={title}>
      <div className="toolbar">
        <h2 className="spacer">{title}</h2>
        <IconButton icon={X} label={`Close the ${title.toLowerCase()}`} onClick={() => session.panes.closeSide()} />
      </div>
      <Panel />
    </aside>
  );
}
