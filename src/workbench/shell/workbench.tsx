import { ReactFlowProvider } from '@xyflow/react';
import { useState, type ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout, usePanelRef, type GroupProps } from 'react-resizable-panels';
import { Canvas } from '../features/canvas/canvas';
import { boxesOf } from '../features/canvas/elements';
import { MIN_ZOOM } from '../features/canvas/framing';
import { CanvasPresence } from '../features/sharing/presence/canvas-presence';
import { sharingState } from '../features/sharing/state';
import { onUse } from '../ui/on-use';
import { Dialogs } from './dialogs';
import { Networks } from './networks';
import { useShortcuts } from './keyboard/shortcuts';
import { useLastEdits } from '../session/last-edits';
import { Intake } from '../features/documents/intake';
import { Inspector } from '../features/inspector/inspector';
import { useSession, useSessionState } from '../session/hooks';
import { Banners, FollowFrame } from '../features/sharing/banners/banners';
import { useCollaboration } from '../features/sharing/hooks';
import { Tour } from '../features/tour/tour';
import { readPreference, writePreference } from '../ui/preferences';
import { useNarrowWindow } from '../ui/narrow-window';
import { useFoldedPalette } from './fold-palette';
import { Guard } from './guard';
import { Header } from './header/header';
import { StorageBanner } from './header/save-status';
import { PanelBar } from './panel-bar';
import { useReportsShown } from './show-reports';
import '../features/sharing/sharing.css';
import './shell.css';

const Details = onUse(async () => (await import('../features/details/details')).Details);
const CommandBox = onUse(async () => (await import('../features/command-box/command-box')).CommandBox);
const FigurePanel = onUse(async () => (await import('../features/figure/figure-panel')).FigurePanel);
const Sidebar = onUse(async () => (await import('../features/sharing/panels/sidebar')).Sidebar);

/** Until it is resized. What a large screen has beyond this goes to the networks. */
const WIDEST_ANALYSIS = 860;

const storage = { getItem: (key: string) => readPreference<string>(key) ?? null, setItem: writePreference };

function useRememberedSizes(id: string, panelIds: string[]): Pick<GroupProps, 'defaultLayout' | 'onLayoutChanged'> {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    panelIds,
    storage,
    onlySaveAfterUserInteractions: true,
  });
  return { defaultLayout, onLayoutChanged };
}

export function Workbench(): ReactNode {
  const session = useSession();
  const stacked = useNarrowWindow();
  const sidebar = useSessionState((state) => sharingState(state).sidebar);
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
        <Panes key={String(stacked)} stacked={stacked} />
        {sidebar && (
          <div className="sidebar-place">
            <Guard>
              <Sidebar />
            </Guard>
          </div>
        )}
        <FollowFrame />
      </main>
      <Dialogs />
      <Intake session={session} />
    </div>
  );
}

/** The networks stand to the right of the analysis, or above it where the window is too narrow for both. */
function Panes({ stacked }: { stacked: boolean }): ReactNode {
  const networksOnly = useSessionState(({ view }) => view.networksOnly);
  const both = stacked ? ['networks', 'analysis'] : ['analysis', 'networks'];
  const sizes = useRememberedSizes(stacked ? 'stack' : 'columns', networksOnly ? ['networks'] : both);
  const [width] = useState(() => Math.min(0.45 * innerWidth, WIDEST_ANALYSIS));
  const separator = <Separator className="separator" aria-label="Resize the networks" />;
  const analysis = (
    <Panel id="analysis" defaultSize={stacked ? '50%' : width} minSize={stacked ? 280 : 480}>
      <Analysis />
    </Panel>
  );
  return (
    <Group orientation={stacked ? 'vertical' : 'horizontal'} {...sizes}>
      {!networksOnly && !stacked && (
        <>
          {analysis}
          {separator}
        </>
      )}
      <Panel id="networks" minSize={stacked ? 200 : 260}>
        <Guard>
          <Networks />
        </Guard>
      </Panel>
      {!networksOnly && stacked && (
        <>
          {separator}
          {analysis}
        </>
      )}
    </Group>
  );
}

/** The graph and the form, with the details below them, so that the networks keep their whole height. */
function Analysis(): ReactNode {
  const detailsOpen = useSessionState(({ panel }) => panel !== undefined);
  const styling = useSessionState((state) => state.styling);
  const rows = useRememberedSizes('rows', detailsOpen ? ['editor', 'details'] : ['editor']);
  const columns = useRememberedSizes('editor', ['graph', 'inspector']);
  const [graph, inspector] = [usePanelRef(), usePanelRef()];
  const unfold = useFoldedPalette(graph, inspector);
  return (
    <div className="analysis column">
      <Group orientation="vertical" {...rows}>
        <Panel id="editor" minSize={120}>
          <Group {...columns}>
            <Panel id="graph" panelRef={graph} minSize={220}>
              <Guard>
                <ReactFlowProvider>
                  <Canvas onListMethods={unfold}>
                    <CanvasPresence boxesOf={boxesOf} minZoom={MIN_ZOOM} />
                  </Canvas>
                </ReactFlowProvider>
              </Guard>
            </Panel>
            <Separator className="separator" aria-label="Resize the form" />
            <Panel
              id="inspector"
              panelRef={inspector}
              defaultSize={264}
              minSize={230}
              maxSize={480}
              groupResizeBehavior="preserve-pixel-size"
              collapsible
            >
              <Guard>{!unfold && (styling ? <FigurePanel /> : <Inspector />)}</Guard>
            </Panel>
          </Group>
        </Panel>
        {detailsOpen && (
          <>
            <Separator className="separator" aria-label="Resize the details" />
            <Panel id="details" defaultSize="45%" minSize={120}>
              <Guard>
                <Details commands={<CommandBox />} />
              </Guard>
            </Panel>
          </>
        )}
      </Group>
      <PanelBar />
    </div>
  );
}
