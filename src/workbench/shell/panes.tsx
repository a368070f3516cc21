import { ReactFlowProvider } from '@xyflow/react';
import { useState, useSyncExternalStore, type CSSProperties, type ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout, type GroupProps } from 'react-resizable-panels';
import { Canvas } from '../features/canvas/canvas';
import { boxesOf } from '../features/canvas/elements';
import { MIN_ZOOM } from '../features/canvas/framing';
import { Inspector } from '../features/inspector/inspector';
import { CanvasPresence } from '../features/sharing/presence/canvas-presence';
import { useSessionState } from '../session/hooks';
import { shownSide } from '../session/state';
import { openViewers } from '../session/viewers/open-viewers';
import { useNarrowWindow } from '../ui/narrow-window';
import { onUse } from '../ui/on-use';
import { readPreference, writePreference } from '../ui/preferences';
import { Guard } from './guard';
import { Networks } from './networks';
import { LEAST_GRAPH_WIDTH, LEAST_PICTURE_WIDTH, SIDE_WIDTH, usualGraphWidth } from './pane-widths';
import { PanelBar } from './panel-bar';
import { WidthGrip } from './width-grip';

const Details = onUse(async () => (await import('../features/details/details')).Details);
const CommandBox = onUse(async () => (await import('../features/command-box/command-box')).CommandBox);
const FigurePanel = onUse(async () => (await import('../features/figure/figure-panel')).FigurePanel);
const Sidebar = onUse(async () => (await import('../features/sharing/panels/sidebar')).Sidebar);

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

function useRememberedWidth(key: string): [number | undefined, (width?: number) => void] {
  const [width, setWidth] = useState(() => readPreference<number>(key));
  return [width, (chosen) => (setWidth(chosen), writePreference(key, chosen))];
}

function onWindowResize(notify: () => void): () => void {
  addEventListener('resize', notify);
  return () => removeEventListener('resize', notify);
}

/**
 * From the left: the graph, the side panel while it is needed, and the networks. The panel takes its room from the
 * networks, so the graph stays where it is. In a narrow window the networks stand above the others.
 */
export function Panes(): ReactNode {
  const windowWidth = useSyncExternalStore(onWindowResize, () => innerWidth);
  const networksOnly = useSessionState(({ view }) => view.networksOnly);
  const stacked = useNarrowWindow() && !networksOnly;
  const hasSide = useSessionState((state) => shownSide(state) !== undefined);
  const hasDetails = useSessionState(({ panel }) => panel !== undefined);
  const pictures = useSessionState((state) => openViewers(state).length);
  const stack = useRememberedSizes('stack', ['networks', 'analysis']);
  const [chosenGraph, setGraph] = useRememberedWidth('graphWidth');
  const [side = SIDE_WIDTH.usual, setSide] = useRememberedWidth('sideWidth');

  const most = Math.max(LEAST_GRAPH_WIDTH, windowWidth - side - (stacked ? 0 : LEAST_PICTURE_WIDTH));
  const graph = stacked ? most : Math.min(most, chosenGraph ?? usualGraphWidth(windowWidth, pictures));
  const widths = { '--graph-width': `${graph}px`, '--side-width': `${side}px` } as CSSProperties;
  const graphGrip = (
    <WidthGrip label="Resize the graph" width={graph} least={LEAST_GRAPH_WIDTH} most={most} onChange={setGraph} />
  );
  const sideGrip = <WidthGrip label="Resize the side panel" width={side} {...SIDE_WIDTH} onChange={setSide} />;
  const networks = (
    <Guard>
      <Networks />
    </Guard>
  );

  if (stacked)
    return (
      <Group orientation="vertical" style={widths} {...stack}>
        <Panel id="networks" minSize={200}>
          {networks}
        </Panel>
        <Separator className="separator" aria-label="Resize the networks" />
        <Panel id="analysis" defaultSize="50%" minSize={280}>
          <Analysis />
        </Panel>
      </Group>
    );
  return (
    <div className="columns" style={widths}>
      {networksOnly ? (
        <SidePanel />
      ) : (
        // The details need the width of both, with or without a side panel.
        <div id="analysis" className="analysis-place" data-wide={hasSide || hasDetails}>
          <Analysis grip={graphGrip} />
        </div>
      )}
      {hasSide ? sideGrip : !networksOnly && graphGrip}
      <div id="networks" className="networks-place">
        {networks}
      </div>
    </div>
  );
}

/** The one place for a node's form, the style, the comments and the versions. */
function SidePanel({ grip }: { grip?: ReactNode }): ReactNode {
  const side = useSessionState(shownSide);
  if (!side) return null;
  return (
    <div className="side-panel">
      {grip}
      <Guard key={side}>{side === 'form' ? <Inspector /> : side === 'style' ? <FigurePanel /> : <Sidebar />}</Guard>
    </div>
  );
}

/** The graph and the side panel, with the details below them, so that the networks keep their whole height. */
function Analysis({ grip }: { grip?: ReactNode }): ReactNode {
  const detailsOpen = useSessionState(({ panel }) => panel !== undefined);
  const rows = useRememberedSizes('rows', detailsOpen ? ['editor', 'details'] : ['editor']);
  return (
    <div className="analysis column">
      <Group orientation="vertical" {...rows}>
        <Panel id="editor" minSize={120}>
          <div className="columns">
            <div className="graph-place">
              <Guard>
                <ReactFlowProvider>
                  <Canvas>
                    <CanvasPresence boxesOf={boxesOf} minZoom={MIN_ZOOM} />
                  </Canvas>
                </ReactFlowProvider>
              </Guard>
            </div>
            <SidePanel grip={grip} />
          </div>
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
